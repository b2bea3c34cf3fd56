package motesim.simulator.energy;

import java.util.Arrays;

/**
 * What one mean costs.
 *
 * @param seconds until the motes have it
 * @param spanSeconds the time over which the energy is spent: the same, or a whole period
 * @param spent joules, by address
 * @param sleeps false if the radios are counted as never sleeping
 */
public record Energy(
    Profile profile, double seconds, double spanSeconds, double[] spent, boolean sleeps) {
  /** Returns what the whole network spends. */
  public double joules() {
    return Arrays.stream(spent).sum();
  }

  /** Returns what the mote at this address spends. */
  public double joules(int mote) {
    return spent[mote];
  }

  /** Returns the address of the mote that spends most; the lowest of them, in a tie. */
  public int worstMote() {
    int worst = 0;
    for (int mote = 1; mote < spent.length; mote++) {
      worst = spent[mote] > spent[worst] ? mote : worst;
    }
    return worst;
  }

  /** Returns what that mote spends. */
  public double worstJoules() {
    return joules(worstMote());
  }

  /** Returns how long that mote's battery would last. With no rounds at all, it only listens. */
  public double batteryDays() {
    return spanSeconds > 0
        ? profile.batteryDays(worstJoules(), spanSeconds)
        : profile.cell().days(profile.listenMilliamps());
  }
}
