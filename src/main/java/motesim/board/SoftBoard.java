package motesim.board;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.Consumer;
import motesim.boards.jvm.JvmBoard;
import motesim.boards.serial.PseudoTerminal;
import motesim.firmware.protocol.BuiltIn;
import motesim.io.UserFirmware;
import motesim.simulator.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * A JVM board in a process of its own, behind a pseudo-terminal. It ends when its standard input
 * does, so it cannot outlive the host.
 */
final class SoftBoard implements AutoCloseable {
  // How the process tells the host its port, or why it has none.
  private static final String READY = "motesim port: ";
  private static final String FAILED = "motesim failure: ";

  private static final int START_SECONDS = 60;
  private static final int STOP_SECONDS = 3;

  private final Process process;
  private final CompletableFuture<String> port = new CompletableFuture<>();

  /** Starts the process. Whatever its firmware prints goes to the log. */
  SoftBoard(@Nullable Path firmwareJar, Consumer<String> log) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx128m", "-XX:+UseSerialGC", "-XX:TieredStopAtLevel=1"));
    command.addAll(List.of("-XX:-UsePerfData", "-Dfile.encoding=UTF-8"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(SoftBoard.class.getName());
    if (firmwareJar != null) {
      command.add(firmwareJar.toString());
    }
    process = new ProcessBuilder(command).redirectErrorStream(true).start();
    Daemon.thread("soft board", () -> listen(log)).start();
  }

  /** The board's process. Its one argument, if any, is a jar of protocols. */
  public static void main(String[] args) {
    try {
      JvmBoard board =
          new JvmBoard(args.length == 0 ? new BuiltIn() : UserFirmware.load(Path.of(args[0])));
      PseudoTerminal terminal = PseudoTerminal.single();
      Daemon.thread("host", () -> haltWithHost(terminal)).start();
      System.out.println(READY + terminal.port());
      board.serve(terminal.input(), terminal.output());
    } catch (IOException | BadInputException e) {
      System.out.println(FAILED + e.getMessage());
    }
  }

  private static void haltWithHost(PseudoTerminal terminal) {
    try (terminal) {
      System.in.transferTo(OutputStream.nullOutputStream());
    } catch (IOException e) {
      // The host has gone, which is what was awaited.
    }
    // The firmware may be in an endless loop, so nothing waits for it.
    Runtime.getRuntime().halt(0);
  }

  /** Waits until the board is ready, and returns its port's name. */
  String awaitPort() throws IOException {
    try {
      return port.orTimeout(START_SECONDS, SECONDS).join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof IOException cause
          ? cause
          : new IOException("the board's process did not start in time", e);
    }
  }

  @Override
  public void close() {
    try {
      process.getOutputStream().close();
    } catch (IOException e) {
      // The process has ended already.
    }
    process.onExit().completeOnTimeout(process, STOP_SECONDS, SECONDS).join();
    process.destroyForcibly();
  }

  private void listen(Consumer<String> log) {
    try (BufferedReader output = process.inputReader(UTF_8)) {
      for (String line = output.readLine(); line != null; line = output.readLine()) {
        if (line.startsWith(READY)) {
          port.complete(line.substring(READY.length()));
        } else if (line.startsWith(FAILED)) {
          port.completeExceptionally(new IOException(line.substring(FAILED.length())));
        } else {
          log.accept("| " + BoardText.printable(line));
        }
      }
    } catch (IOException e) {
      port.completeExceptionally(e);
    }
    port.completeExceptionally(new IOException("the board's process ended before it was ready"));
  }
}
