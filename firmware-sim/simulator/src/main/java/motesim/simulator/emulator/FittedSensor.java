package motesim.simulator.emulator;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import motesim.firmware.field.I2cDriver;
import motesim.firmware.sensor.BusSensor;
import motesim.firmware.sensor.SensorSettings;
import motesim.simulator.sensor.EmulatedBus;
import motesim.simulator.sensor.SensorChoice;
import motesim.simulator.sensor.SensorFault;
import org.jspecify.annotations.Nullable;

/** The sensor on a node's board, which is the one that its provision names, over all its boots. */
final class FittedSensor {
  private final Emulator world;
  private final int address;
  private final SensorFault fault;
  private final SensorChoice choice;
  private @Nullable EmulatedBus bus;

  /** Of the boots that have ended. */
  private double microcoulombs;

  FittedSensor(Emulator world, int address) {
    this.world = world;
    this.address = address;
    fault = world.deployment.sensorFaults().getOrDefault(address, SensorFault.NONE);
    choice = SensorChoice.in(world.deployment.fieldPlan().file(address));
  }

  void switchOn() {
    if (choice.isOnBus()) {
      I2cDriver driver = BusSensor.driver(choice.name(), world.deployment.firmware());
      bus =
          new EmulatedBus(
              EmulatedBus.modelOf(driver), fault, () -> truth(driver), world.events.now());
    }
  }

  private double[] truth(I2cDriver driver) {
    double[] logged = world.epochs.sense(address);
    List<Integer> sources = choice.sources();
    double[] truth = new double[driver.quantities()];
    Arrays.setAll(truth, i -> sources.contains(i) ? logged[sources.indexOf(i)] : Double.NaN);
    return truth;
  }

  void switchOff() {
    microcoulombs = microcoulombs();
    bus = null;
  }

  Optional<EmulatedBus> bus() {
    return Optional.ofNullable(bus);
  }

  boolean isChip() {
    return choice.name().equals(SensorSettings.CHIP);
  }

  /** Returns whether the mote reads the sensor that its port hands it. */
  boolean isPorts() {
    return isChip() || choice.equals(SensorChoice.UNSAID);
  }

  /** Returns the logged values that it could have given, for an epoch that its mote has missed. */
  double[] wouldRead() {
    double[] logged = world.epochs.sense(address);
    boolean works = fault == SensorFault.NONE || fault == SensorFault.OUT_OF_STEP;
    Arrays.setAll(logged, i -> works && choice.measures(i) ? logged[i] : Double.NaN);
    return logged;
  }

  double microcoulombs() {
    return microcoulombs + (bus == null ? 0 : bus.microcoulombs(world.events.now()));
  }
}
