package motesim.simulator.heat;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;

/**
 * One mote's temperature over all time from 0: points that are joined by straight lines. Piece n
 * runs from point n to point n + 1. Times are nanoseconds.
 */
public final class TemperatureCurve {
  /** The start of the piece after the last, which no run reaches. */
  private static final long NEVER = Long.MAX_VALUE;

  private final long[] times;
  private final double[] celsius;

  /** The time after which the points repeat, or 0 if the last one holds for ever. */
  private final long cycle;

  private TemperatureCurve(long[] times, double[] celsius, long cycle) {
    this.times = times;
    this.celsius = celsius;
    this.cycle = cycle;
  }

  /** Returns a temperature that never changes. */
  public static TemperatureCurve steady(double celsius) {
    return new TemperatureCurve(new long[] {0}, new double[] {celsius}, 0);
  }

  /**
   * Returns the curve through some points. It is level before the first and after the last.
   *
   * @param seconds at least one, rising, and none below 0
   */
  public static TemperatureCurve through(double[] seconds, double[] celsius) {
    long[] times = new long[seconds.length + 1];
    double[] values = new double[seconds.length + 1];
    values[0] = celsius[0];
    int count = 1;
    for (int point = 0; point < seconds.length; point++) {
      long time = Math.round(seconds[point] * 1e9);
      if (time > times[count - 1] && time < NEVER) {
        times[count] = time;
        values[count++] = celsius[point];
      }
    }
    return new TemperatureCurve(Arrays.copyOf(times, count), Arrays.copyOf(values, count), 0);
  }

  /** Returns the curve through points that are a step apart, and that then begin again. */
  static TemperatureCurve repeating(int stepSeconds, double[] celsius) {
    long step = stepSeconds * 1_000_000_000L;
    long[] times = new long[celsius.length];
    Arrays.setAll(times, point -> point * step);
    return new TemperatureCurve(times, celsius, celsius.length * step);
  }

  DoubleSummaryStatistics range() {
    return Arrays.stream(celsius).summaryStatistics();
  }

  long start(int piece) {
    if (cycle > 0) {
      return piece / times.length * cycle + times[piece % times.length];
    }
    return piece < times.length ? times[piece] : NEVER;
  }

  double startCelsius(int piece) {
    return celsius[cycle > 0 ? piece % times.length : Math.min(piece, times.length - 1)];
  }

  double degreesPerNano(int piece) {
    return (startCelsius(piece + 1) - startCelsius(piece)) / (start(piece + 1) - start(piece));
  }

  /** Returns the temperature at a time. */
  public double celsiusAt(long time) {
    long within = cycle > 0 ? time % cycle : time;
    int found = Arrays.binarySearch(times, within);
    int piece = found >= 0 ? found : -found - 2;
    return celsius[piece] + degreesPerNano(piece) * (within - times[piece]);
  }
}
