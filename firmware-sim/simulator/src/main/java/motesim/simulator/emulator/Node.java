package motesim.simulator.emulator;

import motesim.firmware.Draw;
import motesim.simulator.KeyedRandom;
import motesim.simulator.RunFailedException;
import org.jspecify.annotations.Nullable;

/**
 * One mote's hardware: its power, crystal, radio, sensor and serial line. Times are nanoseconds.
 */
public final class Node {
  private final Emulator world;
  private final int address;
  private final long seed;
  private final EmulatedRadio radio;
  private final EventQueue.Timer alarm;

  /** The crystal's seconds in one true second. */
  private final double rate;

  private final double inverseRate;

  private @Nullable Device device;
  private int boots;
  private long draws;
  private long bootedAt;
  private long poweredNanos;

  Node(Emulator world, int address, long seed, double ppm) {
    this.world = world;
    this.address = address;
    this.seed = seed;
    rate = 1 + 1e-6 * ppm * (2 * KeyedRandom.uniform(seed, -1) - 1);
    inverseRate = 1 / rate;
    radio = new EmulatedRadio(address, world.medium, new Interrupts());
    alarm = world.events.timer(() -> run(null, 0, false, true));
  }

  /** Returns the address that it is provisioned with. */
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
    return (long) ((time - bootedAt) * rate);
  }

  /** Returns the true time by which its crystal has counted so much. */
  public long timeAt(long local) {
    return bootedAt + (long) (local * inverseRate) + 2;
  }

  /** Sets the true time at which to wake the device; {@code Long.MAX_VALUE} for never. */
  public void setAlarm(long time) {
    if (time == Long.MAX_VALUE) {
      alarm.cancel();
    } else {
      alarm.set(time);
    }
  }

  /** Reads the sensor, for this epoch's truth too. NaN means that it has no reading. */
  public double read() {
    return world.epochs.read(address);
  }

  /** Reads a sensor that resolves only multiples of a step. The truth takes the rounded value. */
  public double read(double step) {
    return world.epochs.record(address, step * Math.rint(read() / step));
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
    for (Observer observer : world.medium.observers) {
      observer.published(bytes, length);
    }
  }

  BlockCipher cipher() {
    return world.cipher;
  }

  boolean isOn() {
    return device != null;
  }

  long poweredNanos() {
    return poweredNanos + (isOn() ? world.events.now() - bootedAt : 0);
  }

  void switchOn(Device.Factory factory) {
    boots++;
    bootedAt = world.events.now();
    try {
      device = factory.boot(this);
    } catch (RuntimeException | LinkageError e) {
      throw failure(e);
    }
    alarm.set(bootedAt);
  }

  void switchOff() {
    Device was = device;
    if (was != null) {
      poweredNanos = poweredNanos();
      device = null;
      alarm.cancel();
      radio.stop();
      was.powerOff();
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
  }

  private RunFailedException failure(Throwable cause) {
    return new RunFailedException(
        "the firmware of mote "
            + world.deployment.plan().id(address)
            + " failed at second "
            + world.events.now() / EventQueue.SECOND
            + ": "
            + cause
            + " (seed "
            + world.deployment.seed()
            + ")",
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
