package motesim.run.gateway;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The latest estimate of each mote in the epochs that are still reported on, and their figures. */
public final class EstimateTable {
  /** For how many epochs a sleeping mote's report may be on its way and still join the others. */
  public static final int LATE_EPOCHS = 64;

  /**
   * A report, and its epoch as it stood once that had arrived. What is not known is NaN.
   *
   * @param counted how many motes have an estimate in this epoch; the rest is over those
   */
  public record Entry(
      MoteReport report, int counted, double mean, double disagreement, double mse) {}

  private record Tally(Map<Integer, MoteReport> latest, ExactMoments moments) {}

  private final double trueMean;

  /** By epoch, in the order in which they were first heard of. */
  private final Map<Long, Tally> tallies = new LinkedHashMap<>();

  /** Starts an empty table. The true mean is NaN if the readings are not known. */
  EstimateTable(double trueMean) {
    this.trueMean = trueMean;
  }

  /** Takes a report, and returns its entry unless it is a repeat. */
  Optional<Entry> add(MoteReport report) {
    Tally tally =
        tallies.computeIfAbsent(
            report.epoch(), epoch -> new Tally(new HashMap<>(), new ExactMoments()));
    int kept = report.detail() instanceof MoteReport.Interim ? 1 : LATE_EPOCHS;
    if (tallies.size() > kept) {
      tallies.remove(tallies.keySet().iterator().next());
    }
    MoteReport before = tally.latest().get(report.address());
    if (before != null && before.stamp() == report.stamp()) {
      return Optional.empty();
    }
    tally.latest().put(report.address(), report);
    ExactMoments moments = tally.moments();
    if (before != null) {
      moments.remove(before.estimate());
    }
    moments.add(report.estimate());
    return Optional.of(
        new Entry(
            report,
            moments.count(),
            moments.mean(),
            moments.variance(),
            moments.meanSquareFrom(trueMean)));
  }

  /** Forgets every epoch, as their numbers are about to be used again. */
  void clear() {
    tallies.clear();
  }
}
