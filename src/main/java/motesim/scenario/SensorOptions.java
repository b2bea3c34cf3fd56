package motesim.scenario;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.firmware.Firmware;
import motesim.firmware.aggregate.SensingSettings;
import motesim.firmware.field.I2cDriver;
import motesim.firmware.sensor.BusSensor;
import motesim.firmware.sensor.SensorSettings;
import motesim.firmware.sensor.Sht4xDriver;
import motesim.io.UserFirmware;
import motesim.scenario.input.SensorColumn;
import motesim.simulator.BadInputException;
import motesim.simulator.Wording;
import motesim.simulator.bus.World;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.Sensing;
import motesim.simulator.schedule.SleepingFieldPlan;
import motesim.simulator.sensor.EmulatedBus;
import motesim.simulator.sensor.SensorChoice;
import motesim.simulator.sensor.SensorFault;

/**
 * Which sensor each mote has.
 *
 * @param usual that of a mote for which the layout names none
 * @param listed those that the layout names, by id
 * @param drivers one for each name that is a driver's
 * @param faults by address
 */
public record SensorOptions(
    String usual,
    Map<String, String> listed,
    Map<String, I2cDriver> drivers,
    Map<Integer, SensorFault> faults) {
  /** Those of motes that are told nothing. */
  public static final SensorOptions UNSAID =
      new SensorOptions(SensorSettings.UNSAID, Map.of(), Map.of(), Map.of());

  private static final String EXPECTED = "; expected chip, sht4x, none, or a driver of --firmware";

  /** The temperatures at which the nRF52840 is specified. */
  private static final double CHIP_LEAST = -40;

  private static final double CHIP_GREATEST = 85;

  static SensorOptions of(
      Settings settings, Setup.Use use, SensorColumn column, World world, boolean sleeps) {
    boolean older =
        !sleeps || settings.whole(Setting.PROVISION_VERSION, 0) == SleepingFieldPlan.FIRST_VERSION;
    if (use == Setup.Use.RUN
        || (older && !settings.has(Setting.SENSOR) && !settings.has(Setting.SENSOR_FAULT))) {
      return UNSAID;
    }
    Plan plan = world.plan();
    Firmware firmware = world.firmware();
    String usual =
        settings
            .find(Setting.SENSOR)
            .map(
                text ->
                    name(text, firmware)
                        .orElseThrow(
                            () ->
                                settings.error(
                                    Setting.SENSOR, " is " + Wording.quoted(text) + EXPECTED)))
            .orElse(SensorSettings.UNSAID);
    Map<String, String> listed = listed(column, plan.layout().placement().ids(), firmware);
    Map<String, I2cDriver> drivers = new TreeMap<>();
    Map<Integer, SensorFault> faults = new HashMap<>();
    var options = new SensorOptions(usual, listed, drivers, faults);
    for (String name : options.names()) {
      if (SensorSettings.isDriver(name)) {
        drivers.put(name, driver(name, firmware, use));
      } else if (name.equals(SensorSettings.NONE) && !plan.hasLabels()) {
        throw new BadInputException(
            plan.protocol() + " needs a reading from every mote; only mesh takes the sensor none");
      }
    }
    if (plan.layout().placement().ids().stream()
        .map(options::nameOf)
        .allMatch(SensorSettings.NONE::equals)) {
      throw new BadInputException("no mote has a sensor; give at least one chip or sht4x");
    }
    for (String fault : settings.all(Setting.SENSOR_FAULT)) {
      int equals = fault.lastIndexOf('=');
      int address =
          new Addresses(settings, plan).of(Setting.SENSOR_FAULT, fault.substring(0, equals));
      settings.require(
          Setting.SENSOR_FAULT,
          drivers.containsKey(options.nameOf(plan.id(address))),
          "a sensor on that mote's I2C bus, such as --sensor sht4x");
      faults.put(
          address,
          SensorFault.valueOf(
              fault.substring(equals + 1).toUpperCase(Locale.ROOT).replace('-', '_')));
    }
    return options;
  }

  /** A column that names no sensor which we know is the user's own note, and is left alone. */
  private static Map<String, String> listed(
      SensorColumn column, List<String> ids, Firmware firmware) {
    List<Optional<String>> names =
        column.cells().values().stream().map(cell -> name(cell.text(), firmware)).toList();
    Map<String, String> listed = new HashMap<>();
    if (names.stream().allMatch(Optional::isPresent)
        || names.stream()
            .flatMap(Optional::stream)
            .anyMatch(name -> !name.equals(SensorSettings.NONE))) {
      column
          .cells()
          .forEach(
              (mote, cell) ->
                  listed.put(
                      ids.get(mote),
                      name(cell.text(), firmware)
                          .orElseThrow(
                              () ->
                                  cell.error(
                                      "sensor is " + Wording.quoted(cell.text()) + EXPECTED))));
    }
    return listed;
  }

  /** Returns what a provision calls the sensor that a user's word picks. */
  public static Optional<String> name(String text, Firmware firmware) {
    String word =
        text.strip().toLowerCase(Locale.ROOT).replaceFirst("^sht4[015]$", Sht4xDriver.NAME);
    if (Arrays.asList(SensorSettings.CHIP, SensorSettings.NONE, Sht4xDriver.NAME).contains(word)) {
      return Optional.of(word);
    }
    return firmware instanceof UserFirmware jar ? jar.driverNamed(text.strip()) : Optional.empty();
  }

  private static I2cDriver driver(String name, Firmware firmware, Setup.Use use) {
    try {
      I2cDriver driver = BusSensor.driver(name, firmware);
      if (use == Setup.Use.EMULATE) {
        EmulatedBus.modelOf(driver);
      }
      return driver;
    } catch (RuntimeException e) {
      throw new BadInputException("the driver " + name + ": " + e.getMessage(), e);
    }
  }

  private String nameOf(String id) {
    return listed.getOrDefault(id, usual);
  }

  /** Returns the names that are said, the usual one first. */
  private List<String> names() {
    return Stream.concat(Stream.of(usual), listed.values().stream().sorted())
        .filter(name -> !name.equals(SensorSettings.UNSAID))
        .distinct()
        .toList();
  }

  /** Returns each mote's sensor by its id, and warns of a quantity that a sensor cannot give. */
  public Function<String, SensorChoice> choices(Sensing sensing, Consumer<String> warnings) {
    Map<String, SensorChoice> choices =
        names().stream().collect(Collectors.toMap(name -> name, name -> choice(name, sensing)));
    for (String name : names()) {
      List<String> lacking =
          IntStream.range(0, sensing.quantities().size())
              .filter(i -> !choice(name, sensing).measures(i))
              .mapToObj(i -> Wording.quoted(sensing.names().get(i)))
              .toList();
      if (!lacking.isEmpty() && !name.equals(SensorSettings.NONE)) {
        warnings.accept(
            "the sensor "
                + name
                + " gives no "
                + String.join(" or ", lacking)
                + "; it measures "
                + String.join(" and ", measured(name))
                + (drivers.containsKey(name) ? "" : ", as the first quantity"));
      }
    }
    return id -> choices.getOrDefault(nameOf(id), SensorChoice.UNSAID);
  }

  private List<String> measured(String name) {
    I2cDriver driver = drivers.get(name);
    return driver == null
        ? List.of("temperature")
        : IntStream.range(0, driver.quantities()).mapToObj(driver::name).toList();
  }

  private SensorChoice choice(String name, Sensing sensing) {
    I2cDriver driver = drivers.get(name);
    return driver == null
        ? SensorChoice.plain(name, sensing.names())
        : SensorChoice.driven(name, driver, sensing.names());
  }

  /** Returns the classes of the drivers that come from the user's jar. */
  List<String> ownDrivers() {
    return drivers.keySet().stream().filter(name -> !name.equals(Sht4xDriver.NAME)).toList();
  }

  /** Refuses provisions that cannot name a sensor, if one is to be named. */
  public void requireVersion(int version) {
    if (version <= SleepingFieldPlan.FIRST_VERSION && !names().isEmpty()) {
      throw new BadInputException(
          "the sensor "
              + names().get(0)
              + " needs version 3 provisions, and these are version "
              + version
              + (version == SleepingFieldPlan.FIRST_VERSION
                  ? "; give --provision-version 3"
                  : "; give a --period, such as 5m"));
    }
  }

  /** Returns settings that, if they name no quantities, have those of the sensors on a bus. */
  Settings naming(Settings settings, boolean several) {
    if (settings.has(Setting.VALUE) || drivers.isEmpty()) {
      return settings;
    }
    List<String> quantities =
        Stream.concat(
                names().stream().filter(drivers::containsKey),
                names().stream().filter(SensorSettings.CHIP::equals))
            .flatMap(name -> measured(name).stream())
            .distinct()
            .limit(several ? SensingSettings.MOST_QUANTITIES : 1)
            .toList();
    return settings.and(Setting.VALUE, quantities, "--sensor");
  }

  /**
   * Limits each quantity that has no range yet to the widest that its sensors are specified for.
   */
  Sensing limiting(Sensing sensing) {
    return new Sensing(
        IntStream.range(0, sensing.quantities().size()).mapToObj(i -> limited(sensing, i)).toList(),
        sensing.aggregate(),
        sensing.reportEpochs());
  }

  private Sensing.Quantity limited(Sensing sensing, int index) {
    Sensing.Quantity given = sensing.quantities().get(index);
    double least = Double.POSITIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (String name : names()) {
      SensorChoice choice = choice(name, sensing);
      I2cDriver driver = drivers.get(name);
      if (choice.measures(index)) {
        int source = choice.sources().get(index);
        least = Math.min(least, driver == null ? CHIP_LEAST : driver.least(source));
        greatest = Math.max(greatest, driver == null ? CHIP_GREATEST : driver.greatest(source));
      }
    }
    return given.equals(Sensing.Quantity.unlimited(given.name())) && least <= greatest
        ? new Sensing.Quantity(given.name(), least, greatest)
        : given;
  }
}
