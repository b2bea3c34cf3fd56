package motesim.simulator.emulator;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import motesim.firmware.aggregate.Aggregation;
import motesim.firmware.aggregate.Statistics;
import motesim.simulator.plan.Truth;
import motesim.simulator.schedule.FieldPlan;
import org.jspecify.annotations.Nullable;

/** The truth by which an epoch's states are scored: those of all live motes, merged on the host. */
final class EpochFigures {
  /** Sums of floats differ with their order, by some units in the last place at each hop. */
  private static final double ROUNDING = 1e-5;

  private final Aggregation aggregation;
  private final double[][] readings;
  private final int[] live;
  private final double[] truth;
  private final double[] allowed;

  /** Merges the states of some motes, whose valid readings go by address and then by quantity. */
  EpochFigures(Aggregation aggregation, double[][] readings, int[] live, FieldPlan plan) {
    this.aggregation = aggregation;
    this.readings = readings;
    this.live = live;
    // A mote makes its state with its address on the air.
    int[] onAir = Arrays.stream(live).map(plan::onAir).toArray();
    truth = Truth.figures(aggregation.aggregate, onAir, at -> readings[plan.holder(at)]);
    allowed = IntStream.range(0, truth.length).mapToDouble(this::allowed).toArray();
  }

  private double allowed(int figure) {
    if (aggregation.builtIn && figure % Statistics.FIGURES != Statistics.MEAN) {
      return 0;
    }
    int quantity = aggregation.builtIn ? figure / Statistics.FIGURES : 0;
    double largest =
        Arrays.stream(live)
            .mapToDouble(mote -> Math.abs(readings[mote][quantity]))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return ROUNDING * Math.max(largest, Math.abs(truth[figure]));
  }

  /** Returns the true figures. */
  double[] truth() {
    return truth;
  }

  /** Returns, for each state, whether a figure of it is wrong. One that is unknown has none. */
  boolean[] wrong(List<byte @Nullable []> states) {
    boolean[] wrong = new boolean[states.size()];
    for (int mote = 0; mote < wrong.length; mote++) {
      byte[] state = states.get(mote);
      if (state != null) {
        // Nearly all motes have the same state.
        boolean same = mote > 0 && Arrays.equals(state, states.get(mote - 1));
        wrong[mote] = same ? wrong[mote - 1] : isWrong(Truth.figures(aggregation.aggregate, state));
      }
    }
    return wrong;
  }

  private boolean isWrong(double[] figures) {
    return IntStream.range(0, truth.length)
        .anyMatch(
            i ->
                Double.compare(figures[i], truth[i]) != 0
                    && !(Math.abs(figures[i] - truth[i]) <= allowed[i]));
  }
}
