package motesim.run.emulation;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import motesim.scenario.Setup;
import motesim.simulator.RunFailedException;
import motesim.simulator.emulator.Assumptions;
import motesim.simulator.emulator.ChipUsage;
import motesim.simulator.emulator.Survey;
import motesim.simulator.energy.Energy;
import motesim.simulator.energy.Ledger;
import motesim.simulator.energy.Profile;
import motesim.simulator.layout.WeakPoint;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.signal.Band;
import motesim.simulator.signal.Walls;

/**
 * What an emulation measured. Closing it deletes its list of epochs.
 *
 * @param seconds how far it got
 * @param completed whether that is as far as it was meant to
 * @param chips by address, for the motes that ran a binary image
 * @param judged every trial, from this one on; empty until they have been judged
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
    List<TrialFigures> judged,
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

  /** Returns the motes whose death would cut others off, the worst first. */
  public List<WeakPoint> weakPoints() {
    return setup.field().weakPoints();
  }

  /** Returns the walls and floors of its site. */
  public Walls walls() {
    return setup
        .field()
        .signal()
        .coverage()
        .map(site -> site.gains().building().walls())
        .orElse(Walls.NONE);
  }

  /** Works out what each link delivers in this world, over the time that was emulated. */
  public Survey survey() {
    return Survey.of(
        setup.field().links().get(),
        setup.field().sleeps() ? setup.field().channels() : List.of(Band.FIRST_CHANNEL),
        seconds,
        setup.world().conditions().loss());
  }

  /** Returns the address of the gateway. */
  public int gateway() {
    return setup.field().gateway();
  }

  /** Returns the id of the mote that has an address on the air. */
  public String idOnAir(int onAir) {
    int address = fieldPlan.holder(onAir);
    return address < 0 ? "address " + onAir : setup.plan().id(address);
  }

  /** Returns whether radios are ever off. */
  public boolean sleeps() {
    return fieldPlan.sleeps() && profile().radioSleeps();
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

  private TrialFigures figures() {
    return failure
        .map(cause -> TrialFigures.failed(setup.seed(), cause))
        .orElseGet(
            () ->
                new TrialFigures(
                    setup.seed(),
                    epochs.exactShare(),
                    epochs.medianLatency(),
                    batteryDays(),
                    epochs.size() == 0 ? Double.NaN : epochs.get(epochs.size() - 1).mse(),
                    Optional.empty()));
  }

  /** Returns this trial and those after it. */
  public Trials trials() {
    return new Trials(judged.isEmpty() ? List.of(figures()) : judged);
  }

  /**
   * Returns this with the verdict on all trials. It shares this one's list of epochs.
   *
   * @param further gives the other trials; it is not asked if this one broke off
   */
  public EmulationOutcome judge(Supplier<List<TrialFigures>> further) {
    if (failure.isPresent()) {
      return this;
    }
    Trials trials =
        new Trials(Stream.concat(Stream.of(figures()), further.get().stream()).toList());
    return new EmulationOutcome(
        setup,
        fieldPlan,
        seconds,
        completed,
        digest,
        packets,
        collisions,
        epochs,
        batteries,
        chips,
        trials.all(),
        trials.shortfall(setup.emulation().orElseThrow().trials()).map(RunFailedException::new));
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
