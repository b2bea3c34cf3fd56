package motesim.experiment.sweep;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Function;
import motesim.experiment.sweep.PointResult.EmulatedMeasures;
import motesim.experiment.sweep.PointResult.Measures;
import motesim.simulator.Figures;
import org.jspecify.annotations.Nullable;

/** The main figures of each point, rounded for reading. */
public final class SweepTable {
  private static final int MOST_PRINTED = 40;
  private static final String NONE = "-";

  private final SweepRows sheet;
  private final boolean showsProtocol;
  private final boolean showsEnergy;
  private final boolean showsWorst;

  /** Tabulates a sweep or a shard. */
  public SweepTable(SweepRows sheet) {
    this.sheet = sheet;
    showsProtocol = !sheet.heading().varied().contains("protocol");
    showsWorst = sheet.hasEmulatedTrials();
    showsEnergy = sheet.measures().anyMatch(measures -> measures.energyJoules() != null);
  }

  /** Prints the first rows, in aligned columns. */
  public void print(PrintWriter out) {
    List<List<String>> lines = new ArrayList<>(List.of(header()));
    sheet.rows().stream().limit(MOST_PRINTED).map(this::cells).forEach(lines::add);
    int[] widths = new int[header().size()];
    for (List<String> line : lines) {
      for (int at = 0; at < widths.length; at++) {
        widths[at] = Math.max(widths[at], line.get(at).length());
      }
    }
    for (List<String> line : lines) {
      StringJoiner text = new StringJoiner("  ");
      for (int at = 0; at < widths.length; at++) {
        text.add(" ".repeat(widths[at] - line.get(at).length()) + line.get(at));
      }
      out.println(text);
    }
    if (sheet.rows().size() > MOST_PRINTED) {
      out.println("and " + Figures.count(sheet.rows().size() - MOST_PRINTED) + " more");
    }
    out.flush();
  }

  List<String> header() {
    List<String> header = new ArrayList<>(sheet.heading().varied());
    if (showsProtocol) {
      header.add("protocol");
    }
    header.addAll(
        sheet.isEmulated()
            ? List.of("exact", "MSE", "latency", "radio on", "battery days")
            : List.of("target", "met in round", "final MSE", "symbols"));
    if (showsWorst) {
      header.addAll(List.of("worst exact", "worst latency", "worst days"));
    }
    if (showsEnergy) {
      header.add("joules");
    }
    header.add("status");
    return header;
  }

  List<String> cells(SweepRow row) {
    List<String> cells = new ArrayList<>(row.values());
    Measures measures = row.finding().measures();
    if (measures != null) {
      if (showsProtocol) {
        cells.add(measures.protocol());
      }
      cells.add(Figures.brief(measures.target()));
      cells.add(measures.stopRound() == null ? NONE : Figures.count(measures.stopRound()));
      cells.add(Figures.brief(measures.mse()));
      cells.add(Figures.count(measures.symbols()));
      if (measures.energyJoules() != null) {
        cells.add(Figures.brief(measures.energyJoules()));
      }
    }
    EmulatedMeasures emulated = row.finding().emulated();
    if (emulated != null) {
      if (showsProtocol) {
        cells.add(emulated.protocol());
      }
      cells.add(shown(emulated.all().exactShareMedian(), Figures::percent));
      cells.add(shown(emulated.mse(), Figures::brief));
      cells.add(shown(emulated.all().latencyMedian(), Figures::duration));
      cells.add(shown(emulated.meanDutyCycle(), Figures::percent));
      cells.add(shown(emulated.all().batteryDaysMedian(), Figures::brief));
      if (showsWorst) {
        cells.add(shown(emulated.all().exactShareWorst(), Figures::percent));
        cells.add(shown(emulated.all().latencyWorst(), Figures::duration));
        cells.add(shown(emulated.all().batteryDaysWorst(), Figures::brief));
      }
    }
    while (cells.size() < header().size() - 1) {
      cells.add(NONE);
    }
    cells.add(row.finding().status());
    return cells;
  }

  private static String shown(@Nullable Double value, Function<Double, String> format) {
    return value == null ? NONE : format.apply(value);
  }
}
