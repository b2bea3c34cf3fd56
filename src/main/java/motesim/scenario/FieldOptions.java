package motesim.scenario;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.protocol.Mesh;
import motesim.io.UserFirmware;
import motesim.simulator.bus.World;
import motesim.simulator.emulator.RadioLinks;
import motesim.simulator.layout.Adjacency;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.LinkTrace;
import motesim.simulator.layout.WeakPoint;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.AlwaysOnFieldPlan;
import motesim.simulator.schedule.AlwaysOnRound;
import motesim.simulator.schedule.Sensing;
import motesim.simulator.schedule.SleepingFieldPlan;
import motesim.simulator.schedule.StoredFieldPlan;
import motesim.simulator.signal.Band;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;

/**
 * How a scenario is deployed: what its field plan is made from, and the air that it lives in.
 *
 * @param sleeps whether motes sleep between epochs
 * @param stored present if the provisions come from a folder
 * @param version that of the provisions
 * @param periodMicros empty to suit the epoch
 * @param gateway its address
 * @param variance that of the readings which an epoch must be long enough for
 * @param target the MSE at which an epoch may end
 * @param weakPoints worked out only for an emulation
 * @param links makes the links of one emulation
 */
public record FieldOptions(
    boolean sleeps,
    Optional<StoredFieldPlan> stored,
    int version,
    OptionalLong periodMicros,
    int gateway,
    OptionalInt epochRounds,
    OptionalDouble guardMillis,
    OptionalDouble packetMillis,
    List<Integer> channels,
    double variance,
    double target,
    Sensing sensing,
    SensorOptions sensors,
    SignalOptions signal,
    List<WeakPoint> weakPoints,
    Supplier<RadioLinks> links) {
  /** The board of a deployment that names none. */
  public static final String DEFAULT_PROFILE = "nrf52840";

  /**
   * With no noise and no target, this share of the variance is left by a protocol that only nears
   * the mean.
   */
  private static final double NEAR_ENOUGH = 0.01;

  /** Returns whether the settings ask for motes that sleep. */
  static boolean sleeps(Settings settings, boolean emulated) {
    return settings
        .find(Setting.PERIOD)
        .map(period -> !period.equals(Syntax.Time.NONE))
        .orElse(emulated || settings.find(Setting.PROTOCOL).filter(Mesh.NAME::equals).isPresent());
  }

  /** Returns the settings with the defaults of an emulation, or of motes that sleep. */
  static Settings withDefaults(Settings settings, boolean sleeps) {
    Settings digital =
        settings.withDefault(Setting.SIGMA, "0").withDefault(Setting.PROFILE, DEFAULT_PROFILE);
    return sleeps && !settings.has(Setting.FIRMWARE)
        ? digital.withDefault(Setting.PROTOCOL, Mesh.NAME)
        : digital;
  }

  static FieldOptions of(
      Settings settings,
      Setup.Use use,
      boolean sleeps,
      Optional<StoredFieldPlan> stored,
      NetworkInput input,
      World world,
      double noiseVariance,
      double target) {
    Plan plan = world.plan();
    SensorOptions sensors = SensorOptions.of(settings, use, input.sensors(), world, sleeps);
    boolean passes = use != Setup.Use.RUN && sleeps && plan.hasLabels() && noiseVariance == 0;
    Sensing sensing =
        SensingOptions.of(
            use == Setup.Use.PROVISION ? sensors.naming(settings, passes) : settings,
            use == Setup.Use.EMULATE ? input.history().column() : "",
            passes && world.firmware() instanceof UserFirmware jar
                ? Optional.of(jar)
                : Optional.empty());
    int gateway = stored.map(StoredFieldPlan::gateway).orElseGet(() -> gateway(settings, plan));
    double variance =
        input.readingsGenerated() ? 1 : StatUtils.populationVariance(input.readings());
    variance = variance > 0 ? variance : 1;
    double exact = plan.convergesExactly() ? 1e-20 : NEAR_ENOUGH;
    settings.require(Setting.PROVISION_VERSION, sleeps, "--period");
    return new FieldOptions(
        sleeps,
        stored,
        stored
            .map(StoredFieldPlan::version)
            .orElse(
                settings.whole(
                    Setting.PROVISION_VERSION,
                    sleeps ? SleepingFieldPlan.LATEST_VERSION : FieldProvision.VERSION)),
        sleeps && settings.has(Setting.PERIOD)
            ? OptionalLong.of(
                1000 * Math.round(1000 * Durations.seconds(settings.text(Setting.PERIOD))))
            : OptionalLong.empty(),
        gateway,
        settings.has(Setting.EPOCH_ROUNDS)
            ? OptionalInt.of(settings.whole(Setting.EPOCH_ROUNDS, 0))
            : OptionalInt.empty(),
        millis(settings, Setting.GUARD_MS, sleeps),
        millis(settings, Setting.PACKET_MS, sleeps),
        channels(settings, input.trace(), sleeps),
        variance,
        noiseVariance > 0 || settings.has(Setting.TARGET) ? target : exact * variance,
        stored.map(StoredFieldPlan::sensing).orElseGet(() -> sensors.limiting(sensing)),
        sensors,
        input.signal(),
        use == Setup.Use.EMULATE
            ? WeakPoint.all(input.usableLinks(plan.layout()), plan.moteAt(gateway))
            : List.of(),
        () -> links(input, plan).amid(input.signal().ambient(), settings.whole(Setting.SEED)));
  }

  private static int gateway(Settings settings, Plan plan) {
    return settings
        .find(Setting.GATEWAY)
        .map(id -> new Addresses(settings, plan).of(Setting.GATEWAY, id))
        .orElse(plan.addressOf(0));
  }

  private static OptionalDouble millis(Settings settings, Setting setting, boolean sleeps) {
    if (!settings.has(setting)) {
      return OptionalDouble.empty();
    }
    double millis = settings.number(setting);
    if (!sleeps && (millis < 1 || millis != Math.rint(millis))) {
      throw settings.error(
          setting, " must be at least 1, and a whole number, unless there is a --period");
    }
    if (sleeps && millis > 10_000) {
      throw settings.error(setting, " is over the limit of 10,000");
    }
    return OptionalDouble.of(millis);
  }

  private static List<Integer> channels(
      Settings settings, @Nullable LinkTrace trace, boolean sleeps) {
    settings.require(Setting.CHANNELS, sleeps, "--period");
    if (!settings.has(Setting.CHANNELS) && trace != null && !trace.channels().isEmpty()) {
      return trace.channels();
    }
    List<Integer> channels = channels(settings);
    if (sleeps
        && trace != null
        && !trace.channels().isEmpty()
        && Collections.disjoint(channels, trace.channels())) {
      throw settings.error(
          Setting.CHANNELS, ": the trace measured none of these, only " + trace.channels());
    }
    return channels;
  }

  /** Returns the channels that were asked for, or else all. Radios that never sleep do not hop. */
  static List<Integer> channels(Settings settings) {
    if (settings.find(Setting.PERIOD).filter(Syntax.Time.NONE::equals).isPresent()) {
      return List.of(Band.FIRST_CHANNEL);
    }
    Set<Integer> channels = new TreeSet<>();
    for (String range : settings.find(Setting.CHANNELS).orElse("11-26").split("[+ ]", -1)) {
      int[] ends =
          Arrays.stream(range.split("-", -1)).mapToInt(Integer::parseInt).sorted().toArray();
      IntStream.rangeClosed(ends[0], ends[ends.length - 1]).forEach(channels::add);
    }
    return List.copyOf(channels);
  }

  private static RadioLinks links(NetworkInput input, Plan plan) {
    if (input.signal().coverage().isPresent()) {
      return new RadioLinks(plan, input.signal().coverage().get().gains());
    }
    LinkTrace trace = input.trace();
    if (trace != null) {
      return RadioLinks.replaying(plan, trace);
    }
    OptionalDouble range = input.interferenceRange();
    Adjacency disturbing =
        range.isPresent()
            ? new DiskLinks(input.placement().positions(), range.getAsDouble()).adjacency()
            : null;
    return RadioLinks.steady(plan, disturbing, input.delivery());
  }

  /** Returns the round that a plan has if its radios never sleep. */
  public AlwaysOnRound alwaysOnRound(Plan plan) {
    return AlwaysOnRound.of(plan, wholeGuardMillis(), wholePacketMillis());
  }

  /** Returns what version 1 provisions are made from. */
  public AlwaysOnFieldPlan.Choices alwaysOnChoices(long seed) {
    return new AlwaysOnFieldPlan.Choices(
        gateway, seed, wholeGuardMillis(), wholePacketMillis(), epochRounds);
  }

  private int wholeGuardMillis() {
    return (int) Math.ceil(guardMillis.orElse(AlwaysOnRound.GUARD_MILLIS));
  }

  private int wholePacketMillis() {
    return (int) Math.ceil(packetMillis.orElse(AlwaysOnRound.PACKET_MILLIS));
  }
}
