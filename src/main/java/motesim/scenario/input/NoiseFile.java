package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.NOISE;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import motesim.io.table.Table;
import motesim.simulator.Figures;
import motesim.simulator.signal.Decibels;

/** Reads a trace of noise, as TOSSIM has them: a power in dBm for each millisecond. */
public final class NoiseFile {
  /** The limits of a power of noise, in dBm. */
  public static final int LEAST_DBM = -150;

  public static final int MOST_DBM = 0;

  /** Nearly three hours. */
  private static final int MOST_SAMPLES = 10_000_000;

  private NoiseFile() {}

  /** Returns the samples in a file of any format, in milliwatts. */
  public static float[] read(Path file, Columns flags, Consumer<String> notes) {
    return UserFile.read(
        file,
        flags,
        notes,
        input ->
            read(
                input.choose(
                    input.document.parts(true),
                    "noise",
                    table -> choose(table, flags).has(NOISE) ? 1 : 0),
                flags));
  }

  private static ColumnChoice choose(Table table, Columns flags) {
    ColumnChoice picks = new ColumnChoice(table, flags);
    picks.obey(NOISE);
    picks.settle(NOISE, picks.named(NOISE));
    picks.settle(
        NOISE, picks.free(c -> table.width() == 1 || table.unit(c).equalsIgnoreCase("dBm")));
    return picks;
  }

  private static float[] read(Table table, Columns flags) {
    int column = choose(table, flags).column(NOISE);
    if (column < 0) {
      throw table.source.error(
          table.sample().get(0).line(),
          "expected one sample in dBm on each line, or one column named noise; --column noise= picks another");
    }
    if (table.isLongerThan(MOST_SAMPLES)) {
      throw table.source.error("more rows than the limit, " + Figures.count(MOST_SAMPLES));
    }

    DoubleStream.Builder samples = DoubleStream.builder();
    table.forEach(
        false,
        row -> {
          double dbm = table.number(row, column);
          if (dbm < LEAST_DBM || dbm > MOST_DBM) {
            throw table.error(
                row, column, "expected a power from " + LEAST_DBM + " to " + MOST_DBM + " dBm");
          }
          samples.add(dbm);
        });
    double[] dbm = samples.build().toArray();
    float[] milliwatts = new float[dbm.length];
    for (int i = 0; i < dbm.length; i++) {
      milliwatts[i] = (float) Decibels.ratio(dbm[i]);
    }
    return milliwatts;
  }
}
