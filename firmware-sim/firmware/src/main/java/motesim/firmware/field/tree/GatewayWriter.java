package motesim.firmware.field.tree;

import motesim.firmware.Aggregate;
import motesim.firmware.aggregate.Aggregation;
import motesim.firmware.aggregate.SensingSettings;
import motesim.firmware.codec.Bytes;
import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.wire.PacketWriter;

/** Writes reports to the gateway's serial line, each as a {@link GatewayFrame}. */
final class GatewayWriter {
  private final LinkSettings settings;
  private final SleepingTransceiver hal;
  private final Rounds rounds;
  private final int reportBytes;
  private final byte[] frame;
  private final byte[] line;
  private final PacketWriter writer;

  GatewayWriter(LinkSettings settings, SleepingTransceiver hal, Rounds rounds, int reportBytes) {
    this.settings = settings;
    this.hal = hal;
    this.rounds = rounds;
    this.reportBytes = reportBytes;
    int most = GatewayFrame.HEAD_BYTES + reportBytes;
    if (settings.extended) {
      // The provision holds the same names, and more.
      most += settings.sensing.bytes + resultBytes();
    }
    frame = new byte[most + 4];
    line = new byte[2 * frame.length + 2];
    writer = new PacketWriter(frame);
  }

  private int resultBytes() {
    Aggregation aggregation = rounds.states.aggregation;
    int bytes = aggregation.builtIn ? aggregation.size : 1;
    for (int i = 0; !aggregation.builtIn && i < aggregation.aggregate.figures(); i++) {
      bytes += 9 + 2 * aggregation.aggregate.name(i).length();
    }
    return bytes;
  }

  /** Writes a report of a network in which each mote reports once in so many epochs. */
  void publish(int type, int interval, byte[] report, int from) {
    int version = settings.extended ? GatewayFrame.VERSION : GatewayFrame.FIRST_VERSION;
    int at = Bytes.put(frame, 0, 4, GatewayFrame.MAGIC << 16 | version << 8 | type);
    at = Bytes.put(frame, at, 4, settings.network);
    at = Bytes.put(frame, Bytes.put(frame, at, 4, settings.periodMicros / 1000), 2, interval);
    System.arraycopy(report, from, frame, at, reportBytes);
    at += reportBytes;
    writer.send(settings.extended ? putResult(type, putNames(at)) : at);
    int length = 0;
    for (int octet = writer.next(); octet != PacketWriter.NOTHING; octet = writer.next()) {
      line[length++] = (byte) octet;
    }
    hal.publish(line, length);
  }

  private int putNames(int start) {
    SensingSettings sensing = settings.sensing;
    int at = start;
    for (int i = 0; i < sensing.names.length; i++) {
      at = putName(at, sensing.names[i]);
    }
    return at;
  }

  private int putName(int at, String name) {
    return Bytes.putText(frame, Bytes.put(frame, at, 1, name.length()), name);
  }

  private int putResult(int type, int start) {
    byte[] state = rounds.states.result;
    if (type != GatewayFrame.ANSWER || !rounds.hasResult()) {
      return Bytes.put(frame, start, 1, GatewayFrame.NO_RESULT);
    }
    if (rounds.states.aggregation.builtIn) {
      int at = Bytes.put(frame, start, 1, GatewayFrame.STATISTICS);
      System.arraycopy(state, 0, frame, at, state.length);
      return at + state.length;
    }
    Aggregate own = rounds.states.aggregation.aggregate;
    int at = Bytes.put(frame, Bytes.put(frame, start, 1, GatewayFrame.FIGURES), 1, own.figures());
    for (int i = 0; i < own.figures(); i++) {
      at = Bytes.putDouble(frame, putName(at, own.name(i)), own.figure(state, i));
    }
    return at;
  }
}
