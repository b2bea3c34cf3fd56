package motesim.simulator.layout;

import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Each mote's readings over time, in the order of the layout. The arrays are never changed.
 *
 * @param seconds rising, from the log's first time, which is second 0
 * @param values NaN where the sensor gave no reading
 */
public record ReadingLog(double[][] seconds, double[][] values) {
  /** Returns a log in which each mote always reads the same. */
  public static ReadingLog steady(double[] readings) {
    double[][] seconds = new double[readings.length][];
    Arrays.fill(seconds, new double[] {0});
    return new ReadingLog(
        seconds,
        Arrays.stream(readings).mapToObj(value -> new double[] {value}).toArray(double[][]::new));
  }

  /** Returns a mote's latest value at or before a moment, or NaN if it has none yet. */
  public double at(int mote, double second) {
    int found = Arrays.binarySearch(seconds[mote], second);
    int latest = found >= 0 ? found : -found - 2;
    return latest < 0 ? Double.NaN : values[mote][latest];
  }

  /** Returns the same log, with every value so many seconds later. */
  public ReadingLog later(double delay) {
    return new ReadingLog(
        Arrays.stream(seconds)
            .map(times -> Arrays.stream(times).map(time -> time + delay).toArray())
            .toArray(double[][]::new),
        values);
  }

  /** Returns a log in which a value that is older than so many seconds is no reading. */
  public ReadingLog staleAfter(double age) {
    double[][] times = new double[seconds.length][];
    double[][] kept = new double[seconds.length][];
    for (int mote = 0; mote < seconds.length; mote++) {
      DoubleStream.Builder itsTimes = DoubleStream.builder();
      DoubleStream.Builder itsValues = DoubleStream.builder();
      for (int i = 0; i < seconds[mote].length; i++) {
        itsTimes.add(seconds[mote][i]);
        itsValues.add(values[mote][i]);
        double stale = Math.nextUp(seconds[mote][i] + age);
        if (i + 1 == seconds[mote].length || stale < seconds[mote][i + 1]) {
          itsTimes.add(stale);
          itsValues.add(Double.NaN);
        }
      }
      times[mote] = itsTimes.build().toArray();
      kept[mote] = itsValues.build().toArray();
    }
    return new ReadingLog(times, kept);
  }

  /** Returns the time of the last value. */
  public double spanSeconds() {
    return Arrays.stream(seconds).flatMapToDouble(Arrays::stream).max().orElse(0);
  }
}
