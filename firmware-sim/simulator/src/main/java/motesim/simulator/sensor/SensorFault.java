package motesim.simulator.sensor;

import java.util.Locale;

/** What can be wrong with a sensor on the I2C bus. */
public enum SensorFault {
  NONE,
  /** It acknowledges nothing. */
  ABSENT,
  /** It keeps the data line low. */
  HOLDS_DATA,
  /** Once it is spoken to, it keeps the clock line low. */
  HOLDS_CLOCK,
  /**
   * At boot it is halfway through a byte, and keeps the data line low until that is clocked out.
   */
  OUT_OF_STEP,
  /** The lowest bit of every byte that it sends is wrong. */
  CORRUPT;

  /** Returns the name that the command line takes. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
