package motesim.board.chip;

import java.util.BitSet;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/** GPIO, for outputs and open drains. Pins of port 1 are numbered from 32. */
final class Pins extends Peripheral {
  /** An input that is connected, with a pull-up and the drive S0D1. */
  private static final int OPEN_DRAIN = 3 << 2 | 6 << 8;

  /** What else is on the pins that are open drains. */
  interface Outside {
    boolean holdsLow(int pin);

    /** Is told that the chip has pulled one low. */
    default void fell(int pin) {}
  }

  Outside outside = pin -> false;

  private final LongConsumer probe;
  private long high;
  private long outputs;
  private long inputs;
  private long pulledUp;

  /** Makes them, with a probe that is told which are driven high after each write. */
  Pins(SystemBus bus, LongConsumer probe) {
    super(bus, "GPIO", 0x50000000);
    this.probe = probe;
    declarePort(0, 0, 0xFFFFFFFC);
    declarePort(0x300, 32, 0xFFFF);
  }

  /** Port 0 loses its first two pins to the 32,768 Hz crystal, and port 1 has sixteen. */
  private void declarePort(int offset, int first, int usable) {
    declare(offset + 0x508, "OUTSET", first, usable, pins -> high |= pins);
    declare(offset + 0x50C, "OUTCLR", first, usable, pins -> high &= ~pins);
    declare(offset + 0x518, "DIRSET", first, usable, pins -> outputs |= pins);
    for (int pin = 0; pin < Integer.SIZE; pin++) {
      long bit = Integer.toUnsignedLong(usable & 1 << pin) << first;
      writable(
          offset + 0x700 + 4 * pin,
          "PIN_CNF",
          oneOf(0, OPEN_DRAIN),
          value -> {
            inputs |= bit;
            outputs &= ~bit;
            pulledUp = value == OPEN_DRAIN ? pulledUp | bit : pulledUp & ~bit;
          });
    }
    readable(offset + 0x510, () -> (int) (levels() >>> first));
  }

  private void declare(int offset, String register, int first, int usable, LongConsumer write) {
    writable(
        offset,
        register,
        within(usable),
        pins -> {
          long before = low();
          write.accept(Integer.toUnsignedLong(pins) << first);
          each(low() & ~before & pulledUp).forEach(outside::fell);
          probe.accept(high & outputs);
        });
  }

  private long low() {
    return outputs & ~high;
  }

  private long levels() {
    return each(inputs & pulledUp & ~low())
        .filter(pin -> !outside.holdsLow(pin))
        .mapToLong(pin -> 1L << pin)
        .sum();
  }

  private static IntStream each(long pins) {
    return BitSet.valueOf(new long[] {pins}).stream();
  }

  /** Returns whether a pin is an open drain that the chip leaves to its pull-up. */
  boolean isPulledUp(int pin) {
    return ((pulledUp & ~outputs) >>> pin & 1) != 0;
  }

  /** Returns whether a pin's input is connected. */
  boolean listens(int pin) {
    return pin >= 0 && (inputs >>> pin & 1) != 0;
  }

  /** Returns whether a pin is an output at a level. */
  boolean drives(int pin, boolean level) {
    return ((outputs & (level ? high : ~high)) >>> pin & 1) != 0;
  }
}
