package motesim.experiment.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.sensor.SensorSettings;
import motesim.run.gateway.RosterDetails;
import motesim.scenario.RosterFile;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.SleepingFieldPlan;
import motesim.simulator.sensor.SensorChoice;

/**
 * Who is who in a deployment: the file that lies beside the motes' provisions.
 *
 * @param ids by address; empty where a mote has left the network
 * @param gateway its address, if the roster says
 * @param periodSeconds 0 if the roster does not say
 */
public record Roster(
    int network,
    List<String> ids,
    OptionalInt gateway,
    double periodSeconds,
    RosterDetails details) {
  /** The roster's name in a folder of provisions. */
  public static final String FILE_NAME = RosterFile.NAME;

  /** The key of a mote's sensor. */
  static final String SENSOR = "sensor";

  /** Reads a roster, or the one in a folder. */
  public static Roster read(Path path) {
    JsonNode roster = RosterFile.read(Files.isDirectory(path) ? path.resolve(FILE_NAME) : path);
    List<String> ids = new ArrayList<>();
    roster
        .path("motes")
        .forEach(mote -> ids.add(mote.path("retired").asBoolean() ? "" : mote.path("id").asText()));
    int gateway = roster.has("gateway") ? ids.indexOf(roster.path("gateway").asText()) : -1;
    return new Roster(
        HexFormat.fromHexDigits(roster.path("network").asText()),
        ids,
        gateway < 0 ? OptionalInt.empty() : OptionalInt.of(gateway),
        roster.path("period_seconds").asDouble(),
        details(roster, ids));
  }

  private static RosterDetails details(JsonNode roster, List<String> ids) {
    var details = new RosterDetails(new HashSet<>(), new HashMap<>(), new TreeMap<>());
    List<String> every = everyId(roster);
    for (int address = 0; address < every.size(); address++) {
      JsonNode mote = roster.path("motes").path(address);
      if (address >= ids.size() || ids.get(address).isEmpty()) {
        details.retired().put(address, every.get(address));
      } else if (mote.path(SENSOR).asText().equals(SensorSettings.NONE)) {
        details.relays().add(address);
      }
      if (mote.path("x").isNumber() && mote.path("y").isNumber()) {
        details
            .positions()
            .put(
                address,
                new RosterDetails.Position(mote.path("x").asDouble(), mote.path("y").asDouble()));
      }
    }
    return details;
  }

  /** Notes in a mote's entry which sensor its provision names, if any. */
  static ObjectNode withSensor(ObjectNode mote, SensorChoice sensor) {
    return sensor.equals(SensorChoice.UNSAID) ? mote : mote.put(SENSOR, sensor.name());
  }

  /** Notes where the motes are, if their reports will have readings to put on a map. */
  static void place(Map<String, ObjectNode> members, Placement placement, FieldPlan fieldPlan) {
    if (fieldPlan.version() > SleepingFieldPlan.FIRST_VERSION
        && !(placement.shape() instanceof Placement.Unplaced)) {
      for (int mote = 0; mote < placement.size(); mote++) {
        Objects.requireNonNull(members.get(placement.ids().get(mote)))
            .put("x", placement.positions().x()[mote])
            .put("y", placement.positions().y()[mote]);
      }
    }
  }

  /** Returns what a roster's file says of the whole network. */
  static ObjectNode head(Plan plan, FieldPlan fieldPlan, String gateway) {
    ObjectNode roster = JsonNodeFactory.instance.objectNode();
    roster
        .put("format_version", RosterFile.FORMAT_VERSION)
        .put("network", name(fieldPlan.network()));
    roster.put("protocol", plan.protocol()).put("gateway", gateway);
    if (fieldPlan instanceof SleepingFieldPlan sleeping) {
      roster
          .put("period_seconds", fieldPlan.periodSeconds())
          .put("self_organising", sleeping.isSelfOrganising());
    }
    return roster.put(RosterFile.PROVISION_VERSION, fieldPlan.version());
  }

  /** Returns the version of the provisions that a roster's file lists. */
  static int version(JsonNode roster) {
    return roster
        .path(RosterFile.PROVISION_VERSION)
        .asInt(
            roster.has("period_seconds")
                ? SleepingFieldPlan.FIRST_VERSION
                : FieldProvision.VERSION);
  }

  /** Returns the id of every mote that a roster's file has given an address, by address. */
  static List<String> everyId(JsonNode roster) {
    List<String> ids = new ArrayList<>();
    roster.path("motes").forEach(mote -> ids.add(mote.path("id").asText()));
    roster.path("retired").forEach(id -> ids.add(id.asText()));
    return ids;
  }

  /** Returns what a roster's file says of each mote that has not left, by id. */
  static Map<String, ObjectNode> entries(JsonNode roster) {
    Map<String, ObjectNode> entries = new LinkedHashMap<>();
    for (JsonNode mote : roster.path("motes")) {
      if (!mote.path("retired").asBoolean()) {
        entries.put(mote.path("id").asText(), (ObjectNode) mote);
      }
    }
    return entries;
  }

  /**
   * Returns a roster's file with another list of motes. That list is by address, so motes that have
   * left stay in it up to the last in use.
   *
   * @param members what is to be said of each mote that has not left, by id
   */
  static ObjectNode listing(
      ObjectNode head, List<String> byAddress, Map<String, ObjectNode> members) {
    ObjectNode roster = head.deepCopy();
    roster.remove("retired");
    ArrayNode motes = roster.putArray("motes");
    int unlisted = members.size();
    for (String id : byAddress) {
      if (unlisted == 0) {
        roster.withArray("retired").add(id);
        continue;
      }
      int address = motes.size();
      ObjectNode mote = motes.addObject().put("id", id).put("address", address);
      ObjectNode member = members.get(id);
      if (member == null) {
        mote.put("retired", true);
      } else {
        mote.setAll(member);
        unlisted--;
      }
    }
    return roster;
  }

  /** Returns the ids of the motes that have not left. */
  List<String> members() {
    return ids.stream().filter(id -> !id.isEmpty()).toList();
  }

  /** Returns a network's number as users see it. */
  public static String name(int network) {
    return HexFormat.of().toHexDigits(network);
  }
}
