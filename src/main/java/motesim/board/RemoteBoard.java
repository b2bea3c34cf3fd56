package motesim.board;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Consumer;
import motesim.boards.serial.Link;
import motesim.simulator.RunFailedException;
import org.jspecify.annotations.Nullable;

/** A board at the end of a link. It has a thread of its own, so that boards work side by side. */
final class RemoteBoard implements RequestBoard, AutoCloseable {
  private final String label;
  private final Link link;
  private final Line line;
  private final Session session;
  private final @Nullable Recorder recorder;
  private final ExecutorService thread;
  private volatile CompletableFuture<?> pending = CompletableFuture.completedFuture(null);

  private interface Work<T> {
    T run() throws IOException;
  }

  /** Takes over a link. The label, which names the mote and the port, starts every message. */
  RemoteBoard(String label, Link link, BoardPool.Options options, @Nullable Recorder recorder) {
    this.label = label;
    this.link = link;
    this.recorder = recorder;
    Consumer<String> log =
        text -> {
          record(to -> to.note(text));
          options.log().accept(label + ": " + text);
        };
    // At random, so that replies left on the line from an earlier run are not taken for ours.
    int sequence = ThreadLocalRandom.current().nextInt(1 << 16);
    line =
        new Line(
            link, options.timeout(), options.baud(), sequence, text -> log.accept("| " + text));
    session = new Session(line, log);
    thread = Executors.newSingleThreadExecutor(task -> Daemon.thread(label, task));
  }

  /** Shakes hands, and returns what the board says of itself. */
  CompletableFuture<String> greet(int version) {
    return submit(
        "",
        () -> {
          String description = session.greet(version);
          record(to -> to.note(label + " is " + description));
          return description;
        });
  }

  @Override
  public CompletableFuture<Reply> ask(Request request) {
    return submit(
        request.when() + ": ",
        () -> {
          Message message = request.encode();
          record(to -> to.request(message));
          Message reply = session.exchange(message);
          record(to -> to.reply(reply));
          return reply.reply();
        });
  }

  /** Sends a request to a deployed mote, and returns the calls in the reply. */
  CompletableFuture<byte[]> calls(Message request, String when) {
    return submit(when + ": ", () -> session.exchange(request).calls());
  }

  /** Returns a failure that names the mote and the port. */
  RunFailedException failure(String reason, Exception cause) {
    return new RunFailedException(label + ": " + reason, cause);
  }

  /** Fails the open request if its write is stuck, as on a USB board that has hung. */
  void failIfBlocked() {
    if (line.isBlocked()) {
      fail(pending, "the board has stopped taking bytes; reset it", null);
      link.close();
    }
  }

  @Override
  public void close() {
    thread.shutdown();
    fail(pending, "the port was closed", null);
    link.close();
  }

  private <T> CompletableFuture<T> submit(String when, Work<T> work) {
    CompletableFuture<T> result = new CompletableFuture<>();
    pending = result;
    try {
      thread.execute(
          () -> {
            try {
              result.complete(work.run());
            } catch (IOException | RuntimeException e) {
              fail(result, when + e.getMessage(), e);
            }
          });
    } catch (RejectedExecutionException e) {
      fail(result, "the port was closed", e);
    }
    return result;
  }

  private void fail(CompletableFuture<?> result, String reason, @Nullable Exception cause) {
    if (result.isDone()) {
      return;
    }
    String message = label + ": " + reason;
    record(to -> to.failure(reason));
    result.completeExceptionally(
        cause == null ? new RunFailedException(message) : new RunFailedException(message, cause));
  }

  private void record(Consumer<Recorder> entry) {
    if (recorder != null) {
      entry.accept(recorder);
    }
  }
}
