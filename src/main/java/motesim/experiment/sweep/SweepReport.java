package motesim.experiment.sweep;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import motesim.experiment.sweep.PointResult.EmulatedMeasures;
import motesim.experiment.sweep.PointResult.OverTrials;
import motesim.io.FileSet;
import motesim.report.html.Chart;
import motesim.report.html.Report;
import motesim.report.html.TableSection;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Syntax;
import motesim.simulator.Figures;

/** A sweep's report: its figures against the longest list of numbers, and a table of its points. */
final class SweepReport {
  private static final double LOG_SPAN = 10;

  private final SweepRows sheet;
  private final Heading heading;
  private final Report report;

  SweepReport(SweepRows sheet, Path folder) {
    this.sheet = sheet;
    heading = sheet.heading();
    String over = heading.varied().isEmpty() ? "one point" : String.join(", ", heading.varied());
    report =
        new Report(
            "A sweep of " + over,
            answer()
                + bestPoint()
                + (sheet.hasGeneratedReadings() ? " " + Report.GENERATED_READINGS : ""),
            heading.command() + " --out=" + Settings.shellWord(folder.toString()));
  }

  void write(FileSet files) {
    across().ifPresent(at -> List.of(Merit.values()).forEach(merit -> chart(at, merit)));
    SweepTable table = new SweepTable(sheet);
    List<List<String>> rows = sheet.rows().stream().map(table::cells).toList();
    report.add(
        new TableSection("Points", table.header(), rows, "sweep.csv has every figure in full."));
    List<List<String>> reasons =
        sheet.rows().stream()
            .filter(row -> !row.finding().reason().isEmpty())
            .map(row -> List.of(heading.label(row), row.finding().status(), row.finding().reason()))
            .toList();
    if (!reasons.isEmpty()) {
      report.add(
          new TableSection(
              "Why points fell short", List.of("point", "status", "reason"), reasons, ""));
    }
    report.write(files);
  }

  private String answer() {
    if (sheet.isEmulated()) {
      DoubleSummaryStatistics days =
          sheet.rows().stream()
              .flatMap(
                  row ->
                      Optional.ofNullable(row.finding().emulated())
                          .map(EmulatedMeasures::all)
                          .map(OverTrials::batteryDaysMedian)
                          .stream())
              .mapToDouble(Double::doubleValue)
              .summaryStatistics();
      return "In "
          + SweepRows.points(days.getCount())
          + ", the first battery would last from "
          + Figures.brief(days.getMin())
          + " to "
          + Figures.brief(days.getMax())
          + " days.";
    }
    long[] rounds =
        sheet
            .measures()
            .filter(m -> m.stopRound() != null)
            .mapToLong(m -> requireNonNull(m.stopRound()))
            .sorted()
            .toArray();
    String met =
        Figures.count(rounds.length)
            + " of "
            + SweepRows.points(heading.points())
            + " met the target";
    if (rounds.length == 0) {
      return met + ".";
    }
    long most = rounds[rounds.length - 1];
    String from = rounds[0] == most ? "" : Figures.count(rounds[0]) + " to ";
    return met + ", in " + from + Figures.count(most) + " rounds.";
  }

  /** Names the point with the longest battery life, or that met the target first. */
  private String bestPoint() {
    Merit merit = sheet.isEmulated() ? Merit.BATTERY : Merit.ROUNDS;
    List<SweepRow> best = merit.best(sheet.rows());
    if (best.isEmpty() || best.size() == sheet.rows().size()) {
      return "";
    }
    // A network that has fallen apart can spare its batteries.
    double exact = Merit.EXACT.of(best.get(0));
    boolean flawed =
        Merit.EXACT.best(sheet.rows()).stream().anyMatch(row -> Merit.EXACT.of(row) > exact);
    return (sheet.isEmulated() ? " It lasts longest with " : " The fastest is ")
        + name(best)
        + (flawed ? ", but only " + Figures.percent(exact) + " of those answers are exact." : ".");
  }

  private String name(List<SweepRow> equals) {
    return heading.label(equals.get(0))
        + (equals.size() > 1
            ? " (tied with " + Figures.count(equals.size() - 1, "other") + ")"
            : "");
  }

  /** Returns the place of the numeric setting with the most values; of equals, the first. */
  private Optional<Integer> across() {
    return IntStream.range(0, heading.varied().size())
        .filter(this::isQuantity)
        .boxed()
        .max(
            Comparator.comparing(
                at -> sheet.rows().stream().map(row -> row.values().get(at)).distinct().count()));
  }

  private boolean isQuantity(int at) {
    return Setting.withKey(heading.varied().get(at))
        .filter(setting -> setting != Setting.SEED && setting != Setting.LAYOUT_SEED)
        .filter(
            s ->
                s == Setting.GRID
                    || (s.syntax() instanceof Syntax.Time
                        && sheet.rows().stream()
                            .noneMatch(row -> row.values().get(at).equals(Syntax.Time.NONE)))
                    || s.syntax() instanceof Syntax.Real
                    || s.syntax() instanceof Syntax.Whole)
        .isPresent();
  }

  private double x(SweepRow row, int at) {
    String value = row.values().get(at);
    if (value.matches(".*[smhd]")) {
      return Syntax.Time.seconds(value);
    }
    return value.contains("x") ? Axis.motesIn(value) : Double.parseDouble(value);
  }

  private void chart(int at, Merit merit) {
    List<SweepRow> shown =
        sheet.rows().stream()
            .filter(row -> Double.isFinite(merit.of(row)))
            .sorted(Comparator.comparingDouble(row -> x(row, at)))
            .toList();
    if (shown.isEmpty()) {
      return;
    }
    Map<String, List<SweepRow>> lines =
        shown.stream()
            .collect(groupingBy(row -> heading.label(row, at), LinkedHashMap::new, toList()));
    // A line keeps its colour from chart to chart, though one may lack it.
    List<String> labels =
        sheet.rows().stream()
            .filter(row -> row.finding().succeeded())
            .map(row -> heading.label(row, at))
            .distinct()
            .toList();
    boolean crowded = labels.size() > Chart.COLOURS;
    List<Chart.Series> series = new ArrayList<>();
    (crowded ? Map.of("", shown) : lines)
        .forEach(
            (label, rows) -> {
              String name = label.isEmpty() ? merit.unit : label;
              double[] x = rows.stream().mapToDouble(row -> x(row, at)).toArray();
              double[] y = rows.stream().mapToDouble(merit::of).toArray();
              Chart.Series line =
                  crowded || x.length == 1
                      ? Chart.Series.points(name, x, y)
                      : Chart.Series.line(name, x, y);
              series.add(crowded ? line : line.inColour(labels.indexOf(label)));
            });
    List<SweepRow> best = merit.best(shown);
    if (best.size() < shown.size()) {
      series.add(
          Chart.Series.ring("best: " + name(best), x(best.get(0), at), merit.of(best.get(0))));
    }
    String key = heading.varied().get(at);
    int absent = sheet.rows().size() - shown.size();
    report.add(
        new Chart(
            merit.title,
            axis(
                key.matches("grid|cycle|rgg")
                    ? "motes"
                    : key.matches("period|duration") ? key + " in seconds" : key,
                shown.stream().mapToDouble(row -> x(row, at))),
            merit == Merit.EXACT
                ? new Chart.Axis(merit.unit, Chart.Measure.SHARE)
                : axis(merit.unit, shown.stream().mapToDouble(merit::of)),
            series,
            (crowded
                    ? "Dots, as "
                        + Figures.count(labels.size())
                        + " lines could not be told apart. "
                    : "")
                + (absent == 0
                    ? ""
                    : "Left out, for want of this figure: " + SweepRows.points(absent) + ".")));
  }

  private static Chart.Axis axis(String label, DoubleStream values) {
    DoubleSummaryStatistics span = values.summaryStatistics();
    return new Chart.Axis(label, span.getMin() > 0 && span.getMax() >= LOG_SPAN * span.getMin());
  }
}
