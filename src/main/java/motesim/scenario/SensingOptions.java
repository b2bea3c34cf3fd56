package motesim.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import motesim.firmware.Aggregate;
import motesim.firmware.aggregate.SensingSettings;
import motesim.firmware.protocol.Mesh;
import motesim.io.Spelling;
import motesim.io.UserFirmware;
import motesim.simulator.Wording;
import motesim.simulator.schedule.Sensing;
import motesim.simulator.schedule.Sensing.Quantity;

/** Reads what the motes are to measure, work out and report. */
final class SensingOptions {
  private static final String NUMBER =
      "[-+]?(\\d{1,20}(\\.\\d{1,20})?|\\.\\d{1,20})([eE][-+]?\\d{1,2})?";

  /** A valid range, perhaps of a named quantity. One end may be left open. */
  static final String RANGE =
      "(?s)(.+=)?(" + NUMBER + "\\.\\.(" + NUMBER + ")?|\\.\\." + NUMBER + ")";

  private SensingOptions() {}

  /** Refuses more quantities than an engine can take, before any file is read. */
  static void checkCount(Settings settings, Setup.Use use) {
    int count = settings.all(Setting.VALUE).size();
    if (count > 1 && use == Setup.Use.RUN) {
      throw settings.error(
          Setting.VALUE, " is given " + count + " times; only emulate and provision take several");
    }
    if (count > SensingSettings.MOST_QUANTITIES) {
      throw settings.error(
          Setting.VALUE,
          " is given "
              + count
              + " times; a packet has room for "
              + SensingSettings.MOST_QUANTITIES
              + " quantities");
    }
  }

  /** Makes mesh the default where a jar is given for its aggregates. */
  static Settings withProtocol(Settings settings, Optional<UserFirmware> jar) {
    return jar.filter(own -> own.names().isEmpty() || settings.has(Setting.AGGREGATE)).isPresent()
        ? settings.withDefault(Setting.PROTOCOL, Mesh.NAME)
        : settings;
  }

  /** Reads the network. In provisioning mesh with no --readings, --value only gives names. */
  static NetworkInput input(Settings settings, Setup.Use use, Messages messages) {
    if (use == Setup.Use.RUN
        || settings.find(Setting.PROTOCOL).filter(Mesh.NAME::equals).isEmpty()) {
      return NetworkInput.of(settings, NetworkInput.Needed.ALL, messages.notes());
    }
    return use == Setup.Use.PROVISION
            && settings.has(Setting.VALUE)
            && !settings.has(Setting.READINGS)
            && settings.number(Setting.SIGMA) == 0
        ? NetworkInput.of(
            settings.without(Setting.VALUE), NetworkInput.Needed.NONE, messages.notes())
        : NetworkInput.of(
            settings, NetworkInput.Needed.SOME, withoutUnread(settings, messages.notes()));
  }

  /** The first quantity is read alone, and a note would call the others' columns left out. */
  private static Consumer<String> withoutUnread(Settings settings, Consumer<String> notes) {
    return note -> {
      if (settings.all(Setting.VALUE).size() < 2 || !note.endsWith("which --value picks")) {
        notes.accept(note);
      }
    };
  }

  /**
   * Reads the settings.
   *
   * @param column the heading of the readings in their file, or empty
   * @param jar that of --firmware, if the motes run a single pass
   */
  static Sensing of(Settings settings, String column, Optional<UserFirmware> jar) {
    List<Quantity> quantities = new ArrayList<>();
    for (String name : names(settings, column)) {
      if (indexOf(quantities, name) >= 0) {
        throw settings.error(Setting.VALUE, " names " + Wording.quoted(name) + " twice");
      }
      quantities.add(Quantity.unlimited(clipped(name)));
    }
    boolean[] limited = new boolean[quantities.size()];
    for (String range : settings.all(Setting.VALID)) {
      int index = quantityOf(settings, range, quantities);
      String name = quantities.get(index).name();
      if (limited[index]) {
        throw settings.error(Setting.VALID, " gives two ranges for " + Wording.quoted(name));
      }
      limited[index] = true;
      quantities.set(index, limit(settings, name, range));
    }
    return new Sensing(
        List.copyOf(quantities),
        aggregate(settings, jar),
        settings.whole(Setting.REPORT_EPOCHS, 0));
  }

  /** With no --value and no heading to go by, the quantity is what --valid calls it. */
  private static List<String> names(Settings settings, String column) {
    if (settings.has(Setting.VALUE)) {
      return settings.all(Setting.VALUE);
    }
    String name = column.isEmpty() ? nameIn(settings.find(Setting.VALID).orElse("")) : column;
    return List.of(name.isEmpty() ? SensingSettings.UNNAMED : name);
  }

  private static String nameIn(String range) {
    return range.substring(0, Math.max(0, range.lastIndexOf('='))).strip();
  }

  private static String clipped(String name) {
    return name.substring(0, Math.min(name.length(), Aggregate.LONGEST_NAME));
  }

  private static int indexOf(List<Quantity> quantities, String name) {
    return IntStream.range(0, quantities.size())
        .filter(i -> quantities.get(i).name().equalsIgnoreCase(clipped(name)))
        .findFirst()
        .orElse(-1);
  }

  private static int quantityOf(Settings settings, String range, List<Quantity> quantities) {
    String name = nameIn(range);
    List<String> known = quantities.stream().map(Quantity::name).toList();
    if (name.isEmpty() && known.size() > 1) {
      throw settings.error(
          Setting.VALID, " must name its quantity, as in " + known.get(0) + "=" + range);
    }
    int index = name.isEmpty() ? 0 : indexOf(quantities, name);
    if (index < 0) {
      throw settings.error(Setting.VALID, ": " + Spelling.unknown("quantity", name, known));
    }
    return index;
  }

  private static Quantity limit(Settings settings, String name, String range) {
    String[] ends = range.substring(range.lastIndexOf('=') + 1).split("\\.\\.", -1);
    double least = ends[0].isEmpty() ? -Double.MAX_VALUE : Double.parseDouble(ends[0]);
    double greatest = ends[1].isEmpty() ? Double.MAX_VALUE : Double.parseDouble(ends[1]);
    if (least > greatest) {
      throw settings.error(
          Setting.VALID, " is " + Wording.quoted(range) + "; expected the lower end first");
    }
    return new Quantity(name, least, greatest);
  }

  private static String aggregate(Settings settings, Optional<UserFirmware> jar) {
    List<String> known = jar.map(UserFirmware::aggregateNames).orElse(List.of());
    settings.require(
        Setting.AGGREGATE,
        !known.isEmpty(),
        "mesh without noise, and a --firmware that has aggregates");
    Optional<String> asked = settings.find(Setting.AGGREGATE);
    if (asked.isEmpty()) {
      settings.require(
          Setting.FIRMWARE,
          known.size() < 2,
          "--aggregate, to choose among " + String.join(", ", known));
      return known.isEmpty() ? "" : known.get(0);
    }
    return jar.orElseThrow()
        .aggregateNamed(asked.get())
        .orElseThrow(
            () ->
                settings.error(
                    Setting.AGGREGATE, ": " + Spelling.unknown("aggregate", asked.get(), known)));
  }
}
