package motesim.firmware.field.tree;

import motesim.firmware.aggregate.Measurement;
import motesim.firmware.codec.Bytes;
import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.Voltmeter;
import motesim.firmware.field.link.LinkLayer;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;

/**
 * Reports on their way to the gateway, which writes them to its serial line. They are only ever
 * copied, so nothing in them can reach the averaging. {@link GatewayFrame} gives their layout.
 */
public final class ReportQueue {
  /**
   * Unless told otherwise, the whole network sends about so many in an epoch, whatever its size.
   */
  private static final int PER_EPOCH = 6;

  private static final int CAPACITY = 8;

  /** The size of a report. */
  final int bytes;

  private final LinkSettings settings;
  private final SleepingTransceiver hal;
  private final int bootTag;
  private final Measurement measurement;
  private final byte[] queue;
  private final byte[] own;
  private final GatewayWriter line;

  private int size;

  /** The slotframe since which every packet for the uplink has held the oldest report. */
  private int sentSince;

  private int sentTo;

  private int interval = 1;
  private int leftOutBefore;
  private long sinceMicros;
  private long onBeforeMicros;

  public ReportQueue(
      LinkSettings settings, SleepingTransceiver hal, Rounds rounds, int bootTag, long nowMicros) {
    measurement = rounds.measurement;
    bytes =
        settings.extended
            ? GatewayFrame.reportBytes(measurement.read.length)
            : GatewayFrame.REPORT_BYTES;
    queue = new byte[CAPACITY * bytes];
    own = new byte[bytes];
    line = new GatewayWriter(settings, hal, rounds, bytes);
    this.settings = settings;
    this.hal = hal;
    this.bootTag = bootTag;
    sinceMicros = nowMicros;
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Copies the oldest report, and returns the position after it. */
  int peek(byte[] into, int at) {
    System.arraycopy(queue, 0, into, at, bytes);
    return at + bytes;
  }

  /** Learns that a packet for the uplink holds the oldest report. */
  void sent(int to, int slotframe) {
    sentSince = to == sentTo ? Math.min(sentSince, slotframe) : slotframe;
    sentTo = to;
  }

  /** Learns that no acknowledgement of a packet so far can be taken for the oldest report's. */
  void restart() {
    sentSince = Integer.MAX_VALUE;
  }

  /** Takes a neighbour's acknowledgement of the packet of a slotframe. */
  void acknowledge(int by, int slotframe) {
    if (by == sentTo && slotframe >= sentSince) {
      System.arraycopy(queue, bytes, queue, 0, --size * bytes);
      restart();
    }
  }

  /** Takes a neighbour's report, unless it is a repeat. A full queue drops it. */
  void relay(Neighbour from, byte[] packet, int at) {
    int name = (int) (Bytes.get(packet, at, 4) * 31 + Bytes.get(packet, at + 4, 4));
    if (from.incoming.isNewReport(name)) {
      add(GatewayFrame.REPORT, packet, at);
    }
  }

  /**
   * Reports on an epoch that has ended, if it is this mote's turn or a reading has just gone bad.
   */
  public void addOwn(LinkLayer link, NeighbourTable table, long onMicros, long nowMicros) {
    int suitable = Math.max(1, (table.motes() + PER_EPOCH - 1) / PER_EPOCH);
    interval = settings.sensing.reportEpochs > 0 ? settings.sensing.reportEpochs : suitable;
    int address = settings.address;
    boolean news = settings.extended && (measurement.leftOut & ~leftOutBefore) != 0;
    if (!settings.gateway && !news && (link.epoch + address) % interval != 0) {
      return;
    }
    leftOutBefore = measurement.leftOut;
    long share = ((onMicros - onBeforeMicros) << 16) / Math.max(1, nowMicros - sinceMicros);
    onBeforeMicros = onMicros;
    sinceMicros = nowMicros;
    int at =
        Bytes.put(own, Bytes.put(own, Bytes.put(own, 0, 2, address), 2, bootTag), 4, link.epoch);
    at = Bytes.put(own, Bytes.putDouble(own, at, link.estimate()), 2, link.counted());
    at = Bytes.put(own, at, 2, settings.sleeps ? Math.min(0xFFFF, share) : 0xFFFF);
    own[at++] =
        (byte)
            ((link.duplicate() ? GatewayFrame.DUPLICATE : 0)
                | (settings.extended ? GatewayFrame.MEASURED_LINKS : 0));
    for (int i = 0; i < GatewayFrame.LINKS; i++) {
      at = Bytes.put(own, at, 2, i < table.size ? table.entries[i].address : Neighbour.NOBODY);
      own[at++] = (byte) (i < table.size ? percent(table.entries[i]) : 0);
    }
    if (settings.extended) {
      putReadings(at);
    }
    add(GatewayFrame.ANSWER, own, 0);
  }

  private void putReadings(int start) {
    double volts = hal instanceof Voltmeter ? ((Voltmeter) hal).volts() : Double.NaN;
    int at = Bytes.put(own, start, 2, volts > 0 && volts < 65 ? (int) (1000 * volts + 0.5) : 0);
    own[at++] = (byte) (measurement.read.length << 4 | measurement.leftOut);
    for (int i = 0; i < measurement.read.length; i++) {
      at = Bytes.putFloat(own, at, (float) measurement.read[i]);
    }
  }

  /** Only version 3 tells a packet that was lost from one that nobody listened for. */
  private int percent(Neighbour of) {
    return settings.extended ? of.delivery.percent() : of.stats.percent();
  }

  private void add(int type, byte[] report, int at) {
    if (settings.gateway) {
      line.publish(type, interval, report, at);
    } else if (size < CAPACITY) {
      System.arraycopy(report, at, queue, size++ * bytes, bytes);
    }
  }
}
