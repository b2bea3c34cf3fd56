package motesim.simulator.plan;

import java.util.Arrays;
import java.util.function.IntFunction;
import motesim.firmware.Aggregate;
import motesim.simulator.RunFailedException;

/** The right answer, as an {@link Aggregate} defines it: the motes' states, merged on the host. */
public final class Truth {
  private Truth() {}

  /**
   * Returns the figures of some motes, of which there must be at least one.
   *
   * @param readings by address, a mote's valid reading of each quantity
   */
  public static double[] figures(
      Aggregate aggregate, int[] addresses, IntFunction<double[]> readings) {
    try {
      return figures(aggregate, merge(aggregate, addresses, readings, 0, addresses.length));
    } catch (RuntimeException e) {
      throw new RunFailedException(
          "as the right answer was worked out, " + aggregate.getClass().getName() + " threw " + e,
          e);
    }
  }

  /** Returns the figures of a state. */
  public static double[] figures(Aggregate aggregate, byte[] state) {
    double[] figures = new double[aggregate.figures()];
    Arrays.setAll(figures, figure -> aggregate.figure(state, figure));
    return figures;
  }

  /** Merges by halves, so that rounding grows no faster than in a tree. */
  private static byte[] merge(
      Aggregate aggregate, int[] addresses, IntFunction<double[]> readings, int from, int to) {
    if (to - from > 1) {
      int middle = (from + to) / 2;
      byte[] state = merge(aggregate, addresses, readings, from, middle);
      aggregate.merge(state, merge(aggregate, addresses, readings, middle, to));
      return state;
    }
    byte[] state = new byte[aggregate.size()];
    aggregate.make(state, addresses[from], readings.apply(addresses[from]));
    return state;
  }
}
