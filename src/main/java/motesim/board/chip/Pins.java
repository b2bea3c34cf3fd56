package motesim.board.chip;

import java.util.function.LongConsumer;

/** GPIO, for outputs. Pins of port 1 are numbered from 32. */
final class Pins extends Peripheral {
  private final LongConsumer probe;
  private long high;
  private long outputs;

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
  }

  private void declare(int offset, String register, int first, int usable, LongConsumer write) {
    writable(
        offset,
        register,
        within(usable),
        pins -> {
          write.accept(Integer.toUnsignedLong(pins) << first);
          probe.accept(high & outputs);
        });
  }

  /** Returns whether a pin is an output at a level. */
  boolean drives(int pin, boolean level) {
    return ((outputs & (level ? high : ~high)) >>> pin & 1) != 0;
  }
}
