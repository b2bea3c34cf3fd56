package motesim.run.gateway;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import motesim.firmware.field.alwayson.AlwaysOnReports;
import motesim.firmware.field.tree.GatewayFrame;

/** Reads the reports that gateways publish. Anything else holds none. */
public final class ReportCodec {
  private static final int UNKNOWN = 0xFFFF;

  /** The flag of a report whose percentages are the delivery of its links. */
  private static final int MEASURED_LINKS = 2;

  private ReportCodec() {}

  /** Reads a packet that a version 1 gateway broadcast, as {@link AlwaysOnReports} lays it out. */
  public static List<MoteReport> packet(int sender, byte[] packet) {
    int entryBytes = packet.length - AlwaysOnReports.HEAD_BYTES;
    ByteBuffer bytes = ByteBuffer.wrap(packet);
    if (entryBytes <= 0
        || entryBytes % AlwaysOnReports.ENTRY_BYTES != 0
        || bytes.get() != AlwaysOnReports.PUBLISHED) {
      return List.of();
    }
    int network = bytes.getInt();
    long epoch = Integer.toUnsignedLong(bytes.getInt());
    int motes = bytes.getChar();
    List<MoteReport> reports = new ArrayList<>();
    while (bytes.hasRemaining()) {
      int address = bytes.getChar();
      var detail = new MoteReport.Interim(bytes.getInt(), motes);
      reports.add(
          new MoteReport(network, epoch, address, address == sender, bytes.getDouble(), detail));
    }
    return reports.stream().allMatch(report -> report.address() < motes) ? reports : List.of();
  }

  /** Returns whether a {@link GatewayFrame} is of a version that this release cannot read. */
  public static boolean isLater(byte[] frame) {
    return Byte.toUnsignedInt(frame[2]) > GatewayFrame.VERSION;
  }

  /** Reads a {@link GatewayFrame}, without its CRC. Bytes after the report are passed over. */
  public static List<MoteReport> frame(byte[] frame) {
    ByteBuffer bytes = ByteBuffer.wrap(frame);
    if (frame.length < GatewayFrame.HEAD_BYTES + GatewayFrame.REPORT_BYTES
        || bytes.getChar() != GatewayFrame.MAGIC
        || bytes.get() != GatewayFrame.VERSION) {
      return List.of();
    }
    int type = bytes.get();
    if (type != GatewayFrame.ANSWER && type != GatewayFrame.REPORT) {
      return List.of();
    }
    int network = bytes.getInt();
    long periodMillis = Integer.toUnsignedLong(bytes.getInt());
    int reportEpochs = Math.max(1, bytes.getChar());
    int address = bytes.getChar();
    int bootTag = bytes.getChar();
    long epoch = Integer.toUnsignedLong(bytes.getInt());
    double estimate = bytes.getDouble();
    int readings = bytes.getChar();
    int share = bytes.getChar();
    int flags = bytes.get();
    var detail =
        new MoteReport.Closing(
            bootTag,
            readings == UNKNOWN ? null : readings,
            share == 0xFFFF ? 1 : share / 65536.0,
            (flags & GatewayFrame.DUPLICATE) != 0,
            links(bytes, (flags & MEASURED_LINKS) != 0),
            periodMillis,
            reportEpochs);
    return List.of(
        new MoteReport(network, epoch, address, type == GatewayFrame.ANSWER, estimate, detail));
  }

  private static List<MoteReport.NeighbourLink> links(ByteBuffer bytes, boolean measured) {
    List<MoteReport.NeighbourLink> links = new ArrayList<>();
    for (int i = 0; i < GatewayFrame.LINKS; i++) {
      int address = bytes.getChar();
      int percent = Byte.toUnsignedInt(bytes.get());
      if (address != UNKNOWN) {
        // Delivery is counted as packets arrive, so 0 is a link that has yet to carry one.
        links.add(new MoteReport.NeighbourLink(address, percent, measured && percent > 0));
      }
    }
    return List.copyOf(links);
  }
}
