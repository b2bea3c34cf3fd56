package motesim.simulator.emulator;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import motesim.firmware.Draw;
import motesim.firmware.Logging;
import motesim.firmware.Protocol;
import motesim.simulator.FirmwareException;
import motesim.simulator.KeyedRandom;
import motesim.simulator.RunFailedException;
import motesim.simulator.energy.Ledger;
import motesim.simulator.energy.Profile;
import motesim.simulator.heat.Crystal;
import motesim.simulator.heat.TemperatureCurve;
import motesim.simulator.sensor.EmulatedBus;
import org.jspecify.annotations.Nullable;

/**
 * One mote's hardware: its power, crystal, radio, sensor and serial line. Times are nanoseconds.
 */
public final class Node {
  /** The nRF52840's thermometer is right to within so many degrees, and shows quarters. */
  private static final double THERMOMETER_TOLERANCE = 5;

  private static final double THERMOMETER_STEP = 0.25;

  final FittedSensor sensor;

  private final Emulator world;
  private final int address;
  private final long seed;
  private final EmulatedRadio radio;
  private final EventQueue.Timer alarm;

  /** The crystal's seconds in one true second, in a world with no temperature. */
  private final double rate;

  private final double inverseRate;

  /** Null in a world with no temperature. */
  private final @Nullable Crystal crystal;

  private final double thermometerOffset;

  /** The observers that look inside it. */
  private final Observer[] watchers;

  private @Nullable Device device;
  private @Nullable Protocol protocol;
  private int boots;
  private long draws;
  private long bootedAt;
  private long countAtBoot;

  // Of the boots that have ended.
  private long poweredNanos;
  private long processorNanos;
  private long crystalNanos;

  private long readings;
  private long temperatures;
  private boolean exhausted;

  /** Whether a test keeps it off, whatever boots are due. */
  boolean killed;

  Node(
      Emulator world,
      int address,
      long seed,
      double tolerancePpm,
      @Nullable TemperatureCurve temperature) {
    this.world = world;
    this.address = address;
    this.seed = seed;
    watchers =
        Arrays.stream(world.medium.observers)
            .filter(observer -> observer.watches(address))
            .toArray(Observer[]::new);
    sensor = new FittedSensor(world, address);
    double share = 2 * KeyedRandom.uniform(seed, -1) - 1;
    rate = 1 + 1e-6 * tolerancePpm * share;
    inverseRate = 1 / rate;
    crystal =
        temperature == null
            ? null
            : Crystal.drawn(temperature, tolerancePpm * share, Draw.bits(seed, -20));
    thermometerOffset = THERMOMETER_TOLERANCE * (2 * KeyedRandom.uniform(seed, -21) - 1);
    radio = new EmulatedRadio(address, world.medium, new Interrupts());
    alarm = world.events.timer(() -> run(null, 0, false, true));
  }

  /** Returns its address in the plan. A stored provision may give it another on the air. */
  public int address() {
    return address;
  }

  /** Returns its radio. */
  public EmulatedRadio radio() {
    return radio;
  }

  /** Returns true time, and timers on it. Firmware must not see either. */
  public EventQueue events() {
    return world.events;
  }

  /** Returns its provision file. */
  public byte[] provision() {
    return world.deployment.fieldPlan().file(address);
  }

  /** Returns what its crystal has counted since boot, at a true time. */
  public long localAt(long time) {
    return crystal == null
        ? (long) ((time - bootedAt) * rate)
        : crystal.countAt(time) - countAtBoot;
  }

  /** Returns the true time by which its crystal has counted so much. */
  public long timeAt(long local) {
    return crystal == null
        ? bootedAt + (long) (local * inverseRate) + 2
        : crystal.timeAt(countAtBoot + local);
  }

  /** Sets the true time at which to wake the device; {@code Long.MAX_VALUE} for never. */
  public void setAlarm(long time) {
    if (time == Long.MAX_VALUE) {
      alarm.cancel();
    } else {
      alarm.set(time);
    }
  }

  /** Reads each quantity, for this epoch's truth too. NaN means that it has no reading. */
  public double[] read() {
    if (sensor.isChip()) {
      double celsius = thermometer();
      took(celsius);
      return new double[] {celsius};
    }
    readings++;
    return world.epochs.read(address);
  }

  /** Takes what the device got from its bus, or else its thermometer, as this epoch's truth. */
  public void took(double... taken) {
    if (sensor.isPorts()) {
      readings++;
      temperatures = Math.max(0, temperatures - 1);
    }
    world.epochs.record(address, taken);
  }

  /** Returns its I2C bus, if it has power and a sensor is on that. */
  public Optional<EmulatedBus> bus() {
    return sensor.bus();
  }

  /** Returns the voltage of its cell. The gateway is on mains, whose voltage does not fall. */
  public double volts() {
    Profile board = world.deployment.profile();
    boolean mains = address == world.deployment.fieldPlan().gateway();
    return board.cell().volts(board.volts(), mains ? 0 : ledger().milliampHours(board));
  }

  /**
   * Returns what its chip's thermometer shows. In a world with no temperature that is the mote's
   * reading, whatever that measures, or NaN if it has none.
   */
  public double thermometer() {
    temperatures++;
    double celsius =
        crystal == null
            ? world.epochs.sense(address)[0]
            : crystal.celsiusAt(world.events.now()) + thermometerOffset;
    return THERMOMETER_STEP * Math.rint(celsius / THERMOMETER_STEP);
  }

  /** Returns the next 64 bits of its source of entropy. */
  public long random() {
    return Draw.bits(seed, draws++);
  }

  /** Returns how many times it has been switched on. */
  public int boots() {
    return boots;
  }

  /** Writes to its serial line. */
  public void publish(byte[] bytes, int length) {
    world.epochs.published(address, bytes, length);
    for (Observer observer : world.medium.observers) {
      observer.published(bytes, length);
    }
  }

  /** Shows a number that its firmware has logged to whoever watches. */
  public void log(String name, double value) {
    for (Observer watcher : watchers) {
      watcher.logged(address, world.events.now(), name, value);
    }
  }

  /** Takes note of the protocol that it has loaded on this JVM, and returns it. */
  Protocol loaded(Protocol its) {
    protocol = its;
    if (watchers.length > 0 && its instanceof Logging logging) {
      logging.logTo(this::log);
    }
    return its;
  }

  Optional<MoteView> view() {
    return Optional.ofNullable(device)
        .map(on -> new MoteView(address, world.events.now(), on, Optional.ofNullable(protocol)));
  }

  BlockCipher cipher() {
    return world.cipher;
  }

  boolean isOn() {
    return device != null;
  }

  Ledger ledger() {
    Device running = device;
    long powered = poweredNanos + (running == null ? 0 : world.events.now() - bootedAt);
    long sending = radio.sendNanos();
    long listening =
        world.deployment.profile().radioSleeps() ? radio.listenNanos() : powered - sending;
    double second = (double) EventQueue.SECOND;
    return new Ledger(
        powered / second,
        sending / second,
        listening / second,
        (crystalNanos + (running == null ? 0 : running.crystalNanos())) / second,
        (processorNanos + (running == null ? 0 : running.processorNanos())) / second,
        readings,
        temperatures,
        sensor.microcoulombs(),
        boots);
  }

  /** Switches it off for good, as its cell is empty. */
  void exhaust() {
    exhausted = true;
    cutPower();
  }

  void switchOn(Device.Factory factory) {
    if (exhausted || killed || isOn()) {
      return;
    }
    boots++;
    bootedAt = world.events.now();
    countAtBoot = crystal == null ? 0 : crystal.countAt(bootedAt);
    tellSwitched(true);
    try {
      sensor.switchOn();
      device = factory.boot(this);
    } catch (RunFailedException e) {
      throw e;
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      throw failure(e);
    }
    alarm.set(bootedAt);
  }

  private void tellSwitched(boolean on) {
    for (Observer observer : world.medium.observers) {
      observer.switched(address, world.events.now(), on);
    }
  }

  /** Takes its power during the run, even before it has booted. */
  void cutPower() {
    tellSwitched(false);
    switchOff();
  }

  void switchOff() {
    Device was = device;
    if (was != null) {
      poweredNanos += world.events.now() - bootedAt;
      processorNanos += was.processorNanos();
      crystalNanos += was.crystalNanos();
      device = null;
      alarm.cancel();
      radio.stop();
      was.powerOff();
      sensor.switchOff();
      world.epochs.died(address);
    }
  }

  private void run(byte @Nullable [] packet, int length, boolean damaged, boolean woken) {
    Device running = device;
    if (running == null) {
      return;
    }
    try {
      if (woken) {
        running.wake();
      } else if (packet != null) {
        running.received(packet, length);
      } else {
        running.ended(damaged);
      }
    } catch (RunFailedException e) {
      throw e;
    } catch (RuntimeException | LinkageError | StackOverflowError | AssertionError e) {
      throw failure(e);
    }
    world.epochs.observe(address, running);
    for (Observer watcher : watchers) {
      watcher.ran(view().orElseThrow());
    }
  }

  private RunFailedException failure(Throwable cause) {
    double seconds = (double) world.events.now() / EventQueue.SECOND;
    return new FirmwareException(
        String.format(Locale.ROOT, "at second %.6f", seconds),
        world.deployment.plan().id(address),
        cause);
  }

  private final class Interrupts implements EmulatedRadio.Client {
    @Override
    public void received(byte[] packet, int length) {
      run(packet, length, false, false);
    }

    @Override
    public void ended(boolean damaged) {
      run(null, 0, damaged, false);
    }
  }
}
