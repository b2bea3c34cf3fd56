package motesim.experiment.sweep;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import motesim.simulator.Figures;

/** The rows of a sweep, or of one shard of it, in order. */
public record SweepRows(Heading heading, Shard shard, List<SweepRow> rows) {
  /** Returns the figures of the points that ran. */
  Stream<PointResult.Measures> measures() {
    return rows.stream().flatMap(row -> Stream.ofNullable(row.finding().measures()));
  }

  /** Returns whether any point was emulated in several worlds. */
  boolean hasEmulatedTrials() {
    return rows.stream()
        .map(row -> row.finding().emulated())
        .anyMatch(emulated -> emulated != null && emulated.overTrials() != null);
  }

  /** Returns whether the points were emulated. Either all are that ran, or none. */
  boolean isEmulated() {
    return rows.stream().anyMatch(row -> row.finding().emulated() != null);
  }

  /** Returns whether the readings of any point were made up. */
  boolean hasGeneratedReadings() {
    return rows.stream().anyMatch(row -> Boolean.TRUE.equals(row.finding().readingsGenerated()));
  }

  /** Returns the reason if no point could start and all say the same: the scenario is at fault. */
  Optional<String> commonRefusal() {
    boolean same = rows.stream().map(row -> row.finding().reason()).distinct().count() == 1;
    return same && nothingStarted()
        ? Optional.of(rows.get(0).finding().reason())
        : Optional.empty();
  }

  /** Returns whether every point was refused. */
  public boolean nothingStarted() {
    return rows.stream().allMatch(row -> row.finding().wasRefused());
  }

  /** Says how many points were refused, stalled or failed, and why the first was, if any were. */
  public Optional<String> trouble() {
    List<SweepRow> bad = rows.stream().filter(row -> !row.finding().succeeded()).toList();
    return bad.stream()
        .findFirst()
        .map(
            first ->
                Figures.count(bad.size())
                    + " of "
                    + points(rows.size())
                    + " did not run to the end; "
                    + (bad.size() > 1 ? "the first is " : "")
                    + heading.label(first)
                    + ": "
                    + first.finding().reason());
  }

  static String points(long count) {
    return Figures.count(count) + (count == 1 ? " point" : " points");
  }
}
