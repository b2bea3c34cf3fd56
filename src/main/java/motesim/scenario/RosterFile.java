package motesim.scenario;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import motesim.io.TextFile;
import motesim.simulator.BadInputException;
import motesim.simulator.schedule.SleepingFieldPlan;

/** Reads the file that says who is who in a folder of provisions. */
public final class RosterFile {
  /** Its name in that folder. */
  public static final String NAME = "roster.json";

  /** The version that this release writes. */
  public static final int FORMAT_VERSION = 1;

  /** The key of the power that the images send with, unless that is 0 dBm. */
  public static final String POWER = "tx_power_dbm";

  /** The key that gives the version of the motes' files. Releases up to 1.1.0 wrote none. */
  public static final String PROVISION_VERSION = "provision_version";

  private static final long MAX_BYTES = 64 << 20;

  private RosterFile() {}

  /** Returns all that a roster's file holds, or refuses one that is not sound. */
  public static JsonNode read(Path file) {
    JsonNode roster;
    try {
      roster = new ObjectMapper().readTree(TextFile.read(file, MAX_BYTES));
    } catch (JsonProcessingException e) {
      String line = e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
      throw new BadInputException(file + line + ": not JSON; expected a " + NAME, e);
    }
    if (roster.path("format_version").asInt() > FORMAT_VERSION
        || roster.path(PROVISION_VERSION).asInt() > SleepingFieldPlan.LATEST_VERSION) {
      throw new BadInputException(file + ": made by a later release");
    }
    String network = roster.path("network").asText();
    int address = 0;
    boolean sound = network.matches("[0-9a-f]{8}");
    for (JsonNode mote : roster.path("motes")) {
      sound &= mote.path("id").isTextual() && mote.path("address").asInt(-1) == address++;
    }
    if (!sound || address == 0) {
      throw new BadInputException(file + ": not a roster that `motesim provision` wrote");
    }
    return roster;
  }
}
