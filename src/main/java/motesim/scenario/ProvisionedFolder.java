package motesim.scenario;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import motesim.firmware.field.FieldProvision;
import motesim.io.Source;
import motesim.io.TextFile;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import motesim.simulator.plan.Plan;
import motesim.simulator.protocol.Plans;
import motesim.simulator.schedule.StoredFieldPlan;
import motesim.simulator.schedule.StoredFieldPlan.Timetable;

/** A folder that {@code provision} wrote, whose files an emulation boots in place of its own. */
final class ProvisionedFolder {
  private static final int MOST_FILE_BYTES = 1 << 20;

  /** What the files have settled. */
  private static final List<Setting> SETTLED =
      List.of(
          Setting.PROTOCOL,
          Setting.PERIOD,
          Setting.GATEWAY,
          Setting.EPOCH_ROUNDS,
          Setting.PACKET_MS,
          Setting.GUARD_MS,
          Setting.CHANNELS,
          Setting.PROVISION_VERSION,
          Setting.RETRIES,
          Setting.VALID,
          Setting.AGGREGATE,
          Setting.REPORT_EPOCHS);

  private final Path path;
  private final JsonNode roster;

  /** By id, in the order of the addresses. */
  private final Map<String, byte[]> files;

  private final Timetable timetable;

  private ProvisionedFolder(
      Path path, JsonNode roster, Map<String, byte[]> files, Timetable timetable) {
    this.path = path;
    this.roster = roster;
    this.files = files;
    this.timetable = timetable;
  }

  /** Reads the folder that the settings name, or else that of a UF2 file which they name. */
  static Optional<ProvisionedFolder> of(Settings settings) {
    return settings
        .path(Setting.PROVISIONS)
        .or(() -> besideImage(settings))
        .map(path -> read(path, settings));
  }

  private static Optional<Path> besideImage(Settings settings) {
    Optional<Path> image =
        Addresses.places(settings).filter(ImageRules::isFile).findFirst().map(Path::of);
    if (image.isPresent() && !Files.isRegularFile(image.get())) {
      throw settings.error(Setting.BOARD, ": there is no file " + image.get());
    }
    if (image.isPresent() && !Files.exists(image.get().resolveSibling(RosterFile.NAME))) {
      throw settings.error(
          Setting.BOARD,
          ": the other motes need the key of "
              + image.get()
              + "; give --provisions with the folder that it came from");
    }
    return image.map(file -> file.resolveSibling(""));
  }

  private static ProvisionedFolder read(Path path, Settings settings) {
    Path list = path.resolve(RosterFile.NAME);
    if (!Files.isRegularFile(list)) {
      throw settings.error(
          Setting.PROVISIONS,
          ": there is no " + list + "; expected a folder that motesim provision wrote");
    }
    JsonNode roster = RosterFile.read(list);
    Map<String, byte[]> files = new LinkedHashMap<>();
    Timetable timetable = null;
    for (JsonNode mote : roster.path("motes")) {
      if (mote.path("retired").asBoolean()) {
        continue;
      }
      String id = mote.path("id").asText();
      String name = mote.path("file").asText();
      if (!name.matches("[^/\\\\:\\p{Cc}]+")) {
        throw new BadInputException(list + ": mote " + Wording.quoted(id) + " has no file here");
      }
      Path file = path.resolve(name);
      byte[] bytes = TextFile.bytes(new Source(file, note -> {}), MOST_FILE_BYTES);
      timetable = timetable(file, bytes);
      if (timetable.network() != Integer.parseUnsignedInt(roster.path("network").asText(), 16)) {
        throw new BadInputException(file + ": of another network than " + list);
      }
      files.put(id, bytes);
    }
    if (timetable == null) {
      throw new BadInputException(list + ": every mote is retired");
    }
    return new ProvisionedFolder(path, roster, files, timetable);
  }

  private static Timetable timetable(Path file, byte[] bytes) {
    try {
      return Timetable.of(bytes);
    } catch (IllegalArgumentException e) {
      throw new BadInputException(file + ": " + e.getMessage(), e);
    }
  }

  /** Returns the settings with what the files say, and warns of any that said otherwise. */
  Settings applyTo(Settings given, Messages messages) {
    Settings settings = given;
    for (Setting setting : SETTLED) {
      settings =
          IgnoredSettings.dropOne(
              settings, setting, "an emulation that makes its own provisions", messages);
    }
    String protocol = new FieldProvision(files.values().iterator().next()).provision.protocol();
    String own = Plans.BUILT_IN.contains(protocol) ? timetable.sensing().aggregate() : protocol;
    if (!own.isEmpty() && !settings.has(Setting.FIRMWARE)) {
      throw new BadInputException(
          list() + ": its motes run " + Wording.quoted(own) + "; give that jar as --firmware");
    }
    List<String> quantities = timetable.sensing().names();
    if (Math.max(1, settings.all(Setting.VALUE).size()) != quantities.size()) {
      throw new BadInputException(
          list() + ": its motes measure " + Source.list(quantities) + "; give a --value for each");
    }
    if (roster.has(RosterFile.POWER) && !settings.has(Setting.TX_POWER)) {
      settings =
          settings.and(
              Setting.TX_POWER,
              List.of(roster.path(RosterFile.POWER).asText()),
              list() + ": " + RosterFile.POWER);
    }
    boolean sleeps = timetable.version() > FieldProvision.VERSION;
    return settings
        .withDefault(Setting.PROTOCOL, protocol)
        .withDefault(
            Setting.PERIOD, sleeps ? timetable.periodMicros() / 1e6 + "s" : Syntax.Time.NONE)
        .withDefault(
            Setting.CHANNELS,
            timetable.channels().stream().map(String::valueOf).collect(Collectors.joining("+")));
  }

  /** Gives each mote of a scenario the file that has its id. */
  StoredFieldPlan laidOver(Plan plan, Settings settings, double noiseVariance, Messages messages) {
    boolean needsAddresses = noiseVariance > 0 || settings.has(Setting.TRACE);
    Map<String, byte[]> unused = new LinkedHashMap<>(files);
    String gatewayId = roster.path("gateway").asText(files.keySet().iterator().next());
    List<byte[]> byAddress = new ArrayList<>();
    Map<Integer, Integer> holders = new HashMap<>();
    int gateway = -1;
    for (int address = 0; address < plan.size(); address++) {
      byte[] file = unused.remove(plan.id(address));
      if (file == null) {
        throw new BadInputException(
            list()
                + " has no mote "
                + Wording.quoted(plan.id(address))
                + "; give a layout with its ids: "
                + Source.list(files.keySet()));
      }
      int onAir = new FieldProvision(file).provision.address();
      holders.put(onAir, address);
      if (needsAddresses && onAir != address) {
        throw new BadInputException(
            "--sigma, --bits and --trace need the very layout that "
                + list()
                + " was provisioned for");
      }
      gateway = plan.id(address).equals(gatewayId) ? address : gateway;
      byAddress.add(file);
    }
    if (gateway < 0) {
      throw new BadInputException(
          "the layout lacks mote " + Wording.quoted(gatewayId) + ", the gateway of " + list());
    }
    if (!unused.isEmpty()) {
      messages
          .warnings()
          .accept(
              "the layout leaves out "
                  + Figures.count(unused.size(), "mote")
                  + " of "
                  + list()
                  + ": "
                  + Source.list(unused.keySet()));
    }
    return new StoredFieldPlan(byAddress, holders, gateway, timetable, list());
  }

  private Path list() {
    return path.resolve(RosterFile.NAME);
  }
}
