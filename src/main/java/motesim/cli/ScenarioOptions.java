package motesim.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import motesim.scenario.ScenarioFile;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Gives a command the SCENARIO parameter and a flag for each {@link Setting} that shapes a result.
 * Call {@link #add} from its {@code @Spec} setter, and {@link #settings} after parsing.
 */
final class ScenarioOptions {
  private static final String SCENARIO = "SCENARIO";

  private ScenarioOptions() {}

  /** Adds the parameter and every flag. */
  static CommandSpec add(CommandSpec spec, Setup.Use engine) {
    return add(spec, setting -> true, List.of(engine));
  }

  /**
   * Help lists only the flags that an engine can use; the others draw a warning, as they do in a
   * file. A flag that the command has already is left to it.
   */
  private static CommandSpec add(
      CommandSpec spec, Predicate<Setting> wanted, List<Setup.Use> engines) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel(SCENARIO)
            .arity("0..1")
            .index("0")
            .type(String.class)
            .description("A TOML file whose keys are these flags. Flags override it.")
            .build());
    return addFlags(spec, wanted, engines);
  }

  /** Adds some flags, and no parameter. */
  static CommandSpec addFlags(
      CommandSpec spec, Predicate<Setting> wanted, List<Setup.Use> engines) {
    for (Setting setting : Setting.values()) {
      if (wanted.test(setting) && !spec.optionsMap().containsKey(setting.flag())) {
        spec.addOption(
            OptionSpec.builder(setting.flag())
                .paramLabel(setting.label())
                .type(setting.isRepeatable() ? String[].class : String.class)
                .arity("1")
                .description(setting.help().replace("%", "%%"))
                .hidden(engines.stream().noneMatch(setting::canApplyTo))
                .userObject(setting)
                .build());
      }
    }
    spec.usageMessage()
        .sortOptions(false)
        .abbreviateSynopsis(true)
        .width(100)
        .longOptionsMaxWidth(26);
    return spec;
  }

  /** Adds the parameter and every flag that shapes a result. */
  static CommandSpec addShaping(CommandSpec spec, Setup.Use... engines) {
    return add(spec, setting -> !setting.isRunOnly(), List.of(engines));
  }

  /** Returns the scenario file's settings, overridden by the flags. */
  static Settings settings(CommandSpec spec) {
    return settings(spec, setting -> false);
  }

  /** Does the same where some settings take lists: commas in a flag, or an array in the file. */
  static Settings settings(CommandSpec spec, Predicate<Setting> listed) {
    Settings flags = Settings.NONE;
    for (OptionSpec option : spec.options()) {
      if (option.userObject() instanceof Setting setting && !option.stringValues().isEmpty()) {
        List<String> words = option.stringValues();
        if (listed.test(setting)) {
          words = List.of(words.get(0).split(",", -1));
        }
        flags = flags.and(setting, words, setting.flag());
      }
    }
    return scenarioFile(spec)
        .map(file -> ScenarioFile.read(file, listed))
        .orElse(Settings.NONE)
        .overriddenBy(flags);
  }

  private static Optional<Path> scenarioFile(CommandSpec spec) {
    return spec.positionalParameters().stream()
        .filter(parameter -> parameter.paramLabel().equals(SCENARIO))
        .flatMap(parameter -> parameter.stringValues().stream())
        .findFirst()
        .map(Path::of);
  }
}
