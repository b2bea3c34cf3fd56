package motesim.benchmarks;

import static java.util.Objects.requireNonNull;
import static motesim.benchmarks.Markdown.code;
import static motesim.benchmarks.Markdown.header;
import static motesim.benchmarks.Markdown.row;
import static motesim.simulator.Figures.brief;
import static motesim.simulator.Figures.count;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.simulator.protocol.Plans;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks from the root of the checkout, and prints a Markdown table for each. */
public final class Suite {
  private static final List<String> SECTIONS =
      List.of("emulate", "site", "symbols", "threads", "setup", "start", "boards");
  private static final String ONE_THREAD = " --trials 1 --threads 1";

  private Suite() {}

  /** Runs the sections named, or all but the large runs; briefly with {@code --quick}. */
  public static void main(String[] args) throws Exception {
    List<String> named = new ArrayList<>(List.of(args));
    Effort effort = named.remove("--quick") ? Effort.QUICK : Effort.FULL;
    for (String section : named) {
      if (!SECTIONS.contains(section) && !section.equals("large")) {
        System.err.println(section + " is not --quick, large, nor one of " + SECTIONS);
        System.exit(2);
      }
    }
    for (String section : named.isEmpty() ? SECTIONS : named) {
      switch (section) {
        case "emulate" -> EmulationTables.print(effort);
        case "site" -> SiteTables.print(effort);
        case "symbols" -> symbols(effort);
        case "threads" -> threads(effort);
        case "setup" -> setup(effort);
        case "start" -> start(effort);
        case "boards" -> BoardBenchmark.main(new String[0]);
        default -> large();
      }
    }
  }

  private static void symbols(Effort effort) throws RunnerException {
    double bare = jmh("bareLoop", "", effort);
    header("`run`, on one thread", "ns a symbol", "x bare loop");
    BiConsumer<String, Double> show = (what, nanos) -> row(what, brief(nanos), brief(nanos / bare));
    show.accept("bare loop", bare);
    List<String> cases = new ArrayList<>(Plans.BUILT_IN);
    cases.add(1, "two-phase --loss 0.1");
    for (String protocol : cases) {
      int iterations = protocol.startsWith("two-phase") ? 10 : 500;
      String size = " --sigma 1 --grid 100x100 --iterations " + iterations + ONE_THREAD;
      show.accept(code(protocol), jmh("motesim", "--protocol " + protocol + size, effort));
    }
    for (String mode : List.of("events", "packets")) {
      Launch.ns3("backward-pass", mode)
          .ifPresent(run -> show.accept("ns-3, " + mode, Double.parseDouble(run.out())));
    }
  }

  private static double jmh(String method, String flags, Effort effort) throws RunnerException {
    ChainedOptionsBuilder options =
        new OptionsBuilder()
            .include("SymbolBenchmark." + method)
            .param("flags", flags)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true);
    if (effort == Effort.QUICK) {
      options.forks(1).warmupIterations(1).measurementIterations(2);
    }
    RunResult result = new Runner(options.build()).runSingle();
    return requireNonNull(result.getSecondaryResults().get("symbols")).getStatistics().getMin();
  }

  private static void threads(Effort effort) {
    header("two threads against one", "seconds on one", "on two", "speed-up", "same digest");
    for (String command :
        List.of(
            "emulate --grid 10x10 --period 1m --trials 8 --duration " + effort.choose("1d", "30m"),
            "run --grid 100x100 --iterations 25 --trials " + effort.choose(20, 2),
            "run --iterations 4 --trials 1 --grid " + effort.choose("600x600", "200x200"))) {
      Launch one = Launch.fastest(effort.runs(), command + " --json --threads 1");
      Launch two = Launch.fastest(effort.runs(), command + " --json --threads 2");
      row(
          code(command),
          brief(one.seconds()),
          brief(two.seconds()),
          brief(one.seconds() / two.seconds()),
          digests(one).equals(digests(two)) ? "yes" : "NO");
    }
  }

  /** Returns the result's digest, and those of any trials in it. */
  private static List<String> digests(Launch run) {
    List<String> digests = run.json("").findValuesAsText("digest");
    if (digests.isEmpty()) {
      throw new IllegalStateException("the result has no digest");
    }
    return digests;
  }

  private static void large() throws IOException {
    EmulationTables.printLarge();
    SiteTables.sizes(List.of(100, 317), SiteTables.ONE_EPOCH);
    header("`run`, to its target", "seconds", "ns a symbol", "MiB resident");
    String flags = "--grid 1000x1000" + ONE_THREAD;
    Launch run = Launch.of(Launch.motesim("run --json " + flags));
    row(
        code(flags),
        brief(run.seconds()),
        brief(run.seconds() * 1e9 / run.json("/symbols").asDouble()),
        brief(run.peakMebibytes()));
  }

  private static void setup(Effort effort) throws IOException {
    int large = effort.choose(1_000_000, 100_000);
    int small = large / 10;
    header(
        "set-up alone", "seconds for " + count(small) + " motes", "for " + count(large), "ratio");
    setupRow("`--rgg N`", "--rgg " + small, "--rgg " + large, effort);
    setupRow(
        "`--motes FILE`", "--motes " + motesFile(small), "--motes " + motesFile(large), effort);
  }

  private static void setupRow(String what, String small, String large, Effort effort) {
    double[] seconds =
        Stream.of(small, large)
            .map(flags -> "run " + flags + " --iterations 0" + ONE_THREAD)
            .mapToDouble(command -> Launch.fastest(effort.runs(), command).seconds())
            .toArray();
    row(what, brief(seconds[0]), brief(seconds[1]), brief(seconds[1] / seconds[0]));
  }

  private static Path motesFile(int motes) throws IOException {
    SplittableRandom random = new SplittableRandom(motes);
    List<String> lines = new ArrayList<>(List.of("id,x,y,value"));
    for (int id = 0; id < motes; id++) {
      lines.add(
          "m"
              + id
              + ","
              + random.nextFloat(1000)
              + ","
              + random.nextFloat(1000)
              + ","
              + random.nextFloat());
    }
    return Files.write(Launch.SCRATCH.resolve(motes + ".csv"), lines);
  }

  private static void start(Effort effort) {
    int launches = effort.choose(15, 3);
    header(
        "launch to result",
        "milliseconds",
        "times faster than 1.1.0",
        "ms of processor time",
        "times less than 1.1.0");
    startRow("java -version", Launch.inTurn(launches, List.of(List.of(Launch.JAVA, "-version"))));
    for (String command :
        List.of("run", "run --grid 4x4 --json", "run examples/greenhouse.toml --trials 1")) {
      startRow("./motesim " + command, Launch.inTurn(launches, Launch.releases(command)));
    }
  }

  private static void startRow(String command, List<List<Launch>> releases) {
    List<String> cells = new ArrayList<>(List.of(code(command)));
    for (ToDoubleFunction<Launch> clock :
        List.<ToDoubleFunction<Launch>>of(Launch::seconds, Launch::processorSeconds)) {
      double seconds = median(releases.get(0), clock);
      cells.add(brief(1000 * seconds));
      cells.add(releases.size() > 1 ? brief(median(releases.get(1), clock) / seconds) : "");
    }
    row(cells.toArray(String[]::new));
  }

  private static double median(List<Launch> runs, ToDoubleFunction<Launch> clock) {
    return runs.stream().mapToDouble(clock).sorted().toArray()[runs.size() / 2];
  }

  /** Reads flags that each have one value. */
  static Settings settings(String flags) {
    String[] words = flags.split(" ", -1);
    Settings settings = Settings.NONE;
    for (int i = 0; i < words.length; i += 2) {
      settings = settings.with(Setting.withKey(words[i].substring(2)).orElseThrow(), words[i + 1]);
    }
    return settings;
  }
}
