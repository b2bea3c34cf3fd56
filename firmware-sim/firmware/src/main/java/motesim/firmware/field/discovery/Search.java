package motesim.firmware.field.discovery;

import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.SlotSchedule;

/**
 * A mote's first minutes, in which it listens all the time and sends extra beacons. Its times are
 * on the local clock, which does not jump.
 */
final class Search {
  /**
   * It may have been switched on together with its neighbours, and then a short search finds them.
   */
  private static final int SEARCHING = 0;

  /**
   * It came late to a network, and may be the link between two, so it sweeps each usual channel.
   */
  private static final int LATE = 1;

  private static final int OVER = 2;

  /** The mean slots between its beacons on four channels. Thirty motes then fill 3% of each. */
  private static final int BEACON_SLOTS = 100;

  /** After a jump it goes on for so many of those, to pass the new time on. Found by trial. */
  private static final int SETTLING_BEACONS = 20;

  /** The first so many of those are so many slots apart for each mote in range. Found by trial. */
  private static final int HASTY_BEACONS = 12;

  private static final int HASTY_SLOTS = 2;

  /** A long search has a sweep for each of the four usual channels of beacons. */
  private static final int LONG_SWEEPS = 4;

  /** Whether the mote has ever had a neighbour. */
  boolean met;

  private final LinkSettings settings;
  private final SlotSchedule schedule;
  private final NeighbourTable table;
  private final long seed;
  private final long bootMicros;
  private int state;
  private long settledMicros;
  private long beaconMicros;
  private int hastyBeacons;
  private int beacons;

  /** On sixteen channels, four times the beacons are as often on the one that a mote listens to. */
  private final int spread;

  /** The channels that the network it came late to avoids. */
  private int avoided;

  private int channel;
  private long staysUntilMicros = Long.MIN_VALUE;

  Search(
      LinkSettings settings,
      SlotSchedule schedule,
      NeighbourTable table,
      long seed,
      long nowMicros) {
    this.settings = settings;
    this.schedule = schedule;
    this.table = table;
    this.seed = seed;
    bootMicros = nowMicros;
    spread = schedule.hasSpareChannels() ? 4 : 1;
    beaconMicros =
        nowMicros + Discovery.draw(seed, nowMicros, BEACON_SLOTS * settings.packetMicros);
    settledMicros = nowMicros + settlingMicros(settings);
  }

  static long settlingMicros(LinkSettings settings) {
    return SETTLING_BEACONS * BEACON_SLOTS * settings.packetMicros;
  }

  boolean isOn() {
    return state != OVER;
  }

  private long sweeps(long nowMicros) {
    return (nowMicros - bootMicros) / schedule.sweepMicros();
  }

  /**
   * Returns the channel to listen on. Motes that search send often, so the first sweep hops until
   * it hears some. A settled network sends seldom, so later sweeps keep to one channel each: the
   * usual ones, and then every other.
   */
  int channel(long nowMicros) {
    long sweep = sweeps(nowMicros);
    long turn = sweep + (seed >>> 48);
    if (sweep > 0 || !schedule.hasSpareChannels()) {
      return sweep > LONG_SWEEPS
          ? schedule.anyChannel(spreadOut(turn))
          : schedule.usualChannel(turn, avoided);
    }
    if (nowMicros >= staysUntilMicros) {
      channel = Discovery.likelyChannel(schedule, Discovery.draw(seed, nowMicros, 1 << 16), 0);
      stay(nowMicros);
    }
    return channel;
  }

  /** Takes the channels in an order that leaves the four of one access point at once. */
  private static long spreadOut(long turn) {
    return turn % 4 * 4 + turn / 4 % 4;
  }

  /** Stays on the channel for long enough to hear four beacons of a mote that searches. */
  void stay(long nowMicros) {
    staysUntilMicros = nowMicros + 4 * BEACON_SLOTS * settings.packetMicros;
  }

  /** Ends the search if it has gone on long enough. */
  void update(long nowMicros) {
    // Its first links may have come to nothing in the first epoch.
    boolean linked = met && (table.knowsAll() || !table.isAlone());
    int sweeps = linked && state != LATE ? 1 : LONG_SWEEPS;
    if (schedule.hasSpareChannels()) {
      sweeps += linked ? 1 : 1 + SlotSchedule.CHANNELS;
    }
    if (state != OVER
        && nowMicros >= settledMicros
        && (sweeps(nowMicros) >= sweeps || table.isComplete())) {
      state = OVER;
    }
  }

  /** Learns that the mote has a neighbour. */
  void meet() {
    met = true;
  }

  /** Learns of a network that was there first, and avoids these channels. */
  void cameLate(int itsAvoided) {
    state = state == SEARCHING ? LATE : state;
    avoided |= itsAvoided;
  }

  /** A new time must cross the network before the search ends, so it is passed on in haste. */
  void jumped(long nowMicros) {
    settledMicros = nowMicros + settlingMicros(settings);
    hastyBeacons = spread * HASTY_BEACONS;
    beaconMicros = nowMicros;
  }

  /** Returns the local time of the first extra beacon that is not before a network time. */
  long nextBeacon(NetworkClock clock, long time) {
    while (clock.time(beaconMicros) < time) {
      int slots = BEACON_SLOTS / spread;
      if (hastyBeacons > 0) {
        hastyBeacons--;
        slots =
            Math.min(
                slots, Math.max(HASTY_SLOTS, HASTY_SLOTS * (1 + table.crowd.count()) / spread));
      }
      beacons++;
      beaconMicros += 1 + Discovery.draw(seed, beaconMicros, 2L * slots * settings.packetMicros);
    }
    return beaconMicros;
  }

  /** Returns the channel of that beacon. They take turns, so none is passed over for long. */
  int beaconChannel() {
    return schedule.anyChannel(beacons + (seed >>> 48));
  }
}
