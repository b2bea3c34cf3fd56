package motesim.firmware;

/**
 * The sensor HAL: where a free-running mote gets its readings. Neither call may block, so a
 * measurement is asked for before an epoch, and taken as the epoch starts.
 *
 * <p>What a mote does without a reading depends on its protocol. With one that organises itself,
 * such as {@code mesh}, it relays for the others and learns their mean, but is not counted, and it
 * asks again for the next epoch. With any other it stays out of the averaging, asks again in each
 * round, and joins in when it has a reading.
 */
public interface Sensor {
  /** Starts a measurement and returns at once. Does nothing if one is under way. */
  void measure();

  /**
   * Hands over the result of the last measurement, once.
   *
   * @return the reading, or NaN if it is not ready, has failed or was taken already. Never make a
   *     value up: the mote can do without one.
   */
  double take();
}
