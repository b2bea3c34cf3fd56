package motesim.scenario;

import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Optional;
import java.util.StringJoiner;
import motesim.simulator.BadInputException;
import motesim.simulator.Wording;

/** A scenario's values, each checked when it is set and remembered with where it came from. */
public final class Settings {
  /** Nothing is set. */
  public static final Settings NONE = new Settings(new EnumMap<>(Setting.class));

  private final EnumMap<Setting, Entry> entries;

  /** The origin is how an error names the value: "--sigma", or "a.toml, line 3: sigma". */
  private record Entry(List<String> values, String origin, boolean given) {}

  private Settings(EnumMap<Setting, Entry> entries) {
    this.entries = entries;
  }

  /** Returns these with one value replaced, and any alternative to it removed. */
  public Settings with(Setting setting, Object value) {
    return overriddenBy(NONE.and(setting, List.of(value.toString()), setting.flag()));
  }

  /** Returns these with another default for a setting. It does not count as given. */
  public Settings withDefault(Setting setting, String value) {
    EnumMap<Setting, Entry> more = entries.clone();
    more.putIfAbsent(setting, new Entry(List.of(value), setting.flag(), false));
    return new Settings(more);
  }

  /** Returns these without a setting. */
  public Settings without(Setting setting) {
    EnumMap<Setting, Entry> rest = entries.clone();
    rest.remove(setting);
    return new Settings(rest);
  }

  /** Returns these and one more from the same source, which must not contradict them. */
  public Settings and(Setting setting, List<String> values, String origin) {
    for (Setting other : setting.alternatives()) {
      if (has(other)) {
        throw new BadInputException(
            origin
                + (other == setting ? " is set twice" : " and " + other.key() + " are both set")
                + "; keep one");
      }
    }
    List<String> stripped = values.stream().map(String::strip).toList();
    for (String value : stripped) {
      if (!setting.syntax().accepts(value)) {
        throw new BadInputException(
            origin + " is " + Wording.quoted(value) + "; expected " + setting.syntax().expected());
      }
    }
    EnumMap<Setting, Entry> more = entries.clone();
    more.put(setting, new Entry(stripped, origin, true));
    return values.isEmpty() ? this : new Settings(more);
  }

  /** Returns these, except where the others say something else. */
  public Settings overriddenBy(Settings others) {
    EnumMap<Setting, Entry> merged = entries.clone();
    others.entries.keySet().forEach(setting -> merged.keySet().removeAll(setting.alternatives()));
    merged.putAll(others.entries);
    return new Settings(merged);
  }

  /** Returns whether a setting was given. */
  public boolean has(Setting setting) {
    Entry entry = entries.get(setting);
    return entry != null && entry.given();
  }

  /** Returns all values given for a setting. */
  public List<String> all(Setting setting) {
    Entry entry = entries.get(setting);
    return entry == null ? List.of() : entry.values();
  }

  /** Returns a setting's value or default, if it has either. */
  public Optional<String> find(Setting setting) {
    return entries.containsKey(setting) ? Optional.of(all(setting).get(0)) : setting.fallback();
  }

  /** Returns the text of a setting that was given or has a default. */
  public String text(Setting setting) {
    return find(setting).orElseThrow();
  }

  /** Returns the number of a setting that was given or has a default. */
  public double number(Setting setting) {
    return Double.parseDouble(text(setting));
  }

  /** Returns a setting's number, or another if it was not given. */
  public double number(Setting setting, double otherwise) {
    return has(setting) ? number(setting) : otherwise;
  }

  /** Returns the whole number of a setting that was given or has a default. */
  public long whole(Setting setting) {
    return Long.parseLong(text(setting));
  }

  /** Returns a setting's whole number, or another if it was not given. */
  public int whole(Setting setting, int otherwise) {
    return has(setting) ? Math.toIntExact(whole(setting)) : otherwise;
  }

  /** Returns a setting's path, if it was given. */
  public Optional<Path> path(Setting setting) {
    return find(setting).map(Path::of);
  }

  /** Makes an error that starts by naming where a setting came from. */
  public BadInputException error(Setting setting, String rest) {
    return new BadInputException(origin(setting) + rest);
  }

  String origin(Setting setting) {
    Entry entry = entries.get(setting);
    return entry == null ? setting.flag() : entry.origin();
  }

  /** Refuses a setting that was given without what it needs. */
  public void require(Setting setting, boolean met, String need) {
    if (has(setting) && !met) {
      throw error(setting, " needs " + need);
    }
  }

  /** Returns the flags that reproduce the results, quoted for a POSIX shell. */
  public String flags() {
    StringJoiner line = new StringJoiner(" ");
    entries.forEach(
        (setting, entry) -> {
          if (entry.given() && !setting.isRunOnly() && setting != Setting.THREADS) {
            for (String value : entry.values()) {
              line.add(setting.flag() + (value.startsWith("-") ? "=" : " ") + shellWord(value));
            }
          }
        });
    return line.toString();
  }

  /** Returns text as one word of a POSIX shell. */
  public static String shellWord(String text) {
    return text.matches("[\\w@%+=:,./-]+") ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
