package motesim.cli;

import java.io.Closeable;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.Function;
import motesim.experiment.sweep.Axis;
import motesim.experiment.sweep.Cluster;
import motesim.experiment.sweep.Folder;
import motesim.experiment.sweep.Merge;
import motesim.experiment.sweep.Shard;
import motesim.experiment.sweep.SparkModule;
import motesim.experiment.sweep.Sweep;
import motesim.experiment.sweep.SweepRows;
import motesim.experiment.sweep.SweepTable;
import motesim.experiment.sweep.Workers;
import motesim.io.CtrlC;
import motesim.scenario.IgnoredSettings;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code motesim sweep}. */
@Command(
    name = "sweep",
    description = {
      "Run a scenario for every combination of some values, into one CSV file.",
      "List values with commas, as in --grid 10x10,20x20 --loss 0,0.1, or as arrays in SCENARIO."
          + " The same command resumes an interrupted sweep."
    })
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class SweepCommand implements Callable<Integer> {
  private CommandSpec spec;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Keep the finished points, sweep.csv and the report here. Required.")
  @Nullable String out;

  @Option(
      names = "--shard",
      paramLabel = "I/N",
      description = "Run only share I of N, from 1, as one job of an array.")
  @Nullable String shard;

  @Option(
      names = "--merge",
      paramLabel = "SHARDS",
      arity = "0..*",
      description = "Join the shards in these files or folders. Default: those in --out.")
  @Nullable List<Path> merge;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Run the points on Apache Spark. Needs the optional module.")
  @Nullable String spark;

  @Spec
  void setSpec(CommandSpec spec) {
    this.spec = ScenarioOptions.addShaping(spec, Setup.Use.RUN, Setup.Use.EMULATE);
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (merge != null && (shard != null || spark != null)) {
      throw new BadInputException("--merge runs no points, so it takes no --shard or --spark");
    }
    Optional<Cluster> cluster = SparkModule.loaded();
    if (spark != null && cluster.isEmpty()) {
      return SparkModule.launch(spec.root().commandLine().getParseResult().originalArgs());
    }
    Messages messages = Messages.to(spec.commandLine().getErr());
    Settings lists = lists(messages);
    Path path =
        lists
            .path(Setting.OUT)
            .or(this::folderOfShards)
            .orElseThrow(
                () -> new BadInputException("sweep needs --out DIR, a folder for its results"));
    if (merge != null) {
      Sweep expected = lists.flags().isEmpty() ? null : new Sweep(lists);
      Merge shards = new Merge(merge.isEmpty() ? List.of(path) : merge, expected);
      return conclude(publish(new Folder(path, messages), shards::into));
    }
    Shard share = shard == null ? Shard.WHOLE : Shard.parse(shard);
    Sweep sweep = new Sweep(lists);
    Optional<Workers> remote = cluster.map(found -> found.at(spark));
    PrintWriter err = spec.commandLine().getErr();
    Function<Folder, SweepRows> work =
        folder -> {
          // Spark heeds Ctrl-C by itself.
          try (ProgressLine progress =
              remote.isPresent() ? new ProgressLine(err) : ProgressLine.interruptible(err)) {
            Workers workers = remote.orElseGet(() -> Workers.local(progress));
            return sweep.run(share, folder, workers, messages, progress);
          }
        };
    Folder folder = new Folder(path, messages);
    if (shard == null) {
      return conclude(publish(folder, work));
    }
    SweepRows sheet = work.apply(folder);
    if (!CtrlC.isPressed()) {
      messages
          .notes()
          .accept("wrote " + folder.writeShard(sheet) + "; sweep --merge joins the shards");
    }
    return conclude(sheet);
  }

  private Optional<Path> folderOfShards() {
    return Optional.ofNullable(merge)
        .filter(places -> places.size() == 1)
        .map(places -> places.get(0))
        .filter(Files::isDirectory);
  }

  private Settings lists(Messages messages) {
    Settings lists = ScenarioOptions.settings(spec, Axis::canVary);
    Settings used =
        IgnoredSettings.dropForStudy(lists.without(Setting.OUT), Sweep.engine(lists), messages);
    return Optional.ofNullable(out)
        .or(() -> lists.find(Setting.OUT))
        .map(folder -> used.with(Setting.OUT, folder))
        .orElse(used);
  }

  private static SweepRows publish(Folder folder, Function<Folder, SweepRows> work)
      throws IOException {
    Closeable claim = folder.claim();
    try (claim) {
      SweepRows sheet = work.apply(folder);
      folder.publish(sheet);
      return sheet;
    }
  }

  private int conclude(SweepRows sheet) {
    new SweepTable(sheet).print(spec.commandLine().getOut());
    Optional<String> trouble = sheet.trouble();
    if (trouble.isPresent()) {
      throw sheet.nothingStarted()
          ? new BadInputException(trouble.get())
          : new RunFailedException(trouble.get());
    }
    return 0;
  }
}
