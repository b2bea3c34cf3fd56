package motesim.simulator.energy;

import java.util.Locale;

/** Where a cell's charge goes: the lines of a {@link Ledger}. */
public enum Drain {
  SEND,
  LISTEN,
  CRYSTAL,
  PROCESSOR,
  SENSOR,
  SLEEP,
  SELF_DISCHARGE;

  /** Returns its key in a result. */
  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
