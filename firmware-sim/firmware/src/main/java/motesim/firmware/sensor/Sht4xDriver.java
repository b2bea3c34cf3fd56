package motesim.firmware.sensor;

import motesim.firmware.field.I2c;
import motesim.firmware.field.I2cDriver;

/**
 * Sensirion's SHT40, SHT41 and SHT45 at their usual address, in degrees Celsius and percent. It
 * follows section 4 of the SHT4x data sheet, and never uses the heater.
 */
public final class Sht4xDriver implements I2cDriver {
  public static final String NAME = "sht4x";

  private static final int TEMPERATURE = 0;
  private static final int HUMIDITY = 1;

  private static final int ADDRESS = 0x44;
  private static final int MEASURE_PRECISELY = 0xFD;
  private static final int MEASURING_MICROS = 8300;

  /** Two bytes, the high one first, and their checksum. */
  private static final int WORD_BYTES = 3;

  private static final int CRC_POLYNOMIAL = 0x131;
  private static final double FULL_SCALE = 65535;

  private final byte[] bytes = new byte[2 * WORD_BYTES];

  public int quantities() {
    return 2;
  }

  public String name(int quantity) {
    return quantity == TEMPERATURE ? "temperature" : "humidity";
  }

  public double least(int quantity) {
    return quantity == TEMPERATURE ? -40 : 0;
  }

  public double greatest(int quantity) {
    return quantity == TEMPERATURE ? 125 : 100;
  }

  public int measuringMicros() {
    return MEASURING_MICROS;
  }

  public boolean start(I2c bus) {
    bytes[0] = (byte) MEASURE_PRECISELY;
    return bus.transfer(ADDRESS, bytes, 1, bytes, 0) == I2c.DONE;
  }

  public void read(I2c bus, double[] readings) {
    if (bus.transfer(ADDRESS, bytes, 0, bytes, bytes.length) != I2c.DONE) {
      return;
    }
    if (isSound(0)) {
      readings[TEMPERATURE] = -45 + 175 * word(0) / FULL_SCALE;
    }
    if (isSound(WORD_BYTES)) {
      // Near either end the signal may lie beyond it, and the data sheet says to crop it.
      double percent = -6 + 125 * word(WORD_BYTES) / FULL_SCALE;
      readings[HUMIDITY] = percent < 0 ? 0 : percent > 100 ? 100 : percent;
    }
  }

  private int word(int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }

  /** The CRC of a word and its checksum together is 0. */
  private boolean isSound(int at) {
    int crc = 0xFF;
    for (int i = at; i < at + WORD_BYTES; i++) {
      crc ^= bytes[i] & 0xFF;
      for (int bit = 0; bit < 8; bit++) {
        crc = crc < 0x80 ? crc << 1 : crc << 1 ^ CRC_POLYNOMIAL;
      }
    }
    return crc == 0;
  }
}
