package motesim.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import motesim.boards.serial.Link;
import motesim.boards.serial.SerialLink;
import motesim.firmware.wire.Wire;
import motesim.simulator.RunFailedException;
import motesim.simulator.bus.Board;
import org.junit.jupiter.api.Test;

/** Troubles that a run survives. */
class RoughLineTest extends BoardFixture {
  @Test
  void textBetweenPacketsIsLoggedAndThePacketsSurvive() throws IOException {
    Board board =
        started(
            (wired, bytes) -> {
              byte[] answer = wired.answer(bytes);
              if (answer.length > 0) {
                wired.write("boot v1.2 ~ 25 °C\r\n\033[32mready\033[0m\007".getBytes(UTF_8));
                wired.write(answer);
              }
            });
    pollEach(board, 1, 5, 2);
    String start = "mote 6 on " + wired.port() + ": | ";
    assertThat(log).containsOnly(start + "boot v1.2 ~ 25 °C", start + "ready?");
  }

  @Test
  void aPacketMayArriveAByteAtATime() throws IOException {
    Board board =
        started(
            (wired, bytes) -> {
              for (byte b : wired.answer(bytes)) {
                wired.write(new byte[] {b});
                Thread.sleep(1);
              }
            });
    pollEach(board, 1, 3, 1);
  }

  @Test
  void aBurstOfOver4096BytesCrossesBothWays() throws IOException {
    pollEach(started(WiredBoard::obey), 1, 3, 10_000 / 16);
  }

  @Test
  void eachRequestRunsOnceOnALineThatDamagesOneByteInAHundred() throws IOException {
    AtomicInteger damaged = new AtomicInteger();
    pollEach(started(WiredBoard.noisy(1, damaged)), 1, 60, 1);
    // 60 turns are over 4,000 bytes.
    assertThat(damaged).hasValueGreaterThan(20);
  }

  @Test
  void shortWritesAndAWrappingSequenceNumberLoseNoRequest() throws IOException {
    try (WiredBoard board = new WiredBoard(CountingProtocol::new);
        Link port = SerialLink.open(board.port(), 115_200)) {
      Link halving =
          new Link() {
            private int writes;

            @Override
            public int read(byte[] buffer, int timeoutMillis) throws IOException {
              return port.read(buffer, timeoutMillis);
            }

            @Override
            public void write(byte[] bytes) throws IOException {
              port.write(writes++ % 2 == 0 ? Arrays.copyOf(bytes, bytes.length / 2) : bytes);
            }

            @Override
            public void close() {}
          };
      Session session =
          new Session(new Line(halving, timeout, 115_200, 65_530, log::add), log::add);
      session.greet(Wire.VERSION);
      session.exchange(new Request.Start(CountingProtocol.PROVISION, 0, 1).encode());
      for (int round = 1; round <= 10; round++) {
        Message reply = session.exchange(new Request.Poll(round, List.of()).encode());
        assertThat(reply.reply().estimate()).isEqualTo(round);
      }
      assertThat(log).as("no reboot was suspected").isEmpty();
    }
  }

  @Test
  void aBoardThatIsDeafWhileItBootsIsGreetedOnceItIsUp() throws IOException {
    AtomicInteger reads = new AtomicInteger();
    Board board =
        started(
            (wired, bytes) -> {
              if (reads.incrementAndGet() > 5) {
                wired.obey(bytes);
              }
            });
    pollEach(board, 1, 2, 1);
  }

  @Test
  void aRebootedBoardIsRestored() throws IOException {
    AtomicBoolean reset = new AtomicBoolean();
    Board board = started(rebootingOn(reset));
    pollEach(board, 1, 9, 2);
    reset.set(true);
    pollEach(board, 10, 12, 2);
    assertThat(log).singleElement().asString().contains("mote 6", "rebooted; restoring it");
  }

  @Test
  void aRebootBeyondTheJournalIsReportedAndANewTrialEmptiesTheJournal() throws IOException {
    AtomicBoolean reset = new AtomicBoolean();
    Board board = started(rebootingOn(reset));
    // Each of these turns is 32,000 bytes and a little.
    int turns = Session.JOURNAL_BYTES / 32_000 + 1;
    pollEach(board, 1, turns, 1000);
    reset.set(true);
    assertThatThrownBy(() -> pollEach(board, turns + 1, turns + 3, 0))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("mote 6", wired.port(), "rebooted, too far into the trial");
    Daemon.await(board.start(CountingProtocol.PROVISION, 0, 1));
    pollEach(board, 1, 2, 1);
  }

  private static WiredBoard.Habit rebootingOn(AtomicBoolean reset) {
    return (wired, bytes) -> {
      if (reset.getAndSet(false)) {
        wired.reboot();
      }
      wired.obey(bytes);
    };
  }
}
