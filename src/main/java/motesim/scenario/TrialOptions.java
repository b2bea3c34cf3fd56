package motesim.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalDouble;
import motesim.firmware.Draw;
import motesim.simulator.Figures;

/** In how many worlds a deployment is emulated, and what it must reach in each. */
public final class TrialOptions {
  /** One trial, of which nothing is expected. */
  public static final TrialOptions NONE = new TrialOptions(Settings.NONE);

  private static final int MOST = 10_000;

  private final Settings settings;

  private TrialOptions(Settings settings) {
    this.settings = settings;
  }

  static TrialOptions of(Settings settings) {
    TrialOptions trials = new TrialOptions(settings);
    if (trials.count() > MOST) {
      throw settings.error(
          Setting.TRIALS, " is over the limit of " + Figures.count(MOST) + " for an emulation");
    }
    for (Path file : Outputs.of(settings).inputs().values()) {
      settings.require(
          Setting.TRIALS,
          trials.count() == 1
              || !Files.exists(file)
              || Files.isRegularFile(file)
              || Files.isDirectory(file),
          "files that each trial can read again, and " + file + " is a pipe or a device");
    }
    return trials;
  }

  /** Returns how many trials there are. */
  public int count() {
    return settings.whole(Setting.TRIALS, 1);
  }

  /**
   * Returns the seed of a trial, counted from 0. The later ones are drawn, so that the runs of
   * seeds 1 and 2 share no world, and are short enough for any reader of JSON to keep whole.
   */
  public long seed(int trial) {
    long first = settings.whole(Setting.SEED);
    return trial == 0 ? first : Draw.bits(Draw.bits(first, Long.MIN_VALUE), trial) >>> 24;
  }

  /**
   * Sets up a trial as its seed alone would, on one thread.
   *
   * @throws motesim.simulator.BadInputException if its world cannot hold the deployment
   */
  public Setup setup(int trial) {
    return Setup.of(
        settings.without(Setting.TRIALS).with(Setting.SEED, seed(trial)).with(Setting.THREADS, 1),
        Setup.Use.EMULATE,
        Messages.SILENT);
  }

  /** Returns the least share of exact answers that is expected. */
  public OptionalDouble leastExactShare() {
    return settings.find(Setting.EXPECT_EXACT).stream()
        .mapToDouble(Double::parseDouble)
        .findFirst();
  }

  /** Returns the longest median latency that is expected. */
  public OptionalDouble mostLatencySeconds() {
    return seconds(Setting.EXPECT_LATENCY);
  }

  /** Returns the shortest life of the first battery that is expected. */
  public OptionalDouble leastBatteryDays() {
    return seconds(Setting.EXPECT_BATTERY).stream().map(seconds -> seconds / 86_400).findFirst();
  }

  /** Returns the largest MSE that is expected of the last epoch. */
  public OptionalDouble mostLastMse() {
    return settings.find(Setting.EXPECT_MSE).stream().mapToDouble(Double::parseDouble).findFirst();
  }

  private OptionalDouble seconds(Setting setting) {
    return settings.find(setting).stream().mapToDouble(Durations::seconds).findFirst();
  }
}
