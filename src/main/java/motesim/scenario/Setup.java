package motesim.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;
import motesim.firmware.Unplanned;
import motesim.firmware.codec.ProvisionCodec;
import motesim.firmware.protocol.BuiltIn;
import motesim.io.Spelling;
import motesim.io.UserFirmware;
import motesim.scenario.profile.Profiles;
import motesim.simulator.Figures;
import motesim.simulator.bus.Outage;
import motesim.simulator.bus.World;
import motesim.simulator.channel.Conditions;
import motesim.simulator.energy.Fit;
import motesim.simulator.energy.Profile;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.Layout;
import motesim.simulator.plan.Plan;
import motesim.simulator.plan.Theory;
import motesim.simulator.protocol.Plans;
import motesim.simulator.protocol.Topology;
import motesim.simulator.protocol.Tuning;

/**
 * A scenario, checked and made ready to run. Runs and reports read this, and no raw setting.
 *
 * @param trueMean the mean of the readings, or the protocol's own truth, which no mote is told
 * @param readingsGenerated whether they were made up, as no file had any
 * @param noiseVariance what a typical link adds to a symbol
 * @param theory present where the protocol has one, on lossless links
 * @param profile present where energy is to be counted
 * @param emulation present if the scenario was set up to be emulated
 * @param flags those that give the same results, with no serial board
 */
public record Setup(
    Topology topology,
    World world,
    double trueMean,
    boolean readingsGenerated,
    double noiseVariance,
    double target,
    Optional<Theory> theory,
    Optional<Profile> profile,
    long seed,
    int threads,
    RunOptions options,
    FieldOptions field,
    Optional<EmulationOptions> emulation,
    Outputs outputs,
    String flags) {

  /** Without noise the default target is an error of this share of the largest reading. */
  private static final double EXACT = 1e-12;

  /** A run of mesh finds its energy by emulation, which beyond this is too slow to do unasked. */
  private static final int MOST_METERED_UNASKED = 250;

  /**
   * Reads the files, lays out the network and provisions the motes.
   *
   * @throws BadInputException for anything wrong with the settings or the files
   */
  public static Setup of(Settings settings, Messages messages) {
    return of(settings, Use.RUN, messages);
  }

  /** What a scenario is set up for. */
  public enum Use {
    RUN,
    EMULATE,
    PROVISION
  }

  /** Does the same for any use, and warns of each setting that will have no effect. */
  public static Setup of(Settings given, Use use, Messages messages) {
    Settings used = IgnoredSettings.drop(given, use, messages);
    Optional<ProvisionedFolder> folder =
        use == Use.EMULATE ? ProvisionedFolder.of(used) : Optional.empty();
    Settings settings = folder.map(files -> files.applyTo(used, messages)).orElse(used);
    Setup setup = prepare(settings, use, folder, messages);
    IgnoredSettings.warn(settings, setup.partsAtWork(settings, use), messages);
    return setup;
  }

  /** Sets up a scenario only to look at it, so with no word of the settings that it ignores. */
  public static Setup probe(Settings settings, Messages messages) {
    return prepare(settings, Use.RUN, Optional.empty(), messages);
  }

  private Set<Part> partsAtWork(Settings settings, Use use) {
    boolean scheduled = use != Use.RUN || (field.sleeps() && profile.isPresent());
    boolean onReadings = settings.text(Setting.TUNE).equals("readings");
    Set<Part> parts = EnumSet.allOf(Part.class);
    parts.removeIf(
        part ->
            !switch (part) {
              case RUN, EMULATE, PROVISION -> part.canBeIn(use);
              case SCHEDULE -> scheduled;
              case AIRTIME -> profile.isPresent() || outputs.capture().isPresent();
              case SIZING -> scheduled && needsSizing();
              case NOISE -> world.conditions().withQuantiser(null).noiseVariance(layout()) > 0;
              case SITE -> settings.has(Setting.SITE);
              case TWO_PHASE -> plan().usesStepRule();
              case TUNING -> !onReadings || plan().followsReadings();
              case SCALING -> onReadings || settings.has(Setting.BITS);
            });
    return parts;
  }

  /** Returns the version of the provisions that would deploy it. */
  public int provisionVersion() {
    return field().version();
  }

  /** Returns whether it takes a rehearsal to find how long an epoch must be. */
  public boolean needsSizing() {
    return !(field.sleeps()
        && (plan().isUnplanned() || (noiseVariance == 0 && plan().hasLabels())));
  }

  private static Setup prepare(
      Settings given, Use use, Optional<ProvisionedFolder> folder, Messages messages) {
    SensingOptions.checkCount(given, use);
    Optional<UserFirmware> own = given.path(Setting.FIRMWARE).map(UserFirmware::load);
    Settings aimed = SensingOptions.withProtocol(given, own);
    Optional<Class<? extends Protocol>> type =
        own.flatMap(jar -> protocol(aimed, own).flatMap(jar::typeOf));
    boolean unplanned = type.filter(Unplanned.class::isAssignableFrom).isPresent();
    boolean sleeps =
        FieldOptions.sleeps(aimed, use == Use.EMULATE || (use == Use.PROVISION && unplanned));
    Settings settings =
        sleeps || use == Use.EMULATE ? FieldOptions.withDefaults(aimed, sleeps) : aimed;

    String protocol = protocol(settings, own).orElse(null);
    Optional<Profile> named = profile(settings, messages);
    NetworkInput input = SensingOptions.input(settings, use, messages);
    Topology topology =
        Topology.of(input.placement(), input.links(), protocol, messages.warnings());
    Conditions air = ChannelSettings.of(settings, input, topology);
    double[] readings = input.readings();
    double noiseVariance = air.noiseVariance(topology.layout());
    double target = target(settings, noiseVariance, readings);
    Tuning tuning = tuning(settings, input, topology, air);
    Plan plan =
        type.isPresent()
            ? Plans.own(topology, tuning, type.get(), own.orElseThrow())
            : Plans.of(topology, tuning);
    Optional<Profile> profile = named.filter(board -> isMetered(given, use, plan, noiseVariance));
    if (given.has(Setting.PROFILE)) {
      profile.ifPresent(board -> fit(board, plan, sleeps).forEach(messages.warnings()));
    }
    noteRange(use, input, topology, messages);
    List<Outage> outages =
        use == Use.RUN ? new Addresses(settings, plan).outages(tuning.retries() + 1) : List.of();
    World world =
        new World(plan, own.isPresent() ? own.get() : new BuiltIn(), readings, air, outages);
    warnOfTuning(settings, plan, messages);
    RunOptions options = RunOptions.of(settings, input, plan);
    var stored = folder.map(files -> files.laidOver(plan, settings, noiseVariance, messages));
    Setup setup =
        new Setup(
            topology,
            world,
            plan.truthAmong(mote -> true, readings),
            input.readingsGenerated(),
            noiseVariance,
            target,
            use == Use.RUN && world.isReliable()
                ? plan.theory(noiseVariance, air.linkVariance(), readings)
                : Optional.empty(),
            profile,
            settings.whole(Setting.SEED),
            threads(settings),
            options,
            FieldOptions.of(settings, use, sleeps, stored, input, world, noiseVariance, target),
            use == Use.EMULATE
                ? Optional.of(EmulationOptions.of(settings, input, plan, messages))
                : Optional.empty(),
            Outputs.of(settings),
            flags(settings, use, options));
    ImageRules.checkBoards(settings, use, setup);
    return setup;
  }

  private static Optional<Profile> profile(Settings settings, Messages messages) {
    return settings
        .find(Setting.PROFILE)
        .map(Profiles::load)
        .map(board -> SignalOptions.sending(board, settings, messages));
  }

  private static boolean isMetered(Settings given, Use use, Plan plan, double noiseVariance) {
    boolean asked = use != Use.RUN || given.has(Setting.PERIOD) || given.has(Setting.PROFILE);
    return asked || (plan.size() <= MOST_METERED_UNASKED && noiseVariance == 0);
  }

  private static void noteRange(Use use, NetworkInput input, Topology topology, Messages messages) {
    if (use == Use.EMULATE
        && input.links() == null
        && topology.layout().links() instanceof DiskLinks disk) {
      messages.notes().accept("no --range was given, so it is " + Figures.atLeast(disk.range()));
    }
  }

  private static Tuning tuning(
      Settings settings, NetworkInput input, Topology topology, Conditions air) {
    double noiseVariance = air.noiseVariance(topology.layout());
    int crashes = settings.all(Setting.CRASH).size();
    int retries = settings.whole(Setting.RETRIES, air.defaultRetries(topology.layout()));
    boolean onReadings = settings.text(Setting.TUNE).equals("readings");
    return new Tuning(
        noiseVariance,
        settings.number(Setting.DELTA),
        target(settings, noiseVariance, onReadings ? input.readings() : new double[] {0}),
        settings.text(Setting.STEP).equals("scaled"),
        retries,
        settings.whole(Setting.DETOURS, crashes == 0 ? 0 : 2 + Math.min(crashes, 14)),
        onReadings ? input.readings() : null,
        input.delivery(),
        air.longestSilence(topology.layout(), retries));
  }

  private static int threads(Settings settings) {
    int cores = Runtime.getRuntime().availableProcessors();
    return settings.find(Setting.THREADS).map(Integer::parseInt).orElse(cores);
  }

  /** A board in the loop changes no result. A deployed image keeps time its own way, so it does. */
  private static String flags(Settings settings, Use use, RunOptions options) {
    if (options.boards().places().isEmpty()) {
      return settings.flags();
    }
    return use == Use.RUN
        ? settings.with(Setting.TRIALS, options.trials()).flags()
        : settings.all(Setting.BOARD).stream()
            .filter(board -> ImageRules.isDeployed(Addresses.place(board)))
            .map(board -> " --board " + Settings.shellWord(board))
            .reduce(settings.flags(), String::concat)
            .strip();
  }

  private static Optional<String> protocol(Settings settings, Optional<UserFirmware> own) {
    Optional<String> asked = settings.find(Setting.PROTOCOL);
    List<String> ownNames = own.map(UserFirmware::names).orElse(List.of());
    if (asked.isEmpty()) {
      settings.require(
          Setting.FIRMWARE,
          ownNames.size() == 1,
          "--protocol, to choose among " + String.join(", ", ownNames));
      return ownNames.stream().findFirst();
    }
    String name = asked.get();
    if (!Plans.BUILT_IN.contains(name) && own.filter(jar -> jar.has(name)).isEmpty()) {
      List<String> known = new ArrayList<>(Plans.BUILT_IN);
      known.addAll(ownNames);
      throw settings.error(Setting.PROTOCOL, ": " + Spelling.unknown("protocol", name, known));
    }
    return asked;
  }

  private static double target(Settings settings, double noiseVariance, double[] readings) {
    double error = EXACT * Arrays.stream(readings).map(Math::abs).max().orElseThrow();
    return settings.number(
        Setting.TARGET, Math.max(error * error, noiseVariance * settings.number(Setting.DELTA)));
  }

  private static void warnOfTuning(Settings settings, Plan plan, Messages messages) {
    if (settings.text(Setting.TUNE).equals("readings") && plan.followsReadings()) {
      messages
          .warnings()
          .accept(
              "the steps are tuned on the very readings that it averages, which no deployment can do");
    }
    if (plan.followsNoise() && settings.has(Setting.BITS) && !settings.has(Setting.FULL_SCALE)) {
      messages
          .warnings()
          .accept(
              "the tuning follows the full scale, whose default follows the readings; give --full-scale");
    }
  }

  private static List<String> fit(Profile profile, Plan plan, boolean sleeps) {
    if (sleeps && ImageRules.hasImage(profile)) {
      // Its image is built and measured with the project.
      return List.of();
    }
    Provision largest = plan.provision(0);
    for (int address = 1; address < plan.size(); address++) {
      if (ProvisionCodec.size(plan.provision(address)) > ProvisionCodec.size(largest)) {
        largest = plan.provision(address);
      }
    }
    return Fit.check(profile, largest, plan.largestFanOut(), plan.hasLabels());
  }

  /** Returns the provisioned protocol. */
  public Plan plan() {
    return world.plan();
  }

  /** Returns the motes and their links. */
  public Layout layout() {
    return topology.layout();
  }

  /** Returns how many trials to run. */
  public int trials() {
    return options.trials();
  }

  /** Returns, in words, the defaults that differ from a plain run's because the motes sleep. */
  public Optional<String> changedDefaults() {
    return options.changedDefaults();
  }

  /** Returns the command that gives the same results, with no serial board. */
  public String command() {
    return ((emulation.isPresent() ? "motesim emulate " : "motesim run ") + flags).strip();
  }

  /** Returns that command, with a trace of one mote. */
  public String commandTracing(String id) {
    return command() + (id.startsWith("-") ? " --trace=" : " --trace ") + Settings.shellWord(id);
  }

  /** Returns a run of a fixed length in another world, with nothing attached or written. */
  public Setup rehearsal(World other, int trials, int iterations) {
    return new Setup(
        topology,
        other,
        other.plan().truthAmong(mote -> true, other.readings()),
        true,
        noiseVariance,
        target,
        Optional.empty(),
        Optional.empty(),
        seed,
        threads,
        options.virtual(trials, iterations),
        field,
        Optional.empty(),
        outputs,
        flags);
  }
}
