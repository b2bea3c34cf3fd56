package motesim.run.gateway;

import java.util.Arrays;

/**
 * The share of the time that a mote's radio is usually on: the median of its latest hours. The
 * search after a boot is a hundred times dearer than the rest, and would swamp a mean for days.
 */
final class RadioTime {
  private static final long HOUR_MILLIS = 3_600_000;
  private static final int MOST_HOURS = 12;
  private static final int LEAST_HOURS = 6;

  private final float[] hours = new float[MOST_HOURS];
  private long ended;
  private long startEpochs;
  private double sum;
  private int reports;

  /** Takes a report's duty cycle, after so many epochs. Reports that are rarer count as an hour. */
  void add(double dutyCycle, long epochs, long periodMillis) {
    // A radio that cannot sleep reports 1, and runs on no cell.
    if (!(dutyCycle < 1)) {
      return;
    }
    if (reports > 0 && (epochs - startEpochs) * periodMillis >= HOUR_MILLIS) {
      hours[(int) (ended++ % MOST_HOURS)] = (float) (sum / reports);
      sum = 0;
      reports = 0;
    }
    if (reports++ == 0) {
      startEpochs = epochs;
    }
    sum += dutyCycle;
  }

  /** Returns NaN until there are enough hours. */
  double usual() {
    if (ended < LEAST_HOURS) {
      return Double.NaN;
    }
    float[] sorted = Arrays.copyOf(hours, (int) Math.min(ended, MOST_HOURS));
    Arrays.sort(sorted);
    return sorted[(sorted.length - 1) / 2];
  }
}
