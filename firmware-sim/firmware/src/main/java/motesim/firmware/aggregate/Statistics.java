package motesim.firmware.aggregate;

import motesim.firmware.Aggregate;
import motesim.firmware.codec.Bytes;

/**
 * The built-in aggregate. For each quantity its state holds:
 *
 * <pre>
 * u16 count, the sum over 2^16: f64 for the first quantity, f32 for the others
 * f32 the least, u16 its mote, f32 the greatest, u16 its mote
 * </pre>
 *
 * Of motes with equal readings, the one with the lowest address is named.
 */
public final class Statistics implements Aggregate {
  // A quantity's figures, in order. Those of the next quantity follow.
  public static final int MEAN = 0;
  public static final int MIN = 1;
  public static final int MAX = 2;
  public static final int MIN_ADDRESS = 3;
  public static final int MAX_ADDRESS = 4;
  public static final int COUNTED = 5;
  public static final int FIGURES = 6;

  private static final int EXTREME_BYTES = 6;
  private static final int FURTHER_BYTES = 6 + 2 * EXTREME_BYTES;

  private final String[] names = {"mean", "min", "max", "min_address", "max_address", "counted"};
  private final int quantities;

  public Statistics(int quantities) {
    this.quantities = quantities;
  }

  public int size() {
    return start(quantities);
  }

  private static int start(int quantity) {
    return quantity == 0 ? 0 : leastAt(quantity - 1) + 2 * EXTREME_BYTES;
  }

  private static int leastAt(int quantity) {
    return FirstMean.BYTES + quantity * FURTHER_BYTES;
  }

  public void make(byte[] state, int address, double[] readings) {
    FirstMean.make(state, 0, readings[0]);
    for (int i = 0; i < quantities; i++) {
      float reading = (float) readings[i];
      if (i > 0) {
        boolean some = Math.abs(reading) <= Float.MAX_VALUE;
        Bytes.put(state, start(i), 2, some ? 1 : 0);
        Bytes.putFloat(state, start(i) + 2, some ? reading / FirstMean.HEADROOM : 0);
      }
      int least = leastAt(i);
      Bytes.put(state, Bytes.putFloat(state, least, reading), 2, address);
      System.arraycopy(state, least, state, least + EXTREME_BYTES, EXTREME_BYTES);
    }
  }

  public void merge(byte[] state, byte[] other) {
    for (int i = 0; i < quantities; i++) {
      int at = start(i);
      int own = FirstMean.count(state, at);
      int more = FirstMean.count(other, at);
      if (more > 0 && own == 0) {
        System.arraycopy(other, at, state, at, start(i + 1) - at);
      } else if (more > 0) {
        if (i == 0) {
          FirstMean.merge(state, other, at);
        } else {
          Bytes.put(state, at, 2, own + more);
          Bytes.putFloat(
              state, at + 2, Bytes.getFloat(state, at + 2) + Bytes.getFloat(other, at + 2));
        }
        keepExtreme(state, other, leastAt(i), true);
        keepExtreme(state, other, leastAt(i) + EXTREME_BYTES, false);
      }
    }
  }

  private static void keepExtreme(byte[] state, byte[] other, int at, boolean least) {
    float own = Bytes.getFloat(state, at);
    float its = Bytes.getFloat(other, at);
    if (its == own
        ? Bytes.get(other, at + 4, 2) < Bytes.get(state, at + 4, 2)
        : (its < own) == least) {
      System.arraycopy(other, at, state, at, EXTREME_BYTES);
    }
  }

  public int figures() {
    return quantities * FIGURES;
  }

  public String name(int figure) {
    return names[figure % FIGURES];
  }

  public double figure(byte[] state, int figure) {
    int quantity = figure / FIGURES;
    int kind = figure % FIGURES;
    int at = start(quantity);
    int count = FirstMean.count(state, at);
    if (kind == COUNTED || count == 0) {
      return kind == COUNTED ? count : Double.NaN;
    }
    if (kind == MEAN) {
      return quantity == 0
          ? FirstMean.mean(state, at)
          : (float) ((double) Bytes.getFloat(state, at + 2) / count * FirstMean.HEADROOM);
    }
    at = leastAt(quantity) + (kind == MAX || kind == MAX_ADDRESS ? EXTREME_BYTES : 0);
    return kind <= MAX ? (double) Bytes.getFloat(state, at) : (double) Bytes.get(state, at + 4, 2);
  }
}
