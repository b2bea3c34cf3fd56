package motesim;

import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import motesim.firmware.Protocol;
import motesim.run.emulation.BoardMotes;
import motesim.run.emulation.EmulationRunner;
import motesim.run.lockstep.FieldPlanner;
import motesim.scenario.Addresses;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.FirmwareException;
import motesim.simulator.RunFailedException;
import motesim.simulator.emulator.Emulator;
import motesim.simulator.emulator.EpochAnswers;
import motesim.simulator.emulator.EventQueue;
import motesim.simulator.emulator.Observer;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.SleepingFieldPlan;

/**
 * An emulation that a test drives. Time passes only in {@code runUntil}, on the caller's thread,
 * and pausing changes nothing. Times count from the start, and motes go by their ids.
 *
 * <pre>{@code
 * try (Emulation network = Scenario.grid(3, 3).start()) {
 *   network.runUntil(Duration.ofMinutes(20));
 *   network.kill("5");
 *   network.runUntil(Duration.ofMinutes(40));
 *   network.onEpoch(epoch -> assertEquals(List.of(), epoch.wrong()));
 *   network.runUntil(Duration.ofHours(2));
 * }
 * }</pre>
 *
 * <p>An unknown id throws {@link IllegalArgumentException}, and firmware that fails {@link
 * IllegalStateException}.
 */
public final class Emulation implements AutoCloseable {
  private final Plan plan;
  private final BoardMotes boards;
  private final Emulator emulator;
  private final long seed;
  private final List<String> said;
  private final Deque<EpochResult> ended = new ArrayDeque<>();
  private final List<Consumer<EpochResult>> checks = new ArrayList<>();
  private boolean over;

  Emulation(Setup setup, Messages messages, List<String> said) {
    this.said = said;
    plan = setup.plan();
    seed = setup.seed();
    FieldPlan fieldPlan = FieldPlanner.of(setup, SleepingFieldPlan.keyOf(seed), messages);
    Observer epochs =
        new Observer() {
          @Override
          public void ended(EpochAnswers epoch) {
            ended.add(resultOf(epoch));
          }
        };
    EmulationRunner runner = EmulationRunner.endless(setup, fieldPlan, messages);
    boards = BoardMotes.open(setup, fieldPlan, messages);
    emulator = runner.open(boards, List.of(epochs));
  }

  /** Returns the time that has been reached. */
  public Duration time() {
    return Duration.ofNanos(emulator.nanos());
  }

  /** Runs up to a time, which must not have passed. */
  public void runUntil(Duration time) {
    advance(() -> false, time);
  }

  /**
   * Runs until a condition holds. It is tried at once, and after everything that any mote does.
   *
   * @throws AssertionError if it does not hold by the deadline
   */
  public void runUntil(BooleanSupplier condition, Duration deadline) {
    if (!advance(condition, deadline)) {
      throw new AssertionError("the condition did not hold by " + deadline + ", with seed " + seed);
    }
  }

  /**
   * Has a check see each epoch that starts from now on. It sees one up to two periods late, once no
   * mote can still answer, and the last ones in {@link #close}.
   */
  public void onEpoch(Consumer<EpochResult> check) {
    Duration from = time();
    checks.add(
        epoch -> {
          if (epoch.start().compareTo(from) >= 0) {
            check.accept(epoch);
          }
        });
  }

  /** Returns a mote's present estimate; NaN if it has none, or no power. */
  public double estimate(String id) {
    return emulator.view(address(id)).map(mote -> mote.device().estimate()).orElse(Double.NaN);
  }

  /**
   * Returns the protocol that a mote is running. A reboot makes a new one.
   *
   * @throws IllegalStateException if the mote has no power, or runs an image
   */
  public <P extends Protocol> P mote(String id, Class<P> type) {
    Protocol protocol =
        emulator
            .view(address(id))
            .orElseThrow(() -> new RunFailedException("mote " + id + " has no power at " + time()))
            .protocol()
            .orElseThrow(() -> new RunFailedException("mote " + id + " runs an image"));
    if (!type.isInstance(protocol)) {
      throw new BadInputException(
          "mote " + id + " runs " + protocol.getClass().getName() + ", not " + type.getName());
    }
    return type.cast(protocol);
  }

  /** Takes a mote's power, until it is revived. */
  public void kill(String id) {
    requireRunning();
    emulator.kill(address(id));
  }

  /** Boots a mote that has no power, unless its cell is empty. */
  public void revive(String id) {
    int address = address(id);
    inFirmware(() -> emulator.revive(address));
  }

  /** Stops the link between two motes from carrying anything, either way, until it is mended. */
  public void cut(String id, String other) {
    emulator.setCut(address(id), address(other), true);
  }

  /** Gives a link that was cut its own quality again. */
  public void mend(String id, String other) {
    emulator.setCut(address(id), address(other), false);
  }

  /** Returns the notes, warnings and lines of {@code trace} so far. */
  public List<String> messages() {
    return List.copyOf(said);
  }

  /** Returns a hash of every packet and answer. Once closed, it is that of {@code emulate}. */
  public String digest() {
    return emulator.digest();
  }

  /** Ends it, and has the last epochs checked. */
  @Override
  public void close() {
    try (boards;
        emulator) {
      if (!over) {
        over = true;
        emulator.finish();
        check();
      }
    }
  }

  private boolean advance(BooleanSupplier condition, Duration time) {
    requireRunning();
    if (time.compareTo(time()) < 0) {
      throw new BadInputException(
          "cannot run until " + time + ", as it is already " + time() + "; add time() to it");
    }
    long end = time.toNanos();
    Runnable step = () -> emulator.step(end);
    while (!condition.getAsBoolean()) {
      if (emulator.nanos() >= end) {
        return false;
      }
      inFirmware(step);
      check();
    }
    return true;
  }

  private void inFirmware(Runnable action) {
    requireRunning();
    try {
      action.run();
    } catch (FirmwareException e) {
      over = true;
      throw new RunFailedException(e.getMessage() + " (seed " + seed + ")", e);
    }
  }

  private void requireRunning() {
    if (over) {
      throw new RunFailedException("the emulation ended at " + time());
    }
  }

  /** Runs between events, so that a check which throws or kills finds every mote at rest. */
  private void check() {
    while (!ended.isEmpty()) {
      EpochResult epoch = ended.remove();
      List.copyOf(checks).forEach(check -> check.accept(epoch));
    }
  }

  private int address(String id) {
    return Addresses.of(plan, id, BadInputException::new);
  }

  private EpochResult resultOf(EpochAnswers epoch) {
    Set<Integer> off = epoch.wrong(0).boxed().collect(Collectors.toSet());
    Map<String, Double> estimates = new LinkedHashMap<>();
    List<String> wrong = new ArrayList<>();
    for (int mote = 0; mote < plan.size(); mote++) {
      int address = plan.addressOf(mote);
      if (epoch.alive()[address]) {
        estimates.put(plan.id(address), epoch.estimates()[address]);
        if (off.contains(address) || Double.isNaN(epoch.estimates()[address])) {
          wrong.add(plan.id(address));
        }
      }
    }
    return new EpochResult(
        Duration.ofNanos(Math.round(epoch.start() * EventQueue.SECOND)),
        epoch.trueMean(),
        Collections.unmodifiableMap(estimates),
        List.copyOf(wrong),
        epoch.mse());
  }
}
