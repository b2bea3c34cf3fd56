package example;

import motesim.firmware.field.I2cModel;

/** As much of a TMP117 as its driver uses: single conversions, with no averaging. */
public final class Tmp117Model implements I2cModel {
  private static final int ADDRESS = 0x48;
  private static final int CONVERSION_MICROS = 15_500;
  private static final double ACTIVE_MICROAMPS = 135;
  private static final double SHUTDOWN_MICROAMPS = 0.15;

  private int pointer;
  private int result;
  private int conversions;
  private long readyAt = Long.MAX_VALUE;

  @Override
  public boolean write(long micros, int address, byte[] bytes, double[] truth) {
    if (address != ADDRESS) {
      return false;
    }
    pointer = bytes[0];
    if (pointer == 1 && bytes.length == 3 && (bytes[1] & 0x0C) == 0x0C) {
      conversions++;
      result =
          (int) Math.max(Short.MIN_VALUE, Math.min(Short.MAX_VALUE, Math.round(128 * truth[0])));
      // Where the log has no value, the conversion never ends.
      readyAt = Double.isNaN(truth[0]) ? Long.MAX_VALUE : micros + CONVERSION_MICROS;
    }
    return true;
  }

  @Override
  public boolean read(long micros, int address, byte[] bytes, double[] truth) {
    int word = pointer == 0 ? result : micros >= readyAt ? 0x2400 : 0x0C00;
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (i == 0 ? word >> 8 : word);
    }
    return address == ADDRESS;
  }

  @Override
  public double microcoulombs(long micros) {
    return (ACTIVE_MICROAMPS * CONVERSION_MICROS * conversions + SHUTDOWN_MICROAMPS * micros) / 1e6;
  }
}
