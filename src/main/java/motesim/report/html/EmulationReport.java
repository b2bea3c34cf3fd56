package motesim.report.html;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import motesim.io.FileSet;
import motesim.report.text.EmulationSummary;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.emulation.EmulationRunner;
import motesim.run.emulation.EpochLog;
import motesim.simulator.Figures;
import motesim.simulator.emulator.Observer;
import motesim.simulator.plan.Plan;

/** The report of an emulation, which it must watch. */
public final class EmulationReport {
  private final Timeline timeline;
  private final BatteryMap map;

  /** Prepares the report of an emulation that has not started. */
  public EmulationReport(Plan plan, EmulationRunner emulation) {
    timeline = new Timeline(plan, emulation);
    map = new BatteryMap(plan, emulation);
  }

  /** Returns what must watch the emulation. */
  public List<Observer> observers() {
    return List.of(timeline, map);
  }

  /** Writes the report, however the emulation ended. */
  public void write(EmulationOutcome emulated, FileSet files) {
    EmulationSummary summary = new EmulationSummary(emulated);
    Report report = new Report("motesim emulate", summary.answer(), emulated.setup().command());
    emulated
        .failure()
        .ifPresent(
            failure ->
                report.add(
                    RunReport.alarm("The run failed", String.valueOf(failure.getMessage()))));
    EpochLog log = emulated.epochs();
    long stride = 1 + log.size() / Chart.MOST_POINTS;
    List<EpochLog.Entry> epochs =
        LongStream.iterate(0, index -> index < log.size(), index -> index + stride)
            .mapToObj(log::get)
            .toList();
    Function<ToDoubleFunction<EpochLog.Entry>, double[]> column =
        figure -> epochs.stream().mapToDouble(figure).toArray();
    double[] hours = column.apply(epoch -> epoch.start() / 3600);
    Chart.Axis time = new Chart.Axis("hours", false);
    String thinned = stride == 1 ? "" : " One epoch in " + Figures.count(stride) + " is drawn.";
    report.add(
        new Chart(
            "The mean over time",
            time,
            new Chart.Axis("reading", false),
            List.of(
                Chart.Series.band(
                    "the motes' answers",
                    hours,
                    column.apply(EpochLog.Entry::typical),
                    column.apply(EpochLog.Entry::lowest),
                    column.apply(EpochLog.Entry::highest)),
                Chart.Series.dashed("true mean", hours, column.apply(EpochLog.Entry::trueMean))),
            "The band goes from the lowest answer to the highest." + thinned));
    report.add(map.section(emulated));
    report.add(
        new Chart(
            "Motes with an answer",
            time,
            new Chart.Axis("motes", false),
            List.of(
                Chart.Series.line("answered", hours, column.apply(EpochLog.Entry::answered)),
                Chart.Series.line("exact", hours, column.apply(EpochLog.Entry::exact)),
                Chart.Series.dashed("alive", hours, column.apply(EpochLog.Entry::alive))),
            thinned));
    report.add(
        new Chart(
            "Latency",
            time,
            new Chart.Axis("seconds", false),
            List.of(
                Chart.Series.points(
                    "to the last answer", hours, column.apply(EpochLog.Entry::latency))),
            thinned));
    report.add(timeline);
    report.add(RunReport.figures(summary.facts()));
    report.write(files);
  }
}
