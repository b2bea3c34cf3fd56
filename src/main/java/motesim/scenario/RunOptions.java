package motesim.scenario;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import motesim.simulator.Figures;
import motesim.simulator.plan.Plan;

/**
 * How a lock-step run is carried out.
 *
 * @param iterations present if the run has a fixed length
 * @param expectedMse the most that the final MSE may be; infinite if nothing is expected
 * @param traced addresses
 * @param changedDefaults what differs from a plain run because the motes sleep, in words
 */
public record RunOptions(
    int trials,
    OptionalInt iterations,
    double expectedMse,
    Boards boards,
    List<Integer> traced,
    Optional<String> changedDefaults) {
  /** Rounds are ints in the firmware, and a mote may ask to wake an iteration beyond the last. */
  public static final int MOST_ROUNDS = 1_900_000_000;

  private static final int DEFAULT_TRIALS = 50;

  /**
   * The motes that run on boards.
   *
   * @param places where each board is, by address
   */
  public record Boards(
      Map<Integer, String> places,
      Duration timeout,
      int baud,
      Optional<Path> recordFolder,
      Optional<Path> firmwareJar,
      Optional<GdbPort> gdb) {}

  /** Where GDB may attach to a mote's image. Port 0 is any that is free. */
  public record GdbPort(int address, int port) {}

  static RunOptions of(Settings settings, NetworkInput input, Plan plan) {
    Addresses addresses = new Addresses(settings, plan);
    Boards boards =
        new Boards(
            addresses.boards(),
            Duration.ofMillis(Math.round(1000 * settings.number(Setting.BOARD_TIMEOUT))),
            (int) settings.whole(Setting.BAUD),
            settings.path(Setting.RECORD),
            settings.path(Setting.FIRMWARE),
            addresses.gdb());
    int iterations = settings.whole(Setting.ITERATIONS, -1);
    int most = MOST_ROUNDS / plan.iterationRounds();
    if (iterations > most) {
      throw settings.error(Setting.ITERATIONS, " is over the limit here of " + Figures.count(most));
    }
    return new RunOptions(
        settings.whole(Setting.TRIALS, boards.places().isEmpty() ? DEFAULT_TRIALS : 1),
        iterations < 0 ? OptionalInt.empty() : OptionalInt.of(iterations),
        settings.number(Setting.EXPECT_MSE, Double.POSITIVE_INFINITY),
        boards,
        addresses.traced(),
        changedDefaults(settings, input));
  }

  private static Optional<String> changedDefaults(Settings settings, NetworkInput input) {
    List<Setting> changed =
        Stream.of(Setting.PROTOCOL, Setting.SIGMA)
            .filter(setting -> !settings.has(setting) && !settings.all(setting).isEmpty())
            .filter(setting -> setting != Setting.SIGMA || input.sigma() == null)
            .toList();
    if (changed.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        changed.stream().map(s -> s.key() + " " + settings.text(s)).collect(joining(" and "))
            + (settings.has(Setting.PERIOD) ? ", because of --period; " : ", because of mesh; ")
            + changed.stream().map(Setting::flag).collect(joining(" or "))
            + " sets another");
  }

  RunOptions virtual(int count, int length) {
    Boards none =
        new Boards(
            Map.of(),
            boards.timeout(),
            boards.baud(),
            Optional.empty(),
            Optional.empty(),
            Optional.empty());
    return new RunOptions(
        count, OptionalInt.of(length), Double.POSITIVE_INFINITY, none, List.of(), Optional.empty());
  }
}
