package motesim.report.html;

import static java.util.stream.Collectors.joining;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.scenario.Setup;
import motesim.simulator.Figures;
import motesim.simulator.emulator.EpochAnswers;
import motesim.simulator.emulator.EventQueue;
import motesim.simulator.emulator.Observer;
import motesim.simulator.plan.Plan;

/** Who died, rebooted, answered wrongly or did not answer, and when. It watches the run. */
final class Incidents implements Observer, Section {
  /** Of each kind, so that many wrong answers cannot push a death off the list. */
  private static final int MOST_LISTED = 50;

  private static final int MOST_NAMED = 12;

  /** Where answers cannot be exact, one is wrong beyond so many times the target's error. */
  private static final double TOLERATED_ERRORS = 3;

  private enum Kind {
    DEATH("died", "ink"),
    REBOOT("rebooted", "series-6"),
    WRONG("answered wrongly", "alarm"),
    SILENCE("gave no answer", "series-4");

    final String verb;
    final String colour;

    Kind(String verb, String colour) {
      this.verb = verb;
      this.colour = colour;
    }
  }

  /** What befell some motes at one moment, or in epochs that follow each other. */
  private static final class Incident {
    final Kind kind;
    final double from;
    final BitSet addresses = new BitSet();
    double until;
    long epochs;
    double worstError;

    Incident(Kind kind, double from) {
      this.kind = kind;
      this.from = from;
    }
  }

  private final Plan plan;
  private final double tolerance;
  private final List<Incident> listed = new ArrayList<>();
  private final Map<Kind, Incident> open = new EnumMap<>(Kind.class);
  private final Map<Kind, Long> counts = new EnumMap<>(Kind.class);
  private final BitSet dead = new BitSet();

  Incidents(Setup setup) {
    plan = setup.plan();
    boolean exact = setup.noiseVariance() == 0 && plan.convergesExactly();
    tolerance = exact ? 0 : TOLERATED_ERRORS * Math.sqrt(setup.target());
  }

  @Override
  public void switched(int address, long time, boolean on) {
    if (dead.get(address) == on) {
      dead.set(address, !on);
      Kind kind = on ? Kind.REBOOT : Kind.DEATH;
      double seconds = (double) time / EventQueue.SECOND;
      open.computeIfPresent(kind, (same, last) -> last.from == seconds ? last : null);
      extend(kind, seconds).addresses.set(address);
    }
  }

  @Override
  public void ended(EpochAnswers epoch) {
    note(Kind.WRONG, epoch, epoch.wrong(tolerance));
    note(Kind.SILENCE, epoch, epoch.live().filter(mote -> Double.isNaN(epoch.estimates()[mote])));
  }

  private void note(Kind kind, EpochAnswers epoch, IntStream motes) {
    int[] addresses = motes.toArray();
    if (addresses.length == 0) {
      open.remove(kind);
      return;
    }
    Incident incident = extend(kind, epoch.start());
    incident.epochs++;
    double mean = epoch.trueMean();
    for (int address : addresses) {
      incident.addresses.set(address);
      double error = Math.abs(epoch.estimates()[address] - mean);
      incident.worstError = error > incident.worstError ? error : incident.worstError;
    }
  }

  /** Returns the incident of a kind that is open, or else a new one. */
  private Incident extend(Kind kind, double seconds) {
    Incident incident = open.get(kind);
    if (incident == null) {
      incident = new Incident(kind, seconds);
      open.put(kind, incident);
      if (counts.merge(kind, 1L, Long::sum) <= MOST_LISTED) {
        listed.add(incident);
      }
    }
    incident.until = seconds;
    return incident;
  }

  /** Returns whether every answer should be exact. */
  boolean expectsExact() {
    return tolerance == 0;
  }

  /** Returns whether a mote has no power now. */
  boolean isDead(int address) {
    return dead.get(address);
  }

  /** Returns those that are listed, for a chart whose x is the seconds of the run. */
  List<Chart.Mark> marks() {
    return inOrder()
        .map(
            one ->
                new Chart.Mark(
                    one.kind.verb,
                    one.kind.colour,
                    one.from,
                    one.until,
                    who(one) + " " + what(one)))
        .toList();
  }

  @Override
  public String html() {
    String title = "What went wrong";
    String rule =
        expectsExact()
            ? "An answer is wrong unless it is the mean of what the live motes read."
            : "An answer is wrong if it is off by more than %s, which is %s times the target's error."
                .formatted(Figures.brief(tolerance), Figures.brief(TOLERATED_ERRORS));
    if (listed.isEmpty()) {
      String nothing = "Nothing: no mote died, rebooted, missed an answer or gave a wrong one.";
      return Html.section("calm", title, Html.text("div", nothing), rule);
    }
    List<List<String>> rows =
        inOrder().map(one -> List.of(when(one), who(one), what(one))).toList();
    String unlisted =
        counts.entrySet().stream()
            .filter(count -> count.getValue() > MOST_LISTED)
            .map(
                count ->
                    " Motes %s %s times; the first %s are listed and marked."
                        .formatted(
                            count.getKey().verb, Figures.count(count.getValue()), MOST_LISTED))
            .collect(joining());
    String caption = "Times count from the start of the run. " + rule + unlisted;
    return new TableSection(title, List.of("when", "who", "what"), rows, caption).html();
  }

  private Stream<Incident> inOrder() {
    return listed.stream().sorted(Comparator.comparingDouble(incident -> incident.from));
  }

  private static String when(Incident incident) {
    return elapsed(incident.from) + (incident.epochs > 1 ? " to " + elapsed(incident.until) : "");
  }

  /** Returns a time to the second, such as "1 d 3 h 2 min", as the charts' axes write it. */
  private static String elapsed(double seconds) {
    long whole = Math.round(seconds);
    String text =
        Stream.of(
                whole / 86_400 + " d",
                whole / 3600 % 24 + " h",
                whole / 60 % 60 + " min",
                whole % 60 + " s")
            .filter(part -> !part.startsWith("0"))
            .collect(joining(" "));
    return text.isEmpty() ? "0 s" : text;
  }

  private String who(Incident incident) {
    int count = incident.addresses.cardinality();
    String names =
        incident.addresses.stream()
            .map(plan::moteAt)
            .sorted()
            .limit(MOST_NAMED)
            .mapToObj(mote -> Html.name(plan.id(plan.addressOf(mote))))
            .collect(joining(", ", count == 1 ? "mote " : "motes ", ""));
    return names
        + (count > MOST_NAMED ? " and " + Figures.count(count - MOST_NAMED) + " more" : "");
  }

  private static String what(Incident incident) {
    return incident.kind.verb
        + (incident.epochs > 0 ? " in " + Figures.count(incident.epochs, "epoch") : "")
        + (incident.worstError > 0 ? ", off by up to " + Figures.brief(incident.worstError) : "");
  }
}
