package motesim.board.chip;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;

/** A block of registers. Those that it does not declare cannot be touched. */
abstract class Peripheral {
  private static final int FIRST_EVENT = 0x100;
  private static final int INTENSET = 0x304;
  private static final int INTENCLR = 0x308;

  final SystemBus bus;

  private final String name;
  private final int base;
  private final List<Register> settings = new ArrayList<>();

  /** Bit n is the event at 0x100 + 4n: those that have happened, and those that interrupt. */
  private int raised;

  private int enabled;
  private int declared;

  /** A register that the peripheral sets and the program clears. */
  final class Event {
    private final int bit;

    private Event(int bit) {
      this.bit = bit;
    }

    void raise() {
      raised |= bit;
      signal();
    }

    void enable(boolean on) {
      change(raised, on ? enabled | bit : enabled & ~bit);
    }

    boolean interrupts() {
      return (enabled & bit) != 0;
    }
  }

  /** A register that holds what was last written. */
  final class Register {
    int value;

    private final String register;
    private final int initial;

    private Register(String register, int initial) {
      this.register = register;
      this.initial = initial;
      value = initial;
    }

    /** Refuses any value but one, which something needs. */
    void require(int wanted, String by) {
      if (value != wanted) {
        throw fault(
            register
                + " is "
                + ChipFault.hex(value)
                + "; "
                + by
                + " needs "
                + ChipFault.hex(wanted));
      }
    }
  }

  Peripheral(SystemBus bus, String name, int base) {
    this.bus = bus;
    this.name = name;
    this.base = base;
  }

  final void readable(int offset, IntSupplier read) {
    bus.readers.put(base + offset, read);
  }

  final void writable(int offset, String register, IntPredicate allowed, IntConsumer write) {
    bus.writers.put(
        base + offset,
        value -> {
          if (!allowed.test(value)) {
            throw fault(register + " does not take " + ChipFault.hex(value) + " here");
          }
          write.accept(value);
        });
  }

  final void task(int offset, String register, Runnable action) {
    writable(offset, "TASKS_" + register, value -> value == 1, value -> action.run());
  }

  final Register setting(int offset, String register, int initial, IntPredicate allowed) {
    Register setting = new Register(register, initial);
    settings.add(setting);
    readable(offset, () -> setting.value);
    writable(offset, register, allowed, value -> setting.value = value);
    return setting;
  }

  /** Declares an event, and with it the registers that let it interrupt. */
  final Event event(int offset, String register) {
    int bit = 1 << ((offset - FIRST_EVENT) / 4);
    declared |= bit;
    readable(offset, () -> (raised & bit) == 0 ? 0 : 1);
    writable(
        offset, "EVENTS_" + register, value -> value == 0, value -> change(raised & ~bit, enabled));
    IntPredicate modelled = value -> (value & ~declared) == 0;
    readable(INTENSET, () -> enabled);
    writable(INTENSET, "INTENSET", modelled, value -> change(raised, enabled | value));
    writable(INTENCLR, "INTENCLR", modelled, value -> change(raised, enabled & ~value));
    return new Event(bit);
  }

  /** Puts its settings and events back as they are after a reset. */
  final void reset() {
    settings.forEach(setting -> setting.value = setting.initial);
    change(0, 0);
  }

  private void change(int events, int interrupts) {
    raised = events;
    enabled = interrupts;
    signal();
  }

  /** A peripheral's interrupt has the number of its page. */
  private void signal() {
    bus.signal((base >>> 12) & 0x3F, (raised & enabled) != 0);
  }

  final void require(boolean allowed, String otherwise) {
    if (!allowed) {
      throw fault(otherwise);
    }
  }

  final ChipFault fault(String what) {
    return new ChipFault(name + ": " + what);
  }

  static IntPredicate within(int mask) {
    return value -> (value & ~mask) == 0;
  }

  static IntPredicate oneOf(Integer... values) {
    return List.of(values)::contains;
  }
}
