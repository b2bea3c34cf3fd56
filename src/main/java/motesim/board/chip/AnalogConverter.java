package motesim.board.chip;

import java.nio.ByteOrder;
import java.util.function.DoubleSupplier;

/** SAADC, for one sample of the cell through a board's divider. It has no offset and no noise. */
final class AnalogConverter extends Peripheral {
  private static final int AIN5 = 6;
  private static final int AIN7 = 8;
  private static final int VDD = 9;
  private static final int VDDH_DIV_5 = 0x0D;

  /** The foot of a XIAO's divider. */
  private static final int XIAO_FOOT_PIN = 14;

  /** Single-ended, with a gain of 1/6 against 0.6 V, and 40 microseconds to acquire. */
  private static final int SLOW_AND_WIDE = 5 << 16;

  private static final double FULL_VOLTS = 6 * 0.6;
  private static final int SAMPLE_MICROS = 42;

  private final Register enable = setting(0x500, "ENABLE", 0, oneOf(0, 1).and(this::isStopped));
  private final Register input = setting(0x510, "CH[0].PSELP", 0, within(0x1F));
  private final Register config = setting(0x518, "CH[0].CONFIG", 0x20000, within(-1));
  private final Register resolution = setting(0x5F0, "RESOLUTION", 1, within(3));
  private final Register pointer = setting(0x62C, "RESULT.PTR", 0, this::isStopped);
  private final Register count = setting(0x630, "RESULT.MAXCNT", 0, this::isStopped);
  private boolean started;

  AnalogConverter(SystemBus bus, Pins pins, DoubleSupplier cellVolts) {
    super(bus, "SAADC", 0x40007000);
    Event began = event(0x100, "STARTED");
    Event ended = event(0x104, "END");
    Event stopped = event(0x114, "STOPPED");
    SystemBus.Deadline sampled =
        bus.deadline(
            () -> {
              store(cellVolts.getAsDouble() * share(pins));
              ended.raise();
            });
    task(
        0x000,
        "START",
        () -> {
          enable.require(1, "START");
          count.require(1, "one sample");
          started = true;
          began.raise();
        });
    task(
        0x004,
        "SAMPLE",
        () -> {
          require(started && !sampled.isSet(), "SAMPLE before STARTED, or before END");
          config.require(SLOW_AND_WIDE, "a divider");
          sampled.after(SAMPLE_MICROS);
        });
    task(
        0x008,
        "STOP",
        () -> {
          sampled.cancel();
          started = false;
          stopped.raise();
        });
  }

  private boolean isStopped(int any) {
    return !started;
  }

  /**
   * A Feather has twice 100 kilohms, a XIAO 1,000 over 510, a nice!nano feeds VDDH, and a DK VDD.
   */
  private double share(Pins pins) {
    return switch (input.value) {
      case AIN5 -> 1 / 2.0;
      case AIN7 -> pins.drives(XIAO_FOOT_PIN, false) ? 510 / 1510.0 : 1;
      case VDDH_DIV_5 -> 1 / 5.0;
      case VDD -> 1;
      default -> throw fault("CH[0].PSELP is an input that no board has its cell on");
    };
  }

  private void store(double volts) {
    int steps = 1 << (8 + 2 * resolution.value);
    bus.dma("SAADC: RESULT.PTR", pointer.value, Short.BYTES)
        .order(ByteOrder.LITTLE_ENDIAN)
        .putShort((short) Math.min(steps - 1, Math.round(volts / FULL_VOLTS * steps)));
  }
}
