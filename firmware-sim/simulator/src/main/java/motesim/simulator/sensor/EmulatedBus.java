package motesim.simulator.sensor;

import java.util.function.Supplier;
import motesim.firmware.field.I2c;
import motesim.firmware.field.I2cDriver;
import motesim.firmware.field.I2cModel;
import motesim.firmware.sensor.Sht4xDriver;

/**
 * One mote's I2C bus with a sensor on it, from one boot until it loses power. A port on the JVM and
 * the emulated chip's controller both use it. Times are true nanoseconds.
 */
public final class EmulatedBus {
  /** Nine clocks at 100 kHz. */
  public static final long BYTE_NANOS = 90_000;

  /** What flows from 3 V through the nRF52840's pull-up of 13 kilohms, into a line that is low. */
  private static final double PULL_UP_MICROAMPS = 230;

  private final I2cModel model;
  private final SensorFault fault;
  private final Supplier<double[]> truth;
  private final long poweredAt;
  private int bitsLeft;
  private long busyNanos;

  /** Since when a line has been pulled up in vain. */
  private long heldSince = Long.MAX_VALUE;

  /** Makes one whose sensor senses what a supplier gives, in the order of its driver. */
  public EmulatedBus(I2cModel model, SensorFault fault, Supplier<double[]> truth, long now) {
    this.model = model;
    this.fault = fault;
    this.truth = truth;
    poweredAt = now;
    bitsLeft = fault == SensorFault.OUT_OF_STEP ? Byte.SIZE : 0;
  }

  /**
   * Builds the model that goes with a driver.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static I2cModel modelOf(I2cDriver driver) {
    if (driver instanceof Sht4xDriver) {
      return new Sht4xModel();
    }
    String name = driver.getClass().getName().replaceFirst("Driver$", "") + "Model";
    try {
      return Class.forName(name, true, driver.getClass().getClassLoader())
          .asSubclass(I2cModel.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | ClassCastException | LinkageError e) {
      throw new IllegalArgumentException(
          "to emulate it takes a public class "
              + name
              + " that implements I2cModel, with a public constructor that takes nothing",
          e);
    }
  }

  /** Returns whether the sensor pulls the data line low, when the controller pulls it up. */
  public boolean holdsData(long now) {
    if (fault == SensorFault.HOLDS_DATA) {
      heldSince = Math.min(heldSince, now);
    }
    return fault == SensorFault.HOLDS_DATA || bitsLeft > 0;
  }

  /** Returns whether it pulls the clock line low. */
  public boolean holdsClock() {
    return fault == SensorFault.HOLDS_CLOCK && heldSince != Long.MAX_VALUE;
  }

  /** Takes one pulse of the clock outside a transfer. */
  public void pulse() {
    bitsLeft = Math.max(0, bitsLeft - 1);
  }

  /** Returns how long a transfer takes that nothing disturbs, with its addresses. */
  public static long nanos(int outCount, int inCount) {
    return BYTE_NANOS * (outCount + inCount + Integer.signum(outCount) + Integer.signum(inCount));
  }

  /** Does what {@link I2c#transfer} does, with the whole of each array, and ends at a time. */
  public int transfer(long now, int address, byte[] out, byte[] in) {
    if (fault == SensorFault.HOLDS_CLOCK) {
      heldSince = Math.min(heldSince, now);
    }
    if (holdsClock() || holdsData(now)) {
      return I2c.HELD;
    }
    busyNanos += nanos(out.length, in.length);
    long micros = (now - poweredAt) / 1000;
    boolean done =
        fault != SensorFault.ABSENT
            && (out.length == 0 || model.write(micros, address, out, truth.get()))
            && (in.length == 0 || model.read(micros, address, in, truth.get()));
    for (int i = 0; i < in.length && fault == SensorFault.CORRUPT; i++) {
      in[i] = (byte) (in[i] ^ 1);
    }
    return done ? I2c.DONE : I2c.REFUSED;
  }

  /** Returns the charge of the sensor and the pull-ups. In a transfer each line is low by half. */
  public double microcoulombs(long now) {
    long lowNanos = busyNanos + Math.max(0, now - heldSince);
    return PULL_UP_MICROAMPS * (double) lowNanos / 1e9
        + (fault == SensorFault.ABSENT ? 0 : model.microcoulombs((now - poweredAt) / 1000));
  }
}
