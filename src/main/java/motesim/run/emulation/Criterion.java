package motesim.run.emulation;

import java.util.Comparator;
import java.util.OptionalDouble;
import motesim.scenario.TrialOptions;
import motesim.simulator.Figures;

/** A figure by which the trials of an emulation are judged. */
public enum Criterion {
  EXACT_SHARE("the share of exact answers", true, ""),
  LATENCY("the median latency", false, " s"),
  BATTERY_DAYS("the first battery's life", true, " days"),
  LAST_MSE("the last epoch's MSE", false, "");

  private final String words;
  private final boolean moreIsBetter;
  private final String unit;

  Criterion(String words, boolean moreIsBetter, String unit) {
    this.words = words;
    this.moreIsBetter = moreIsBetter;
    this.unit = unit;
  }

  /** Returns a trial's figure, or NaN. */
  public double of(TrialFigures trial) {
    return switch (this) {
      case EXACT_SHARE -> trial.exactShare();
      case LATENCY -> trial.medianLatency();
      case BATTERY_DAYS -> trial.batteryDays();
      case LAST_MSE -> trial.lastMse();
    };
  }

  OptionalDouble expected(TrialOptions options) {
    return switch (this) {
      case EXACT_SHARE -> options.leastExactShare();
      case LATENCY -> options.mostLatencySeconds();
      case BATTERY_DAYS -> options.leastBatteryDays();
      case LAST_MSE -> options.mostLastMse();
    };
  }

  /** Puts the best first, and those with no figure last. */
  Comparator<TrialFigures> bestFirst() {
    return Comparator.comparingDouble(trial -> moreIsBetter ? -of(trial) : of(trial));
  }

  boolean isMet(TrialFigures trial, double limit) {
    return moreIsBetter ? of(trial) >= limit : of(trial) <= limit;
  }

  /** Says how a trial fell short of a limit. */
  String shortfall(TrialFigures trial, double limit) {
    String none = this == LAST_MSE ? "the last epoch has no answer" : words + " is unknown";
    return (Double.isNaN(of(trial)) ? none : words + " is " + Figures.digits(of(trial), 6) + unit)
        + ", and "
        + (this == LAST_MSE ? "an MSE of " : "")
        + (moreIsBetter ? "at least " : "at most ")
        + Figures.digits(limit, 6)
        + unit
        + " was expected";
  }
}
