package motesim.firmware;

/**
 * One mote's part in an averaging protocol: a state machine that owns no thread, reads no clock and
 * never blocks.
 *
 * <p>An implementation has a public constructor that takes a {@link Provision}, and takes all its
 * memory there. In a round it gets {@link #receive} for each frame that arrived, then one {@link
 * #poll}. Rounds only rise, and a round in which nothing is due is skipped.
 */
public interface Protocol {
  /** What {@link #poll} returns to sleep until a frame arrives. */
  int NEVER = Integer.MAX_VALUE;

  /**
   * Forgets everything and starts from a reading. A poll follows: in round 0, or later for a mote
   * that joins late or has rebooted.
   *
   * @param reading this mote's reading
   * @param seed the same on every mote; the only source of randomness, through {@link Draw}
   */
  void start(double reading, long seed);

  /**
   * Takes a frame that was sent in the round before. Late and repeated frames are already gone.
   *
   * @param round the current round
   * @param from the sender's address
   * @param kind what the sender gave as its header, 0 to 255
   * @param symbol a finite number, with the link's noise; 0 for a signal
   * @return false if the frame is from a stranger or makes no sense now; it is counted as dropped
   */
  boolean receive(int round, int from, int kind, double symbol);

  /**
   * Does this round's work. It may be called in rounds that it did not ask for.
   *
   * @param round the current round
   * @param radio where to send; valid during this call only
   * @return the next round in which to be polled even if no frame arrives, or {@link #NEVER}
   */
  int poll(int round, Radio radio);

  /**
   * Learns that no attempt to send a frame was acknowledged. The frame may still have arrived. A
   * poll follows in the next round.
   *
   * @param to the address that did not answer
   * @param kind the frame's kind
   */
  void undelivered(int to, int kind);

  /**
   * Returns this mote's present estimate of the mean, and changes nothing. A protocol that works
   * out something else implements {@link Aggregate} as well, and is scored against its first
   * figure.
   */
  double estimate();
}
