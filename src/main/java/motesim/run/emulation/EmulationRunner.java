package motesim.run.emulation;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import motesim.run.Progress;
import motesim.run.trace.EmulationTrace;
import motesim.scenario.EmulationOptions;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.scenario.TrialOptions;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.FirmwareException;
import motesim.simulator.Heap;
import motesim.simulator.RunFailedException;
import motesim.simulator.bus.World;
import motesim.simulator.emulator.Assumptions;
import motesim.simulator.emulator.Deployment;
import motesim.simulator.emulator.Deployment.PowerCut;
import motesim.simulator.emulator.Emulator;
import motesim.simulator.emulator.EventQueue;
import motesim.simulator.emulator.Observer;
import motesim.simulator.energy.Energy;
import motesim.simulator.energy.Ledger;
import motesim.simulator.layout.ReadingLog;
import motesim.simulator.schedule.FieldPlan;

/** One emulation of a setup, checked and ready to run. */
public final class EmulationRunner {
  private static final double HOUR = 3600;

  /** A mote has ended its search so long after it is switched on. */
  private static final double SEARCH_SECONDS = 300;

  /** A mote's firmware, radio and timers, and its share of the epochs that are open. */
  private static final int BYTES_PER_MOTE = 6000;

  /** Progress is told, and Ctrl-C heeded, after about so many seconds of one mote. */
  private static final double STEP_MOTE_SECONDS = 20_000;

  private final Setup setup;
  private final FieldPlan fieldPlan;
  private final EmulationOptions options;
  private final double seconds;
  private final Messages messages;

  private EmulationRunner(
      Setup setup,
      FieldPlan fieldPlan,
      EmulationOptions options,
      double seconds,
      Messages messages) {
    Heap.require(
        (long) BYTES_PER_MOTE * setup.plan().size(),
        "an emulation of " + Figures.count(setup.plan().size(), "mote"));
    this.setup = setup;
    this.fieldPlan = fieldPlan;
    this.options = options;
    this.seconds = seconds;
    this.messages = messages;
  }

  /** Prepares the emulation that a setup asks for, or refuses one in which no epoch could end. */
  public static EmulationRunner of(Setup setup, FieldPlan fieldPlan, Messages messages) {
    EmulationOptions options = setup.emulation().orElseThrow();
    double period = fieldPlan.periodSeconds();
    double seconds = options.seconds().orElse(Math.max(HOUR, 4 * period));
    if (seconds < period) {
      throw new BadInputException(
          "the duration, or else the span of the log or trace, is "
              + Figures.duration(seconds)
              + ", which"
              + " is shorter than the period of "
              + Figures.duration(period)
              + "; give a longer --duration or a shorter --period");
    }
    if (options.timeline().filter(window -> window[0] >= seconds).isPresent()) {
      throw new BadInputException(
          "--timeline starts after the end of the run, at " + Figures.duration(seconds));
    }
    if (options.crashes().stream().anyMatch(crash -> crash.from() >= seconds)) {
      messages
          .warnings()
          .accept(
              "the run ends at "
                  + Figures.duration(seconds)
                  + ", before a crash that was asked for; --duration makes it longer");
    }
    return new EmulationRunner(setup, fieldPlan, options, seconds, messages);
  }

  /** Prepares an emulation whose end is up to whoever {@link #open}s it. */
  public static EmulationRunner endless(Setup setup, FieldPlan fieldPlan, Messages messages) {
    return new EmulationRunner(
        setup, fieldPlan, setup.emulation().orElseThrow(), Double.POSITIVE_INFINITY, messages);
  }

  /**
   * Returns what a period costs, from an emulation with steady readings that is just long enough.
   */
  public static Energy energy(Setup setup, FieldPlan fieldPlan) {
    var steady =
        new EmulationOptions(
            OptionalDouble.empty(),
            List.of(ReadingLog.steady(setup.world().readings())),
            Optional.empty(),
            List.of(),
            Optional.empty(),
            new Assumptions(List.of()),
            TrialOptions.NONE);
    double rounds =
        setup.noiseVariance() == 0 && setup.plan().convergesExactly()
            ? 20
            : fieldPlan.epochRounds();
    double periods = Math.max(6, Math.min(144, 4e5 / setup.plan().size() / rounds));
    double seconds =
        Math.max(HOUR / 6, Math.rint(periods) * (double) fieldPlan.periodMicros() / 1e6);
    try (EmulationOutcome emulated =
        new EmulationRunner(setup, fieldPlan, steady, seconds, Messages.SILENT)
            .run(BoardMotes.NONE, List.of(), Progress.NONE)) {
      return emulated.energy();
    }
  }

  /** Returns what is to be emulated. */
  public Setup setup() {
    return setup;
  }

  /** Returns the start and the end of the part that the user wants to see, if they have chosen. */
  public Optional<double[]> timeline() {
    return options.timeline();
  }

  /** Returns how long it runs. */
  public double seconds() {
    return seconds;
  }

  /** Returns about how much of the heap its motes take. */
  public long bytes() {
    return (long) BYTES_PER_MOTE * setup.plan().size();
  }

  /** Returns when the part begins whose energy counts as settled. */
  public double settledFrom() {
    double period = fieldPlan.periodSeconds();
    double periods = Math.floor(seconds / 2 / period);
    return periods == 0 ? 0 : seconds - periods * period;
  }

  /** Returns its emulator, at second 0. */
  public Emulator open(BoardMotes boards, List<Observer> onlookers) {
    World world = setup.world();
    Deployment deployment =
        new Deployment(
            world.plan(),
            fieldPlan,
            world.firmware(),
            setup.profile().orElseThrow(),
            setup.field().links().get(),
            world.conditions(),
            options.readings(),
            options.climate(),
            options.crashes(),
            setup.field().sensors().faults(),
            setup.seed());
    List<Observer> observers = new ArrayList<>(onlookers);
    if (setup.emulation().isPresent() && !setup.options().traced().isEmpty()) {
      observers.add(new EmulationTrace(setup, fieldPlan, messages.notes()));
    }
    return new Emulator(deployment, boards.devices(), observers);
  }

  /** Runs it. Ctrl-C, or firmware that fails, ends it early with what was measured until then. */
  public EmulationOutcome run(BoardMotes boards, List<Observer> onlookers, Progress progress) {
    EpochLog epochs = EpochLog.open(fieldPlan.sensing());
    List<Observer> observers = new ArrayList<>(onlookers);
    observers.add(epochs);
    try (Emulator emulator = open(boards, observers)) {
      List<Ledger> before = new ArrayList<>(emulator.ledgers());
      double step =
          Math.min(
              STEP_MOTE_SECONDS / setup.plan().size(),
              observers.stream().mapToDouble(Observer::stepNanos).min().orElseThrow()
                  / EventQueue.SECOND);
      Optional<RunFailedException> failure = Optional.empty();
      progress.expect((long) seconds);
      try {
        advance(emulator, settledFrom(), step, progress);
        Collections.copy(before, emulator.ledgers());
        for (PowerCut crash : lateReboots()) {
          advance(emulator, crash.until() + SEARCH_SECONDS, step, progress);
          before.set(crash.address(), emulator.ledgers().get(crash.address()));
        }
        advance(emulator, seconds, step, progress);
      } catch (FirmwareException e) {
        failure = Optional.of(withCommand(e));
      } catch (RunFailedException e) {
        failure = Optional.of(e);
      }
      emulator.finish();
      return new EmulationOutcome(
          setup,
          fieldPlan,
          emulator.seconds(),
          failure.isEmpty(),
          emulator.digest(),
          emulator.packets(),
          emulator.collisions(),
          epochs,
          batteries(emulator, before),
          boards.usage(),
          List.of(),
          failure);
    } catch (RuntimeException e) {
      epochs.close();
      throw e;
    }
  }

  private RunFailedException withCommand(FirmwareException e) {
    return new RunFailedException(
        e.getMessage()
            + " (seed "
            + setup.seed()
            + "). To repeat it: "
            + setup.commandTracing(e.id()),
        e);
  }

  /**
   * Returns, in order, the reboots whose search would count as settled, and that a period follows.
   */
  private List<PowerCut> lateReboots() {
    return options.crashes().stream()
        .filter(
            crash ->
                crash.until() + SEARCH_SECONDS > settledFrom()
                    && crash.until() + SEARCH_SECONDS + fieldPlan.periodSeconds() <= seconds)
        .sorted(Comparator.comparingDouble(PowerCut::until))
        .toList();
  }

  private static void advance(Emulator emulator, double until, double step, Progress progress) {
    for (double reached = emulator.seconds(); reached < until; ) {
      if (progress.isInterrupted()) {
        throw new RunFailedException(
            "interrupted after " + Figures.duration(reached) + " of emulated time");
      }
      double next = Math.min(until, reached + step);
      emulator.runUntil(next);
      progress.did((long) next - (long) reached);
      reached = next;
    }
  }

  private Batteries batteries(Emulator emulator, List<Ledger> before) {
    List<Ledger> whole = emulator.ledgers();
    return new Batteries(
        setup.profile().orElseThrow(),
        whole,
        settled(whole, before),
        emulator.emptied(),
        options.crashes().stream()
            .filter(crash -> crash.from() < seconds && crash.until() >= seconds)
            .map(PowerCut::address)
            .collect(Collectors.toSet()),
        fieldPlan.gateway());
  }

  /**
   * A mote needs most of a period in that part to have a figure. If none has, all use the whole
   * run.
   */
  private List<Ledger> settled(List<Ledger> whole, List<Ledger> before) {
    double period = fieldPlan.periodSeconds();
    List<Ledger> settled = new ArrayList<>();
    IntStream.range(0, whole.size())
        .mapToObj(mote -> whole.get(mote).since(before.get(mote)))
        .forEach(lately -> settled.add(lately.seconds() > 0.9 * period ? lately : Ledger.NONE));
    options.crashes().stream()
        .filter(
            crash -> crash.until() < seconds && crash.until() + SEARCH_SECONDS + period > seconds)
        .forEach(crash -> settled.set(crash.address(), Ledger.NONE));
    return settled.stream().allMatch(Ledger.NONE::equals) ? whole : settled;
  }
}
