package motesim.simulator.emulator;

/**
 * Watches an emulation, and changes nothing. Times are true nanoseconds, and motes are addresses.
 */
public interface Observer {
  /** How a spell of listening ended. */
  enum Listening {
    IDLE,
    RECEIVED,
    COLLIDED
  }

  /** The motes' own clocks. */
  interface Clocks {
    /** Returns what a mote's crystal has counted since it booted, at a true time. */
    long at(int mote, long time);
  }

  /** Is given the clocks, before any mote boots. */
  default void opened(Clocks clocks) {}

  /** Returns whether to be told what a mote logs, and each time that it has run. Asked once. */
  default boolean watches(int mote) {
    return false;
  }

  /** Sees a number that the firmware of a watched mote has logged. */
  default void logged(int mote, long time, String name, double value) {}

  /** Sees a watched mote whose firmware has just run. */
  default void ran(MoteView mote) {}

  /** Sees a packet start, from its control field up to its check sequence. The array is reused. */
  default void sent(int mote, long start, long end, int channel, byte[] packet, int length) {}

  /**
   * Sees a spell of listening end.
   *
   * @param packetStart when the packet began that ended it, unless it was idle
   * @param sender that packet's
   */
  default void listened(
      int mote,
      long start,
      long end,
      int channel,
      Listening outcome,
      long packetStart,
      int sender) {}

  /** Sees bytes on the gateway's serial line. The array is reused. */
  default void published(byte[] bytes, int length) {}

  /** Learns that a mote has got its power, or lost it. */
  default void switched(int mote, long time, boolean on) {}

  /** Learns that an epoch has begun. */
  default void began(long time) {}

  /** Sees an epoch that has ended. The arrays are reused. */
  default void ended(EpochAnswers epoch) {}

  /** Learns that all up to this time has happened. It is told at least every {@link #stepNanos}. */
  default void reached(long time) {}

  /** Returns how often it must be told the time. */
  default long stepNanos() {
    return Long.MAX_VALUE;
  }
}
