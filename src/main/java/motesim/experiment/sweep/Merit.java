package motesim.experiment.sweep;

import java.util.List;
import java.util.Optional;
import motesim.experiment.sweep.PointResult.EmulatedMeasures;
import motesim.experiment.sweep.PointResult.Measures;

/** A figure by which a sweep's points are drawn and ranked. */
enum Merit {
  ROUNDS("Rounds to meet the target", "rounds"),
  ERROR("Error at the end", "MSE"),
  ENERGY("Energy of one trial", "joules"),
  BATTERY("Life of the first battery to end", "days"),
  EXACT("Answers that are exact", "share"),
  LATENCY("Median latency", "seconds");

  final String title;
  final String unit;

  Merit(String title, String unit) {
    this.title = title;
    this.unit = unit;
  }

  /** Returns a point's figure; NaN if it has none, or did not run to the end. */
  double of(SweepRow row) {
    Optional<Measures> run = Optional.ofNullable(row.finding().measures());
    Optional<EmulatedMeasures> emulated = Optional.ofNullable(row.finding().emulated());
    Optional<? extends Number> figure =
        switch (this) {
          case ROUNDS -> run.map(Measures::stopRound);
          case ERROR -> run.map(Measures::mse);
          case ENERGY -> run.map(Measures::energyJoules);
          case BATTERY -> emulated.map(EmulatedMeasures::batteryDays);
          case EXACT -> emulated.map(EmulatedMeasures::exactShare);
          case LATENCY -> emulated.map(EmulatedMeasures::medianLatency);
        };
    return row.finding().succeeded() && figure.isPresent()
        ? figure.get().doubleValue()
        : Double.NaN;
  }

  /** Returns the points that no other beats. */
  List<SweepRow> best(List<SweepRow> rows) {
    var all = rows.stream().mapToDouble(this::of).filter(Double::isFinite).summaryStatistics();
    double best = this == BATTERY || this == EXACT ? all.getMax() : all.getMin();
    return rows.stream().filter(row -> of(row) == best).toList();
  }
}
