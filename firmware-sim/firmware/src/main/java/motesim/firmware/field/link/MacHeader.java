package motesim.firmware.field.link;

import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.Transceiver;

/**
 * The IEEE 802.15.4 header of a packet, for ports whose radio does not make it. Numbers are
 * little-endian.
 *
 * <pre>
 * u16 control, u8 sequence number, u16 PAN, u16 destination, u16 source
 * </pre>
 */
public final class MacHeader {
  /** Its size. */
  public static final int BYTES = 9;

  /** The control field of a data packet within one PAN, between short addresses. */
  public static final int DATA = 0x8841;

  private MacHeader() {}

  /** Writes a header. */
  public static void put(byte[] bytes, int at, int control, int sequence, int to, int from) {
    putShort(bytes, at, control);
    bytes[at + 2] = (byte) sequence;
    putShort(bytes, at + 3, SleepingTransceiver.PAN);
    putShort(bytes, at + 5, to);
    putShort(bytes, at + 7, from);
  }

  /** Returns whether a packet of this length is one that a {@link SleepingTransceiver} sends. */
  public static boolean isBroadcast(byte[] bytes, int at, int length) {
    return length > BYTES
        && length <= BYTES + SleepingTransceiver.MAX_PAYLOAD
        && getShort(bytes, at) == DATA
        && getShort(bytes, at + 3) == SleepingTransceiver.PAN
        && destination(bytes, at) == Transceiver.BROADCAST;
  }

  /** Returns whom the packet is for. */
  public static int destination(byte[] bytes, int at) {
    return getShort(bytes, at + 5);
  }

  /** Returns who sent it. */
  public static int source(byte[] bytes, int at) {
    return getShort(bytes, at + 7);
  }

  private static void putShort(byte[] bytes, int at, int value) {
    bytes[at] = (byte) value;
    bytes[at + 1] = (byte) (value >> 8);
  }

  private static int getShort(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) | (bytes[at + 1] & 0xFF) << 8;
  }
}
