package motesim.firmware.sensor;

import motesim.firmware.field.I2cDriver;

/** The drivers that a board carries. Its {@link motesim.firmware.Firmware} adds this. */
public interface Drivers {
  /**
   * Builds the driver that a provision names.
   *
   * @throws IllegalArgumentException if it is unknown
   */
  I2cDriver driver(String name);
}
