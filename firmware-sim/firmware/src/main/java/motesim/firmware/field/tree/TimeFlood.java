package motesim.firmware.field.tree;

import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.Uplink;

/**
 * The leader's time on its way through the network in an epoch: when to expect it, and how wide a
 * guard to keep for each neighbour before and after it has come.
 */
final class TimeFlood {
  /** The least slotframes to wait for the leader, with a known rate and without. */
  private static final int PATIENCE = 32;

  private static final int UNCALIBRATED_PATIENCE = 128;

  /**
   * Each hop adds the error of a time stamp to the leader's time. So the later that arrives, the
   * further it may be from what was expected: by so much for each slotframe, up to so many.
   */
  private static final int STAMP_MICROS = 6;

  private static final int MOST_STAMPS = 512;

  private final LinkSettings settings;
  private final NetworkClock clock;
  private final NeighbourTable table;
  private final Uplink uplink;

  /** Whether a wide guard for one neighbour hides the packets of others. */
  private final boolean guardsOverlap;

  /** The slotframe in which the leader's time arrived: in the last epoch, until it has in this. */
  private int arrival;

  private int patience;
  private boolean first = true;

  /**
   * How far a neighbour's time is likely to be from this mote's as the epoch opens, and at worst.
   */
  private long likelyMicros;

  private long worstMicros;

  /** While the clock's rate is unknown, the neighbour that is likeliest to bring the time. */
  private int formerUplink;

  TimeFlood(
      LinkSettings settings,
      NetworkClock clock,
      NeighbourTable table,
      Uplink uplink,
      boolean guardsOverlap) {
    this.settings = settings;
    this.clock = clock;
    this.table = table;
    this.uplink = uplink;
    this.guardsOverlap = guardsOverlap;
  }

  /** Begins an epoch, and returns how many slotframes to wait before taking the lead. */
  int open(long start) {
    boolean lost = !clock.isCalibrated() && !first;
    first = false;
    likelyMicros = clock.guard(start);
    worstMicros = clock.worstGuard(start);
    formerUplink =
        lost && guardsOverlap && table.isActive(uplink.address) ? uplink.address : Neighbour.NOBODY;
    patience = (lost ? UNCALIBRATED_PATIENCE : PATIENCE) + 2 * arrival;
    clock.openEpoch();
    return hasArrived() ? 0 : patience;
  }

  /**
   * Takes a neighbour's time, if its source is better than this mote's, and returns whether it was.
   *
   * @param ahead how far its time was ahead of this mote's, at the time that it was heard
   */
  boolean hear(Neighbour from, int source, int slotframe, long time, long ahead) {
    boolean better = source < clock.source;
    boolean fresher =
        source == clock.source && from.address == uplink.address && !clock.isCalibrated();
    if (from.timing.source == Neighbour.NOBODY && !clock.isLearning()) {
      clock.drift.meet(Math.abs(ahead) - stampErrors(slotframe) / 2);
    }
    if (better || fresher) {
      clock.adopt(source, time, ahead);
    }
    from.timing.hear(source, better || fresher ? 0 : Math.abs(ahead), slotframe);
    arrival = better ? Math.max(0, slotframe) : arrival;
    return better;
  }

  private boolean hasArrived() {
    return clock.isLeader(clock.source);
  }

  /**
   * Returns the one neighbour to listen to, as the widest guard leaves no time for others, or
   * nobody.
   */
  int soleSource(int slotframe) {
    // A quarter of the time is kept for the others, in case that one has died.
    return !hasArrived() && slotframe < patience && slotframe % 32 < 24
        ? formerUplink
        : Neighbour.NOBODY;
  }

  /** Returns the furthest that a neighbour's time can be from this mote's. */
  long widestGuard(Neighbour from, int slotframe) {
    return widen(worstMicros * (1 + from.silentEpochs), slotframe);
  }

  private long widen(long guard, int slotframe) {
    return guard + drift(slotframe) - settings.guardMicros + stampErrors(slotframe);
  }

  private long stampErrors(int slotframe) {
    int hops =
        Math.min(slotframe, clock.isLearning() ? MOST_STAMPS : hasArrived() ? arrival : patience);
    return (long) STAMP_MICROS * Math.min(hops, MOST_STAMPS);
  }

  private long drift(int slotframes) {
    return clock.guard(slotframes * settings.slotframeMicros, clock.isCalibrated());
  }

  /**
   * Once a mote has the leader's time, so has any neighbour that has heard it, and a narrow guard
   * will do. Until that is known it is as wide as the errors seen lately, and wider still now and
   * then once the neighbour is overdue.
   *
   * @param turn as {@link Retries#turn} counts it
   */
  long guard(Neighbour from, int slotframe, int turn) {
    boolean arrived = hasArrived();
    boolean common = turn % Retries.COMMON == 0;
    boolean answering = from.stats.unanswered <= Retries.COMMON;
    boolean overdue =
        from.stats.unanswered > PersistentRetries.QUICK_TRIES
            || (!arrived && slotframe > patience / 2 + arrival / 2);
    if (from.timing.source == clock.source
        && (answering || turn % Retries.RARE != 0)
        && (arrived || (guardsOverlap && !common))) {
      // An uplink that takes fresher time makes up, in one step, for the drift of all hops above.
      boolean mayStep = common && from.address == uplink.address && !clock.isCalibrated();
      return from.timing.skew + drift(mayStep ? slotframe : slotframe - from.timing.heardIn);
    }
    if (arrived && !common && clock.isCalibrated() && answering) {
      return 2 * settings.guardMicros;
    }
    long likely = widen(likelyMicros * (1 + from.silentEpochs), slotframe);
    if (!clock.isCalibrated() && guardsOverlap && from.address != soleSource(slotframe)) {
      // Clocks that have followed beacons are seldom as far apart as they could be.
      long usual = Math.max(settings.packetMicros / 2, 3 * settings.guardMicros);
      likely = Math.min(likely, usual + stampErrors(slotframe));
    }
    // Each rung is four times as wide and as rare as the last, so all cost the same.
    for (int every = Retries.RARE; overdue && every <= 256 && turn % every == 0; every *= 4) {
      likely *= 4;
    }
    return Math.min(likely, widestGuard(from, slotframe));
  }
}
