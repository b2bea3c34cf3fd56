package motesim.firmware.field;

/**
 * The driver of a sensor on the {@link I2c} bus. Shortly before each epoch the mote calls {@link
 * #start}, sleeps for {@link #measuringMicros}, and calls {@link #read}. Neither may allocate or
 * wait, and each should make no more than three transfers.
 *
 * <p>In a jar, a driver is a public class with a public constructor that takes nothing.
 */
public interface I2cDriver {
  /** The longest measurement. The mote hears no beacons meanwhile. */
  int MOST_MICROS = 1000000;

  /** The most quantities of one sensor. */
  int MOST_QUANTITIES = 16;

  /** Returns how many quantities the sensor measures. */
  int quantities();

  /** Returns the name of a quantity, counted from 0, such as {@code temperature}. */
  String name(int quantity);

  /** Returns the least reading of a quantity that the sensor is specified for. */
  double least(int quantity);

  /** Returns the greatest. */
  double greatest(int quantity);

  /** Returns the longest that a measurement can take. */
  int measuringMicros();

  /** Starts a measurement, and returns whether the sensor has taken the command. */
  boolean start(I2c bus);

  /**
   * Fetches the results, and leaves the sensor idle.
   *
   * @param readings a place for each of its quantities. Each holds NaN, which must stay if a
   *     transfer or a checksum fails.
   */
  void read(I2c bus, double[] readings);
}
