package motesim.scenario;

import static java.util.stream.Collectors.joining;

import java.util.Collections;
import java.util.Set;
import java.util.function.Predicate;

/** Warns of each setting that was given and will have no effect. */
public final class IgnoredSettings {
  private IgnoredSettings() {}

  /** Returns the settings without those that an engine never uses, and warns of each. */
  static Settings drop(Settings given, Setup.Use engine, Messages messages) {
    if (engine == Setup.Use.EMULATE) {
      EmulationOptions.refuseFaultsOfTheBus(given);
    }
    return drop(given, setting -> !setting.canApplyTo(engine), messages);
  }

  private static Settings drop(Settings given, Predicate<Setting> ignored, Messages messages) {
    Settings rest = given;
    for (Setting setting : Setting.values()) {
      if (given.has(setting) && ignored.test(setting)) {
        String users = setting.users().stream().map(Part::words).collect(joining(" or "));
        rest = dropOne(rest, setting, users, messages);
      }
    }
    return rest;
  }

  /**
   * Returns the settings without one, and warns if it was given.
   *
   * @param users completes "applies only to ..."
   */
  public static Settings dropOne(Settings given, Setting setting, String users, Messages messages) {
    if (given.has(setting)) {
      messages
          .warnings()
          .accept(given.origin(setting) + " applies only to " + users + ", and is ignored");
    }
    return given.without(setting);
  }

  /** Drops and warns of what a study of many runs never uses, such as one run's outputs. */
  public static Settings dropForStudy(Settings given, Setup.Use engine, Messages messages) {
    return drop(drop(given, Setting::isRunOnly, messages), engine, messages);
  }

  /** Warns of those that none of the parts at work in a scenario uses. */
  static void warn(Settings given, Set<Part> atWork, Messages messages) {
    drop(given, setting -> Collections.disjoint(setting.users(), atWork), messages);
  }
}
