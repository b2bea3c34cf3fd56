package example;

import motesim.firmware.Aggregate;
import motesim.firmware.Header;
import motesim.firmware.Log;
import motesim.firmware.Logging;
import motesim.firmware.Provision;
import motesim.firmware.Radio;
import motesim.firmware.Unplanned;

/**
 * An alarm that every mote must learn of, with no plan. A mote that reads too much, or hears of one
 * that did, tells its neighbours once. Its answer is 1 during an alarm, and otherwise 0.
 */
public final class Alarm implements Unplanned, Logging, Aggregate {
  private static final double LIMIT = 60;

  /** Long enough for the leader's time to cross the site, and an alarm to come back. */
  private static final int LISTEN_ROUNDS = 64;

  private static final int ALARM = Header.SIGNAL;

  private Log log = Log.NONE;
  private int[] neighbours;
  private int count;
  private int deadline;
  private boolean raised;
  private boolean told;
  private boolean done;

  /** Needs nothing from its provision. */
  public Alarm(Provision provision) {}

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
    log.number("reading", reading);
    raised = reading > LIMIT;
    told = false;
    done = false;
    deadline = NEVER;
  }

  @Override
  public boolean receive(int round, int from, int kind, double symbol) {
    raised |= kind == ALARM;
    return kind == ALARM;
  }

  @Override
  public int poll(int round, Radio radio) {
    deadline = Math.min(deadline, round + LISTEN_ROUNDS);
    if (raised && !told) {
      log.number("alarm in round", round);
      for (int i = 0; i < count; i++) {
        radio.send(neighbours[i], ALARM, 0);
      }
      told = true;
    }
    done = round >= deadline;
    return done ? NEVER : deadline;
  }

  @Override
  public void undelivered(int to, int kind) {
    log.number("no answer from address", to);
  }

  @Override
  public double estimate() {
    return raised ? 1 : 0;
  }

  @Override
  public boolean finished() {
    return done;
  }

  @Override
  public int counted() {
    return UNKNOWN;
  }

  // The right answer, by which the simulator scores the motes. No mote calls these.

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void make(byte[] state, int address, double[] readings) {
    state[0] = (byte) (readings[0] > LIMIT ? 1 : 0);
  }

  @Override
  public void merge(byte[] state, byte[] other) {
    state[0] |= other[0];
  }

  @Override
  public int figures() {
    return 1;
  }

  @Override
  public String name(int figure) {
    return "alarm";
  }

  @Override
  public double figure(byte[] state, int figure) {
    return state[0];
  }
}
