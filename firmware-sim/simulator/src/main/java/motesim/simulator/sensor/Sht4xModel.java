package motesim.simulator.sensor;

import java.util.Arrays;
import motesim.firmware.field.I2cModel;

/**
 * Sensirion's SHT4x, as its data sheet describes it, with the slowest timing and the typical
 * currents. It rounds the log to its 16 bits and adds no error, as the log has a sensor's already.
 * A value that the log lacks comes with a wrong checksum. The heater is not modelled.
 */
final class Sht4xModel implements I2cModel {
  private static final int ADDRESS = 0x44;
  private static final int SOFT_RESET = 0x94;
  private static final int READ_SERIAL = 0x89;

  /** For power-up and for a reset. */
  private static final int STARTING_MICROS = 1000;

  private static final double MEASURING_MICROAMPS = 320;
  private static final double IDLE_MICROAMPS = 0.08;

  private long busyUntil = STARTING_MICROS;
  private long measuringMicros;

  /** What the next read gets, once. */
  private byte[] result = {};

  @Override
  public boolean write(long micros, int address, byte[] bytes, double[] truth) {
    if (address != ADDRESS || micros < busyUntil || bytes.length != 1) {
      return false;
    }
    result = new byte[0];
    switch (Byte.toUnsignedInt(bytes[0])) {
      case 0xFD -> measure(micros + 8300, 6900, truth);
      case 0xF6 -> measure(micros + 4500, 3700, truth);
      case 0xE0 -> measure(micros + 1600, 1300, truth);
      case SOFT_RESET -> busyUntil = micros + STARTING_MICROS;
      case READ_SERIAL -> result = words(0, 1);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void measure(long readyAt, int typicalMicros, double[] truth) {
    busyUntil = readyAt;
    measuringMicros += typicalMicros;
    result = words((truth[0] + 45) / 175 * 0xFFFF, (truth[1] + 6) / 125 * 0xFFFF);
  }

  private static byte[] words(double... signals) {
    byte[] bytes = new byte[3 * signals.length];
    for (int i = 0; i < signals.length; i++) {
      int word = (int) Math.max(0, Math.min(0xFFFF, Math.round(signals[i])));
      bytes[3 * i] = (byte) (word >> 8);
      bytes[3 * i + 1] = (byte) word;
      bytes[3 * i + 2] = (byte) (Double.isNaN(signals[i]) ? ~checksum(word) : checksum(word));
    }
    return bytes;
  }

  /** The remainder by x^8 + x^5 + x^4 + 1, with the first eight bits inverted. */
  private static int checksum(int word) {
    int rest = (word ^ 0xFF00) << 8;
    for (int bit = 23; bit >= 8; bit--) {
      rest ^= (rest >> bit & 1) * (0x131 << (bit - 8));
    }
    return rest;
  }

  /** It never stretches the clock: while it is busy, or has nothing to give, it does not answer. */
  @Override
  public boolean read(long micros, int address, byte[] bytes, double[] truth) {
    if (address != ADDRESS || micros < busyUntil || result.length == 0) {
      return false;
    }
    Arrays.fill(bytes, (byte) 0xFF);
    System.arraycopy(result, 0, bytes, 0, Math.min(bytes.length, result.length));
    result = new byte[0];
    return true;
  }

  @Override
  public double microcoulombs(long micros) {
    return (IDLE_MICROAMPS * micros + MEASURING_MICROAMPS * measuringMicros) / 1e6;
  }
}
