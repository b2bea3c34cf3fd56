package motesim.run.emulation;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.DoubleBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import motesim.run.gateway.QuantityFigures;
import motesim.simulator.Figures;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;
import motesim.simulator.emulator.EpochAnswers;
import motesim.simulator.emulator.Observer;
import motesim.simulator.schedule.Sensing;

/**
 * An emulation's epochs, each in a few figures. They are kept in a temporary file, not in memory.
 */
public final class EpochLog implements Observer, AutoCloseable {
  private static final int OWN_DOUBLES = 11;
  private static final int ROW_BYTES = (OWN_DOUBLES + EpochResults.DOUBLES) * Double.BYTES;

  /** Latencies are counted in bins half a percent wide, from a microsecond up. */
  private static final double BINS_PER_E = 200;

  /**
   * One epoch. Times are seconds, and a figure that has no value is NaN.
   *
   * @param exact how many motes have the true mean, up to rounding
   * @param lowest of the answers
   * @param quantities the gateway's answer, from the built-in aggregate; empty without one
   * @param figures the same from a user's aggregate
   */
  public record Entry(
      double start,
      int alive,
      int answered,
      int exact,
      double trueMean,
      double mse,
      double latency,
      long collisions,
      double lowest,
      double typical,
      double highest,
      Map<String, QuantityFigures> quantities,
      Map<String, Double> figures) {}

  private final FileChannel file;
  private final ByteBuffer buffer = ByteBuffer.allocate(ROW_BYTES);
  private final NavigableMap<Long, Long> latencies = new TreeMap<>();
  private final EpochResults results = new EpochResults();
  private final Map<Integer, long[]> leftOut = new HashMap<>();
  private final List<Sensing.Quantity> quantities;
  private long size;
  private long alive;
  private long answered;
  private long exact;
  private double squaredErrors;

  private EpochLog(FileChannel file, Sensing sensing) {
    quantities = sensing.quantities();
    this.file = file;
  }

  static EpochLog open(Sensing sensing) {
    try {
      Path path = Files.createTempFile("motesim-", ".epochs");
      return new EpochLog(
          FileChannel.open(
              path,
              StandardOpenOption.READ,
              StandardOpenOption.WRITE,
              StandardOpenOption.DELETE_ON_CLOSE),
          sensing);
    } catch (IOException e) {
      throw failure(e);
    }
  }

  @Override
  public void ended(EpochAnswers epoch) {
    DoubleSummaryStatistics answers =
        epoch.answered().mapToDouble(mote -> epoch.estimates()[mote]).summaryStatistics();
    boolean any = answers.getCount() > 0;
    long live = epoch.live().count();
    int right = epoch.exact();
    double mse = epoch.mse();
    DoubleBuffer row =
        buffer
            .clear()
            .asDoubleBuffer()
            .put(
                new double[] {
                  epoch.start(),
                  (double) live,
                  (double) answers.getCount(),
                  right,
                  epoch.trueMean(),
                  mse,
                  epoch.latency(),
                  (double) epoch.collisions(),
                  any ? answers.getMin() : Double.NaN,
                  any ? answers.getAverage() : Double.NaN,
                  any ? answers.getMax() : Double.NaN
                });
    results.put(epoch.line(), row);
    epoch.live().forEach(mote -> countLeftOut(mote, epoch.measured()[mote]));
    try {
      while (buffer.hasRemaining()) {
        file.write(buffer);
      }
    } catch (IOException e) {
      throw failure(e);
    }
    size++;
    alive += live;
    answered += answers.getCount();
    exact += right;
    if (!Double.isNaN(mse)) {
      squaredErrors += mse * (double) answers.getCount();
      latencies.merge(
          Math.round(BINS_PER_E * StrictMath.log(Math.max(1e-6, epoch.latency()))), 1L, Long::sum);
    }
  }

  private void countLeftOut(int address, double[] readings) {
    for (int i = 0; i < readings.length; i++) {
      if (quantities.get(i).leavesOut(readings[i])) {
        leftOut.computeIfAbsent(address, any -> new long[readings.length])[i]++;
      }
    }
  }

  /** Returns in how many epochs a mote's reading of a quantity was not valid. */
  public long leftOut(int address, int quantity) {
    long[] counts = leftOut.get(address);
    return counts == null ? 0 : counts[quantity];
  }

  /** Returns how many epochs have ended. */
  public long size() {
    return size;
  }

  /** Returns an epoch, counted from 0. */
  public Entry get(long index) {
    buffer.clear();
    try {
      while (buffer.hasRemaining()) {
        if (file.read(buffer, index * ROW_BYTES + buffer.position()) < 0) {
          throw new IndexOutOfBoundsException(index);
        }
      }
    } catch (IOException e) {
      throw failure(e);
    }
    double[] row = new double[ROW_BYTES / Double.BYTES];
    buffer.flip().asDoubleBuffer().get(row);
    return new Entry(
        row[0],
        (int) row[1],
        (int) row[2],
        (int) row[3],
        row[4],
        row[5],
        row[6],
        (long) row[7],
        row[8],
        row[9],
        row[10],
        results.quantities(row, OWN_DOUBLES),
        results.figures(row, OWN_DOUBLES));
  }

  /** Returns the share of live motes that had an answer, over all epochs. */
  public double answeredShare() {
    return (double) answered / alive;
  }

  /** Returns the share of live motes that had the exact mean, over all epochs. */
  public double exactShare() {
    return (double) exact / alive;
  }

  /** Returns the mean squared error of all answers. */
  public double mse() {
    return squaredErrors / answered;
  }

  /** Returns the median of the latencies, to half a percent; NaN without any. */
  public double medianLatency() {
    long left = (latencies.values().stream().mapToLong(Long::longValue).sum() + 1) / 2;
    for (Map.Entry<Long, Long> bin : latencies.entrySet()) {
      left -= bin.getValue();
      if (left <= 0) {
        return Double.parseDouble(Figures.brief(StrictMath.exp(bin.getKey() / BINS_PER_E)));
      }
    }
    return Double.NaN;
  }

  /** Deletes the rows. The figures over all epochs remain. */
  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private static RunFailedException failure(IOException e) {
    return new RunFailedException(
        System.getProperty("java.io.tmpdir")
            + ": cannot keep the epochs there: "
            + Wording.reason(e),
        e);
  }
}
