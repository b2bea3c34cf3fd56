package motesim.firmware.sensor;

import motesim.firmware.Firmware;
import motesim.firmware.MultiSensor;
import motesim.firmware.field.I2c;
import motesim.firmware.field.I2cDriver;

/**
 * A sensor on the I2C bus, or none at all. A transfer takes longer than the radio can wait, so the
 * link layer gives it the last moments before an epoch, and {@link #take} only hands over.
 */
public final class BusSensor implements MultiSensor {
  /** What {@link #poll} returns when it has nothing more to do for this epoch. */
  public static final long NEVER = Long.MAX_VALUE;

  /** For each of the driver's two calls: three transfers of at most 5 ms. */
  private static final int CALL_MICROS = 15000;

  /** The mote's clock may be fast, and it ticks. */
  private static final int SPARE_MICROS = 250;

  private static final int IDLE = 0;
  private static final int STARTED = 1;
  private static final int MEASURING = 2;
  private static final int ENDED = 3;

  /** How long before an epoch it must first be polled. */
  public final long leadMicros;

  private final int[] sources;
  private final ReadingTap tap;
  private final I2c bus;

  /** Null if the mote has no sensor, or its port no bus. */
  private final I2cDriver driver;

  private final double[] measured;
  private int state;
  private long readyMicros;

  /**
   * Takes the driver that some settings name.
   *
   * @throws IllegalArgumentException if the firmware lacks it, or it exceeds a limit
   */
  public BusSensor(SensorSettings settings, Firmware firmware, Object port) {
    sources = settings.sources;
    tap = port instanceof ReadingTap ? (ReadingTap) port : null;
    bus = port instanceof I2c ? (I2c) port : null;
    driver =
        bus != null && SensorSettings.isDriver(settings.name)
            ? driver(settings.name, firmware)
            : null;
    measured = new double[driver == null ? 0 : driver.quantities()];
    leadMicros = driver == null ? 0 : driver.measuringMicros() + 2 * CALL_MICROS;
  }

  /** Builds a driver, and refuses one that is unknown or exceeds a limit. */
  public static I2cDriver driver(String name, Firmware firmware) {
    I2cDriver driver;
    if (name.equals(Sht4xDriver.NAME)) {
      driver = new Sht4xDriver();
    } else if (firmware instanceof Drivers) {
      driver = ((Drivers) firmware).driver(name);
    } else {
      throw new IllegalArgumentException("this firmware lacks the driver of the mote's sensor");
    }
    if (driver.quantities() < 1 || driver.quantities() > I2cDriver.MOST_QUANTITIES) {
      throw new IllegalArgumentException("a sensor must have 1 to 16 quantities");
    }
    if (driver.measuringMicros() < 0 || driver.measuringMicros() > I2cDriver.MOST_MICROS) {
      throw new IllegalArgumentException("a measurement must take at most a second");
    }
    return driver;
  }

  /** Returns whether a transfer keeps to its arrays and to the limits of {@link I2c}. */
  public static boolean fits(byte[] out, int outCount, byte[] in, int inCount) {
    return outCount >= 0
        && outCount <= out.length
        && inCount >= 0
        && inCount <= in.length
        && outCount + inCount > 0
        && outCount + inCount <= I2c.MOST_BYTES;
  }

  /** Forgets a measurement, as the epoch that it was for has begun, moved or been left out. */
  public void forget() {
    state = IDLE;
  }

  /** Takes the next step, and returns when to poll again: at once, if the step has taken time. */
  public long poll(long nowMicros) {
    if (driver == null || state == ENDED) {
      return NEVER;
    }
    if (state == IDLE) {
      for (int i = 0; i < measured.length; i++) {
        measured[i] = Double.NaN;
      }
      state = driver.start(bus) ? STARTED : ENDED;
      return nowMicros;
    }
    if (state == STARTED) {
      readyMicros = nowMicros + driver.measuringMicros() + SPARE_MICROS;
      state = MEASURING;
    }
    if (nowMicros < readyMicros) {
      return readyMicros + 1;
    }
    driver.read(bus, measured);
    state = ENDED;
    return nowMicros;
  }

  /** It has no time in an epoch, so a mote that lacks a reading waits for the next. */
  public void measure() {}

  public double take() {
    double first = reading(0);
    forget();
    return first;
  }

  public void take(double[] readings) {
    for (int i = 0; i < readings.length; i++) {
      readings[i] = reading(i);
    }
    forget();
    if (tap != null) {
      tap.took(readings);
    }
  }

  private double reading(int quantity) {
    int source = sources[quantity];
    return state == ENDED && source < measured.length ? measured[source] : Double.NaN;
  }
}
