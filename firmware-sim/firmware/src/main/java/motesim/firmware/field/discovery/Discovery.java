package motesim.firmware.field.discovery;

import motesim.firmware.Draw;
import motesim.firmware.field.link.Allowance;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.SecureRadio;
import motesim.firmware.field.link.SlotSchedule;
import motesim.firmware.field.link.Uplink;

/**
 * The radio's work between epochs. A mote sends a beacon in every cycle, listens when its {@link
 * Scan} says, and starts a {@link Handshake} with a mote that it wants to meet. It begins with a
 * {@link Search}.
 */
public final class Discovery {
  /** Of the motes that hear a beacon, about so many should call. Found by trial. */
  private static final int CALLERS = 3;

  /** A part's motes together may be on between epochs for one part in so many of the time, */
  private static final int PART_ODDS = 240;

  /** and each for at least one in so many, which is four times what its own beacons take. */
  private static final int MOTE_ODDS = 1600;

  /** Kept from mere looking, so that a mote that finds another can visit it 24 times, and call. */
  private static final long RESERVE_MICROS = 8000000;

  private final LinkSettings settings;
  private final SlotSchedule schedule;
  private final NetworkClock clock;
  private final NeighbourTable table;
  private final Uplink uplink;
  private final SecureRadio radio;
  private final Handshake handshake;
  private final Search search;
  private final Scan scan;
  private final Allowance allowance;
  private final long seed;

  /** Whether this mote's last call has had no answer. */
  private boolean unanswered;

  /** When the clock last took the time from the uplink's beacon. */
  private long followedAt;

  private long allowedUntilMicros;

  public Discovery(
      LinkSettings settings,
      SlotSchedule schedule,
      NetworkClock clock,
      NeighbourTable table,
      Uplink uplink,
      SecureRadio radio,
      Handshake handshake,
      long seed,
      long nowMicros) {
    this.settings = settings;
    this.schedule = schedule;
    this.clock = clock;
    this.table = table;
    this.uplink = uplink;
    this.radio = radio;
    this.handshake = handshake;
    this.seed = seed;
    search = new Search(settings, schedule, table, seed, nowMicros);
    allowance = new Allowance(radio);
    allowedUntilMicros = nowMicros;
    scan = new Scan(settings, schedule, clock, table, seed, nowMicros);
  }

  /** Returns how long after its boot a mote that starts a network holds the first epoch. */
  public static long firstEpochMicros(
      LinkSettings settings, SlotSchedule schedule, NeighbourTable table) {
    long settling = Search.settlingMicros(settings);
    return settling + (table.knowsAll() ? settling : schedule.sweepMicros());
  }

  /** Returns whether the mote is still looking for its first neighbour. */
  public boolean hasMetNobody() {
    return search.isOn() && !search.met;
  }

  /** Books what the radio has spent so far, as an epoch has an allowance of its own. */
  public void openEpoch() {
    allowance.earn(0);
  }

  /** Learns how many motes the last two epochs reached. Any that have gone may be cut off. */
  public void closeEpoch(int before, int now, long nowMicros) {
    allowance.excuse();
    if (now < before) {
      scan.trouble(nowMicros);
    }
    if (2 * now <= before && before > 0) {
      scan.cutOff(nowMicros);
    }
  }

  /** Starts the next operation between two times, or returns false if there is none. */
  public boolean next(long nowMicros, long time, long limit) {
    if (handshake.next(time, search.isOn())) {
      return true;
    }
    search.update(nowMicros);
    account(nowMicros);
    long cycle = time / settings.cycleMicros;
    long beaconAt = ownBeacon(cycle);
    if (beaconAt < time) {
      beaconAt = ownBeacon(cycle + 1);
    }
    int beaconChannel =
        schedule.beaconChannel(beaconAt / settings.cycleMicros, table.channels.avoided);
    if (search.isOn()) {
      long extra = search.nextBeacon(clock, time);
      if (clock.time(extra) + handshake.beaconMicros() < beaconAt) {
        beaconAt = clock.time(extra);
        beaconChannel = search.beaconChannel();
      }
    }
    boolean beaconFits = beaconAt + handshake.beaconMicros() <= limit;
    long until = (beaconFits ? beaconAt : limit) - settings.leadMicros - settings.packetMicros / 2;
    scan.begin(time);
    offerSpans(cycle, nowMicros);
    offerSpans(cycle + 1, nowMicros);
    if (scan.opens < until) {
      radio.listen(scan.opens, Math.min(scan.closes, until), scan.channel);
    } else if (beaconFits) {
      handshake.beacon(beaconAt, beaconChannel, search.isOn());
    }
    return scan.opens < until || beaconFits;
  }

  /** A search is bounded by its own length, and a radio that cannot sleep saves nothing. */
  private void account(long nowMicros) {
    if (search.isOn() || !settings.sleeps) {
      allowance.excuse();
    } else if (nowMicros - allowedUntilMicros >= settings.cycleMicros) {
      int sharers = table.isAlone() ? 1 : Math.max(2, table.weight);
      allowance.earn((nowMicros - allowedUntilMicros) / Math.min(MOTE_ODDS, PART_ODDS * sharers));
      allowedUntilMicros = nowMicros;
    }
  }

  private long ownBeacon(long cycle) {
    return schedule.beaconTime(cycle, settings.address, settings.firstSlot, table.crowd.count());
  }

  /** Gives the scan every reason to listen in a cycle. */
  private void offerSpans(long cycle, long nowMicros) {
    boolean allowed = allowance.remains();
    if (allowed) {
      scan.offerOtherTimeline(cycle);
    }
    long window = schedule.windowStart(cycle);
    if (followsUplink() && followedAt < window - scan.guard(cycle)) {
      Neighbour source = table.entries[table.indexOf(uplink.address)];
      if (clock.isLearning() && allowed) {
        scan.offerBeacon(cycle, source, 0);
      } else if (window >= clock.dueAt()) {
        scan.offerUplink(cycle, source, (window - clock.dueAt()) / settings.cycleMicros);
      }
    }
    boolean spare = allowance.exceeds(RESERVE_MICROS);
    if (spare) {
      scan.offerOwnTimeline(cycle, nowMicros);
    }
    if (search.isOn() || !settings.sleeps) {
      scan.offerSweep(search.channel(nowMicros));
    } else if (spare && !table.isComplete()) {
      scan.offerSpell(cycle);
    }
  }

  /** A beacon whose slot is not known takes a whole window, which is worth it only at first. */
  private boolean followsUplink() {
    return table.isActive(uplink.address)
        && (clock.isLearning() || (settings.sleeps && schedule.beaconSpread() == 0));
  }

  /** Takes the beacon in hand, and returns false if it is refused. */
  public boolean hearBeacon() {
    if (!handshake.readBeacon()) {
      return false;
    }
    long time = radio.heardAt;
    int sender = radio.sender;
    table.crowd.hear(sender);
    if (handshake.heard.searching) {
      search.stay(clock.local(time));
    }
    if (!handshake.inStep) {
      if (!handshake.heard.searching) {
        search.cameLate(handshake.heard.avoided);
      }
      scan.hearOther(sender, handshake.heard.avoided, handshake.ahead, time, clock.local(time));
    } else if (table.isActive(sender)) {
      Neighbour from = table.entries[table.indexOf(sender)];
      from.hear();
      from.describe(handshake.heard.crowd, handshake.heard.avoided);
      follow(time);
    }
    boolean wanted =
        table.wants(sender, handshake.heard.neighbours)
            || sender == settings.address
            || handshake.isStray();
    if (handshake.samePart) {
      table.found(sender);
    } else {
      wanted |= !handshake.inStep || table.canAdd(sender);
    }
    if (wanted && allowance.remains() && isTurnToCall(time)) {
      unanswered = true;
      handshake.call();
      // On a poor link the answer may be lost. An epoch will show whether the call was not.
      if (handshake.inStep && !search.isOn() && table.heard() == 0 && table.link(sender, true)) {
        table.entries[table.indexOf(sender)].describe(
            handshake.heard.crowd, handshake.heard.avoided);
      }
    }
    return true;
  }

  /** Motes that visit another timeline all hear the same beacons, and would collide for ever. */
  private boolean isTurnToCall(long time) {
    int odds = 1 + table.crowd.count() / 3;
    return (unanswered && !search.isOn() && !handshake.inStep)
        ? draw(seed, time, 1 + odds) == 0
        : draw(seed, time, odds) < CALLERS;
  }

  private void follow(long time) {
    if (followsUplink()
        && radio.sender == uplink.address
        && time + handshake.ahead > followedAt + settings.packetMicros) {
      followedAt = time + handshake.ahead;
      radio.retime(clock.follow(time, handshake.ahead, handshake.heard.calibrated));
    }
  }

  /** Takes the call or answer in hand, and returns false if it is refused. */
  public boolean hearReply(int dispatch, long nowMicros) {
    boolean hadCompany = search.met;
    if (!handshake.takeReply(dispatch)) {
      return false;
    }
    if (handshake.jumped || table.isActive(radio.sender)) {
      search.meet();
    }
    if (!handshake.inStep
        && handshake.metOther
        && (!handshake.heard.searching || handshake.heard.weight > 0)) {
      search.cameLate(handshake.heard.avoided);
    }
    unanswered &= dispatch != Handshake.ANSWER;
    if (handshake.metOther) {
      scan.metOther();
    }
    if (handshake.jumped) {
      followedAt = 0;
      scan.jumped(handshake.ahead, radio.heardAt, hadCompany);
      scan.trouble(nowMicros);
      search.jumped(nowMicros);
    }
    return true;
  }

  /** Returns the channel for a random number: one of the usual four, three times out of four. */
  static int likelyChannel(SlotSchedule schedule, long number, int avoided) {
    return number % 4 == 0
        ? schedule.anyChannel(number / 4)
        : schedule.usualChannel(number / 4, avoided);
  }

  /** Returns a number from 0 to just under a bound, or 0 if the bound is not above 0. */
  static long draw(long seed, long occasion, long bound) {
    return bound <= 0 ? 0 : (Draw.bits(seed, occasion) >>> 1) % bound;
  }
}
