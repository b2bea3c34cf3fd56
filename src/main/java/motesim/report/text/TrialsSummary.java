package motesim.report.text;

import java.util.Map;
import java.util.function.DoubleFunction;
import motesim.run.emulation.Criterion;
import motesim.run.emulation.Trials;
import motesim.simulator.Figures;

/** The trials of an emulation in words, where there are several. */
final class TrialsSummary {
  private final Trials trials;
  private final boolean exact;

  /** Describes the trials of a protocol whose answers may or may not be meant to be exact. */
  TrialsSummary(Trials trials, boolean exact) {
    this.trials = trials;
    this.exact = exact;
  }

  /** Returns a sentence to follow that on the first trial, with a space before it; or nothing. */
  String sentence() {
    if (trials.all().size() == 1) {
      return "";
    }
    return " That is the first of "
        + Figures.count(trials.all().size(), "trial")
        + "; at worst, "
        + (exact ? worst(Criterion.EXACT_SHARE) + " were exact, " : "")
        + "the latency was "
        + worst(Criterion.LATENCY)
        + " and the first battery's life "
        + worst(Criterion.BATTERY_DAYS)
        + ".";
  }

  private String worst(Criterion criterion) {
    return shown(criterion, trials.by(criterion).worst());
  }

  void addTo(Map<String, String> facts) {
    if (trials.all().size() > 1) {
      facts.put(
          "trials",
          Figures.count(trials.all().size(), "world")
              + ", of which the lines above show the first");
      if (exact) {
        facts.put("  exact", line(Criterion.EXACT_SHARE));
      }
      facts.put("  latency", line(Criterion.LATENCY));
      facts.put("  battery", line(Criterion.BATTERY_DAYS));
    }
  }

  private String line(Criterion criterion) {
    Trials.Ranking ranking = trials.by(criterion);
    boolean rising = criterion == Criterion.LATENCY;
    return "median "
        + shown(criterion, ranking.median())
        + " ("
        + shown(criterion, rising ? ranking.better() : ranking.worse())
        + " to "
        + shown(criterion, rising ? ranking.worse() : ranking.better())
        + ", with "
        + Figures.percent(ranking.confidence())
        + " confidence); worst "
        + shown(criterion, ranking.worst())
        + ", with --seed "
        + ranking.worstSeed();
  }

  private static String shown(Criterion criterion, double figure) {
    DoubleFunction<String> words =
        switch (criterion) {
          case EXACT_SHARE -> Figures::percent;
          case LATENCY -> Figures::duration;
          case BATTERY_DAYS -> days -> Figures.duration(86_400 * days);
          case LAST_MSE -> Figures::brief;
        };
    return Double.isNaN(figure) ? "unknown" : words.apply(figure);
  }
}
