package motesim.run.emulation;

import java.util.Optional;

/**
 * What one trial of an emulation came to. A figure with no value is NaN.
 *
 * @param lastMse that of its last epoch
 * @param failure why it has no figures: it broke off, or its world could not hold the deployment
 */
public record TrialFigures(
    long seed,
    double exactShare,
    double medianLatency,
    double batteryDays,
    double lastMse,
    Optional<String> failure) {
  /** Returns a trial with no figures. */
  public static TrialFigures failed(long seed, Throwable cause) {
    double none = Double.NaN;
    return new TrialFigures(
        seed, none, none, none, none, Optional.of(String.valueOf(cause.getMessage())));
  }
}
