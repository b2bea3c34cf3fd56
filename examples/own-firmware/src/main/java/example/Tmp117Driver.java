package example;

import motesim.firmware.field.I2c;
import motesim.firmware.field.I2cDriver;

/** Texas Instruments' TMP117 thermometer, with ADD0 at ground. It shuts down between readings. */
public final class Tmp117Driver implements I2cDriver {
  private static final int ADDRESS = 0x48;
  private static final int RESULT = 0;
  private static final int CONFIGURATION = 1;

  // In the configuration's high byte. Its low byte is 0, for no averaging.
  private static final int ONE_SHOT = 0x0C;
  private static final int DATA_READY = 0x20;

  private final byte[] bytes = new byte[3];

  @Override
  public int quantities() {
    return 1;
  }

  @Override
  public String name(int quantity) {
    return "temperature";
  }

  @Override
  public double least(int quantity) {
    return -55;
  }

  @Override
  public double greatest(int quantity) {
    return 150;
  }

  @Override
  public int measuringMicros() {
    return 17_500;
  }

  @Override
  public boolean start(I2c bus) {
    bytes[0] = CONFIGURATION;
    bytes[1] = ONE_SHOT;
    bytes[2] = 0;
    return bus.transfer(ADDRESS, bytes, 3, bytes, 0) == I2c.DONE;
  }

  @Override
  public void read(I2c bus, double[] readings) {
    if (fetch(bus, CONFIGURATION) && (bytes[0] & DATA_READY) != 0 && fetch(bus, RESULT)) {
      readings[0] = (bytes[0] << 8 | (bytes[1] & 0xFF)) / 128.0;
    }
  }

  private boolean fetch(I2c bus, int register) {
    bytes[0] = (byte) register;
    return bus.transfer(ADDRESS, bytes, 1, bytes, 2) == I2c.DONE;
  }
}
