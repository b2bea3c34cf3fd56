package motesim.run.gateway;

import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import motesim.firmware.aggregate.Statistics;
import motesim.firmware.field.alwayson.AlwaysOnReports;
import motesim.firmware.field.tree.GatewayFrame;
import motesim.firmware.wire.PacketReader;

/** Reads the reports that gateways publish. Anything else holds none. */
public final class ReportCodec {
  private static final int UNKNOWN = 0xFFFF;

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
        || bytes.getChar() != GatewayFrame.MAGIC) {
      return List.of();
    }
    int version = bytes.get();
    if (version != GatewayFrame.FIRST_VERSION && version != GatewayFrame.VERSION) {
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
            links(bytes, (flags & GatewayFrame.MEASURED_LINKS) != 0),
            periodMillis,
            reportEpochs);
    try {
      Sensed sensed = version == GatewayFrame.VERSION ? sensed(bytes) : Sensed.NOTHING;
      return List.of(
          new MoteReport(
              network, epoch, address, type == GatewayFrame.ANSWER, estimate, detail, sensed));
    } catch (BufferUnderflowException e) {
      return List.of();
    }
  }

  /** Reads all the whole frames in a stretch of a gateway's line. */
  public static List<MoteReport> line(byte[] line) {
    byte[] frame = new byte[line.length];
    var reader = new PacketReader(frame);
    List<MoteReport> reports = new ArrayList<>();
    for (byte octet : line) {
      int length = reader.accept(Byte.toUnsignedInt(octet));
      if (length > 0) {
        reports.addAll(frame(Arrays.copyOf(frame, length)));
      }
    }
    return reports;
  }

  private static Sensed sensed(ByteBuffer bytes) {
    int millivolts = bytes.getChar();
    int flags = Byte.toUnsignedInt(bytes.get());
    double[] values = new double[flags >> 4];
    Arrays.setAll(values, i -> QuantityFigures.decimal(bytes.getFloat()));
    List<Sensed.Reading> readings = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      readings.add(new Sensed.Reading(name(bytes), values[i], (flags & 15 & 1 << i) != 0));
    }
    Map<String, QuantityFigures> quantities = Map.of();
    Map<String, Double> figures = new LinkedHashMap<>();
    int result = bytes.get();
    if (result == GatewayFrame.STATISTICS) {
      var statistics = new Statistics(values.length);
      byte[] state = new byte[statistics.size()];
      bytes.get(state);
      List<String> names = readings.stream().map(Sensed.Reading::quantity).toList();
      quantities = QuantityFigures.of(names, figure -> statistics.figure(state, figure));
    }
    for (int left = result == GatewayFrame.FIGURES ? bytes.get() : 0; left > 0; left--) {
      figures.put(name(bytes), bytes.getDouble());
    }
    return new Sensed(
        millivolts == 0 ? Double.NaN : millivolts / 1000.0,
        List.copyOf(readings),
        quantities,
        Collections.unmodifiableMap(figures));
  }

  private static String name(ByteBuffer bytes) {
    char[] name = new char[Byte.toUnsignedInt(bytes.get())];
    for (int i = 0; i < name.length; i++) {
      name[i] = bytes.getChar();
    }
    return new String(name);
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
