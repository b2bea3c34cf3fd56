package motesim.scenario;

import java.util.List;
import motesim.scenario.Setup.Use;

/**
 * What can use a setting: an engine, or a part that only some scenarios have. {@link Setup} finds
 * which are at work.
 */
@SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
enum Part {
  RUN("motesim run", Use.RUN),
  EMULATE("motesim emulate", Use.EMULATE),
  PROVISION("motesim provision", Use.PROVISION),
  /** The field plan, which a run makes only to count the energy of motes that sleep. */
  SCHEDULE("a deployment (emulate, provision, or run with --period)", Use.values()),
  /** The length of a round in which radios never sleep. */
  AIRTIME("a run with --profile or --pcap", Use.RUN),
  /** The rehearsal on the bus that finds how long an epoch must be. */
  SIZING("sizing an epoch, which mesh without noise does not need", Use.values()),
  NOISE("noisy symbols (--sigma above 0)", Use.values()),
  SITE("--site", Use.values()),
  TWO_PHASE("two-phase", Use.values()),
  TUNING("damped, and in compare to two-phase", Use.values()),
  /** The tuning or the full scale, where it follows the readings. */
  SCALING("--tune readings or --bits", Use.values());

  private final String words;
  private final List<Use> engines;

  Part(String words, Use... engines) {
    this.words = words;
    this.engines = List.of(engines);
  }

  /** Completes "applies only to ...". */
  String words() {
    return words;
  }

  boolean canBeIn(Use engine) {
    return engines.contains(engine);
  }
}
