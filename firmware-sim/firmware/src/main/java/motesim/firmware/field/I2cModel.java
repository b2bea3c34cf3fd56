package motesim.firmware.field;

/**
 * An I2C sensor as the emulator plays it, for motes on the JVM and images alike. It never runs on a
 * mote, so it may use any Java. A new one is made each time that its mote gets power.
 *
 * <p>In a jar, the model of the driver {@code Name} or {@code NameDriver} is the public class
 * {@code NameModel} in the same package, with a public constructor that takes nothing.
 */
public interface I2cModel {
  /**
   * Takes the bytes of a write, and returns whether it has acknowledged the address and them all.
   *
   * @param micros since it got power
   * @param truth the log's present value of each of the driver's quantities, or NaN
   */
  boolean write(long micros, int address, byte[] bytes, double[] truth);

  /** Fills the bytes of a read, and returns whether it has acknowledged the address. */
  boolean read(long micros, int address, byte[] bytes, double[] truth);

  /** Returns all the charge that it has drawn in so many microseconds since it got power. */
  double microcoulombs(long micros);
}
