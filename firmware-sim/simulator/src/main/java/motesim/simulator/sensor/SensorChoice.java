package motesim.simulator.sensor;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import motesim.firmware.aggregate.SensingSettings;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.field.I2cDriver;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.sensor.SensorSettings;

/**
 * The sensor that a mote is told it has.
 *
 * @param sources for each of the network's quantities, which of the sensor's it is, or {@link
 *     SensorSettings#UNMEASURED}
 */
public record SensorChoice(String name, List<Integer> sources) {
  /** That of a mote that is not told. */
  public static final SensorChoice UNSAID = new SensorChoice(SensorSettings.UNSAID, List.of());

  /** Returns what a provision says. */
  public static SensorChoice in(byte[] provision) {
    if (new FieldProvision(provision).version == FieldProvision.VERSION) {
      return UNSAID;
    }
    SensorSettings settings = new LinkSettings(provision).sensor;
    return new SensorChoice(settings.name, Arrays.stream(settings.sources).boxed().toList());
  }

  /** Returns no sensor, or the chip's thermometer, which can give only the first quantity. */
  public static SensorChoice plain(String name, List<String> quantities) {
    boolean measures =
        name.equals(SensorSettings.CHIP)
            && Measurand.of(quantities.get(0)).orElse(Measurand.TEMPERATURE)
                == Measurand.TEMPERATURE;
    return new SensorChoice(
        name,
        IntStream.range(0, quantities.size())
            .mapToObj(i -> i == 0 && measures ? 0 : SensorSettings.UNMEASURED)
            .toList());
  }

  /** Matches the network's quantities to a driver's by their names. Each is used at most once. */
  public static SensorChoice driven(String name, I2cDriver driver, List<String> quantities) {
    List<Integer> found = quantities.stream().map(quantity -> source(quantity, driver)).toList();
    return new SensorChoice(
        name,
        IntStream.range(0, found.size())
            .mapToObj(
                i -> found.indexOf(found.get(i)) == i ? found.get(i) : SensorSettings.UNMEASURED)
            .toList());
  }

  private static int source(String quantity, I2cDriver driver) {
    Optional<Measurand> kind = Measurand.of(quantity);
    boolean unnamed = quantity.matches("(?i)(" + SensingSettings.UNNAMED + "|value)s?");
    return IntStream.concat(
            IntStream.range(0, driver.quantities())
                .filter(i -> quantity.equalsIgnoreCase(driver.name(i))),
            IntStream.range(0, driver.quantities())
                .filter(i -> kind.isPresent() && kind.equals(Measurand.of(driver.name(i)))))
        .findFirst()
        .orElse(unnamed ? 0 : SensorSettings.UNMEASURED);
  }

  /** Returns whether its name is that of a driver. */
  public boolean isOnBus() {
    return SensorSettings.isDriver(name);
  }

  /** Returns whether the mote can have a reading of a quantity. */
  public boolean measures(int quantity) {
    return equals(UNSAID) || sources.get(quantity) != SensorSettings.UNMEASURED;
  }

  /** Returns the part of a provision that {@link SensorSettings} lays out. */
  public byte[] bytes() {
    if (equals(UNSAID)) {
      return new byte[0];
    }
    ByteBuffer bytes = ByteBuffer.allocate(1 + 2 * name.length() + sources.size());
    bytes.put((byte) name.length());
    name.chars().forEach(character -> bytes.putChar((char) character));
    sources.forEach(source -> bytes.put(source.byteValue()));
    return bytes.array();
  }
}
