package motesim.report.html;

import java.util.List;
import motesim.io.FileSet;
import motesim.report.text.EmulationSummary;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.emulation.EmulationRunner;
import motesim.simulator.emulator.Observer;
import motesim.simulator.emulator.Survey;
import motesim.simulator.plan.Plan;

/** The report of an emulation, which it must watch. */
public final class EmulationReport {
  private final Timeline timeline;
  private final BatteryMap map;
  private final ReadingMap readings;
  private final Incidents incidents;

  /** Prepares the report of an emulation that has not started. */
  public EmulationReport(Plan plan, EmulationRunner emulation) {
    timeline = new Timeline(plan, emulation);
    map = new BatteryMap(plan, emulation);
    readings = new ReadingMap(plan);
    incidents = new Incidents(emulation.setup());
  }

  /** Returns what must watch the emulation. */
  public List<Observer> observers() {
    return List.of(timeline, map, readings, incidents);
  }

  /** Writes the report, however the emulation ended. */
  public void write(EmulationOutcome emulated, Survey survey, FileSet files) {
    EmulationSummary summary = new EmulationSummary(emulated);
    Report report = new Report("motesim emulate", summary.answer(), emulated.setup().command());
    emulated
        .failure()
        .ifPresent(
            failure ->
                report.add(
                    RunReport.alarm("The run failed", String.valueOf(failure.getMessage()))));
    EpochCharts charts = new EpochCharts(emulated.epochs(), incidents.marks());
    report.add(charts.mean(emulated.setup().plan().hasOwnTruth()));
    charts.quantities().forEach(report::add);
    readings.sections(emulated.fieldPlan().sensing()).forEach(report::add);
    report.add(map.section(emulated, incidents));
    report.add(incidents);
    SurveyMap site = new SurveyMap(emulated, survey);
    report.add(site.map());
    report.add(site.weakPoints());
    report.add(charts.answered(incidents.expectsExact()));
    report.add(charts.latency());
    report.add(timeline);
    report.add(RunReport.figures(summary.facts()));
    report.write(files);
  }
}
