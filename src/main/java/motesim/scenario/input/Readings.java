package motesim.scenario.input;

import java.util.Optional;
import java.util.function.Supplier;
import motesim.simulator.layout.ReadingLog;

/**
 * The readings of a layout's motes.
 *
 * @param values one for each mote: in a log, its last or that at the time asked for. A mote that
 *     has none has the others' mean here, to plan with, and NaN in the log
 * @param log all of them over time, made when they are asked for
 * @param samples the same as their file has them, if they are from one
 * @param column their heading in that file, or empty
 * @param start the log's second 0 on the file's own clock
 */
public record Readings(
    double[] values,
    Supplier<ReadingLog> log,
    Optional<Supplier<Samples>> samples,
    String column,
    double start) {
  /** Returns readings that never change. */
  public static Readings steady(double[] values) {
    return new Readings(values, () -> ReadingLog.steady(values), Optional.empty(), "", 0);
  }
}
