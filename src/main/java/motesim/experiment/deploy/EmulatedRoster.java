package motesim.experiment.deploy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import motesim.io.WholeFile;
import motesim.scenario.RosterFile;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.StoredFieldPlan;
import motesim.simulator.sensor.SensorChoice;
import org.jspecify.annotations.Nullable;

/** The roster by which collect names the motes of an emulation. */
public final class EmulatedRoster {
  private static final String MARK = "emulated";

  private final Path file;

  private EmulatedRoster(Path file) {
    this.file = file;
  }

  /**
   * Chooses its place. No file is replaced but the roster of an earlier emulation.
   *
   * @param file null for one that lasts as long as this process
   */
  public static EmulatedRoster at(@Nullable Path file) {
    if (file == null) {
      try {
        Path temporary = Files.createTempFile("motesim-roster-", ".json");
        temporary.toFile().deleteOnExit();
        return new EmulatedRoster(temporary);
      } catch (IOException e) {
        throw new RunFailedException(
            "cannot write a roster: " + Wording.reason(e) + "; give --roster FILE", e);
      }
    }
    if (Files.exists(file) && !isEmulated(file)) {
      throw new BadInputException(
          "--roster: emulate writes this file, and "
              + file
              + " is there already, but not from an emulation; give another name");
    }
    return new EmulatedRoster(file);
  }

  private static boolean isEmulated(Path file) {
    try {
      return RosterFile.read(file).path(MARK).asBoolean();
    } catch (BadInputException e) {
      return false;
    }
  }

  /** Returns where it is written. */
  public Path file() {
    return file;
  }

  /** Writes it. */
  public void write(Setup setup, FieldPlan fieldPlan) {
    if (fieldPlan instanceof StoredFieldPlan stored) {
      // The motes report under the addresses of their folder.
      write(((ObjectNode) RosterFile.read(stored.roster())).put(MARK, true));
      return;
    }
    Plan plan = setup.plan();
    List<String> ids = IntStream.range(0, plan.size()).mapToObj(plan::id).toList();
    ObjectNode head =
        Roster.head(plan, fieldPlan, plan.id(setup.field().gateway())).put(MARK, true);
    Map<String, ObjectNode> members = new HashMap<>();
    for (int address = 0; address < ids.size(); address++) {
      members.put(
          ids.get(address),
          Roster.withSensor(head.objectNode(), SensorChoice.in(fieldPlan.file(address))));
    }
    Roster.place(members, plan.layout().placement(), fieldPlan);
    write(Roster.listing(head, ids, members));
  }

  private void write(ObjectNode roster) {
    WholeFile.write(file, out -> out.write(roster.toPrettyString() + "\n"));
  }
}
