package motesim.board.chip;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import motesim.boards.cortexm.FlashContents;
import motesim.boards.cortexm.MoteImage;

/**
 * What joins the processor to the peripherals: registers, RAM, interrupt lines and the chip's time.
 * Times are true nanoseconds. While it computes, the chip is ahead of the rest of the emulation.
 */
final class SystemBus implements Processor.Registers {
  static final long NEVER = Long.MAX_VALUE;
  static final long MICROSECOND = 1000;
  static final int RAM_START = 0x20000000;
  static final int RAM_BYTES = 256 * 1024;

  /**
   * Two cycles at 64 MHz. A Cortex-M4 takes one for arithmetic, two for a load and up to four for a
   * branch, and a miss in the flash's cache adds more.
   */
  static final double INSTRUCTION_NANOS = 2e9 / 64e6;

  /** What RAM holds at power-on. It is not zero, and where it is gone the stack has been. */
  static final long UNUSED = 0xA5A5_A5A5_A5A5_A5A5L;

  /** A loop of so few instructions can do nothing but wait: a load, a test and a branch. */
  private static final int POLLING_INSTRUCTIONS = 3;

  final Map<Integer, IntSupplier> readers = new HashMap<>();
  final Map<Integer, IntConsumer> writers = new HashMap<>();
  final Processor processor = new Processor(this);
  final ByteBuffer ram = processor.map(RAM_START, RAM_BYTES, Processor.READ_WRITE);

  /** Bit n is interrupt n. One is pending from when its line rises until it is cleared. */
  long lines;

  long pending;

  /** While it is, the chip keeps in step with the air. */
  boolean radioIsOn;

  /** How many registers have been written. */
  long writes;

  private final List<Deadline> deadlines = new ArrayList<>();

  /** The time, less that of the instructions that have run. */
  private long waited;

  private int polled;
  private long polledAt;

  /** Something that a peripheral will do. */
  final class Deadline {
    long time = NEVER;

    private final Runnable action;
    private final boolean onAir;

    private Deadline(Runnable action, boolean onAir) {
      this.action = action;
      this.onAir = onAir;
      deadlines.add(this);
    }

    void after(long micros) {
      time = now() + micros * MICROSECOND;
    }

    void cancel() {
      time = NEVER;
    }

    boolean isSet() {
      return time != NEVER;
    }
  }

  /**
   * Returns the flash, loaded. The SoftDevice and the bootloader are left out, so that any access
   * to them faults.
   */
  ByteBuffer load(FlashContents flash) {
    int page = Processor.PAGE_BYTES;
    processor.mapRegisters(MoteImage.BOOT_PAGES, 2 * page);
    processor.mapRegisters(TemperatureSensor.FICR, page);
    processor.mapRegisters(0x40000000, 0x80000);
    processor.mapRegisters(0x50000000, page);
    processor.mapRegisters(SystemControl.BASE, page);
    for (int at = 0; at < RAM_BYTES; at += Long.BYTES) {
      ram.putLong(at, UNUSED);
    }
    ByteBuffer pages =
        processor.map(
            flash.address(),
            (flash.bytes().length + page - 1) / page * page,
            Processor.READ_EXECUTE);
    pages.put(flash.bytes());
    while (pages.hasRemaining()) {
      pages.put((byte) FlashController.ERASED);
    }
    return pages;
  }

  /** Returns a deadline that concerns the chip alone. */
  Deadline deadline(Runnable action) {
    return new Deadline(action, false);
  }

  /** Returns a deadline that must wait until the air has reached its time too. */
  Deadline airDeadline(Runnable action) {
    return new Deadline(action, true);
  }

  long now() {
    return waited + (long) (processor.instructions() * INSTRUCTION_NANOS);
  }

  /** Lets time pass with no instructions, unless it has passed already. */
  void waitUntil(long time) {
    waited += Math.max(0, time - now());
  }

  long nextDeadline() {
    long next = NEVER;
    for (Deadline deadline : deadlines) {
      next = Math.min(next, deadline.time);
    }
    return next;
  }

  /** Does what is due by the chip's time, and what is due on the air by a time. */
  void catchUp(long airTime) {
    long now = now();
    for (Deadline deadline : deadlines) {
      if (deadline.time <= (deadline.onAir ? airTime : now)) {
        deadline.cancel();
        deadline.action.run();
      }
    }
  }

  void signal(int interrupt, boolean high) {
    lines = high ? lines | 1L << interrupt : lines & ~(1L << interrupt);
    pending |= lines;
  }

  /** Returns RAM for a peripheral's DMA, which reaches nothing else. */
  ByteBuffer dma(String pointer, int address, int bytes) {
    long at = (long) address - RAM_START;
    if (at < 0 || at + bytes > RAM_BYTES) {
      throw new ChipFault(pointer + " is " + ChipFault.hex(address) + ", and DMA reaches only RAM");
    }
    return ram.slice((int) at, bytes);
  }

  @Override
  public int read(int address) {
    IntSupplier reader = readers.get(address);
    if (reader == null) {
      throw new ChipFault("a read of " + ChipFault.hex(address) + " is not modelled");
    }
    catchUp(Long.MIN_VALUE);
    boolean onEvent = (address & 0xFFF00F00) == 0x40000100;
    boolean polling =
        onEvent && address == polled && processor.instructions() - polledAt <= POLLING_INSTRUCTIONS;
    if (polling && !radioIsOn && reader.getAsInt() == 0 && nextDeadline() != NEVER) {
      // Nothing can end the loop before then, and each turn of it is a slow call into Java.
      waitUntil(nextDeadline());
      catchUp(Long.MIN_VALUE);
    }
    polled = address;
    polledAt = processor.instructions();
    return reader.getAsInt();
  }

  @Override
  public void write(int address, int value) {
    IntConsumer writer = writers.get(address);
    if (writer == null) {
      throw new ChipFault("a write to " + ChipFault.hex(address) + " is not modelled");
    }
    polled = 0;
    writes++;
    catchUp(Long.MIN_VALUE);
    writer.accept(value);
  }
}
