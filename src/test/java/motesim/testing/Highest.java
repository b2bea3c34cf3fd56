package motesim.testing;

import java.nio.ByteBuffer;
import motesim.firmware.Aggregate;
import motesim.firmware.Log;
import motesim.firmware.Logging;
import motesim.firmware.Provision;
import motesim.firmware.Radio;
import motesim.firmware.Unplanned;

/** A user's protocol that floods the highest reading, with no plan. A reading of 666 breaks it. */
public class Highest implements Unplanned, Logging, Aggregate {
  public Log log = Log.NONE;
  public int count;

  private int[] neighbours = {};
  private double highest;
  private double told;
  private int deadline;
  private boolean done;

  public Highest(Provision provision) {}

  @Override
  public void logTo(Log log) {
    this.log = log;
  }

  @Override
  public void neighbours(int[] addresses, int count) {
    neighbours = addresses;
    this.count = count;
  }

  @Override
  public void start(double reading, long seed) {
    if (reading == 666) {
      throw new ArithmeticException("too hot");
    }
    log.number("reading", reading);
    highest = Double.isNaN(reading) ? Double.NEGATIVE_INFINITY : reading;
    told = Double.NEGATIVE_INFINITY;
    done = false;
    deadline = NEVER;
  }

  @Override
  public boolean receive(int round, int from, int kind, double symbol) {
    highest = Math.max(highest, symbol);
    return true;
  }

  @Override
  public int poll(int round, Radio radio) {
    for (int i = 0; i < count && highest > told; i++) {
      radio.send(neighbours[i], 0, highest);
    }
    told = highest;
    deadline = Math.min(deadline, round + 48);
    done = round >= deadline;
    return done ? NEVER : deadline;
  }

  @Override
  public void undelivered(int to, int kind) {}

  @Override
  public double estimate() {
    return highest;
  }

  @Override
  public boolean finished() {
    return done;
  }

  @Override
  public int counted() {
    return UNKNOWN;
  }

  @Override
  public int size() {
    return Double.BYTES;
  }

  @Override
  public void make(byte[] state, int address, double[] readings) {
    ByteBuffer.wrap(state).putDouble(Double.isNaN(readings[0]) ? -Double.MAX_VALUE : readings[0]);
  }

  @Override
  public void merge(byte[] state, byte[] other) {
    ByteBuffer.wrap(state).putDouble(Math.max(figure(state, 0), figure(other, 0)));
  }

  @Override
  public int figures() {
    return 1;
  }

  @Override
  public String name(int figure) {
    return "highest";
  }

  @Override
  public double figure(byte[] state, int figure) {
    return ByteBuffer.wrap(state).getDouble();
  }

  /** Never says that it has finished. */
  public static final class Restless extends Highest {
    public Restless(Provision provision) {
      super(provision);
    }

    @Override
    public boolean finished() {
      return false;
    }
  }

  /** Keeps its reading to itself. */
  public static final class Mute extends Highest {
    public Mute(Provision provision) {
      super(provision);
    }

    @Override
    public int poll(int round, Radio radio) {
      return super.poll(round, (to, kind, symbol) -> true);
    }
  }
}
