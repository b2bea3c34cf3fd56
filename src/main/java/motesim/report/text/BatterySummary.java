package motesim.report.text;

import static motesim.simulator.Figures.brief;
import static motesim.simulator.Figures.count;
import static motesim.simulator.Figures.duration;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import motesim.run.emulation.Batteries;
import motesim.simulator.Wording;
import motesim.simulator.energy.Drain;
import motesim.simulator.energy.Ledger;
import motesim.simulator.energy.Profile;
import motesim.simulator.plan.Plan;

/** An emulation's batteries in words: which is first, where its charge goes, and what ran out. */
record BatterySummary(Batteries batteries, Plan plan) {
  private static final double DAY = 86_400;

  /** Returns the clause that ends the answer. */
  String clause() {
    int first = batteries.first();
    if (batteries.emptied().containsKey(first)) {
      return "the first battery was empty after " + duration(batteries.emptied().get(first));
    }
    return Double.isNaN(batteries.days(first))
        ? "no mote on a battery lived long enough to tell its life"
        : "the first battery would last " + duration(DAY * batteries.days(first));
  }

  void addTo(Map<String, String> facts) {
    Profile board = batteries.profile();
    int first = batteries.first();
    if (!Double.isNaN(batteries.days(first))) {
      facts.put(
          "battery",
          duration(DAY * batteries.days(first))
              + " for "
              + mote(first)
              + history(first)
              + ", on "
              + board.name()
              + " with "
              + brief(board.cell().usableMilliampHours())
              + " usable mAh; the gateway is on mains");
      facts.put("charge", charge(batteries.typical(first), board));
    }
    int hungriest = batteries.hungriest();
    double days = batteries.whole().get(hungriest).batteryDays(board);
    if (!Double.isNaN(days) && (hungriest != first || batteries.isSettled(first))) {
      facts.put(
          "worst",
          "with its search at boot, "
              + mote(hungriest)
              + " drew most: a battery in "
              + duration(DAY * days));
    }
    if (!batteries.emptied().isEmpty()) {
      facts.put(
          "empty",
          count(batteries.emptied().size(), "mote")
              + " died of an empty cell; accuracy counts only those that were alive");
    }
  }

  private String mote(int address) {
    return "mote " + Wording.clipped(plan.id(address));
  }

  private String history(int address) {
    if (batteries.isSettled(address) || batteries.emptied().containsKey(address)) {
      return "";
    }
    return batteries.reboots(address) > 1
        ? ", which rebooted " + count(batteries.reboots(address)) + " times"
        : ", which had not settled";
  }

  private static String charge(Ledger ledger, Profile board) {
    double microampsEach = 1000 * 3600 / ledger.seconds();
    Map<Boolean, List<Drain>> counted =
        Arrays.stream(Drain.values())
            .collect(Collectors.partitioningBy(drain -> ledger.milliampHours(drain, board) > 0));
    List<Drain> none = counted.getOrDefault(false, List.of());
    return "it draws "
        + brief(microampsEach * ledger.milliampHours(board))
        + " uA: "
        + counted.getOrDefault(true, List.of()).stream()
            .map(
                drain ->
                    name(drain) + " " + brief(microampsEach * ledger.milliampHours(drain, board)))
            .collect(Collectors.joining(", "))
        + (none.isEmpty() ? "" : "; nothing is counted for ")
        + none.stream().map(BatterySummary::name).collect(Collectors.joining(", "));
  }

  private static String name(Drain drain) {
    return drain.key().replace('_', '-');
  }
}
