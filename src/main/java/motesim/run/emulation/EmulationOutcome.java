package motesim.run.emulation;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import motesim.scenario.Setup;
import motesim.simulator.RunFailedException;
import motesim.simulator.emulator.Assumptions;
import motesim.simulator.emulator.ChipUsage;
import motesim.simulator.emulator.RadioTime;
import motesim.simulator.energy.Energy;
import motesim.simulator.energy.Profile;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.SleepingFieldPlan;

/**
 * What an emulation measured. Closing it deletes its list of epochs.
 *
 * @param seconds how far it got
 * @param radios by address, over the whole run
 * @param settled by address, over the last half of the run in whole periods, where the search at
 *     boot no longer counts. None for a mote that was dead then.
 * @param chips by address, for the motes that ran a binary image
 * @param failure why it ended early, or which expectation it missed
 */
public record EmulationOutcome(
    Setup setup,
    FieldPlan fieldPlan,
    double seconds,
    String digest,
    long packets,
    long collisions,
    EpochLog epochs,
    List<RadioTime> radios,
    List<RadioTime> settled,
    Map<Integer, ChipUsage> chips,
    Optional<RunFailedException> failure)
    implements AutoCloseable {
  /** Returns the board. */
  public Profile profile() {
    return setup.profile().orElseThrow();
  }

  /** Returns what the world was taken to be. */
  public Assumptions assumptions() {
    return setup.emulation().orElseThrow().assumptions();
  }

  /** Returns the address of the gateway. */
  public int gateway() {
    return setup.field().gateway();
  }

  /** Returns whether radios are ever off. */
  public boolean sleeps() {
    return fieldPlan instanceof SleepingFieldPlan && profile().radioSleeps();
  }

  /** Returns the settled duty cycles of the motes that have one. */
  public DoubleSummaryStatistics dutyCycles() {
    return settled.stream()
        .mapToDouble(RadioTime::dutyCycle)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** Returns how long a mote's battery would last at its settled rate; NaN if it has none. */
  public double batteryDays(int address) {
    return settled.get(address).batteryDays(profile());
  }

  /** Returns the address of the mote whose battery would be empty first. */
  public int worstMote() {
    return IntStream.range(0, settled.size())
        .boxed()
        .min(Comparator.comparingDouble(this::batteryDays))
        .orElseThrow();
  }

  /** Returns what one period costs. */
  public Energy energy() {
    double period = fieldPlan.periodSeconds();
    double[] spent =
        settled.stream()
            .mapToDouble(
                radio ->
                    radio.seconds() > 0 ? radio.joules(profile()) * period / radio.seconds() : 0)
            .toArray();
    return new Energy(profile(), epochs.medianLatency(), period, spent, sleeps());
  }

  @Override
  public void close() {
    epochs.close();
  }
}
