package motesim.run.lockstep;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import motesim.scenario.FieldOptions;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.simulator.Figures;
import motesim.simulator.bus.World;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.AlwaysOnFieldPlan;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.SleepingFieldPlan;
import org.apache.commons.math3.stat.StatUtils;

/**
 * Makes a scenario's field plan, for run, emulate and provision alike. The epoch is sized by a run
 * on the bus from the worst readings of their variance: those that rise with the hops from a far
 * edge.
 */
public final class FieldPlanner {
  /** The sizing stops at about so many symbols. */
  private static final double MOST_SYMBOLS = 4e7;

  private static final int MOST_TRIALS = 40;

  private final Setup setup;
  private final FieldOptions field;
  private final Plan plan;

  /** The rounds that meet the target, or else the most that were tried, and the MSE before them. */
  private record Sizing(int rounds, boolean met, List<Point> curve) {}

  private FieldPlanner(Setup setup) {
    this.setup = setup;
    field = setup.field();
    plan = setup.plan();
  }

  /** Returns the field plan under a network key, and warns if its epoch will miss the target. */
  public static FieldPlan of(Setup setup, byte[] key, Messages messages) {
    return of(setup, setup.field().version(), key, messages);
  }

  /** Returns the same with another version, for motes that sleep, than the scenario's. */
  public static FieldPlan of(Setup setup, int version, byte[] key, Messages messages) {
    FieldPlan.requireAddresses(setup.plan().size());
    if (setup.field().stored().isPresent()) {
      return setup.field().stored().get();
    }
    setup.field().sensors().requireVersion(version);
    FieldPlanner planner = new FieldPlanner(setup);
    FieldPlan fieldPlan =
        setup.field().sleeps()
            ? planner.sleeping(version, key, messages)
            : planner.alwaysOn(messages);
    setup.field().sensing().check(fieldPlan, setup.world().firmware());
    return fieldPlan;
  }

  private FieldPlan alwaysOn(Messages messages) {
    FieldPlan fieldPlan = new AlwaysOnFieldPlan(plan, field.alwaysOnChoices(setup.seed()));
    warnIfShort(size(), fieldPlan, messages);
    return fieldPlan;
  }

  private FieldPlan sleeping(int version, byte[] key, Messages messages) {
    boolean noiseless = setup.noiseVariance() == 0;
    var choices =
        new SleepingFieldPlan.Choices(
            version,
            field.periodMicros(),
            field.gateway(),
            setup.seed(),
            field.epochRounds(),
            field.guardMillis(),
            field.packetMillis(),
            field.channels(),
            setup.profile().orElseThrow(),
            noiseless,
            field.sensing(),
            field.sensors().choices(field.sensing(), messages.warnings()));
    if (!setup.needsSizing()) {
      FieldPlan fieldPlan = new SleepingFieldPlan(plan, choices, 0, key);
      // A wave goes out, back and out again, and a hop takes about two rounds.
      int enough = 16 + 6 * plan.layout().extent().diameter();
      if (fieldPlan.epochRounds() < enough) {
        messages
            .warnings()
            .accept(
                "an epoch of "
                    + Figures.count(fieldPlan.epochRounds(), "round")
                    + " may end before the motes have the mean; this layout takes about "
                    + enough);
      }
      return fieldPlan;
    }
    Sizing sizing = size();
    // A protocol that finishes sleeps through the rounds that it does not need, so they are cheap.
    long rounds =
        !sizing.met()
            ? Math.min(sizing.rounds(), plan.patienceRounds())
            : noiseless && plan.convergesExactly()
                ? 3L * sizing.rounds() + 32
                : sizing.rounds() * 5L / 4 + 2;
    FieldPlan fieldPlan =
        new SleepingFieldPlan(plan, choices, (int) Math.min(rounds, Integer.MAX_VALUE), key);
    warnIfShort(sizing, fieldPlan, messages);
    return fieldPlan;
  }

  private Sizing size() {
    World given = setup.world();
    World worst = new World(plan, given.firmware(), worstReadings(), given.conditions(), List.of());
    int length = plan.iterationRounds();
    double frames = IntStream.range(0, plan.size()).mapToDouble(plan::fanOut).sum();
    int trials = Math.max(1, Math.min(MOST_TRIALS, 4000 / plan.size()));
    double least = Math.max(64 + 4.0 * plan.layout().extent().diameter(), length);
    double most = Math.max(least, Math.min(MOST_SYMBOLS / trials / frames, 20_000.0 * length));
    for (double rounds = least; ; rounds = Math.min(most, 4 * rounds)) {
      Setup rehearsal = setup.rehearsal(worst, trials, (int) Math.ceil(rounds / length));
      Measurements measured = new TrialRunner(rehearsal, Attachments.NONE).run();
      OptionalInt met = measured.firstWithin(field.target());
      if (met.isPresent() || rounds >= most) {
        List<Point> curve = measured.points();
        return new Sizing(
            Math.max(length, curve.get(met.orElse(curve.size() - 1)).protocolRound()),
            met.isPresent(),
            curve);
      }
    }
  }

  private double[] worstReadings() {
    int[] hops = new int[plan.size()];
    int[] order = new int[plan.size()];
    plan.layout().adjacency().search(0, hops, order);
    plan.layout().adjacency().search(order[order.length - 1], hops, order);
    double[] slope = Arrays.stream(hops).asDoubleStream().toArray();
    double middle = StatUtils.mean(slope);
    double scale = Math.sqrt(field.variance() / StatUtils.populationVariance(slope));
    return Arrays.stream(slope).map(hop -> scale * (hop - middle)).toArray();
  }

  private void warnIfShort(Sizing sizing, FieldPlan fieldPlan, Messages messages) {
    int rounds = fieldPlan.epochRounds();
    if (sizing.met() && sizing.rounds() <= rounds) {
      return;
    }
    Point end =
        sizing.curve().stream()
            .filter(point -> point.protocolRound() <= rounds)
            .reduce((earlier, later) -> later)
            .orElseThrow();
    boolean known = sizing.met() || sizing.rounds() >= rounds;
    messages
        .warnings()
        .accept(
            "an epoch of "
                + Figures.count(rounds, "round")
                + (known ? " will miss" : " may miss")
                + " the target of "
                + Figures.brief(field.target())
                + " if readings of variance "
                + Figures.brief(field.variance())
                + " slope across the site: the MSE is "
                + Figures.brief(end.mse())
                + " after "
                + Figures.count(end.protocolRound(), "round")
                + ". "
                + (sizing.met()
                    ? "Give --epoch-rounds "
                        + sizing.rounds()
                        + (field.sleeps() ? ", and a --period with room for them" : "")
                    : "Even "
                        + Figures.count(sizing.rounds(), "round")
                        + " do not meet it; raise --target, or try another --protocol"));
  }
}
