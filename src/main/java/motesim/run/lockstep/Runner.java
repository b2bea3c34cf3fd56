package motesim.run.lockstep;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import motesim.board.BoardPool;
import motesim.run.LoopBoards;
import motesim.run.Progress;
import motesim.run.emulation.EmulationRunner;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.simulator.bus.Board;
import motesim.simulator.energy.Energy;
import motesim.simulator.schedule.SleepingFieldPlan;

/** Runs a setup with its boards, traces and energy meter. */
public final class Runner {

  private Runner() {}

  /**
   * Runs a setup. A failure part-way is told by {@link Outcome#failure}, with the results so far.
   *
   * @throws RunFailedException if it could not start
   */
  public static Outcome run(
      Setup setup, Messages messages, Progress progress, List<Watcher> onlookers) {
    // A run that is too large is refused before any board is opened.
    Workload.of(setup);
    Advice.before(setup, messages);
    if (setup.field().sleeps() && !setup.options().boards().places().isEmpty()) {
      messages
          .warnings()
          .accept(
              "in run a board plays only the protocol, and not the link layer; motesim emulate with the same --board puts a whole mote on it");
    }
    Optional<Energy> periodic =
        setup
            .profile()
            .filter(profile -> setup.field().sleeps())
            .map(
                profile ->
                    EmulationRunner.energy(
                        setup,
                        FieldPlanner.of(setup, SleepingFieldPlan.keyOf(setup.seed()), messages)));
    Optional<Meter> meter =
        setup
            .profile()
            .filter(profile -> periodic.isEmpty())
            .map(profile -> new Meter(setup, profile));
    try (BoardPool pool = LoopBoards.open(setup, setup.options().boards().places(), messages)) {
      List<Watcher> watchers = new ArrayList<>(onlookers);
      meter.ifPresent(watchers::add);

      Map<Integer, Board> boards = new HashMap<>();
      if (pool != null) {
        setup
            .options()
            .boards()
            .places()
            .keySet()
            .forEach(at -> boards.put(at, pool.board(setup.plan().id(at))));
      }
      Map<Integer, Board> traced = new HashMap<>();
      for (int address : setup.options().traced()) {
        traced.put(address, new Trace(setup.world(), boards.get(address), messages.notes()));
      }
      Measurements measured =
          new TrialRunner(setup, new Attachments(boards, traced, watchers, progress)).run();

      Outcome outcome =
          new Outcome(
              setup, measured, periodic.or(() -> meter.map(m -> m.energy(measured.last()))));
      Advice.after(outcome, messages);
      return outcome;
    }
  }
}
