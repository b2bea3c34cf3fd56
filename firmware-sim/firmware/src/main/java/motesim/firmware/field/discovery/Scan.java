package motesim.firmware.field.discovery;

import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.SlotSchedule;

/**
 * When to listen between epochs. Each reason to listen offers a span of time, and the earliest is
 * taken. The dearer reasons are acted on at random, and ever more rarely as the last trouble
 * recedes.
 */
final class Scan {
  /** After trouble a mote listens to so many windows, as many as beacons have usual channels. */
  private static final int EAGER_WINDOWS = 4;

  /** In calm it listens to one in so many: 280 ms in 200 cycles of 15 s is 0.01% of the time. */
  private static final int RAREST_WINDOW = 200;

  /** A mote that was cut off listens to so many windows in a row. Found by trial. */
  private static final int CUT_OFF_WINDOWS = 80;

  /** A part as a whole listens at random for one cycle in so many. Found by trial. */
  private static final int ODDS = 25;

  /** The odds grow by as much again in so many calm cycles. Found by trial. */
  private static final int CALMING = 160;

  /** A mote that misses a neighbour does the share of one in so many. Found by trial. */
  private static final int BORDER_SHARERS = 8;

  /** A spell of listening is at least this part of a cycle, which holds dozens of packets. */
  private static final int SPELLS = 128;

  /** The longest odds: 0.4% of the time for a mote alone, and 0.005% for any other. */
  private static final int RAREST_LONE = 250;

  private static final int RAREST = 20000;

  /**
   * Another timeline is visited for so many cycles: twice as many as beacons have usual channels.
   */
  private static final int VISITS = 8;

  /** While a neighbour is missing, visits go on, ever rarer, for so many. Found by trial. */
  private static final int LAST_VISIT = 400;

  /** The wait between futile visits grows to 2^5 times their length: an hour. */
  private static final int MOST_DOUBLINGS = 5;

  /**
   * The guard that a missing neighbour may get in each cycle, on average: about a beacon's length.
   */
  private static final int TRACKING_MICROS = 2000;

  // The span that was chosen.
  long opens;
  long closes;
  int channel;

  private final LinkSettings settings;
  private final SlotSchedule schedule;
  private final NetworkClock clock;
  private final NeighbourTable table;
  private final long seed;

  /** The earliest that a span may open. */
  private long time;

  // On the local clock.
  private long troubleMicros;
  private long cutOffUntilMicros = Long.MIN_VALUE;

  // Another timeline: how far it is ahead, and when it was last heard, or 0.
  private long otherAhead;
  private long otherSeenAt;
  private int otherAvoided;

  private long visitsResumeMicros = Long.MIN_VALUE;
  private int futileVisits;

  /** A bit for each sender that has been visited in vain, modulo 64. */
  private long visited;

  Scan(
      LinkSettings settings,
      SlotSchedule schedule,
      NetworkClock clock,
      NeighbourTable table,
      long seed,
      long nowMicros) {
    this.settings = settings;
    this.schedule = schedule;
    this.clock = clock;
    this.table = table;
    this.seed = seed;
    troubleMicros = nowMicros;
  }

  /** Learns that some motes may have been cut off. */
  void trouble(long nowMicros) {
    troubleMicros = nowMicros;
  }

  /** Learns that this mote is among the few that were cut off, which must find the way back. */
  void cutOff(long nowMicros) {
    cutOffUntilMicros = nowMicros + CUT_OFF_WINDOWS * settings.cycleMicros;
  }

  /**
   * Learns of another timeline. Whoever keeps it may be deaf, or a recording. So after visits that
   * led to no handshake, the next for that sender come only after a wait, which doubles each time.
   */
  void hearOther(int sender, int avoided, long ahead, long seenAt, long nowMicros) {
    if ((visited >>> sender & 1) == 0) {
      visited |= 1L << sender;
      visitsResumeMicros = Long.MIN_VALUE;
    }
    if (nowMicros >= visitsResumeMicros) {
      visit(ahead, seenAt);
      otherAvoided = avoided;
      visitsResumeMicros = nowMicros + ((VISITS * settings.cycleMicros) << futileVisits);
      futileVisits = Math.min(MOST_DOUBLINGS, futileVisits + 1);
    }
  }

  /** Learns that a mote of another timeline has replied. */
  void metOther() {
    visitsResumeMicros = Long.MIN_VALUE;
    futileVisits = 0;
    visited = 0;
  }

  private void visit(long ahead, long seenAt) {
    otherAhead = ahead;
    otherSeenAt = seenAt;
  }

  /** Learns of a jump. Motes that were left behind, or those of a third timeline, are visited. */
  void jumped(long ahead, long at, boolean leftOthers) {
    otherAvoided = leftOthers ? table.channels.avoided : otherAvoided;
    boolean third = otherSeenAt != 0 && Math.abs(otherAhead - ahead) > schedule.windowMicros;
    visit(leftOthers ? -ahead : otherAhead - ahead, leftOthers || third ? at : 0);
  }

  /** Forgets the span that was chosen. The next opens no earlier than a time. */
  void begin(long from) {
    time = from;
    opens = Long.MAX_VALUE;
  }

  /** Offers the window of another timeline, if one is known. */
  void offerOtherTimeline(long cycle) {
    long age = (time - otherSeenAt) / settings.cycleMicros;
    boolean leftBehind = otherSeenAt != 0 && (table.lacksSomeone() || table.heard() < table.size);
    if (otherSeenAt != 0
        && (age < VISITS || (age < LAST_VISIT && leftBehind && draw(~(4 * cycle), age) < VISITS))) {
      long its = (time + otherAhead) / settings.cycleMicros + cycle - time / settings.cycleMicros;
      offerWindow(
          its, -otherAhead, guard(cycle) + clock.guard(time - otherSeenAt, false), otherAvoided);
    }
  }

  /**
   * Offers the beacon of a neighbour, whose time may be off by so much more than the usual guard.
   */
  void offerBeacon(long cycle, Neighbour of, long more) {
    long at = schedule.beaconTime(cycle, of.address, 0, of.crowd);
    long guard = guard(cycle) + more;
    offer(
        at - guard,
        at + schedule.beaconSpread() + guard,
        schedule.beaconChannel(cycle, of.avoided));
  }

  /**
   * Offers the uplink's beacon, which has been wanted for so many cycles. The guard doubles with
   * every second miss, so a mote that has lost step looks ever further around its own time.
   */
  void offerUplink(long cycle, Neighbour uplink, long overdue) {
    long guard = guard(cycle);
    long wide =
        Math.min(
            guard << Math.min(16, 1 + overdue / 2), clock.worstGuard(schedule.windowStart(cycle)));
    if (draw(4 * cycle, wide) < 2 * TRACKING_MICROS) {
      offerBeacon(cycle, uplink, wide - guard);
    }
  }

  /** Offers the beacons of missing neighbours, and the window of this part. */
  void offerOwnTimeline(long cycle, long nowMicros) {
    for (int i = table.size; i < table.entries.length && table.entries[i].missing; i++) {
      long drift = clock.guard(table.entries[i].silentEpochs * settings.periodMicros, true);
      if (draw(4 * cycle, guard(cycle) + drift) < TRACKING_MICROS) {
        offerBeacon(cycle, table.entries[i], drift);
      }
    }
    long odds = Math.min(calm(cycle), EAGER_WINDOWS * RAREST_WINDOW);
    if (!table.isComplete()
        && (nowMicros < cutOffUntilMicros || draw(4 * cycle + 1, odds) < EAGER_WINDOWS)) {
      offerWindow(cycle, 0, guard(cycle), table.channels.avoided);
    }
  }

  /** Offers all the time until any other span, which has the better chance. */
  void offerSweep(int on) {
    long ends = Math.min(opens - settings.leadMicros, time + settings.cycleMicros / 8);
    offer(time, ends, on);
  }

  /** Offers a spell at a random time, in case a part is near whose timeline is unknown. */
  void offerSpell(long cycle) {
    // Many short spells find as much as one long one, and spread the cost evenly over the motes.
    long odds = spellOdds(calm(cycle));
    long length = settings.cycleMicros / Math.min(odds, SPELLS);
    if (draw(4 * cycle + 2, odds) < SPELLS) {
      long begins =
          cycle * settings.cycleMicros + draw(~(4 * cycle + 2), settings.cycleMicros - length);
      offer(
          begins,
          begins + length,
          Discovery.likelyChannel(schedule, draw(4 * cycle + 3, 1 << 16), table.channels.avoided));
    }
  }

  /** The motes of a part share the listening, so each of a small part does more. */
  private long spellOdds(long calm) {
    int part = table.lacksSomeone() ? Math.min(BORDER_SHARERS, table.weight) : table.weight;
    long sharers = table.isAlone() ? 1 : Math.max(2, part);
    long odds = ODDS * sharers * (CALMING + Math.max(0, calm)) / CALMING;
    return Math.min(odds, table.isAlone() ? RAREST_LONE : RAREST);
  }

  /** Returns the cycles from the last trouble to this one. */
  private long calm(long cycle) {
    return (clock.local(cycle * settings.cycleMicros) - troubleMicros) / settings.cycleMicros;
  }

  long guard(long cycle) {
    return clock.guard(schedule.windowStart(cycle));
  }

  private void offerWindow(long cycle, long shift, long guard, int avoided) {
    long start = schedule.windowStart(cycle) + shift;
    offer(
        start - guard,
        start + schedule.windowMicros + guard,
        schedule.beaconChannel(cycle, avoided));
  }

  private void offer(long from, long until, int on) {
    long begins = Math.max(from, time);
    if (begins < until && begins < opens) {
      opens = begins;
      closes = until;
      channel = on;
    }
  }

  private long draw(long occasion, long bound) {
    return Discovery.draw(seed, occasion, bound);
  }
}
