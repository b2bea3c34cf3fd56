package motesim.firmware.wire;

import motesim.firmware.codec.Bytes;
import motesim.firmware.codec.Crc32;

/** Finds whole, undamaged packets in a stream of bytes. After any damage, one END resets it. */
public final class PacketReader {
  private final byte[] packet;
  private int length;
  private boolean escaped;
  private boolean spoilt;

  /** Makes a reader that fills this buffer, and skips packets that do not fit in it. */
  public PacketReader(byte[] packet) {
    this.packet = packet;
  }

  /**
   * Takes the next byte, 0 to 255.
   *
   * @return the length, without its CRC, of the packet that is now in the buffer; else 0
   */
  public int accept(int octet) {
    if (octet == Wire.END) {
      int size = length - Wire.CRC_BYTES;
      boolean whole = !spoilt && !escaped && size >= Wire.BODY;
      length = 0;
      escaped = false;
      spoilt = false;
      return whole && Crc32.of(packet, 0, size) == Bytes.getInt(packet, size) ? size : 0;
    }
    if (escaped) {
      escaped = false;
      spoilt |= octet != Wire.ESCAPED_END && octet != Wire.ESCAPED_ESCAPE;
      store(octet == Wire.ESCAPED_END ? Wire.END : Wire.ESCAPE);
    } else if (octet == Wire.ESCAPE) {
      escaped = true;
    } else {
      store(octet);
    }
    return 0;
  }

  /** Returns whether the bytes since the last END cannot be a request. */
  boolean isNoise() {
    return length > 0 && (packet[0] < Wire.HELLO || packet[0] > Wire.RESULT);
  }

  private void store(int octet) {
    if (length < packet.length) {
      packet[length++] = (byte) octet;
    } else {
      spoilt = true;
    }
  }
}
