package motesim.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import motesim.board.chip.GdbServer;
import motesim.io.FileSet;
import motesim.report.capture.PcapFile;
import motesim.report.data.EmulationJson;
import motesim.report.data.EpochsCsv;
import motesim.report.data.LinksCsv;
import motesim.report.html.EmulationReport;
import motesim.run.Progress;
import motesim.run.emulation.BoardMotes;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.emulation.EmulationRunner;
import motesim.run.lockstep.FieldPlanner;
import motesim.scenario.Messages;
import motesim.scenario.Outputs;
import motesim.scenario.Setup;
import motesim.simulator.emulator.Observer;
import motesim.simulator.emulator.Survey;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.SleepingFieldPlan;

/** Emulates a setup, and writes the files that it asks for, even after a failure part-way. */
public final class EmulateJob {
  private EmulateJob() {}

  /**
   * Emulates a setup. A folder that cannot be written is refused before the work starts.
   *
   * @param onlookers what else watches
   */
  public static EmulationOutcome run(
      Setup setup, List<Observer> onlookers, Messages messages, Progress progress) {
    return run(setup, onlookers, fieldPlan -> {}, messages, progress);
  }

  /** Does the same, and shows the field plan to {@code planned} before the first mote boots. */
  @SuppressWarnings("try") // The board calls the debugger, which need only be closed here.
  public static EmulationOutcome run(
      Setup setup,
      List<Observer> onlookers,
      Consumer<FieldPlan> planned,
      Messages messages,
      Progress progress) {
    FieldPlan fieldPlan = FieldPlanner.of(setup, SleepingFieldPlan.keyOf(setup.seed()), messages);
    EmulationRunner emulation = EmulationRunner.of(setup, fieldPlan, messages);
    Outputs outputs = setup.outputs();
    ResultFolder.EMULATE.prepare(outputs);
    List<Observer> observers = new ArrayList<>(onlookers);
    EmulationReport report = new EmulationReport(setup.plan(), emulation);
    try (BoardMotes boards = BoardMotes.open(setup, fieldPlan, messages);
        FileSet files = outputs.folder().map(ResultFolder.EMULATE::open).orElse(null);
        PcapFile capture =
            outputs.capture().map(file -> PcapFile.open(file, setup.plan().size())).orElse(null);
        GdbServer gdb = GdbOffer.open(setup, boards, messages).orElse(null);
        FurtherTrials further = FurtherTrials.start(setup, emulation, progress)) {
      if (files != null) {
        observers.add(EpochsCsv.open(setup.plan(), fieldPlan.sensing(), files));
        observers.addAll(report.observers());
      }
      if (capture != null) {
        observers.add(capture.observer());
      }
      planned.accept(fieldPlan);
      EmulationOutcome first = emulation.run(boards, observers, progress);
      // The next trial opens them again.
      boards.release();
      EmulationOutcome emulated = first.judge(further::finish);
      if (capture != null) {
        capture.commit();
      }
      if (files != null) {
        files.write("result.json", out -> EmulationJson.write(emulated, out));
        Survey survey = emulated.survey();
        if (ResultFolder.mayWriteLinks(outputs, messages)) {
          files.write(LinksCsv.NAME, out -> LinksCsv.write(survey, setup.plan(), out));
        }
        report.write(emulated, survey, files);
        files.commit();
        messages.notes().accept("results are in " + outputs.folder().orElseThrow());
      }
      return emulated;
    }
  }
}
