package motesim.experiment.deploy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.protocol.BuiltIn;
import motesim.firmware.sensor.SensorSettings;
import motesim.firmware.sensor.Sht4xDriver;
import motesim.io.UserFirmware;
import motesim.scenario.SensorOptions;
import motesim.simulator.BadInputException;
import motesim.simulator.Wording;
import motesim.simulator.schedule.SleepingFieldPlan;
import motesim.simulator.sensor.SensorChoice;

/** Chooses the sensor of a mote that is added to a folder. */
final class AddedSensor {
  private AddedSensor() {}

  /**
   * Returns the one that is asked for, or else the one that most of the motes with a sensor have.
   *
   * @param members the roster's entries
   * @param provisionOf gives the first sound provision of some entries
   */
  static SensorChoice choose(
      Optional<String> asked,
      Collection<ObjectNode> members,
      Function<Collection<ObjectNode>, byte[]> provisionOf) {
    Map<String, List<ObjectNode>> bySensor = new TreeMap<>();
    members.forEach(
        mote ->
            bySensor
                .computeIfAbsent(mote.path(Roster.SENSOR).asText(), name -> new ArrayList<>())
                .add(mote));
    String name =
        asked.isPresent()
            ? named(asked.get(), bySensor.keySet())
            : bySensor.entrySet().stream()
                .filter(entry -> !entry.getKey().equals(SensorSettings.NONE))
                .max(Comparator.comparing(entry -> entry.getValue().size()))
                .map(Map.Entry::getKey)
                .orElse(SensorSettings.NONE);
    if (name.equals(SensorSettings.UNSAID)) {
      return SensorChoice.UNSAID;
    }
    if (SensorSettings.isDriver(name) && !name.equals(Sht4xDriver.NAME)) {
      return SensorChoice.in(provisionOf.apply(bySensor.getOrDefault(name, List.of())));
    }
    FieldProvision field = new FieldProvision(provisionOf.apply(members));
    if (field.version <= SleepingFieldPlan.FIRST_VERSION) {
      throw new BadInputException(
          "--sensor needs version 3 provisions; first run provision --upgrade");
    }
    List<String> quantities =
        IntStream.range(0, field.quantityCount()).mapToObj(field::quantity).toList();
    return name.equals(Sht4xDriver.NAME)
        ? SensorChoice.driven(name, new Sht4xDriver(), quantities)
        : SensorChoice.plain(name, quantities);
  }

  private static String named(String text, Collection<String> inUse) {
    return SensorOptions.name(text, new BuiltIn())
        .or(
            () ->
                inUse.stream()
                    .filter(
                        name ->
                            SensorSettings.isDriver(name) && UserFirmware.isDriverNamed(name, text))
                    .findFirst())
        .orElseThrow(
            () ->
                new BadInputException(
                    "--sensor is "
                        + Wording.quoted(text)
                        + "; expected chip, sht4x, none, or a driver that another mote here has"));
  }
}
