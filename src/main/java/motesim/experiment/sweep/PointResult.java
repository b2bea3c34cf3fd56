package motesim.experiment.sweep;

import java.io.Serializable;
import java.util.List;
import java.util.OptionalInt;
import motesim.run.emulation.Criterion;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.emulation.EpochLog;
import motesim.run.emulation.Trials;
import motesim.run.lockstep.Ending;
import motesim.run.lockstep.Outcome;
import motesim.run.lockstep.Point;
import motesim.scenario.Setup;
import motesim.simulator.energy.Energy;
import org.jspecify.annotations.Nullable;

/**
 * What came of one point. The components' names are keys in the files of points and shards.
 *
 * @param status that of a run's JSON result, or "refused" for a point that could not start
 * @param measures null unless the point ran in lock step
 * @param emulated null unless it was emulated
 * @param readingsGenerated null unless it ran, and in the files of release 1.0.0
 * @param messages the notes and warnings that {@code run} would have printed
 */
public record PointResult(
    String status,
    String reason,
    @Nullable Measures measures,
    @Nullable EmulatedMeasures emulated,
    @Nullable Boolean readingsGenerated,
    List<String> messages)
    implements Serializable {
  private static final String REFUSED = "refused";

  /** The figures of a run, at its end unless their names say otherwise. */
  record Measures(
      String protocol,
      int motes,
      int diameter,
      int trials,
      double target,
      @Nullable Integer stopIteration,
      @Nullable Long stopRound,
      long rounds,
      double mse,
      double mseStderr,
      double drift,
      double disagreement,
      long symbols,
      double meanSymbolPower,
      @Nullable Double energyJoules,
      @Nullable Double seconds,
      String digest)
      implements Serializable {}

  /**
   * The figures of an emulation's first trial. Those of radios and batteries are the settled ones.
   *
   * @param overTrials null if that is the only one
   */
  record EmulatedMeasures(
      String protocol,
      int motes,
      double seconds,
      long epochs,
      @Nullable Double answeredShare,
      @Nullable Double exactShare,
      @Nullable Double mse,
      @Nullable Double medianLatency,
      @Nullable Double meanDutyCycle,
      @Nullable Double worstDutyCycle,
      @Nullable Double batteryDays,
      long packets,
      long collisions,
      String digest,
      @Nullable OverTrials overTrials)
      implements Serializable {
    /** Returns the figures over all its trials, even if there is only one. */
    OverTrials all() {
      return overTrials != null
          ? overTrials
          : new OverTrials(
              1, exactShare, exactShare, medianLatency, medianLatency, batteryDays, batteryDays);
    }
  }

  /** The median and the worst of an emulation's trials, where it has several. */
  record OverTrials(
      int trials,
      @Nullable Double exactShareMedian,
      @Nullable Double exactShareWorst,
      @Nullable Double latencyMedian,
      @Nullable Double latencyWorst,
      @Nullable Double batteryDaysMedian,
      @Nullable Double batteryDaysWorst)
      implements Serializable {
    static @Nullable OverTrials of(Trials trials) {
      Trials.Ranking exact = trials.by(Criterion.EXACT_SHARE);
      Trials.Ranking latency = trials.by(Criterion.LATENCY);
      Trials.Ranking battery = trials.by(Criterion.BATTERY_DAYS);
      return trials.all().size() == 1
          ? null
          : new OverTrials(
              trials.all().size(),
              finite(exact.median()),
              finite(exact.worst()),
              finite(latency.median()),
              finite(latency.worst()),
              finite(battery.median()),
              finite(battery.worst()));
    }
  }

  static PointResult of(Outcome outcome, List<String> messages) {
    Setup setup = outcome.setup();
    Point last = outcome.last();
    OptionalInt stop = outcome.stop();
    Measures measures =
        new Measures(
            setup.plan().protocol(),
            setup.plan().size(),
            setup.layout().extent().diameter(),
            last.trials(),
            setup.target(),
            stop.isPresent() ? stop.getAsInt() : null,
            stop.isPresent() ? outcome.points().get(stop.getAsInt()).round() : null,
            last.round(),
            last.mse(),
            last.mseStderr(),
            last.drift(),
            last.disagreement(),
            last.traffic().symbols,
            last.meanSymbolPower(),
            outcome.energy().map(Energy::joules).orElse(null),
            outcome.energy().map(Energy::seconds).orElse(null),
            last.digest());
    Ending ending = outcome.measured().ending();
    return new PointResult(
        ending.kind().key(),
        ending.reason(),
        measures,
        null,
        setup.readingsGenerated(),
        List.copyOf(messages));
  }

  static PointResult of(EmulationOutcome run, List<String> messages) {
    EpochLog epochs = run.epochs();
    var measures =
        new EmulatedMeasures(
            run.setup().plan().protocol(),
            run.setup().plan().size(),
            run.seconds(),
            epochs.size(),
            finite(epochs.answeredShare()),
            finite(epochs.exactShare()),
            finite(epochs.mse()),
            finite(epochs.medianLatency()),
            finite(run.dutyCycles().getAverage()),
            finite(run.dutyCycles().getMax()),
            finite(run.batteryDays()),
            run.packets(),
            run.collisions(),
            run.digest(),
            OverTrials.of(run.trials()));
    return run.failure()
        .map(failure -> failed(String.valueOf(failure.getMessage())))
        .orElse(
            new PointResult(
                Ending.Kind.DONE.key(),
                "",
                null,
                measures,
                run.setup().readingsGenerated(),
                List.copyOf(messages)));
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  static PointResult refused(String reason) {
    return new PointResult(REFUSED, reason, null, null, null, List.of());
  }

  /** Returns the finding of a point that broke off and left no figures. */
  public static PointResult failed(String reason) {
    return new PointResult(Ending.Kind.FAILED.key(), reason, null, null, null, List.of());
  }

  boolean wasRefused() {
    return status.equals(REFUSED);
  }

  /** A refusal or a failure may be the machine's fault, such as a small heap, so is tried again. */
  boolean finished() {
    return !wasRefused() && !status.equals(Ending.Kind.FAILED.key());
  }

  /** Returns whether {@code run} would have exited with status 0. */
  boolean succeeded() {
    return finished() && !status.equals(Ending.Kind.STALLED.key());
  }
}
