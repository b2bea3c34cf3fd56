package motesim.run.lockstep;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import motesim.run.Futures;
import motesim.scenario.Setup;
import motesim.simulator.RunFailedException;

/**
 * Runs trials and folds them into one curve, holding only as many networks as there are threads.
 *
 * <p>When to stop depends on the mean over all trials. So the other trials run first, to a guessed
 * horizon, and the first trial follows point by point until the mean meets the target. If the guess
 * was short, the others run again to a longer one. The result is that of a run of just that length.
 */
public final class TrialRunner {

  private final Setup setup;
  private final Attachments attached;
  private final Sampling sampling;

  private final Workload workload;

  /** The first trial's samples, which are folded in last. */
  private final List<Sample> first = new ArrayList<>();

  private List<Point> points = new ArrayList<>();
  private double[] estimates = {};
  private int[] counted = {};
  private boolean firstIsWhole;

  /** Prepares a run, and refuses one that is too large, without starting it. */
  public TrialRunner(Setup setup, Attachments attached) {
    this.setup = setup;
    this.attached = attached;
    sampling = new Sampling(setup.plan().iterationRounds());

    workload = Workload.of(setup);
  }

  /**
   * Runs the trials. A failure part-way ends the run with what was measured until then.
   *
   * @throws RunFailedException if the first trial cannot even start
   */
  public Measurements run() {
    try {
      Ending ending;
      OptionalInt iterations = setup.options().iterations();
      if (iterations.isPresent()) {
        runFixed(iterations.getAsInt() * setup.plan().iterationRounds());
        ending = new StopRule(setup, points, workload.mostPoints()).stall().orElse(Ending.DONE);
      } else if (attached.boards().isEmpty() || setup.trials() == 1) {
        ending = runToTarget();
      } else {
        // A board can be in only one trial at a time, so the length is found without the boards.
        Measurements rehearsal = new TrialRunner(setup, Attachments.NONE).run();
        runFixed(rehearsal.last().protocolRound());
        ending = rehearsal.ending();
      }
      return new Measurements(List.copyOf(points), estimates, counted, ending, Optional.empty());
    } catch (RunFailedException e) {
      return salvage(e);
    }
  }

  private Measurements salvage(RunFailedException failure) {
    if (first.isEmpty()) {
      throw failure;
    }
    // Whole trials are kept if the first is among them, and otherwise the first as far as it got.
    if (!firstIsWhole) {
      points.clear();
    }
    fold(first);
    Ending ending = new Ending(Ending.Kind.FAILED, String.valueOf(failure.getMessage()));
    return new Measurements(List.copyOf(points), estimates, counted, ending, Optional.of(failure));
  }

  private void runFixed(int last) {
    attached.progress().expect((long) last * setup.trials());
    runTrials(0, last);
    fold(first);
  }

  private Ending runToTarget() {
    try (Trial trial = new Trial(setup, 0, attached, workload.threadsAlone())) {
      measureFirst(trial, 0);
      List<Point> curve = new ArrayList<>();
      StopRule rule = new StopRule(setup, curve, workload.mostPoints());
      int horizon = 0;
      double guess = rule.firstGuess();
      while (true) {
        int reached = horizon;
        horizon = sampling.atOrAfter(Math.max(guess, reached + 1.0));
        attached.progress().expect((long) horizon * setup.trials() - reached);
        points = new ArrayList<>();
        runTrials(1, horizon);
        for (int round = reached; curve.isEmpty() || round < horizon; ) {
          if (!curve.isEmpty()) {
            round = sampling.after(round, horizon);
            measureFirst(trial, round);
          }
          Point point = points.isEmpty() ? newPoint(round) : points.get(curve.size());
          point.add(first.get(curve.size()));
          curve.add(point);
          Optional<Ending> ending = rule.judge();
          if (ending.isPresent()) {
            counted = trial.counted();
            points = curve;
            return ending.get();
          }
        }
        guess = rule.nextGuess();
      }
    }
  }

  private void measureFirst(Trial trial, int round) {
    first.add(trial.measureAt(round));
    estimates = trial.estimates();
  }

  /** Runs trials from one index on, and folds all but the first into the points, in order. */
  private void runTrials(int from, int last) {
    if (workload.trialsAtOnce() == 1) {
      for (int index = from; index < setup.trials(); index++) {
        fold(runTrial(index, last));
      }
      return;
    }
    ExecutorService pool = Executors.newFixedThreadPool(workload.trialsAtOnce());
    try {
      Deque<Future<List<Sample>>> running = new ArrayDeque<>();
      for (int next = from; next < setup.trials() || !running.isEmpty(); ) {
        while (next < setup.trials() && running.size() < 2 * workload.trialsAtOnce()) {
          int index = next++;
          running.add(pool.submit(() -> runTrial(index, last)));
        }
        fold(Futures.await(running.remove()));
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** Returns a trial's samples, or none for the first trial, whose samples are kept aside. */
  private List<Sample> runTrial(int index, int last) {
    List<Sample> samples = new ArrayList<>();
    try (Trial trial = new Trial(setup, index, attached, workload.threadsEach())) {
      for (int round = 0; ; round = sampling.after(round, last)) {
        if (index == 0) {
          measureFirst(trial, round);
        } else {
          samples.add(trial.measureAt(round));
        }
        if (round == last) {
          if (index == 0) {
            counted = trial.counted();
            firstIsWhole = true;
          }
          return samples;
        }
      }
    }
  }

  private void fold(List<Sample> samples) {
    for (int i = 0; i < samples.size(); i++) {
      if (i == points.size()) {
        points.add(newPoint(samples.get(i).round()));
      }
      points.get(i).add(samples.get(i));
    }
  }

  private Point newPoint(int round) {
    return new Point(round, setup.world().attempts());
  }
}
