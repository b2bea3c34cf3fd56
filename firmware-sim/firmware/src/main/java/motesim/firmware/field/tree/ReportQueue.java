package motesim.firmware.field.tree;

import motesim.firmware.codec.Bytes;
import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.link.LinkLayer;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.wire.PacketWriter;

/**
 * Reports on their way to the gateway, which writes them to its serial line. They are only ever
 * copied, so nothing in them can reach the averaging. {@link GatewayFrame} gives their layout.
 */
public final class ReportQueue {
  static final int BYTES = GatewayFrame.REPORT_BYTES;

  /** The whole network sends about so many in an epoch, whatever its size. */
  private static final int PER_EPOCH = 6;

  private static final int CAPACITY = 8;

  private final LinkSettings settings;
  private final SleepingTransceiver hal;
  private final int bootTag;
  private final byte[] queue = new byte[CAPACITY * BYTES];
  private final byte[] own = new byte[BYTES];
  private final byte[] frame = new byte[GatewayFrame.HEAD_BYTES + BYTES + 4];
  private final byte[] line = new byte[2 * frame.length + 2];
  private final PacketWriter writer = new PacketWriter(frame);
  private int size;

  /** The slotframe since which every packet for the uplink has held the oldest report. */
  private int sentSince;

  private int sentTo;

  private int interval = 1;
  private long sinceMicros;
  private long onBeforeMicros;

  public ReportQueue(LinkSettings settings, SleepingTransceiver hal, int bootTag, long nowMicros) {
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
    System.arraycopy(queue, 0, into, at, BYTES);
    return at + BYTES;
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
      System.arraycopy(queue, BYTES, queue, 0, --size * BYTES);
      restart();
    }
  }

  /** Takes a neighbour's report, unless it is a repeat. A full queue drops it. */
  void relay(Neighbour from, byte[] bytes, int at) {
    int name = (int) (Bytes.get(bytes, at, 4) * 31 + Bytes.get(bytes, at + 4, 4));
    if (from.incoming.isNewReport(name)) {
      add(GatewayFrame.REPORT, bytes, at);
    }
  }

  /** Reports on an epoch that has ended, if it is this mote's turn in a network of this size. */
  public void addOwn(LinkLayer link, NeighbourTable table, long onMicros, long nowMicros) {
    interval = Math.max(1, (table.motes() + PER_EPOCH - 1) / PER_EPOCH);
    int address = settings.address;
    if (!settings.gateway && (link.epoch + address) % interval != 0) {
      return;
    }
    long share = ((onMicros - onBeforeMicros) << 16) / Math.max(1, nowMicros - sinceMicros);
    onBeforeMicros = onMicros;
    sinceMicros = nowMicros;
    int at =
        Bytes.put(own, Bytes.put(own, Bytes.put(own, 0, 2, address), 2, bootTag), 4, link.epoch);
    at = Bytes.put(own, Bytes.putDouble(own, at, link.estimate()), 2, link.counted());
    at = Bytes.put(own, at, 2, settings.sleeps ? Math.min(0xFFFF, share) : 0xFFFF);
    own[at++] = (byte) (link.duplicate() ? GatewayFrame.DUPLICATE : 0);
    for (int i = 0; i < GatewayFrame.LINKS; i++) {
      at = Bytes.put(own, at, 2, i < table.size ? table.entries[i].address : Neighbour.NOBODY);
      own[at++] = (byte) (i < table.size ? percent(table.entries[i]) : 0);
    }
    add(GatewayFrame.ANSWER, own, 0);
  }

  /** Only version 3 tells a packet that was lost from one that nobody listened for. */
  private int percent(Neighbour of) {
    return settings.extended ? of.delivery.percent() : of.stats.percent();
  }

  private void add(int type, byte[] report, int at) {
    if (settings.gateway) {
      publish(type, report, at);
    } else if (size < CAPACITY) {
      System.arraycopy(report, at, queue, size++ * BYTES, BYTES);
    }
  }

  private void publish(int type, byte[] report, int from) {
    int at = Bytes.put(frame, 0, 4, GatewayFrame.MAGIC << 16 | GatewayFrame.VERSION << 8 | type);
    at =
        Bytes.put(
            frame, Bytes.put(frame, at, 4, settings.network), 4, settings.periodMicros / 1000);
    System.arraycopy(report, from, frame, Bytes.put(frame, at, 2, interval), BYTES);
    writer.send(GatewayFrame.HEAD_BYTES + BYTES);
    int length = 0;
    for (int octet = writer.next(); octet != PacketWriter.NOTHING; octet = writer.next()) {
      line[length++] = (byte) octet;
    }
    hal.publish(line, length);
  }
}
