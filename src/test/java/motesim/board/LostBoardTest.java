package motesim.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import motesim.firmware.wire.PacketReader;
import motesim.firmware.wire.Wire;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.simulator.bus.Board;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Troubles that end a run, each with its own message. */
class LostBoardTest extends BoardFixture {
  private void assertFails(ThrowingCallable use, String cause) {
    assertThatThrownBy(use)
        .isInstanceOf(RunFailedException.class)
        .hasMessageStartingWith("mote 6 on " + wired.port() + ": ")
        .hasMessageContaining(cause);
  }

  private void assertNeverGreets(WiredBoard.Habit habit, String cause) {
    timeout = BRIEF;
    assertFails(() -> started(habit), cause);
  }

  /** Returns a board that works for three rounds, and then takes up a habit. */
  private Board turningTo(WiredBoard.Habit habit) throws IOException {
    timeout = BRIEF.multipliedBy(2);
    AtomicBoolean turned = new AtomicBoolean();
    WiredBoard.Habit obedience = WiredBoard::obey;
    Board board = started((wired, bytes) -> (turned.get() ? habit : obedience).take(wired, bytes));
    pollEach(board, 1, 3, 1);
    turned.set(true);
    return board;
  }

  @Test
  void aPulledCableIsNamed() throws IOException {
    Board board = turningTo((wired, bytes) -> wired.close());
    assertFails(() -> pollEach(board, 4, 4, 1), "round 4: the port has gone");
  }

  @Test
  void endlessZerosDoNotOutlastTheTimeout() throws IOException {
    Board board =
        turningTo(
            (wired, bytes) -> {
              while (true) {
                wired.write(new byte[512]);
                Thread.sleep(1);
              }
            });
    assertFails(() -> pollEach(board, 4, 4, 1), "no reply in 2 s: the port returns only zeros");
  }

  @Test
  void aBoardsLastWordsAreLogged() throws IOException {
    AtomicBoolean dead = new AtomicBoolean();
    Board board =
        turningTo(
            (wired, bytes) -> wired.write((dead.getAndSet(true) ? "" : "PANIC").getBytes(UTF_8)));
    assertFails(() -> pollEach(board, 4, 4, 1), "round 4: no reply in 2 s");
    assertThat(log).singleElement().asString().endsWith("| PANIC");
  }

  @Test
  void aWriteThatBlocksDoesNotOutlastTheTimeout() throws IOException {
    CountDownLatch over = new CountDownLatch(1);
    baud = 4_000_000;
    Board board = turningTo((wired, bytes) -> over.await());
    assertFails(() -> pollEach(board, 4, 4, 9000), "stopped taking bytes");
    over.countDown();
  }

  @Test
  void aBoardThatRebootsAtEveryRequestIsGivenUp() throws IOException {
    Board board =
        turningTo(
            (wired, bytes) -> {
              wired.obey(bytes);
              if (bytes[bytes.length - 1] == (byte) Wire.END) {
                wired.reboot();
              }
            });
    assertFails(() -> pollEach(board, 4, 6, 1), "keeps rebooting");
  }

  @Test
  void aSilentPortIsCalledSilent() {
    assertNeverGreets((wired, bytes) -> {}, "no reply in 1 s: the port is silent");
  }

  @Test
  void aLoopbackIsCalledAnEcho() {
    assertNeverGreets(WiredBoard::write, "echoes");
  }

  @Test
  void otherFirmwareThatPrintsTextIsRecognised() {
    assertNeverGreets((wired, bytes) -> wired.write("login: ".getBytes(UTF_8)), "prints text");
  }

  @Test
  void aWrongBaudRateIsSuspected() {
    // A pseudo-terminal has no rate, so this does to the bytes what a board at 57,600 would.
    assertNeverGreets(
        (wired, bytes) -> wired.write(resample(wired.answer(resample(bytes, 2)), 0.5)),
        "is the board's baud rate 115200?");
  }

  /** Receives 8N1 bytes with a clock whose bit lasts this many of the sender's. */
  private static byte[] resample(byte[] sent, double bit) {
    ByteArrayOutputStream received = new ByteArrayOutputStream();
    for (double time = 0; time < 10 * sent.length; time += 0.25) {
      if (level(sent, time) == 0) {
        int octet = 0;
        for (int i = 0; i < 8; i++) {
          octet |= level(sent, time + (i + 1.5) * bit) << i;
        }
        received.write(octet);
        time += 9.5 * bit;
      }
    }
    return received.toByteArray();
  }

  private static int level(byte[] sent, double time) {
    int index = (int) time / 10;
    return index >= sent.length ? 1 : (0x200 | (sent[index] & 0xFF) << 1) >> (int) time % 10 & 1;
  }

  /** Answers every hello with this greeting. */
  private static WiredBoard.Habit greeting(String hex) {
    return (wired, bytes) -> {
      byte[] honest = wired.answer(bytes);
      PacketReader reader = new PacketReader(honest);
      for (byte b : honest.clone()) {
        if (reader.accept(b & 0xFF) > 0) {
          Message lie = new Message(Wire.GREETING, HexFormat.of().parseHex(hex));
          wired.write(Line.frame(lie, ByteBuffer.wrap(honest).getShort(1)));
        }
      }
    };
  }

  @Test
  void anotherVersionOfTheProtocolIsRefused() {
    assertFails(() -> started(greeting("02")), "the board speaks version 2");
  }

  @Test
  void aRequestOverTheBoardsLimitIsNotSent() {
    // 7 bytes of packet, 16 of reading and seed, and 22 of provision.
    assertFails(
        () -> started(greeting("01" + "0000002c" + "00000040")),
        "a request needs 45 bytes, and the board takes 44");
  }

  @Test
  void anAbsentPortFailsTheBenchAndReleasesTheOthers(@TempDir Path folder) throws IOException {
    String absent = folder.resolve("ttyUSB9").toString();
    recordFolder = folder;
    try (WiredBoard good = new WiredBoard(CountingProtocol::new)) {
      assertThatThrownBy(() -> BoardPool.open(Map.of("1", good.port(), "2", absent), options()))
          .hasMessageStartingWith("mote 2 on " + absent + ": no such port");
    }
    assertThat(folder.resolve("mote-1.rec")).exists();
  }

  @Test
  void aTcpPortWhereNobodyListensIsNamed() throws IOException {
    try (Socket reserved = new Socket()) {
      reserved.bind(new InetSocketAddress(InetAddress.getByName("127.0.0.1"), 0));
      String where = "tcp://127.0.0.1:" + reserved.getLocalPort();
      assertThatThrownBy(() -> BoardPool.open(Map.of("6", where), options()))
          .hasMessageStartingWith("mote 6 on " + where + ": cannot connect");
    }
  }

  @Test
  void twoMotesCannotShareAPortEvenUnderTwoNames(@TempDir Path folder) throws IOException {
    Path port = Files.createFile(folder.resolve("ttyUSB0"));
    Path alias = Files.createSymbolicLink(folder.resolve("by-id"), port);
    assertThatThrownBy(
            () -> BoardPool.open(Map.of("1", port.toString(), "2", alias.toString()), options()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("a board is one mote");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "tcp://localhost", "tcp://localhost:65536", "udp://localhost:1", "tcp:1"})
  void aMalformedPlaceIsBadInput(String where) {
    assertThatThrownBy(() -> BoardAddress.parse(where))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(
            "expected a port's name, tcp://HOST:PORT, soft, qemu or nrf52840-loop");
  }
}
