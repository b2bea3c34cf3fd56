package motesim.firmware.field;

/**
 * A mote's I2C bus, of which it is the only controller. A port that has one implements this on its
 * {@link SleepingTransceiver}. It is called from {@link FieldMote#poll} while the radio is off.
 */
public interface I2c {
  /** Every byte has passed. */
  int DONE = 0;

  /** The address or a byte was not acknowledged: the device is absent, busy or unwilling. */
  int REFUSED = 1;

  /** A device holds a line low, or has stretched the clock for over a millisecond. */
  int HELD = 2;

  /** The most bytes of one transfer, both ways together. */
  int MOST_BYTES = 32;

  /**
   * Writes some bytes and then reads some, with a repeated start between. Either count may be 0,
   * but not both. It returns within 5 milliseconds, whatever the device does, and keeps no array.
   *
   * @param address of 7 bits
   * @param in what it holds means nothing unless the outcome is {@link #DONE}
   * @return {@link #DONE}, {@link #REFUSED} or {@link #HELD}. Counts that break the limits are
   *     refused.
   */
  int transfer(int address, byte[] out, int outCount, byte[] in, int inCount);
}
