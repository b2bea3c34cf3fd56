package motesim.firmware.field.alwayson;

import motesim.firmware.Draw;
import motesim.firmware.Firmware;
import motesim.firmware.Header;
import motesim.firmware.Mote;
import motesim.firmware.Sensor;
import motesim.firmware.codec.Bytes;
import motesim.firmware.codec.Payload;
import motesim.firmware.field.FieldMote;
import motesim.firmware.field.Transceiver;
import motesim.firmware.field.link.LinkLayer;

/**
 * The link layer of version 1 provisions, whose radio never sleeps. In its slot of each round it
 * sends a beacon, its protocol's frames, and reports for the gateway.
 *
 * <p>A beacon holds the sender's network time, and a mote that hears a later time than its own
 * adopts it. So there is no leader to lose, groups that started apart merge, and a beacon that was
 * held up on its way only looks old and is ignored. Round, epoch and seed all follow from that
 * time.
 *
 * <pre>
 * beacon  u8 dispatch, u32 network, u56 network time
 * frame   u8 0x31, u32 {@link Header}, f64 symbol unless it is a signal, u32 network XOR epoch
 * </pre>
 */
public final class AlwaysOnLink extends LinkLayer {
  private static final int BEACON = FieldMote.BEACON;

  private static final int BEACON_BYTES = 12;
  private static final int TAG_BYTES = 4;
  private static final int NOTHING = 0;

  private final AlwaysOnSettings settings;
  private final Transceiver transceiver;
  private final Sensor sensor;
  private final Mote mote;
  private final RoundFrames inbox;
  private final RoundFrames outbox;
  private final AlwaysOnReports reports;
  private final byte[] packet = new byte[Payload.SYMBOL_BYTES + TAG_BYTES];

  /** Network time less the local clock. Network time is negative while the mote only listens. */
  private long offsetMicros;

  /** The network time at which this round began. */
  private long roundStartMicros = -1;

  private boolean averaging;
  private boolean beaconDue;
  private boolean reportDue;

  /** The dispatch byte of the packet that the radio is sending, or {@link #NOTHING}. */
  private int sending = NOTHING;

  private int reportBytes;

  public AlwaysOnLink(
      AlwaysOnSettings settings,
      Firmware firmware,
      Transceiver transceiver,
      Sensor sensor,
      long nowMicros) {
    this.settings = settings;
    this.transceiver = transceiver;
    this.sensor = sensor;
    inbox = new RoundFrames(settings.inRange);
    outbox = new RoundFrames(settings.inRange);
    reports = new AlwaysOnReports(settings);
    mote = new Mote(settings.provision, firmware.load(settings.provision), outbox);
    offsetMicros = -nowMicros - FieldMote.LISTEN_ROUNDS * settings.roundMicros;
    sensor.measure();
  }

  public long poll(long nowMicros) {
    long time = nowMicros + offsetMicros;
    if (time < 0) {
      return -offsetMicros;
    }
    keepUp(time);
    // Were beacons always at one place in the round, two groups that are out of step could drown
    // each other's for ever.
    long opens =
        roundStartMicros + settings.sendFromMicros + draw((int) (settings.packetMicros / 2));
    if (time < opens) {
      return opens - offsetMicros;
    }
    if (sending == NOTHING
        && time + settings.packetMicros <= roundStartMicros + settings.sendUntilMicros) {
      transmit(time);
    }
    return roundStartMicros + settings.roundMicros - offsetMicros;
  }

  public void receive(long nowMicros, int from, byte[] bytes, int at, int length) {
    int dispatch = length > 0 ? bytes[at] : NOTHING;
    boolean taken;
    if (dispatch == BEACON) {
      taken = length == BEACON_BYTES && Bytes.getInt(bytes, at + 1) == settings.network;
      if (taken) {
        beacons++;
        offsetMicros = Math.max(offsetMicros, Bytes.get(bytes, at + 5, 7) - nowMicros);
      }
    } else if (dispatch == AlwaysOnReports.RELAYED) {
      taken = reports.relay(bytes, at, length);
    } else {
      taken =
          dispatch == AlwaysOnReports.PUBLISHED
              || hold(nowMicros, from, bytes, at, length - TAG_BYTES);
    }
    if (!taken) {
      refused++;
    }
  }

  public void transmitted(boolean delivered) {
    if (sending == Payload.DISPATCH) {
      int i = outbox.pop();
      if (!delivered) {
        mote.unacknowledged(outbox.peers[i], outbox.headers[i], outbox.symbols[i]);
      }
    } else if (sending == AlwaysOnReports.RELAYED && delivered) {
      reports.delivered(reportBytes);
    }
    sending = NOTHING;
  }

  public double estimate() {
    return averaging ? mote.estimate() : Double.NaN;
  }

  /** Keeps a frame for the next round, if it was sent in this one. */
  private boolean hold(long nowMicros, int from, byte[] bytes, int at, int length) {
    if (!Payload.isValid(bytes, at, length)) {
      return false;
    }
    int header = Payload.header(bytes, at);
    // A port that was held up hands over frames of the old round and the new, then polls.
    if (Header.round(header) != (round & 0xFFFF)) {
      keepUp(nowMicros + offsetMicros);
    }
    if (Header.round(header) != (round & 0xFFFF) || Bytes.getInt(bytes, at + length) != tag()) {
      return false;
    }
    // The inbox turns away a repeat, which a lost acknowledgement causes and is no fault.
    inbox.send(from, header, Payload.symbol(bytes, at));
    return true;
  }

  /** Begins the round that this network time is in, unless it has begun. */
  private void keepUp(long time) {
    long rounds = time / settings.roundMicros;
    if (time < 0 || rounds * settings.roundMicros == roundStartMicros) {
      return;
    }
    giveUpUnsent();
    roundStartMicros = rounds * settings.roundMicros;
    round = (int) (rounds % settings.epochRounds);
    if (rounds / settings.epochRounds != epoch) {
      epoch = rounds / settings.epochRounds;
      averaging = false;
      reports.open(epoch);
    }
    runProtocol();
    if (!averaging || round == settings.epochRounds - 1) {
      sensor.measure();
    }
    int address = settings.provision.address();
    if (round % settings.reportRounds == address % settings.reportRounds) {
      reports.add(address, round, estimate());
    }
    beaconDue = true;
    reportDue = true;
  }

  private void giveUpUnsent() {
    sending = NOTHING;
    while (outbox.top >= 0) {
      int i = outbox.pop();
      mote.unacknowledged(outbox.peers[i], Header.of(round, 0, Header.kind(outbox.headers[i])), 0);
      unsent++;
    }
  }

  private void runProtocol() {
    if (averaging) {
      for (int i = inbox.top; i >= 0; i--) {
        mote.receive(round, inbox.peers[i], inbox.headers[i], inbox.symbols[i]);
      }
    } else {
      double reading = sensor.take();
      averaging = Math.abs(reading) <= Double.MAX_VALUE;
      if (averaging) {
        mote.start(reading, Draw.bits(settings.seed, epoch));
      }
    }
    inbox.clear();
    if (averaging) {
      mote.poll(round);
    }
  }

  private void transmit(long time) {
    if (beaconDue) {
      beaconDue = false;
      sending = BEACON;
      packet[0] = BEACON;
      Bytes.put(packet, 1, 4, settings.network);
      transceiver.transmit(Transceiver.BROADCAST, packet, Bytes.put(packet, 5, 7, time));
    } else if (outbox.top >= 0) {
      sending = Payload.DISPATCH;
      int end = Payload.put(packet, 0, outbox.headers[outbox.top], outbox.symbols[outbox.top]);
      transceiver.transmit(
          outbox.peers[outbox.top], packet, Bytes.put(packet, end, TAG_BYTES, tag()));
    } else if (reportDue && reports.packetBytes() > AlwaysOnReports.HEAD_BYTES) {
      reportDue = false;
      sending = AlwaysOnReports.RELAYED;
      reportBytes = reports.packetBytes();
      // A fresh choice in each round finds a way past a dead uplink.
      int[] uplinks = settings.uplinks;
      int to = uplinks.length == 0 ? Transceiver.BROADCAST : uplinks[draw(uplinks.length)];
      transceiver.transmit(to, reports.bytes, reportBytes);
    }
  }

  private int tag() {
    return settings.network ^ (int) epoch;
  }

  private int draw(int bound) {
    return Draw.below(bound, roundStartMicros, settings.provision.address(), 0);
  }
}
