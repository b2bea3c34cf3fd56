package motesim.testing;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.util.zip.CRC32;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.ReportCodec;

/**
 * A gateway's frame, built from docs/collecting.md. Its network has a period of five minutes, and
 * each mote reports on every second epoch. Unless told otherwise the radio was on for 1/1024 of the
 * time, and the estimate covers 9 readings.
 */
public final class GatewayBytes {
  public static final int NETWORK = 0x0A0B0C0D;

  private final ByteBuffer bytes = ByteBuffer.allocate(53);

  private GatewayBytes(int type, int address, long epoch, double estimate) {
    bytes.put(new byte[] {'M', 'G', 1, (byte) type}).putInt(NETWORK).putInt(300_000);
    bytes.putChar((char) 2).putChar((char) address).putChar((char) 77).putInt((int) epoch);
    bytes.putDouble(estimate).putChar((char) 9).putChar((char) 64).put((byte) 0);
    while (bytes.hasRemaining()) {
      bytes.putShort((short) -1).put((byte) 0);
    }
  }

  /** The report of the gateway, whose address is 0. */
  public static GatewayBytes answer(long epoch, double estimate) {
    return new GatewayBytes(1, 0, epoch, estimate);
  }

  public static GatewayBytes report(int address, long epoch, double estimate) {
    return new GatewayBytes(2, address, epoch, estimate);
  }

  public GatewayBytes version(int version) {
    bytes.put(2, (byte) version);
    return this;
  }

  public GatewayBytes bootTag(int tag) {
    bytes.putChar(16, (char) tag);
    return this;
  }

  public GatewayBytes uncounted() {
    bytes.putShort(30, (short) -1);
    return this;
  }

  public GatewayBytes covers(int readings) {
    bytes.putChar(30, (char) readings);
    return this;
  }

  public GatewayBytes dutyCycle(double share) {
    bytes.putChar(32, (char) Math.min(0xFFFF, Math.round(65_536 * share)));
    return this;
  }

  /** Marks the percentages of its links as their delivery. */
  public GatewayBytes measured() {
    bytes.put(34, (byte) 2);
    return this;
  }

  public GatewayBytes duplicate() {
    bytes.put(34, (byte) 1);
    return this;
  }

  public GatewayBytes link(int address, int percent) {
    bytes.putChar(35, (char) address).put(37, (byte) percent);
    return this;
  }

  public byte[] frame() {
    return bytes.array().clone();
  }

  public MoteReport parsed() {
    return ReportCodec.frame(frame()).get(0);
  }

  /** Returns the frame as it is on the line. */
  public byte[] line() {
    var crc = new CRC32();
    crc.update(frame());
    var line = new ByteArrayOutputStream();
    line.write(0xC0);
    for (byte octet : ByteBuffer.allocate(57).put(frame()).putInt((int) crc.getValue()).array()) {
      line.writeBytes(
          switch (octet) {
            case (byte) 0xC0 -> new byte[] {(byte) 0xDB, (byte) 0xDC};
            case (byte) 0xDB -> new byte[] {(byte) 0xDB, (byte) 0xDD};
            default -> new byte[] {octet};
          });
    }
    line.write(0xC0);
    return line.toByteArray();
  }
}
