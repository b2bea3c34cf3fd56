package motesim.simulator.emulator;

import java.util.stream.IntStream;

/**
 * One epoch, mote by mote. The arrays go by address.
 *
 * @param start in seconds of the run
 * @param alive whether the mote had power when the epoch began, or took part in it
 * @param readings what the mote read, or would have read; NaN if its sensor had nothing valid
 * @param trueMean their mean over the live motes, or the protocol's own truth; NaN without any
 * @param estimates NaN where the mote has no answer
 * @param counted how many readings the mote believes its answer covers; not above 0 if it cannot
 *     say
 * @param latency seconds from the start to the last answer; NaN without any
 * @param collisions from its start to that of the next
 * @param measured the same for each quantity, with the readings that were not valid
 * @param trueFigures those of the live motes' states, merged; none if frames carry only a mean
 * @param wrongFigures whether the mote is known to have ended with other figures
 * @param line what the gateway wrote from its start of this epoch to that of the next
 */
public record EpochAnswers(
    double start,
    boolean[] alive,
    double[] readings,
    double trueMean,
    double[] estimates,
    int[] counted,
    double latency,
    long collisions,
    double[][] measured,
    double[] trueFigures,
    boolean[] wrongFigures,
    byte[] line) {
  /** An answer is exact if it differs by no more than this share of the largest reading. */
  private static final double ROUNDING = 1e-10;

  /** Returns the addresses of the live motes. */
  public IntStream live() {
    return IntStream.range(0, alive.length).filter(mote -> alive[mote]);
  }

  /** Returns the addresses of the motes that have an answer. */
  public IntStream answered() {
    return live().filter(mote -> !Double.isNaN(estimates[mote]));
  }

  /** Returns the mean squared error of the answers; NaN without any. */
  public double mse() {
    double mean = trueMean();
    return answered()
        .mapToDouble(mote -> estimates[mote] - mean)
        .map(error -> error * error)
        .average()
        .orElse(Double.NaN);
  }

  /** Returns how many motes have the true mean and figures, up to rounding. */
  public int exact() {
    return (int) (answered().count() - wrong(0).count());
  }

  /** Returns the addresses of the motes whose answers are off by more than this, and rounding. */
  public IntStream wrong(double tolerance) {
    double mean = trueMean();
    double largest =
        live()
            .mapToDouble(mote -> Math.abs(readings[mote]))
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    double allowed =
        tolerance + ROUNDING * Math.max(largest, Double.isFinite(mean) ? Math.abs(mean) : 0);
    return answered()
        .filter(
            mote ->
                (tolerance == 0 && wrongFigures[mote])
                    || !(Math.abs(estimates[mote] - mean) <= allowed));
  }
}
