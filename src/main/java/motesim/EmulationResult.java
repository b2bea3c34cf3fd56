package motesim;

import java.util.List;
import motesim.report.text.EmulationSummary;
import motesim.run.emulation.EmulationOutcome;

/**
 * What an emulation measured. {@link #toJson} has every figure; the other methods are the usual
 * ones.
 */
public final class EmulationResult {
  private final EmulationOutcome emulated;
  private final String json;
  private final List<String> messages;

  EmulationResult(EmulationOutcome emulated, String json, List<String> messages) {
    this.emulated = emulated;
    this.json = json;
    this.messages = messages;
  }

  /** Returns the share of live motes that had the exact mean, over all epochs. */
  public double exactShare() {
    return emulated.epochs().exactShare();
  }

  /** Returns the mean squared error of all answers; NaN without any. */
  public double mse() {
    return emulated.epochs().mse();
  }

  /** Returns the median time from an epoch's start to its last answer; NaN without any. */
  public double latencySeconds() {
    return emulated.epochs().medianLatency();
  }

  /** Returns how long the first battery to end would last. The gateway is on mains. */
  public double batteryDays() {
    return emulated.batteryDays();
  }

  /** Returns each trial's figures, in order. The other methods give those of the first. */
  public List<TrialResult> trials() {
    return emulated.trials().all().stream()
        .map(
            trial ->
                new TrialResult(
                    trial.seed(), trial.exactShare(), trial.medianLatency(), trial.batteryDays()))
        .toList();
  }

  /** Returns a line that names the world that was assumed, and what in it is kind. */
  public String world() {
    return emulated.assumptions().line();
  }

  /** Returns a hash of every packet and every answer. */
  public String digest() {
    return emulated.digest();
  }

  /** Returns the notes and warnings that the command line would print on standard error. */
  public List<String> messages() {
    return messages;
  }

  /** Returns the result as {@code motesim emulate --json} prints it. */
  public String toJson() {
    return json;
  }

  /** Returns the answer in a sentence. */
  @Override
  public String toString() {
    return new EmulationSummary(emulated).answer();
  }
}
