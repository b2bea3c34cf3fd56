package motesim.scenario.input;

import java.util.Arrays;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import motesim.io.table.Numbers;

/** Tells the numbers that loggers write for a failed reading from real ones. */
final class ErrorValues {
  /** Rows of nines, the ends of 16 bits, and the -127 of a DS18B20 that is unplugged. */
  private static final double[] USUAL =
      DoubleStream.of(
              -99999, -32768, -9999.9, -9999, -7999, -6999, -3276.8, -999.9, -999, -327.68, -127,
              -99.99, -99.9, 327.67, 655.35, 999.9, 3276.7, 6553.5, 6999, 9999, 9999.9, 32767,
              65535, 99999)
          .sorted()
          .toArray();

  /** A reading is odd this many interquartile ranges from the median. */
  private static final int ODD_SPREADS = 20;

  /** This many readings give the quartiles well enough. */
  private static final int QUARTILE_SAMPLE = 10_000;

  private ErrorValues() {}

  /** Returns a test for the usual error values that lie far from the other readings. */
  static DoublePredicate among(double[] readings) {
    if (Arrays.stream(readings).noneMatch(ErrorValues::isUsual)) {
      return value -> false;
    }
    double[] real =
        Arrays.stream(readings)
            .filter(value -> !isUsual(value) && !Double.isNaN(value))
            .sorted()
            .toArray();
    if (real.length == 0) {
      return ErrorValues::isUsual;
    }
    double low = real[real.length / 20];
    double high = real[real.length - 1 - real.length / 20];
    // A pressure of 999.9 beside 1013 is real, however alike the others are.
    return value ->
        isUsual(value)
            && Math.max(low - value, value - high) > Math.max(high - low, Math.abs(value) / 4);
  }

  /** Returns whether a cell is a gap, or has a row of nines in place of a coordinate. */
  static boolean isNoCoordinate(String cell) {
    return Numbers.isGap(cell) || (cell.startsWith("-999") && isUsual(Numbers.parse(cell)));
  }

  static boolean isUsual(double value) {
    return Math.abs(value) > 99 && Arrays.binarySearch(USUAL, value) >= 0;
  }

  /** Returns a test for readings that are so far from the rest that the user should look. */
  static DoublePredicate odd(double[] readings) {
    int stride = 1 + readings.length / QUARTILE_SAMPLE;
    double[] sorted = new double[readings.length / stride];
    Arrays.setAll(sorted, i -> readings[i * stride]);
    Arrays.sort(sorted);
    if (sorted.length < 4) {
      return value -> false;
    }
    double median = sorted[sorted.length / 2];
    double spread = sorted[sorted.length - 1 - sorted.length / 4] - sorted[sorted.length / 4];
    return value ->
        spread > 0
            && Math.abs(value - median) > Math.max(ODD_SPREADS * spread, Math.abs(median) / 2);
  }
}
