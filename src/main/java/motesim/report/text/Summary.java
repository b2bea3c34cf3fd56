package motesim.report.text;

import static motesim.simulator.Figures.brief;
import static motesim.simulator.Figures.count;

import java.io.PrintWriter;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import motesim.run.lockstep.Outcome;
import motesim.run.lockstep.Point;
import motesim.scenario.Setup;
import motesim.simulator.Figures;
import motesim.simulator.channel.Tally;
import motesim.simulator.energy.Energy;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.Extent;

/** A run in a screenful of words. */
public final class Summary {
  static final String GENERATED = "generated, not measured; --readings gives real ones";

  private static final int IDS_LISTED = 12;

  private final Outcome outcome;
  private final Setup setup;
  private final Point last;
  private final Map<String, String> facts = new LinkedHashMap<>();

  /** Describes an outcome. */
  public Summary(Outcome outcome) {
    this.outcome = outcome;
    setup = outcome.setup();
    last = outcome.last();
    network();
    setup.changedDefaults().ifPresent(words -> facts.put("defaults", words));
    if (setup.readingsGenerated()) {
      facts.put("readings", GENERATED);
    }
    errors();
    costs();
    facts.put("digest", last.digest());
  }

  /** Returns the answer in a sentence. */
  public String answer() {
    String who = "With " + setup.plan().protocol() + ", " + count(setup.plan().size()) + " motes ";
    String mean =
        (setup.plan().hasOwnTruth() ? "the right answer, " : "their mean, ")
            + Figures.digits(setup.trueMean(), 7)
            + ", ";
    if (setup.plan().followsSurvivors()
        && diedBefore(outcome.stop().orElse(outcome.points().size() - 1))) {
      mean = "the mean of their live part ";
    }
    if (outcome.stop().isEmpty()) {
      return who
          + "did not find "
          + mean
          + "to the target MSE of "
          + brief(setup.target())
          + " in "
          + duration(outcome.points().size() - 1)
          + ".";
    }
    return who
        + "found "
        + mean
        + "to an MSE of "
        + brief(setup.target())
        + " in "
        + duration(outcome.stop().getAsInt())
        + ".";
  }

  /** Returns the figures behind the answer, by label. */
  public Map<String, String> facts() {
    return Collections.unmodifiableMap(facts);
  }

  /** Prints the answer, a plot and the figures. */
  public void print(PrintWriter out) {
    out.println(answer());
    out.println();
    double[] rounds = outcome.points().stream().mapToDouble(p -> (double) p.round()).toArray();
    TerminalPlot plot = new TerminalPlot();
    double[] level = {setup.target(), setup.target()};
    plot.add('-', "target", new double[] {0, (double) last.round()}, level);
    outcome.expectedMse().ifPresent(expected -> plot.add('.', "exact theory", rounds, expected));
    plot.add('*', "MSE", rounds, outcome.points().stream().mapToDouble(Point::mse).toArray());
    plot.lines().forEach(out::println);
    out.println();
    print(facts, out);
  }

  static void print(Map<String, String> facts, PrintWriter out) {
    facts.forEach((label, text) -> out.println(label + " ".repeat(11 - label.length()) + text));
  }

  private boolean diedBefore(int point) {
    long round = outcome.points().get(point).round() / setup.world().attempts();
    return setup.world().outages().stream()
        .anyMatch(outage -> outage.crashRound() < round && outage.rebootRound() >= round);
  }

  private String duration(int point) {
    String rounds = count(outcome.points().get(point).round(), "round");
    return setup.plan().iterationRounds() > 1
        ? count(point, "iteration") + " (" + rounds + ")"
        : rounds;
  }

  private void network() {
    Extent extent = setup.layout().extent();
    String network = "diameter " + (extent.exact() ? "" : "at least ") + count(extent.diameter());
    network += setup.plan().summary().map(words -> "; " + words).orElse("");
    OptionalDouble needed = setup.topology().rangeNeeded();
    if (needed.isPresent() && setup.layout().links() instanceof DiskLinks) {
      network += "; the routes need a range of " + Figures.atLeast(needed.getAsDouble());
    }
    facts.put("network", network);
    if (!setup.world().outages().isEmpty()) {
      facts.put("dead", listed(outcome.dead()));
      facts.put("cut off", listed(outcome.cutOff()));
    }
  }

  private void errors() {
    facts.put(
        "final MSE",
        brief(last.mse())
            + (last.trials() > 1 ? " +/- " + Figures.digits(last.mseStderr(), 2) : "")
            + " over "
            + count(last.trials(), "trial")
            + ": drift "
            + brief(last.drift())
            + " + disagreement "
            + brief(last.disagreement()));
    if (!setup.world().outages().isEmpty()) {
      String mean = Figures.digits(outcome.survivorsMean(), 7);
      facts.put(
          "survivors",
          "MSE "
              + brief(last.survivorMse())
              + " against their "
              + (setup.plan().hasOwnTruth() ? "answer, " : "mean, ")
              + mean);
    }
    outcome
        .measured()
        .counts()
        .ifPresent(
            counts -> {
              String least =
                  counts.getMin() == counts.getMax() ? "" : count(counts.getMin()) + " to ";
              facts.put("counted", least + count(counts.getMax(), "reading") + " in each estimate");
            });
    int iterations = outcome.points().size() - 1;
    setup
        .theory()
        .ifPresent(
            theory -> {
              String exact =
                  outcome.expectedMse().map(e -> "MSE " + brief(e[iterations]) + "; ").orElse("");
              facts.put("theory", exact + "drift floor " + brief(theory.driftFloor()));
              if (theory.hasBounds()) {
                facts.put(
                    "bounds",
                    "drift at most "
                        + brief(theory.driftBound())
                        + ", disagreement at most "
                        + brief(theory.disagreementBound(iterations)));
              }
            });
  }

  private void costs() {
    Tally traffic = last.traffic();
    String text =
        count(traffic.symbols, "symbol") + " of mean power " + brief(last.meanSymbolPower());
    if (traffic.symbolsLost > 0 || setup.world().retries() > 0) {
      text += "; " + count(traffic.symbolsLost) + " lost; retries " + setup.world().retries();
    }
    facts.put("traffic", text);
    outcome.energy().ifPresent(this::energy);
    int attempts = setup.world().attempts();
    if (attempts > 1 && outcome.stop().orElse(0) > 0) {
      long rounds = outcome.points().get(outcome.stop().getAsInt()).round() / attempts;
      facts.put(
          "epoch", "--epoch-rounds " + rounds + " is as long, since it does not count retries");
    }
  }

  private void energy(Energy energy) {
    boolean periodic = energy.spanSeconds() != energy.seconds();
    facts.put(
        "time",
        brief(energy.seconds())
            + " s on "
            + energy.profile().name()
            + (periodic ? ", once in " + Figures.duration(energy.spanSeconds()) : "")
            + (energy.sleeps() ? "" : ", with a radio that never sleeps")
            + (periodic ? "" : "; --period lets it"));
    facts.put(
        "energy",
        brief(energy.joules())
            + " J in "
            + (periodic ? "each period" : "all")
            + "; mote "
            + setup.plan().id(energy.worstMote())
            + " spends most, "
            + brief(energy.worstJoules())
            + " J, and its battery would last "
            + brief(energy.batteryDays())
            + " days");
  }

  private String listed(BitSet addresses) {
    List<String> ids = outcome.ids(addresses);
    String shown = String.join(", ", ids.subList(0, Math.min(ids.size(), IDS_LISTED)));
    int rest = ids.size() - IDS_LISTED;
    return ids.isEmpty() ? "none" : shown + (rest > 0 ? " and " + count(rest) + " more" : "");
  }
}
