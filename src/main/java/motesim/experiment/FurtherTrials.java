package motesim.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.FutureTask;
import motesim.run.Futures;
import motesim.run.Progress;
import motesim.run.emulation.BoardMotes;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.emulation.EmulationRunner;
import motesim.run.emulation.TrialFigures;
import motesim.run.lockstep.FieldPlanner;
import motesim.scenario.ImageRules;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.scenario.TrialOptions;
import motesim.simulator.BadInputException;
import motesim.simulator.Heap;
import motesim.simulator.RunFailedException;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.SleepingFieldPlan;

/**
 * The trials of an emulation after its first. Spare threads start on them while the caller runs the
 * first. They share nothing, so the number of threads changes no result.
 */
final class FurtherTrials implements AutoCloseable {
  private final TrialOptions options;
  private final Progress whole;
  private final List<FutureTask<Optional<TrialFigures>>> trials = new ArrayList<>();
  private volatile boolean closed;

  private FurtherTrials(TrialOptions options, Progress whole) {
    this.options = options;
    this.whole = whole;
  }

  static FurtherTrials start(Setup setup, EmulationRunner first, Progress progress) {
    FurtherTrials further = new FurtherTrials(setup.emulation().orElseThrow().trials(), progress);
    for (int index = 1; index < further.options.count(); index++) {
      int trial = index;
      further.trials.add(new FutureTask<>(() -> further.run(trial)));
    }
    progress.expect(further.trials.size() * (long) first.seconds());
    long spare = Math.min(further.trials.size(), atOnce(setup, first) - 1);
    for (int thread = 0; thread < spare; thread++) {
      new Thread(further::work, "trials-" + thread).start();
    }
    return further;
  }

  /** Each trial holds its own copy of the files, which is at most what the heap holds now. */
  private static long atOnce(Setup setup, EmulationRunner first) {
    if (!setup.options().boards().places().values().stream().allMatch(ImageRules::isDeployed)) {
      // A board in the loop plays one mote at a time.
      return 1;
    }
    Runtime java = Runtime.getRuntime();
    long bytes = java.totalMemory() - java.freeMemory() + first.bytes();
    int images = setup.options().boards().places().size();
    return Math.min(
        Math.min(setup.threads(), Heap.budgetBytes() / bytes),
        images == 0 ? Integer.MAX_VALUE : ImageRules.MOST_EMULATED / images);
  }

  /** A task that another thread has begun returns at once. */
  private void work() {
    trials.forEach(FutureTask::run);
  }

  /** Joins in the work, and returns the trials in order, less any that Ctrl-C cut short. */
  List<TrialFigures> finish() {
    work();
    return trials.stream().flatMap(trial -> Futures.await(trial).stream()).toList();
  }

  private Optional<TrialFigures> run(int trial) {
    Progress progress = new Share();
    if (progress.isInterrupted()) {
      return Optional.empty();
    }
    try {
      Setup setup = options.setup(trial);
      Messages none = Messages.SILENT;
      FieldPlan fieldPlan = FieldPlanner.of(setup, SleepingFieldPlan.keyOf(setup.seed()), none);
      try (BoardMotes boards = BoardMotes.open(setup, fieldPlan, none);
          EmulationOutcome emulated =
              EmulationRunner.of(setup, fieldPlan, none).run(boards, List.of(), progress)) {
        return Optional.of(emulated.trials().all().get(0))
            .filter(figures -> figures.failure().isEmpty() || !progress.isInterrupted());
      }
    } catch (BadInputException | RunFailedException e) {
      return Optional.of(TrialFigures.failed(options.seed(trial), e));
    }
  }

  /** Ends the trials that are still running, at their next step. */
  @Override
  public void close() {
    closed = true;
  }

  /** One trial's share of the work, all of which was expected at the start. */
  private final class Share implements Progress {
    @Override
    public void did(long work) {
      whole.did(work);
    }

    @Override
    public boolean isInterrupted() {
      return closed || whole.isInterrupted();
    }
  }
}
