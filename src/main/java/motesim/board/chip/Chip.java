package motesim.board.chip;

import java.nio.ByteBuffer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import motesim.boards.cortexm.FlashContents;
import motesim.boards.cortexm.MoteImage;
import motesim.simulator.emulator.ChipUsage;
import motesim.simulator.emulator.Device;
import motesim.simulator.emulator.Node;

/**
 * An nRF52840 from the moment that its bootloader starts the image until it loses power. A node's
 * first boot is the one that follows the copy of the file, with USB plugged in.
 */
final class Chip implements Device {
  /** With the radio off, the processor runs up to a millisecond ahead of the air. */
  private static final int STEP_INSTRUCTIONS = 32_000;

  /** From an interrupt to the first instruction after the WFI. */
  private static final long WAKE_NANOS = 3 * SystemBus.MICROSECOND;

  private final Node node;
  private final Consumer<ChipUsage> onPowerOff;
  private final SystemBus bus = new SystemBus();
  private final ClockControl clocks = new ClockControl(bus);
  private final Pins pins;
  private final UsbPower usb;
  private final ByteBuffer vectors;
  private final ChipLog log;
  private final SystemControl control;
  private final RadioPeripheral radio;

  /** The stack is first in RAM, and the status follows it. */
  private final int stackEnd;

  /**
   * If not, its status has no readings or log, and it measures its temperature for nothing else.
   */
  private final boolean countsReadings;

  /** How often the image has reset it. */
  int resets;

  private ChipStatus status = ChipStatus.BOOTING;
  private boolean asleep;
  private boolean booted;
  private long wokeAt;
  private long awakeNanos;
  private long longestNanos;

  Chip(
      Node node,
      FlashContents flash,
      int[] bootPages,
      LongConsumer probe,
      Consumer<ChipUsage> onPowerOff) {
    this.node = node;
    this.onPowerOff = onPowerOff;
    pins = new Pins(bus, probe);
    usb = new UsbPower(clocks, node.boots() == 1);
    control = new SystemControl(bus, flash.address());
    radio = new RadioPeripheral(bus, clocks, node);
    // The bus keeps these, by their registers.
    new RealTimeCounter(bus, clocks, node);
    new SerialPeripheral(bus, clocks, pins, node);
    countsReadings = !MoteImage.isOfFirstRelease(flash);
    new TemperatureSensor(bus, clocks, node, countsReadings ? celsius -> {} : node::took);
    pins.outside = new I2cPeripheral(bus, pins, node.bus());
    new AnalogConverter(bus, pins, node::volts);
    new RandomNumberGenerator(bus, node);
    new AesPeripheral(bus);
    new MicrosecondTimer(bus);
    new Watchdog(bus);
    new FlashController(bus, bootPages);
    vectors = bus.load(flash);
    log = new ChipLog(bus.ram, vectors, flash.address());
    stackEnd = vectors.getInt(0) - SystemBus.RAM_START;
    bus.processor.reset(vectors.getInt(0), vectors.getInt(4));
    wokeAt = node.events().now();
    bus.waitUntil(wokeAt);
  }

  @Override
  public void wake() {
    long now = node.events().now();
    if (asleep) {
      bus.waitUntil(now);
    }
    bus.catchUp(now);
    if (asleep && control.isInterrupted()) {
      asleep = false;
      wokeAt = bus.now();
      bus.waitUntil(wokeAt + WAKE_NANOS);
      run();
    } else if (!asleep && bus.now() <= now) {
      run();
    }
    boolean idle = asleep && !control.isInterrupted();
    ChipFault.require(
        !idle || bus.nextDeadline() != SystemBus.NEVER, "it sleeps with nothing to wake it");
    node.setAlarm(idle ? bus.nextDeadline() : Math.min(bus.now(), bus.nextDeadline()));
  }

  private void run() {
    asleep =
        bus.processor.run(bus.radioIsOn ? RadioPeripheral.STEP_INSTRUCTIONS : STEP_INSTRUCTIONS);
    if (asleep && control.resetIsDue) {
      control.resetIsDue = false;
      resets++;
      usb.reset();
      bus.processor.reset(vectors.getInt(0), vectors.getInt(4));
      asleep = false;
    } else if (asleep) {
      // Only now is the status sure to be whole.
      int readings = status.readings();
      status = ChipStatus.read(bus.ram, stackEnd);
      if (countsReadings && status.readings() != readings) {
        node.took(status.taken().stream().mapToDouble(Double::doubleValue).toArray());
      }
      if (countsReadings) {
        log.drain(stackEnd, node::log);
      }
      awakeNanos += bus.now() - wokeAt;
      longestNanos = booted ? Math.max(longestNanos, bus.now() - wokeAt) : 0;
      booted |= bus.radioIsOn;
    }
  }

  @Override
  public void received(byte[] packet, int length) {
    radio.received(packet, length);
    wake();
  }

  @Override
  public void ended(boolean damaged) {
    radio.ended();
    wake();
  }

  void debugWith(GdbServer gdb) {
    gdb.follow(bus.processor);
  }

  void pullUsb() {
    usb.pull();
    node.setAlarm(node.events().now());
  }

  /** Returns whether a pin is an output at a level. */
  boolean drives(int pin, boolean level) {
    return pins.drives(pin, level);
  }

  @Override
  public long processorNanos() {
    return awakeNanos + (asleep ? 0 : bus.now() - wokeAt);
  }

  @Override
  public long crystalNanos() {
    return clocks.crystalNanos(node.events().now());
  }

  ChipUsage usage() {
    int untouched = 0;
    while (untouched < stackEnd && bus.ram.getInt(untouched) == (int) SystemBus.UNUSED) {
      untouched += Integer.BYTES;
    }
    return new ChipUsage(
        bus.processor.instructions(),
        status.missed(),
        stackEnd - untouched,
        longestNanos / 1e3,
        status.leastSpareTicks() * 1e6 / 32_768);
  }

  @Override
  public void powerOff() {
    onPowerOff.accept(usage());
    bus.processor.close();
  }

  @Override
  public long epoch() {
    return status.epoch();
  }

  @Override
  public boolean finished() {
    return status.finished();
  }

  @Override
  public double estimate() {
    return status.estimate();
  }

  @Override
  public int counted() {
    return status.counted();
  }
}
