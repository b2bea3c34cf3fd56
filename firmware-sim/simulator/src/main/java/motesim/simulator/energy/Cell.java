package motesim.simulator.energy;

/**
 * The cell that a board runs from.
 *
 * @param milliampHours its rated charge
 * @param usableShare how much of that it gives before a pulse of the radio browns the board out
 * @param selfDischargePerYear the share of its rated charge that it loses by itself in a year
 */
public record Cell(double milliampHours, double usableShare, double selfDischargePerYear) {
  /** Lithium and alkaline cells count as empty at about this share of their voltage. */
  private static final double EMPTY_VOLTS = 2.0 / 3;

  private static final double HOURS_PER_YEAR = 365.25 * 24;

  /** Returns the charge after which it is empty. */
  public double usableMilliampHours() {
    return milliampHours * usableShare;
  }

  /**
   * Returns its voltage once it has lost some charge. That falls in a straight line, where a real
   * cell's stays level for longer and then drops.
   */
  public double volts(double fullVolts, double lostMilliampHours) {
    double used = Math.min(1, lostMilliampHours / usableMilliampHours());
    return fullVolts * (1 - (1 - EMPTY_VOLTS) * used);
  }

  /** Returns its self-discharge as a steady current. */
  public double selfDischargeMilliamps() {
    return milliampHours * selfDischargePerYear / HOURS_PER_YEAR;
  }

  /** Returns how long it lasts under a mean load, to which it adds its self-discharge. */
  public double days(double loadMilliamps) {
    return usableMilliampHours() / (loadMilliamps + selfDischargeMilliamps()) / 24;
  }
}
