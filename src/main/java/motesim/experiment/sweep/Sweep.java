package motesim.experiment.sweep;

import static java.util.stream.Collectors.joining;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.IntStream;
import motesim.firmware.protocol.Mesh;
import motesim.io.Release;
import motesim.run.Progress;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;

/** Every combination of some lists, in the order of the settings, the last varying fastest. */
public final class Sweep {
  /** The most points in a sweep. */
  public static final int MOST_POINTS = 10_000;

  private final Settings lists;
  private final List<Axis> axes = new ArrayList<>();
  private final Map<String, InputFile> files = new HashMap<>();
  private final String release = Release.name();
  private final List<Task> tasks;

  /** Checks every value and reads every input file, or refuses the sweep. */
  public Sweep(Settings lists) {
    this.lists = lists;
    double points = 1;
    for (Setting setting : Setting.values()) {
      if (Axis.canVary(setting) && lists.has(setting)) {
        Axis axis = Axis.of(setting, lists);
        if (axis.values().size() > 1) {
          axes.add(axis);
          points *= axis.values().size();
        }
      }
    }
    if (points > MOST_POINTS) {
      throw new BadInputException(
          axes.stream()
                  .map(a -> a.values().size() + " " + a.setting().key())
                  .collect(joining(" x "))
              + " is too many points; the limit is "
              + Figures.count(MOST_POINTS));
    }
    tasks = IntStream.range(0, (int) points).mapToObj(this::task).toList();
  }

  /** Returns what runs the points of a sweep. */
  public static Setup.Use engine(Settings lists) {
    return lists.has(Setting.DURATION) ? Setup.Use.EMULATE : Setup.Use.RUN;
  }

  /**
   * Runs those of a shard's points that the folder does not hold yet, and keeps each as it ends.
   */
  public SweepRows run(
      Shard shard, Folder folder, Workers workers, Messages messages, Progress progress) {
    SortedMap<Integer, SweepRow> rows = new TreeMap<>();
    List<Task> left = new ArrayList<>();
    for (Task task : tasks) {
      if (shard.holds(task.index())) {
        folder
            .find(task.identity())
            .ifPresentOrElse(
                finding -> rows.put(task.index(), row(task, finding)), () -> left.add(task));
      }
    }
    String plan = SweepRows.points(rows.size() + left.size());
    messages
        .notes()
        .accept(
            plan
                + ": "
                + Figures.count(rows.size())
                + " already finished, "
                + Figures.count(left.size())
                + " to run");
    Heading heading = heading();
    Set<String> said = new HashSet<>();
    progress.expect(left.size());
    if (!left.isEmpty()) {
      workers.run(
          left,
          (task, finding) -> {
            SweepRow row = row(task, finding);
            folder.keep(row);
            rows.put(task.index(), row);
            for (String message : finding.messages()) {
              if (said.add(message)) {
                messages.notes().accept(message + " [" + heading.label(row) + "]");
              }
            }
            progress.did(1);
          });
    }
    PointResult unfinished = PointResult.failed("interrupted; the same command resumes");
    left.forEach(task -> rows.putIfAbsent(task.index(), row(task, unfinished)));
    return new SweepRows(heading, shard, List.copyOf(rows.values()));
  }

  Heading heading() {
    String id = Sha256.of(tasks.stream().map(Task::identity).collect(joining("\n")));
    List<String> varied = axes.stream().map(axis -> axis.setting().key()).toList();
    return new Heading(release, id, command(), varied, tasks.size());
  }

  private SweepRow row(Task task, PointResult finding) {
    List<String> values = new ArrayList<>();
    values(task.index()).forEach((setting, value) -> values.add(Axis.spelling(setting, value)));
    return new SweepRow(task.index(), task.identity(), values, finding);
  }

  private Map<Setting, String> values(int index) {
    Map<Setting, String> values = new EnumMap<>(Setting.class);
    int rest = index;
    for (int at = axes.size() - 1; at >= 0; at--) {
      List<String> choices = axes.get(at).values();
      values.put(axes.get(at).setting(), choices.get(rest % choices.size()));
      rest /= choices.size();
    }
    return values;
  }

  private Task task(int index) {
    Map<Setting, List<String>> words = new EnumMap<>(Setting.class);
    for (Setting setting : Setting.values()) {
      if (lists.has(setting) && !setting.isRunOnly()) {
        words.put(setting, lists.all(setting));
      }
    }
    values(index).forEach((setting, value) -> words.put(setting, List.of(value)));
    Map<Setting, InputFile> inputs = new EnumMap<>(Setting.class);
    words.forEach(
        (setting, given) -> {
          if (setting.namesFile(given.get(0))) {
            boolean logs =
                (setting == Setting.READINGS || setting == Setting.TEMPERATURE)
                    && Files.isDirectory(Path.of(given.get(0)));
            inputs.put(
                setting,
                files.computeIfAbsent(given.get(0), logs ? InputFile::ofFolder : InputFile::of));
          }
        });
    return new Task(index, identity(words, inputs), words, inputs);
  }

  private String identity(Map<Setting, List<String>> words, Map<Setting, InputFile> inputs) {
    StringJoiner identity = new StringJoiner(" ").add("motesim").add(release);
    words.forEach(
        (setting, given) -> {
          InputFile file = inputs.get(setting);
          for (String value : given) {
            String word =
                file == null ? Axis.spelling(setting, value) : file.name() + "@" + file.sha256();
            if (setting != Setting.THREADS && !goesWithoutSaying(setting, word)) {
              identity.add(setting.flag()).add(Settings.shellWord(word));
            }
          }
        });
    return identity.toString();
  }

  /** A default is the same said or unsaid, unless a file or another setting can change it. */
  private boolean goesWithoutSaying(Setting setting, String word) {
    boolean fileMaySay =
        switch (setting) {
          case SIGMA ->
              lists.has(Setting.LINKS)
                  || lists.has(Setting.PERIOD)
                  || lists.has(Setting.DURATION)
                  || lists.all(Setting.PROTOCOL).contains(Mesh.NAME);
          case PATTERN ->
              lists.has(Setting.MOTES) || lists.has(Setting.READINGS) || lists.has(Setting.LINKS);
          default -> false;
        };
    return !fileMaySay && setting.fallback().filter(word::equals).isPresent();
  }

  private String command() {
    Settings fixed = lists;
    StringJoiner varied = new StringJoiner(" ");
    for (Axis axis : axes) {
      fixed = fixed.without(axis.setting());
      String list = String.join(",", axis.values());
      varied.add(
          axis.setting().flag() + (list.startsWith("-") ? "=" : " ") + Settings.shellWord(list));
    }
    return "motesim sweep " + (varied + " " + fixed.flags()).strip();
  }
}
