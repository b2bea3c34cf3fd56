package motesim.firmware.field;

import motesim.firmware.Draw;
import motesim.firmware.Firmware;
import motesim.firmware.Log;
import motesim.firmware.Sensor;
import motesim.firmware.field.discovery.Discovery;
import motesim.firmware.field.discovery.Handshake;
import motesim.firmware.field.link.FoundNeighbours;
import motesim.firmware.field.link.LinkLayer;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.PlannedNeighbours;
import motesim.firmware.field.link.PlannedSchedule;
import motesim.firmware.field.link.RandomSchedule;
import motesim.firmware.field.link.SecureRadio;
import motesim.firmware.field.link.SlotSchedule;
import motesim.firmware.field.link.Uplink;
import motesim.firmware.field.tree.DataPacket;
import motesim.firmware.field.tree.Epoch;
import motesim.firmware.field.tree.PacketExchange;
import motesim.firmware.field.tree.PersistentRetries;
import motesim.firmware.field.tree.ReportQueue;
import motesim.firmware.field.tree.Retries;
import motesim.firmware.field.tree.RoundRetries;
import motesim.firmware.field.tree.Rounds;
import motesim.firmware.sensor.BusSensor;

/**
 * The link layer of version 2 and 3 provisions. In each period the radio belongs first to the
 * {@link Epoch}, until the protocol has finished, and then to {@link Discovery}, which mostly
 * sleeps.
 */
final class SleepingLink extends LinkLayer {
  private static final long BUSY = Long.MAX_VALUE;

  private final LinkSettings settings;
  private final Sensor sensor;

  /** The same sensor, unless that is the port's: then this has nothing to do. */
  private final BusSensor onBus;

  private final SleepingTransceiver hal;
  private final NetworkClock clock;
  private final NeighbourTable table;
  private final Uplink uplink = new Uplink();
  private final SecureRadio radio;
  private final ReportQueue reports;
  private final Rounds rounds;
  private final Epoch current;
  private final Handshake handshake;
  private final Discovery discovery;

  /** Any earlier epoch of a new timeline would come before its motes have found each other. */
  private final long firstEpoch;

  private long nextEpoch;
  private boolean measuring;
  private long feelAtMicros = Long.MIN_VALUE;

  SleepingLink(
      LinkSettings settings,
      Firmware firmware,
      SleepingTransceiver hal,
      Sensor sensor,
      long nowMicros) {
    if (settings.sleeps && !hal.canSleep()) {
      throw new IllegalArgumentException(
          "provisioned for a radio that sleeps, and this one cannot");
    }
    this.settings = settings;
    onBus = new BusSensor(settings.sensor, firmware, hal);
    this.sensor = settings.sensor.isPorts() ? sensor : onBus;
    this.hal = hal;
    long random = hal.random();
    long seed = Draw.bits(random, settings.address);
    SlotSchedule schedule;
    if (settings.planned) {
      schedule = new PlannedSchedule(settings);
      table = new PlannedNeighbours(settings);
    } else {
      schedule = new RandomSchedule(settings);
      table = new FoundNeighbours(settings);
    }
    long wait = Discovery.firstEpochMicros(settings, schedule, table);
    firstEpoch = wait / settings.periodMicros + 1;
    nextEpoch = firstEpoch;
    clock =
        new NetworkClock(settings, nowMicros, nextEpoch * settings.periodMicros - wait, (int) seed);
    radio = new SecureRadio(settings, hal, clock, random);
    rounds = new Rounds(settings, firmware, table, uplink, this.sensor);
    reports = new ReportQueue(settings, hal, rounds, (int) (seed >>> 32), nowMicros);
    if (hal instanceof Log) {
      rounds.logTo((Log) hal);
    }
    if (rounds.needsNoPlan() == settings.planned) {
      throw new IllegalArgumentException("the provision does not suit its protocol");
    }
    Retries retries =
        settings.planned
            ? (Retries) new RoundRetries(settings)
            : new PersistentRetries(settings, table.crowd, uplink, rounds);
    PacketExchange exchange =
        new PacketExchange(
            settings, schedule, clock, table, uplink, radio, reports, rounds, retries);
    current = new Epoch(settings, schedule, table, radio, exchange, rounds);
    handshake = new Handshake(settings, radio, clock, table, uplink);
    discovery =
        new Discovery(settings, schedule, clock, table, uplink, radio, handshake, seed, nowMicros);
  }

  public long poll(long nowMicros) {
    radio.ended(nowMicros);
    while (true) {
      long time = clock.time(nowMicros + settings.leadMicros) + 1;
      if (current.state != Epoch.CLOSED) {
        boolean busy = current.next(time);
        round = current.round;
        unsent = current.unsent;
        if (busy) {
          return current.paused ? nowMicros : BUSY;
        }
        closeEpoch(nowMicros);
        if (settings.extended) {
          // A report may have taken longer than the lead.
          return nowMicros;
        }
        continue;
      }
      feel(nowMicros);
      long start = nextEpoch * settings.periodMicros;
      long opens = start - clock.guard(start) - settings.leadMicros;
      if (!measuring && time >= opens - settings.cycleMicros) {
        measuring = true;
        sensor.measure();
      }
      long measures = opens - onBus.leadMicros;
      if (time < measures) {
        return discovery.next(nowMicros, time, measures) ? BUSY : wakeFor(measures);
      }
      if (time < opens) {
        return Math.min(onBus.poll(nowMicros), wakeFor(opens));
      }
      openEpoch();
    }
  }

  private long wakeFor(long time) {
    return clock.local(time) - settings.leadMicros + 2;
  }

  /** Reads the thermometer, if the port has one, in every second cycle. */
  private void feel(long nowMicros) {
    if (nowMicros >= feelAtMicros
        && hal instanceof Thermometer
        && handshake.hasTime()
        && !clock.isLearning()) {
      feelAtMicros = nowMicros + 2 * settings.cycleMicros;
      clock.drift.feel(((Thermometer) hal).celsius());
    }
  }

  private void openEpoch() {
    measuring = false;
    if (!discovery.hasMetNobody()) {
      epoch = nextEpoch;
      discovery.openEpoch();
      current.open(epoch);
    }
    onBus.forget();
    nextEpoch++;
  }

  private void closeEpoch(long nowMicros) {
    clock.closeEpoch(epoch * settings.periodMicros, table.heard() > 0);
    int before = table.reach;
    table.closeEpoch(uplink.address, rounds.reached());
    if (table.size == 0 && !table.lacksSomeone()) {
      clock.forget(clock.time(nowMicros));
    }
    discovery.closeEpoch(before, table.reach, nowMicros);
    reports.addOwn(this, table, radio.onMicros, nowMicros);
  }

  public void receive(long nowMicros, int from, byte[] bytes, int at, int length) {
    int dispatch = radio.take(nowMicros, from, bytes, at, length);
    boolean inEpoch = current.state != Epoch.CLOSED;
    boolean taken;
    if (dispatch == DataPacket.DISPATCH) {
      taken = !inEpoch || current.receive();
    } else if (dispatch == Handshake.BEACON) {
      taken = inEpoch || discovery.hearBeacon();
      beacons += taken ? 1 : 0;
    } else if (dispatch == Handshake.CALL || dispatch == Handshake.ANSWER) {
      taken = inEpoch || discovery.hearReply(dispatch, nowMicros);
      if (!inEpoch && handshake.jumped) {
        long soonest = (radio.heardAt + settings.slotframeMicros) / settings.periodMicros + 1;
        nextEpoch = Math.max(firstEpoch, soonest);
        measuring = false;
        onBus.forget();
      }
    } else {
      taken = false;
    }
    refused += taken ? 0 : 1;
  }

  public double estimate() {
    return rounds.estimate();
  }

  public int counted() {
    return rounds.counted();
  }

  public boolean finished() {
    return current.state != Epoch.RUNNING;
  }

  public boolean joined() {
    return !table.isAlone();
  }

  public boolean duplicate() {
    return handshake.duplicate;
  }

  public boolean result(byte[] state) {
    return rounds.result(state);
  }
}
