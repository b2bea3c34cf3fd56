package example;

import motesim.firmware.Aggregate;

/**
 * The median and quartiles of the first quantity, which one stuck probe cannot move as it does a
 * mean. The state counts the readings in each of 24 bins, two degrees wide, from -4 to 44. Within a
 * bin they are taken to be evenly spread, and any beyond the ends count in the outermost bins.
 */
public final class Histogram implements Aggregate {
  private static final int BINS = MOST_BYTES / 2;
  private static final double LOWEST = -4;
  private static final double WIDTH = 2;

  private final String[] names = {"lower_quartile", "median", "upper_quartile"};

  @Override
  public int size() {
    return 2 * BINS;
  }

  @Override
  public void make(byte[] state, int address, double[] readings) {
    int own = Math.max(0, Math.min(BINS - 1, (int) ((readings[0] - LOWEST) / WIDTH)));
    for (int bin = 0; bin < BINS; bin++) {
      put(state, bin, bin == own && !Double.isNaN(readings[0]) ? 1 : 0);
    }
  }

  @Override
  public void merge(byte[] state, byte[] other) {
    for (int bin = 0; bin < BINS; bin++) {
      put(state, bin, count(state, bin) + count(other, bin));
    }
  }

  @Override
  public int figures() {
    return names.length;
  }

  @Override
  public String name(int figure) {
    return names[figure];
  }

  @Override
  public double figure(byte[] state, int figure) {
    int total = 0;
    for (int bin = 0; bin < BINS; bin++) {
      total += count(state, bin);
    }
    double rank = total * (figure + 1) / 4.0;
    for (int bin = 0; bin < BINS && total > 0; bin++) {
      if (rank <= count(state, bin)) {
        return LOWEST + WIDTH * (bin + rank / count(state, bin));
      }
      rank -= count(state, bin);
    }
    return Double.NaN;
  }

  private static int count(byte[] state, int bin) {
    return (state[2 * bin] & 0xFF) << 8 | (state[2 * bin + 1] & 0xFF);
  }

  private static void put(byte[] state, int bin, int count) {
    state[2 * bin] = (byte) (count >> 8);
    state[2 * bin + 1] = (byte) count;
  }
}
