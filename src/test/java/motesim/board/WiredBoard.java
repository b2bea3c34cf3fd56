package motesim.board;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import motesim.boards.jvm.JvmBoard;
import motesim.boards.serial.PseudoTerminal;
import motesim.firmware.Firmware;
import motesim.testing.Needs;

/** A board behind a real pseudo-terminal, which a test can make misbehave. */
final class WiredBoard implements AutoCloseable {
  private final Firmware firmware;
  private final PseudoTerminal terminal;
  private final AtomicInteger answers = new AtomicInteger();
  private JvmBoard board;

  /** What the board does with the bytes that reach it. */
  interface Habit {
    void take(WiredBoard board, byte[] bytes) throws IOException, InterruptedException;
  }

  WiredBoard(Firmware firmware) throws IOException {
    this(firmware, WiredBoard::obey);
  }

  WiredBoard(Firmware firmware, Habit habit) throws IOException {
    Needs.tool("socat");
    this.firmware = firmware;
    board = new JvmBoard(firmware);
    terminal = PseudoTerminal.single();
    Daemon.thread("wired board", () -> serve(habit)).start();
  }

  /** Corrupts, drops or repeats one byte in a hundred, in both directions. */
  static Habit noisy(long seed, AtomicInteger damaged) {
    Random random = new Random(seed);
    return (board, bytes) ->
        board.write(damage(board.answer(damage(bytes, random, damaged)), random, damaged));
  }

  private static byte[] damage(byte[] bytes, Random random, AtomicInteger damaged) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    for (byte b : bytes) {
      int fate = random.nextInt(300);
      damaged.addAndGet(fate < 3 ? 1 : 0);
      out.writeBytes(
          switch (fate) {
            case 0 -> new byte[] {(byte) (b ^ random.nextInt(1, 256))};
            case 1 -> new byte[0];
            case 2 -> new byte[] {b, b};
            default -> new byte[] {b};
          });
    }
    return out.toByteArray();
  }

  String port() {
    return terminal.port();
  }

  /** Returns how often the firmware has had something to say. */
  int answers() {
    return answers.get();
  }

  byte[] answer(byte[] bytes) throws IOException {
    byte[] answer = board.answer(bytes, bytes.length);
    answers.addAndGet(answer.length > 0 ? 1 : 0);
    return answer;
  }

  void write(byte[] bytes) throws IOException {
    terminal.output().write(bytes);
    terminal.output().flush();
  }

  void obey(byte[] bytes) throws IOException {
    write(answer(bytes));
  }

  void reboot() {
    board = new JvmBoard(firmware);
  }

  /** Pulls the cable. */
  @Override
  public void close() {
    terminal.close();
  }

  private void serve(Habit habit) {
    byte[] buffer = new byte[4096];
    try {
      for (int n = terminal.input().read(buffer); n >= 0; n = terminal.input().read(buffer)) {
        habit.take(this, Arrays.copyOf(buffer, n));
      }
    } catch (IOException | InterruptedException e) {
      // The cable has been pulled.
    }
  }
}
