package motesim.firmware.protocol;

/** A {@link StreamingMesh} mote's answer: the mean of the values that came down in one wave. */
final class RunningMean {
  /** An earlier wave's mean stands until the new one is of as many values, or these. */
  private static final int SETTLED_VALUES = 32;

  private double total;
  private int values;
  private double mean;
  private int meanValues;
  private int counted;

  void clear() {
    restart();
    meanValues = 0;
    counted = 0;
  }

  /** Begins the mean of a new wave. */
  void restart() {
    total = 0;
    values = 0;
  }

  void add(double value, int readings) {
    // The same value twice shows that there is no noise to average away.
    meanValues = values == 1 && value == total ? 0 : meanValues;
    total += value;
    if (++values >= Math.min(meanValues, SETTLED_VALUES)) {
      mean = total / values;
      meanValues = values;
      counted = readings;
    }
  }

  boolean hasValues() {
    return values > 0;
  }

  double mean() {
    return mean;
  }

  int counted() {
    return counted;
  }
}
