package motesim.run.emulation;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import motesim.board.field.GatewayServer;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.emulator.Observer;

/** Holds an emulation to a multiple of real time, and offers its gateway's serial line. */
public final class LiveGateway implements Observer, AutoCloseable {
  private static final long REAL_STEP_NANOS = TimeUnit.MILLISECONDS.toNanos(20);
  private static final long NOTICEABLE_LAG_NANOS = TimeUnit.SECONDS.toNanos(10);

  private final GatewayServer server;
  private final double speed;
  private final Consumer<String> notes;
  private boolean started;
  private boolean lagged;
  private long startNanos;

  private LiveGateway(GatewayServer server, double speed, Consumer<String> notes) {
    this.server = server;
    this.speed = speed;
    this.notes = notes;
  }

  /** Listens on a loopback port, or on any that is free if it is 0. */
  public static LiveGateway open(int port, double speed, Consumer<String> notes) {
    if (!(speed >= 0.001 && speed <= 1e9)) {
      throw new BadInputException("--speed is " + speed + "; expected 0.001 to 1e9");
    }
    return new LiveGateway(GatewayServer.open(port), speed, notes);
  }

  /** Returns a line that tells the user how to read it. */
  public String advice() {
    return server.advice();
  }

  @Override
  public void published(byte[] bytes, int length) {
    server.write(bytes, length);
  }

  @Override
  public long stepNanos() {
    return Math.round(speed * REAL_STEP_NANOS);
  }

  @Override
  public void reached(long time) {
    if (!started) {
      started = true;
      startNanos = System.nanoTime() - Math.round(time / speed);
    }
    long ahead = Math.round(time / speed) - (System.nanoTime() - startNanos);
    LockSupport.parkNanos(ahead);
    if (-ahead > NOTICEABLE_LAG_NANOS && !lagged) {
      lagged = true;
      notes.accept(
          "this machine does not keep up with --speed "
              + Figures.brief(speed)
              + "; going as fast as it can");
    }
  }

  @Override
  public void close() {
    server.close();
  }
}
