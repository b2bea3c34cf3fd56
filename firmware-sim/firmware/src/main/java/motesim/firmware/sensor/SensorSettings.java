package motesim.firmware.sensor;

import motesim.firmware.codec.Bytes;

/**
 * The sensor that one mote is fitted with, if its provision says.
 *
 * <pre>
 * u8 characters of its name, and a u16 for each
 * for each provisioned quantity: u8 which of the driver's it is, or 255
 * </pre>
 */
public final class SensorSettings {
  /** Whatever the port hands to the mote. In the emulator that reads the log exactly. */
  public static final String UNSAID = "";

  /** The same, where that is the thermometer on the chip. */
  public static final String CHIP = "chip";

  /** That of a mote that only relays. */
  public static final String NONE = "none";

  /** In place of a quantity that the sensor does not measure. */
  public static final int UNMEASURED = 255;

  public final String name;
  public final int[] sources;

  /** The size of the above in the file. */
  public final int bytes;

  /** Makes the settings of a provision that does not say. */
  public SensorSettings() {
    name = UNSAID;
    sources = new int[0];
    bytes = 0;
  }

  public SensorSettings(byte[] file, int start, int quantities) {
    int length = file[start] & 0xFF;
    bytes = 1 + 2 * length + quantities;
    if (start + bytes > file.length) {
      throw new IllegalArgumentException("cut short");
    }
    name = Bytes.getText(file, start + 1, length);
    sources = new int[quantities];
    for (int i = 0; i < quantities; i++) {
      sources[i] = file[start + 1 + 2 * length + i] & 0xFF;
    }
  }

  /** Returns whether the mote reads the sensor that its port hands it. */
  public boolean isPorts() {
    return name.equals(UNSAID) || name.equals(CHIP);
  }

  /** Returns whether a name is that of a driver. */
  public static boolean isDriver(String name) {
    return !name.equals(UNSAID) && !name.equals(CHIP) && !name.equals(NONE);
  }
}
