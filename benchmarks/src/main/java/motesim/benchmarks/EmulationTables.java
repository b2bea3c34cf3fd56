package motesim.benchmarks;

import static motesim.benchmarks.Markdown.NOT_RUN;
import static motesim.benchmarks.Markdown.code;
import static motesim.benchmarks.Markdown.header;
import static motesim.benchmarks.Markdown.row;
import static motesim.simulator.Figures.brief;
import static motesim.simulator.Figures.count;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;

/** What {@code emulate} costs: against itself on more motes, release 1.1.0 and ns-3. */
final class EmulationTables {
  private static final String PACKETS = Launch.SCRATCH.resolve("packets.txt").toString();
  private static final double MEBIBYTE = 1 << 20;

  private EmulationTables() {}

  static void print(Effort effort) {
    String large = "--grid " + effort.choose("100x100", "30x30") + " --period 5m --duration 30m";
    String week = "--grid 10x10 --period 5m --duration " + effort.choose("7d", "12h");
    String day = "--grid 10x10 --period 1m --duration " + effort.choose("1d", "2h");
    costHeader();
    Launch small = probe(week);
    costRow(week, small, small);
    costRow(large, probe(large), small);
    // This comes last, as its packets are the ones to replay.
    Launch whole = probe(day);
    costRow(day, whole, small);
    againstRelease(day, effort);
    againstNs3(day, large, whole);
  }

  /** Prints the cost of 10,000 motes for a day. */
  static void printLarge() {
    String small = "--grid 10x10 --range 3 --period 5m --duration 1d";
    String large = small.replace("10x10", "100x100");
    costHeader();
    Launch reference = probe(small);
    costRow(small, reference, reference);
    costRow(large, probe(large), reference);
  }

  /** Runs {@link EmulationProbe} with these flags. */
  static Launch probe(String flags) {
    return Launch.java(EmulationProbe.class, flags, PACKETS);
  }

  private static void costHeader() {
    header(
        "`emulate`",
        "processor seconds",
        "ns a packet sent",
        "x the first row",
        "MiB live, half-way and at the end",
        "MiB resident");
  }

  private static void costRow(String flags, Launch run, Launch first) {
    row(
        code(flags),
        brief(run.processorSeconds()),
        brief(run.nanosPer("/packets")),
        brief(run.nanosPer("/packets") / first.nanosPer("/packets")),
        brief(run.json("/heap/0").asDouble() / MEBIBYTE)
            + ", "
            + brief(run.json("/heap/1").asDouble() / MEBIBYTE),
        brief(run.peakMebibytes()));
  }

  private static void againstRelease(String flags, Effort effort) {
    header("against release 1.1.0", "processor seconds", "of 1.1.0", "times faster");
    List<Double> seconds =
        Launch.inTurn(effort.runs(), Launch.releases("emulate --json " + flags)).stream()
            .map(runs -> runs.stream().mapToDouble(Launch::processorSeconds).min().orElseThrow())
            .toList();
    boolean both = seconds.size() > 1;
    row(
        code(flags),
        brief(seconds.get(0)),
        both ? brief(seconds.get(1)) : NOT_RUN,
        both ? brief(seconds.get(1) / seconds.get(0)) : NOT_RUN);
  }

  private static void againstNs3(String flags, String large, Launch whole) {
    Optional<Launch> ns3 = Launch.ns3("broadcasts", String.valueOf(ReplayProbe.SIDE), PACKETS);
    header("a delivered packet", "ns", "times cheaper than ns-3", "packets delivered");
    BiConsumer<String, Launch> show =
        (what, run) ->
            row(
                what,
                brief(run.nanosPer("/delivered")),
                ns3.map(theirs -> brief(theirs.nanosPer("/delivered") / run.nanosPer("/delivered")))
                    .orElse(NOT_RUN),
                count(run.json("/delivered").asLong()));
    ns3.ifPresent(run -> show.accept("ns-3's lr-wpan, replaying", run));
    show.accept("motesim, with the firmware", whole);
    show.accept("motesim, replaying", Launch.java(ReplayProbe.class, flags, PACKETS));
    show.accept("the same on the large grid", Launch.java(ReplayProbe.class, large, PACKETS));
  }
}
