package motesim.scenario.input;

import java.util.Optional;
import java.util.function.Supplier;
import motesim.simulator.layout.ReadingLog;

/**
 * The readings of a layout's motes.
 *
 * @param values one for each mote: in a log, its last or that at the time asked for
 * @param log all of them over time, made when they are asked for
 * @param samples the same as their file has them, if they are from one
 */
public record Readings(
    double[] values, Supplier<ReadingLog> log, Optional<Supplier<Samples>> samples) {
  /** Returns readings that never change. */
  public static Readings steady(double[] values) {
    return new Readings(values, () -> ReadingLog.steady(values), Optional.empty());
  }
}
