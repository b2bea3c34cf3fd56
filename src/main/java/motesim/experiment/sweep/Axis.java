package motesim.experiment.sweep;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import motesim.io.Spelling;
import motesim.io.UserFirmware;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Syntax;
import motesim.scenario.profile.Profiles;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import motesim.simulator.protocol.Plans;

/** A setting that takes a list, and its values in the user's order. */
public record Axis(Setting setting, List<String> values) {
  /** Returns whether a setting takes a list. Paths, columns and times can hold commas. */
  public static boolean canVary(Setting setting) {
    boolean freeText =
        setting.syntax() instanceof Syntax.Location || setting.syntax() instanceof Syntax.Text;
    return setting.takesWords()
        || !(freeText
            || setting.isRepeatable()
            || setting.isRunOnly()
            || setting == Setting.THREADS);
  }

  /** Refuses a list with a repeat, or with a value that no point could use. */
  static Axis of(Setting setting, Settings lists) {
    List<String> values = lists.all(setting);
    Set<String> seen = new HashSet<>();
    for (String value : values) {
      if (values.size() > 1 && value.matches("0\\d\\d")) {
        throw lists.error(
            setting, " lists " + value + "; commas part values, so write 1000, not 1,000");
      }
      if (!seen.add(spelling(setting, value))) {
        throw lists.error(setting, " lists " + Wording.quoted(value) + " twice; keep one");
      }
    }
    switch (setting) {
      case GRID -> values.forEach(grid -> checkGrid(grid, lists));
      case PROTOCOL -> checkProtocols(lists);
      case PROFILE -> values.forEach(Profiles::load);
      default -> {}
    }
    return new Axis(setting, values);
  }

  /** Returns one spelling for values that mean the same, such as 0.1, .10 and 1e-1. */
  static String spelling(Setting setting, String value) {
    if (setting.syntax() instanceof Syntax.Real) {
      return Figures.digits(Double.parseDouble(value), 17);
    }
    if (setting.syntax() instanceof Syntax.Whole) {
      return Long.toString(Long.parseLong(value));
    }
    if (setting == Setting.PROFILE && Profiles.isBuiltIn(value)) {
      return value.toLowerCase(Locale.ROOT);
    }
    return setting == Setting.GRID ? value.replaceAll("\\D+", "x") : value;
  }

  static long motesIn(String grid) {
    String[] sides = grid.split("\\D+", -1);
    return Long.parseLong(sides[0]) * Long.parseLong(sides[1]);
  }

  private static void checkGrid(String grid, Settings lists) {
    if (motesIn(grid) < 2 || motesIn(grid) > Setting.MOST_MOTES) {
      String most = Figures.count(Setting.MOST_MOTES);
      throw lists.error(Setting.GRID, " is " + grid + "; expected from 2 to " + most + " motes");
    }
  }

  private static void checkProtocols(Settings lists) {
    Optional<UserFirmware> own = lists.path(Setting.FIRMWARE).map(UserFirmware::load);
    for (String name : lists.all(Setting.PROTOCOL)) {
      if (!Plans.BUILT_IN.contains(name) && own.filter(jar -> jar.has(name)).isEmpty()) {
        List<String> known = new ArrayList<>(Plans.BUILT_IN);
        own.ifPresent(jar -> known.addAll(jar.names()));
        throw lists.error(Setting.PROTOCOL, ": " + Spelling.unknown("protocol", name, known));
      }
    }
  }
}
