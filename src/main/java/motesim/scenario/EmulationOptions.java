package motesim.scenario;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.emulator.Assumptions;
import motesim.simulator.emulator.Deployment.PowerCut;
import motesim.simulator.heat.Climate;
import motesim.simulator.heat.Outdoor;
import motesim.simulator.layout.LinkTrace;
import motesim.simulator.layout.ReadingLog;
import motesim.simulator.plan.Plan;

/**
 * What happens during an emulation. Times are seconds.
 *
 * @param seconds empty if neither the user nor a file says
 * @param readings a log for each quantity
 * @param timeline the start and the end of what the report shows; empty for one epoch
 */
public record EmulationOptions(
    OptionalDouble seconds,
    List<ReadingLog> readings,
    Optional<Climate> climate,
    List<PowerCut> crashes,
    Optional<double[]> timeline,
    Assumptions assumptions,
    TrialOptions trials) {
  /** An emulation without these would pass for one with them, so a warning is not enough. */
  static void refuseFaultsOfTheBus(Settings settings) {
    for (Setting setting :
        List.of(Setting.FADING, Setting.COLLISIONS, Setting.REPEAT, Setting.DELAY)) {
      if (settings.has(setting) && !setting.canApplyTo(Setup.Use.EMULATE)) {
        throw settings.error(
            setting,
            " is for motesim run; emulated packets collide by themselves, and --loss or a trace in --links loses them");
      }
    }
  }

  static EmulationOptions of(Settings settings, NetworkInput input, Plan plan, Messages messages) {
    Optional<double[]> timeline =
        settings
            .find(Setting.TIMELINE)
            .map(
                window ->
                    Arrays.stream(window.split("-", -1)).mapToDouble(Durations::seconds).toArray());
    settings.require(
        Setting.TIMELINE,
        timeline.filter(ends -> ends[0] < ends[1]).isPresent(),
        "an end after its start");
    ReadingLog log = input.log();
    LinkTrace trace = input.trace();
    Optional<Climate> climate = ClimateSettings.of(settings, input, messages);
    double logged = climate.orElse(null) instanceof Climate.Logged heat ? heat.spanSeconds() : 0;
    OptionalDouble seconds =
        settings.has(Setting.DURATION)
            ? OptionalDouble.of(Durations.seconds(settings.text(Setting.DURATION)))
            : DoubleStream.of(log.spanSeconds(), trace == null ? 0 : trace.spanSeconds(), logged)
                .filter(span -> span > 0)
                .min();
    if (seconds.isEmpty() && climate.orElse(null) instanceof Outdoor) {
      // Its first hour is a calm night.
      seconds = OptionalDouble.of(Outdoor.DAY_SECONDS);
    }
    if (logged > 0 && seconds.orElseThrow() > 1.05 * logged) {
      messages
          .warnings()
          .accept(
              "the temperatures end after "
                  + Figures.duration(logged)
                  + ", and are steady from then on, which is kind");
    }
    double longest = Durations.seconds(((Syntax.Time) Setting.DURATION.syntax()).most());
    if (seconds.orElse(0) > longest) {
      throw new BadInputException(
          "the log or trace spans "
              + Figures.duration(seconds.getAsDouble())
              + ", and the limit is "
              + Figures.count((long) (longest / 86_400), "day")
              + "; check its times, or give --duration");
    }
    return new EmulationOptions(
        seconds,
        QuantityLogs.of(settings, input, log, seconds.orElse(0), messages),
        climate,
        new Addresses(settings, plan).crashes(true),
        timeline,
        AssumedWorld.of(settings, input, climate),
        TrialOptions.of(settings));
  }
}
