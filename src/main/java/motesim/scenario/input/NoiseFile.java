package motesim.scenario.input;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import motesim.io.table.Headings;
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
                    table -> columns(table).size() == 1 ? 1 : 0)));
  }

  private static List<Integer> columns(Table table) {
    return IntStream.range(0, table.width())
        .filter(
            column ->
                table.width() == 1
                    || Headings.bare(table.heading(column)).matches(".*(noise|rssi|dbm).*")
                    || table.unit(column).equalsIgnoreCase("dBm"))
        .boxed()
        .toList();
  }

  private static float[] read(Table table) {
    List<Integer> columns = columns(table);
    if (columns.size() != 1) {
      throw table.source.error(
          table.sample().get(0).line(),
          "expected one sample in dBm on each line, or one column named noise");
    }
    if (table.isLongerThan(MOST_SAMPLES)) {
      throw table.source.error("more rows than the limit, " + Figures.count(MOST_SAMPLES));
    }
    int column = columns.get(0);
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
