package motesim.report.html;

import java.util.Arrays;
import java.util.function.LongFunction;
import java.util.stream.LongStream;

/**
 * The one way in which a long series is shortened for a chart. It is cut into stretches, and each
 * keeps the rows at which a figure is least or greatest, and one at which a figure is missing. So a
 * single bad row always shows.
 */
final class Thinning {
  /** Several for each pixel of a chart's width. */
  static final int MOST_POINTS = 2000;

  /** What a thinned chart's caption adds. */
  static final String NOTE =
      " Long curves are thinned: each stretch keeps its least and its greatest value.";

  private Thinning() {}

  /**
   * Returns at most {@link #MOST_POINTS} rows to draw, in order, with the first and the last.
   *
   * @param geometric whether the stretches grow, to suit a logarithmic axis
   * @param figures those of a row, asked for in order, so that the rows need not be in memory
   */
  static long[] keep(long length, boolean geometric, LongFunction<double[]> figures) {
    if (length <= MOST_POINTS) {
      return LongStream.range(0, length).toArray();
    }
    int stretches = (MOST_POINTS - 2) / (2 * figures.apply(0).length + 1);
    LongStream.Builder kept = LongStream.builder().add(0).add(length - 1);
    long from = 0;
    for (int stretch = 1; stretch <= stretches; stretch++) {
      long until =
          geometric
              ? Math.round(StrictMath.pow((double) length, (double) stretch / stretches))
              : length * stretch / stretches;
      if (until > from) {
        Arrays.stream(extremes(from, until, figures)).filter(row -> row >= 0).forEach(kept);
        from = until;
      }
    }
    return kept.build().sorted().distinct().toArray();
  }

  /** Returns the rows of each figure's least and greatest, then one that lacks a figure; or -1. */
  private static long[] extremes(long from, long until, LongFunction<double[]> figures) {
    double[] records = new double[2 * figures.apply(from).length];
    long[] rows = new long[records.length + 1];
    Arrays.fill(records, Double.NEGATIVE_INFINITY);
    Arrays.fill(rows, -1);
    for (long row = from; row < until; row++) {
      double[] values = figures.apply(row);
      for (int i = 0; i < records.length; i++) {
        double value = i % 2 == 0 ? -values[i / 2] : values[i / 2];
        if (!Double.isFinite(value)) {
          rows[records.length] = row;
        } else if (value > records[i]) {
          records[i] = value;
          rows[i] = row;
        }
      }
    }
    return rows;
  }
}
