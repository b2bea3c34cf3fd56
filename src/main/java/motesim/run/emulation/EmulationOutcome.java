package motesim.run.emulation;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import motesim.scenario.Setup;
import motesim.simulator.RunFailedException;
import motesim.simulator.emulator.Assumptions;
import motesim.simulator.emulator.ChipUsage;
import motesim.simulator.energy.Energy;
import motesim.simulator.energy.Ledger;
import motesim.simulator.energy.Profile;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.SleepingFieldPlan;

/**
 * What an emulation measured. Closing it deletes its list of epochs.
 *
 * @param seconds how far it got
 * @param completed whether that is as far as it was meant to
 * @param chips by address, for the motes that ran a binary image
 * @param failure why it ended early, or which expectation it missed
 */
public record EmulationOutcome(
    Setup setup,
    FieldPlan fieldPlan,
    double seconds,
    boolean completed,
    String digest,
    long packets,
    long collisions,
    EpochLog epochs,
    Batteries batteries,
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
    return batteries.settled().stream()
        .mapToDouble(Ledger::dutyCycle)
        .filter(Double::isFinite)
        .summaryStatistics();
  }

  /** Returns how long the first battery lasts; NaN if no mote on one lived long enough to tell. */
  public double batteryDays() {
    return batteries.days(batteries.first());
  }

  /** Returns what one period costs. */
  public Energy energy() {
    double period = fieldPlan.periodSeconds();
    return new Energy(
        profile(), epochs.medianLatency(), period, batteries.joulesIn(period), sleeps());
  }

  @Override
  public void close() {
    epochs.close();
  }
}
