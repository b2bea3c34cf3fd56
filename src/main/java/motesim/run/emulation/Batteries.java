package motesim.run.emulation;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import motesim.simulator.energy.Ledger;
import motesim.simulator.energy.Profile;

/**
 * What became of each mote's cell in an emulation, and how long each would last. All are by
 * address.
 *
 * @param whole over the whole run
 * @param settled over the last half of the run in whole periods, where the search at boot no longer
 *     counts. None for a mote that was dead then.
 * @param emptied the second at which a cell ran out
 * @param crashed the motes that a crash has left without power at the end
 * @param gateway the mote that is on mains
 */
public record Batteries(
    Profile profile,
    List<Ledger> whole,
    List<Ledger> settled,
    Map<Integer, Double> emptied,
    Set<Integer> crashed,
    int gateway) {
  /** One reboot is a mishap. More are how the mote lives, so their searches count. */
  private static final int MOST_SETTLED_REBOOTS = 1;

  private static final double DAY = 86_400;

  /** Returns whether a mote's life follows from its settled rate, and not from the whole run's. */
  public boolean isSettled(int address) {
    return !emptied.containsKey(address)
        && reboots(address) <= MOST_SETTLED_REBOOTS
        && (settled.get(address).seconds() > 0 || crashed.contains(address));
  }

  /** Returns how often a mote was switched on again. */
  public int reboots(int address) {
    return Math.max(0, whole.get(address).boots() - 1);
  }

  /** Returns the ledger that a mote's life follows from. */
  public Ledger typical(int address) {
    return (isSettled(address) ? settled : whole).get(address);
  }

  /** Returns how long a mote's cell lasts; NaN for one that crashed for good before it settled. */
  public double days(int address) {
    return emptied.containsKey(address)
        ? whole.get(address).seconds() / DAY
        : typical(address).batteryDays(profile);
  }

  /** Returns the mote whose cell was empty first, or else would be. */
  public int first() {
    return emptied.isEmpty()
        ? shortest(this::days)
        : shortest(address -> emptied.getOrDefault(address, Double.NaN));
  }

  /** Returns the mote that drew the most current over the whole run, whatever became of it. */
  public int hungriest() {
    return shortest(address -> whole.get(address).batteryDays(profile));
  }

  /** NaN sorts last. The gateway counts only in a network that has no other mote. */
  private int shortest(IntToDoubleFunction life) {
    return IntStream.range(0, whole.size())
        .filter(address -> address != gateway)
        .boxed()
        .min(Comparator.comparingDouble(life::applyAsDouble))
        .orElse(gateway);
  }

  /** Returns the joules that each cell gives in so many seconds. Mains counts as none. */
  double[] joulesIn(double seconds) {
    return IntStream.range(0, whole.size())
        .mapToDouble(
            address -> {
              Ledger ledger = typical(address);
              boolean onMains = address == gateway && whole.size() > 1;
              return ledger.seconds() > 0 && !onMains
                  ? ledger.joules(profile) * seconds / ledger.seconds()
                  : 0;
            })
        .toArray();
  }
}
