package motesim.experiment.compare;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.DoubleStream;
import motesim.firmware.protocol.Stream;
import motesim.io.Spelling;
import motesim.io.UserFirmware;
import motesim.report.study.Study;
import motesim.run.Progress;
import motesim.scenario.FieldOptions;
import motesim.scenario.IgnoredSettings;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.scenario.Syntax;
import motesim.scenario.profile.Profiles;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.energy.Profile;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.protocol.Plans;
import org.apache.commons.math3.stat.StatUtils;

/** Settles whatever would otherwise differ from protocol to protocol, and then runs each. */
public final class Comparison {
  /** It runs Java and has room for any neighbour table, so it turns no protocol away. */
  private static final String DEFAULT_PROFILE = "sun-spot";

  private final List<String> protocols;
  private final Messages messages;
  private final Settings common;
  private final Profile profile;
  private final Setup reference;
  private final String flags;

  /**
   * Checks the scenario, so that what is wrong with it is an error and not a row for each protocol.
   *
   * @param chosen the protocols to compare; none means all
   */
  public Comparison(Settings scenario, List<String> chosen, Messages messages) {
    this.messages = messages;
    Settings settings =
        IgnoredSettings.dropOne(
            IgnoredSettings.dropForStudy(scenario, Setup.Use.RUN, messages),
            Setting.PROTOCOL,
            "the other commands (compare takes --protocol A,B)",
            chosen.isEmpty() ? messages : Messages.SILENT);
    protocols = protocols(settings, chosen);
    // Mesh alone would otherwise take the defaults of a deployment that sleeps.
    String period = settings.find(Setting.PERIOD).orElse(Syntax.Time.NONE);
    if (!settings.has(Setting.PROFILE)) {
      boolean sleeps = !period.equals(Syntax.Time.NONE);
      settings =
          settings.with(Setting.PROFILE, sleeps ? FieldOptions.DEFAULT_PROFILE : DEFAULT_PROFILE);
    }
    profile = Profiles.load(settings.text(Setting.PROFILE));
    Optional<String> range = commonRange(settings, messages);
    if (range.isPresent()) {
      settings = settings.with(Setting.RANGE, range.get());
    }
    reference = probe(settings, Messages.SILENT);
    // The default target follows the noise, and a quantiser's noise follows the protocol.
    common = settings.with(Setting.TARGET, reference.target()).with(Setting.PERIOD, period);
    String only = Settings.shellWord(String.join(",", protocols));
    flags = settings.flags() + (chosen.isEmpty() ? "" : " --protocol " + only);
  }

  private static List<String> protocols(Settings settings, List<String> chosen) {
    List<String> known = new ArrayList<>(Plans.BUILT_IN);
    Optional<UserFirmware> own = settings.path(Setting.FIRMWARE).map(UserFirmware::load);
    own.ifPresent(jar -> known.addAll(jar.names()));
    List<String> names = chosen.stream().map(String::strip).distinct().toList();
    for (String name : names) {
      if (!known.contains(name) && own.filter(jar -> jar.has(name)).isEmpty()) {
        throw new BadInputException("--protocol: " + Spelling.unknown("protocol", name, known));
      }
    }
    return names.isEmpty() ? known : names;
  }

  /** Sets up the protocol that {@code run} would choose, on no particular board. */
  private static Setup probe(Settings settings, Messages messages) {
    return Setup.probe(
        settings.without(Setting.FIRMWARE).without(Setting.PROFILE).without(Setting.TUNE),
        messages);
  }

  /** Where each protocol would get the least range that it needs, returns one that suits all. */
  private static Optional<String> commonRange(Settings settings, Messages messages) {
    Setup least = probe(settings.with(Setting.PROTOCOL, Stream.NAME), messages);
    if (least.topology().rangeNeeded().isEmpty()
        || !(probe(settings, Messages.SILENT).layout().links() instanceof DiskLinks disk)) {
      return Optional.empty();
    }
    String range = Figures.atLeast(disk.range());
    messages
        .notes()
        .accept(
            "every protocol gets a range of "
                + range
                + ", so that all use the same links; --range sets another, and "
                + Figures.atLeast(least.topology().rangeNeeded().getAsDouble())
                + " is enough to connect the motes");
    return Optional.of(range);
  }

  /** Runs the protocols in turn. */
  public Study run(Progress progress) {
    // The energy of motes that sleep is that of a whole period, which no looser MSE cuts short.
    List<Double> looser = reference.field().sleeps() ? List.of() : looser();
    Set<String> said = new HashSet<>();
    List<ProtocolResult> entries = new ArrayList<>();
    for (String protocol : protocols) {
      List<String> warnings = new ArrayList<>();
      Messages kept = new Messages(note -> {}, warnings::add);
      ProtocolResult entry = run(protocol, looser, kept, progress);
      entries.add(entry);
      warnings.stream()
          .filter(warning -> !warning.equals(entry.reason()) && said.add(warning))
          .forEach(warning -> messages.warnings().accept(protocol + ": " + warning));
    }
    return new ComparisonTables(reference, common, profile, looser, entries).study(flags);
  }

  /** After Ctrl-C no protocol starts, and the one that was cut short has no figures. */
  private ProtocolResult run(
      String protocol, List<Double> looser, Messages kept, Progress progress) {
    ProtocolResult entry =
        progress.isInterrupted()
            ? null
            : ProtocolResult.run(common.with(Setting.PROTOCOL, protocol), looser, kept, progress);
    return entry == null || progress.isInterrupted()
        ? new ProtocolResult(protocol, "failed", "interrupted", Optional.empty(), Optional.empty())
        : entry;
  }

  /** Returns round MSEs that cut the way from the readings to the target into equal factors. */
  private List<Double> looser() {
    double start = StatUtils.populationVariance(reference.world().readings());
    double target = reference.target();
    return DoubleStream.of(1 / 3.0, 2 / 3.0)
        .filter(share -> target > 0 && target < start)
        .map(share -> start * StrictMath.pow(target / start, share))
        .map(mse -> new BigDecimal(mse).round(new MathContext(1)).doubleValue())
        .filter(mse -> mse > target && mse < start)
        .distinct()
        .boxed()
        .toList();
  }
}
