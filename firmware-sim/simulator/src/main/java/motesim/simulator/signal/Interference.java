package motesim.simulator.signal;

/**
 * Power in the band that comes from no mote. It is looked up by time, so idle air costs nothing.
 * Times are nanoseconds. An instance belongs to one thread.
 */
public interface Interference {
  /** Returns what a mote takes in on a channel at a time. */
  double milliwatts(int mote, int channel, long time);

  /** Returns a later time up to which that stays the same, for every mote. */
  long steadyUntil(int channel, long time);
}
