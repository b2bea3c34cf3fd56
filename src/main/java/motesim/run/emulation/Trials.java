package motesim.run.emulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import motesim.scenario.TrialOptions;
import motesim.simulator.Figures;
import org.apache.commons.math3.distribution.BinomialDistribution;

/**
 * The trials of an emulation, taken together. One with no figure counts as the worst.
 *
 * @param all in order, from that of the seed itself
 */
public record Trials(List<TrialFigures> all) {
  private static final double CONFIDENCE = 0.95;

  /**
   * One figure over all trials.
   *
   * @param better one end of an interval for the median of all the worlds that could be drawn
   * @param confidence the least chance that the interval holds that median
   */
  public record Ranking(
      double median,
      double better,
      double worse,
      double confidence,
      double worst,
      long worstSeed) {}

  /** Ranks the trials. The interval runs from the kth best to the kth worst, as in a sign test. */
  public Ranking by(Criterion criterion) {
    List<TrialFigures> ranked = all.stream().sorted(criterion.bestFirst()).toList();
    double[] figures = ranked.stream().mapToDouble(criterion::of).toArray();
    int last = figures.length - 1;
    BinomialDistribution below = new BinomialDistribution(null, figures.length, 0.5);
    int outside = 0;
    while (1 - 2 * below.cumulativeProbability(outside + 1) >= CONFIDENCE) {
      outside++;
    }
    return new Ranking(
        (figures[last / 2] + figures[(last + 1) / 2]) / 2,
        figures[outside],
        figures[last - outside],
        Math.min(CONFIDENCE, 1 - 2 * below.cumulativeProbability(outside)),
        figures[last],
        ranked.get(last).seed());
  }

  /** Returns why they are not all that was asked for, if they are not. */
  Optional<String> shortfall(TrialOptions options) {
    if (all.size() < options.count()) {
      return Optional.of(
          "interrupted after "
              + Figures.count(all.size())
              + " of "
              + Figures.count(options.count(), "trial"));
    }
    Optional<String> failure =
        among(
            all,
            trial -> trial.failure().isPresent(),
            "failed",
            trial -> trial.failure().orElseThrow());
    if (failure.isPresent()) {
      return failure;
    }
    List<String> missed = new ArrayList<>();
    for (Criterion criterion : Criterion.values()) {
      criterion
          .expected(options)
          .ifPresent(
              limit ->
                  among(
                          all.stream().sorted(criterion.bestFirst().reversed()).toList(),
                          trial -> !criterion.isMet(trial, limit),
                          "fell short",
                          trial -> criterion.shortfall(trial, limit))
                      .ifPresent(missed::add));
    }
    return missed.isEmpty() ? Optional.empty() : Optional.of(String.join("; ", missed));
  }

  /** Counts the bad trials, and tells of the first. */
  private static Optional<String> among(
      List<TrialFigures> trials,
      Predicate<TrialFigures> isBad,
      String verb,
      Function<TrialFigures, String> why) {
    List<TrialFigures> bad = trials.stream().filter(isBad).toList();
    String share =
        Figures.count(bad.size()) + " of " + Figures.count(trials.size(), "trial") + " " + verb;
    return bad.stream()
        .findFirst()
        .map(
            trial ->
                (trials.size() == 1 ? "" : share + ": with --seed " + trial.seed() + " ")
                    + why.apply(trial));
  }
}
