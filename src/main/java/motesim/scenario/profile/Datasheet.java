package motesim.scenario.profile;

import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import motesim.io.Spelling;
import motesim.io.TomlFile;
import motesim.io.TomlFile.Value;
import motesim.simulator.energy.Cell;
import motesim.simulator.energy.Loads;
import motesim.simulator.energy.Profile;
import org.jspecify.annotations.Nullable;

/**
 * A profile with the evidence for it.
 *
 * @param profile the figures, checked
 * @param description what the board is; may be empty
 * @param figures the same figures with their sources, in the order of the file
 */
public record Datasheet(Profile profile, String description, List<Figure> figures) {
  private static final String DESCRIPTION = "description";
  private static final String BASED_ON = "based_on";
  static final String JAVA_RUNTIME = "java_runtime";
  static final String RADIO = "radio";
  static final String BY_DBM = "send_milliamps_by_dbm";

  /** The time that IEEE 802.15.4 allows a radio to turn round, for a profile that gives none. */
  private static final double TURNAROUND_MICROS = 192;

  private static final List<String> KEYS =
      List.of(
          DESCRIPTION,
          BASED_ON,
          "ram_bytes",
          "flash_bytes",
          JAVA_RUNTIME,
          "bits_per_second",
          "payload_bytes",
          "send_milliamps",
          BY_DBM,
          "listen_milliamps",
          "sleep_milliamps",
          "volts",
          "clock_ppm",
          "battery_milliamp_hours",
          "usable_share",
          "self_discharge_per_year",
          "processor_milliamps",
          "crystal_milliamps",
          "sensor_microcoulombs",
          "thermometer_microcoulombs",
          "wake_micros",
          RADIO);

  /** The figures of a file, over those of the built-in profile that it is based on. */
  private record Entries(TomlFile file, Map<String, Figure> figures) {
    static Entries of(TomlFile file) {
      Map<String, Figure> figures = new LinkedHashMap<>();
      file.get(BASED_ON)
          .ifPresent(base -> base(base).figures().forEach(one -> figures.put(one.key(), one)));
      file.values().stream()
          .filter(entry -> !entry.key().equals(DESCRIPTION) && !entry.key().equals(BASED_ON))
          .forEach(entry -> figures.put(entry.key(), Figure.of(entry)));
      return new Entries(file, figures);
    }

    private static Datasheet base(Value name) {
      if (!Profiles.isBuiltIn(name.text())) {
        throw name.error(Spelling.unknown("built-in profile", name.text(), Profiles.BUILT_IN));
      }
      return Profiles.datasheet(name.text());
    }

    Optional<Value> get(String key) {
      return Optional.ofNullable(figures.get(key)).map(Figure::value);
    }

    Value require(String key) {
      return get(key).orElseGet(() -> file.require(key));
    }
  }

  static Datasheet of(String name, TomlFile toml) {
    Entries file = Entries.of(toml.allowOnly(KEYS));
    // The bounds are wide. They catch a figure in the wrong unit, and keep every result finite.
    Profile profile =
        new Profile(
            name,
            bytes(file, "ram_bytes"),
            bytes(file, "flash_bytes"),
            javaRuntime(file),
            number(file, "bits_per_second", 1e3, 1e10),
            bytes(file, "payload_bytes"),
            number(file, "send_milliamps", 0.1, 1e4),
            number(file, "listen_milliamps", 0.1, 1e4),
            number(file, "sleep_milliamps", 1e-6, 1e4),
            number(file, "volts", 0.1, 100),
            number(file, "clock_ppm", 0, 1e5),
            new Cell(
                number(file, "battery_milliamp_hours", 0.001, 1e7),
                optional(file, "usable_share", 0.01, 1).orElse(1),
                optional(file, "self_discharge_per_year", 0, 1).orElse(0)),
            optional(file, "wake_micros", 0, 1e5).orElse(TURNAROUND_MICROS),
            radioSleeps(file),
            new Loads(
                optional(file, "processor_milliamps", 0, 1e4).orElse(0),
                optional(file, "crystal_milliamps", 0, 1e4).orElse(0),
                optional(file, "sensor_microcoulombs", 0, 1e8).orElse(0),
                optional(file, "thermometer_microcoulombs", 0, 1e4).orElse(0),
                sendMilliampsByDbm(file)));
    if (profile.sleepMilliamps() > profile.listenMilliamps()) {
      throw file.require("sleep_milliamps")
          .expected("no more than listen_milliamps; 1 uA is 0.001");
    }
    return new Datasheet(
        profile,
        toml.get(DESCRIPTION).map(Value::text).orElse(""),
        List.copyOf(file.figures().values()));
  }

  /** Returns a number without an exponent or trailing zeros. */
  public static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }

  private static @Nullable String javaRuntime(Entries file) {
    return file.get(JAVA_RUNTIME)
        .map(entry -> entry.text().strip())
        .filter(runtime -> !runtime.isEmpty() && !runtime.equalsIgnoreCase("none"))
        .orElse(null);
  }

  private static boolean radioSleeps(Entries file) {
    String kind = file.get(RADIO).map(Value::text).orElse("native");
    if (!kind.equals("native") && !kind.equals("serial")) {
      throw file.require(RADIO).expected("\"native\", or \"serial\" for a module on a serial line");
    }
    return kind.equals("native");
  }

  private static NavigableMap<Double, Double> sendMilliampsByDbm(Entries file) {
    NavigableMap<Double, Double> currents = new TreeMap<>();
    for (Value pair : file.get(BY_DBM).map(Value::items).orElse(List.of())) {
      List<Value> both = pair.items();
      if (both.size() != 2) {
        throw pair.expected("pairs of dBm and mA, such as [[-20, 4.3], [8, 16.4]]");
      }
      double dbm = within(both.get(0), -60, 40);
      if (dbm == 0 || currents.put(dbm, within(both.get(1), 0.1, 1e4)) != null) {
        throw pair.error(
            BY_DBM
                + " gives a second current for "
                + plain(dbm)
                + " dBm"
                + (dbm == 0 ? ", which send_milliamps is for" : ""));
      }
    }
    return Collections.unmodifiableNavigableMap(currents);
  }

  private static long bytes(Entries file, String key) {
    Value value = file.require(key);
    if (value.integer() < 1) {
      throw value.expected("at least 1");
    }
    return value.integer();
  }

  private static double number(Entries file, String key, double least, double most) {
    return within(file.require(key), least, most);
  }

  private static double within(Value value, double least, double most) {
    if (value.number() < least || value.number() > most) {
      throw value.expected("a number from " + plain(least) + " to " + plain(most));
    }
    return value.number();
  }

  private static OptionalDouble optional(Entries file, String key, double least, double most) {
    return file.get(key).isPresent()
        ? OptionalDouble.of(number(file, key, least, most))
        : OptionalDouble.empty();
  }
}
