package motesim.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Predicate;
import motesim.io.TomlFile;
import motesim.simulator.BadInputException;

/** A scenario as a TOML file, whose keys are the flags of {@code run}. */
public final class ScenarioFile {
  private ScenarioFile() {}

  /** Reads a scenario. Paths in it are relative to the file. */
  public static Settings read(Path file) {
    return read(file, setting -> false);
  }

  /** Reads a scenario in which some settings may have a list of values where a run takes one. */
  public static Settings read(Path file, Predicate<Setting> listed) {
    if (file.toString().matches("(?is).*\\.(csv|tsv|csc)")) {
      throw new BadInputException(
          file + ": not a scenario; to run these motes, put --motes before it");
    }
    Settings settings = Settings.NONE;
    for (TomlFile.Value value : TomlFile.read(file).values()) {
      Setting setting =
          Setting.withKey(value.key())
              .orElseThrow(() -> value.error(Setting.unknownKey(value.key())));
      if (listed.test(setting) && value.items().isEmpty()) {
        throw value.error(value.key() + " is an empty list; expected at least one value");
      }
      List<String> words =
          (setting.isRepeatable() || listed.test(setting) ? value.items() : List.of(value))
              .stream().map(item -> located(file, setting, item.word())).toList();
      settings = settings.and(setting, words, value.where() + ": " + value.key());
    }
    return settings;
  }

  private static String located(Path file, Setting setting, String word) {
    return setting.namesFile(word) && new Syntax.Location().accepts(word)
        ? file.resolveSibling(word).toString()
        : word;
  }
}
