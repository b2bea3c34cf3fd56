package motesim.firmware.field.alwayson;

import motesim.firmware.codec.Bytes;

/**
 * Estimates on their way to the gateway. They are kept as bytes and only ever copied, so nothing in
 * them can reach the averaging.
 *
 * <pre>
 * u8 dispatch, u32 network, u32 epoch, u16 motes in the network
 * 1 to 4 entries: u16 address, u32 round, f64 estimate (NaN from a mote that has no reading)
 * </pre>
 */
public final class AlwaysOnReports {
  /** The dispatch byte of a packet from a mote to one of its uplinks. */
  public static final int RELAYED = 0x33;

  /** The dispatch byte of a packet that the gateway broadcasts for collectors. */
  public static final int PUBLISHED = 0x34;

  /** The size of all before the entries. */
  public static final int HEAD_BYTES = 11;

  /** The size of an entry. */
  public static final int ENTRY_BYTES = 14;

  /** The most entries in a packet. */
  public static final int ENTRIES = 4;

  /** The size of a full packet, the largest that a mote sends. */
  public static final int MAX_BYTES = HEAD_BYTES + ENTRIES * ENTRY_BYTES;

  private static final int QUEUED_PACKETS = 8;

  /** The head of the next packet, then every waiting entry, oldest first. */
  final byte[] bytes = new byte[HEAD_BYTES + QUEUED_PACKETS * ENTRIES * ENTRY_BYTES];

  private int end = HEAD_BYTES;

  AlwaysOnReports(AlwaysOnSettings settings) {
    bytes[0] = (byte) (settings.uplinks.length == 0 ? PUBLISHED : RELAYED);
    Bytes.put(bytes, 1, 4, settings.network);
    Bytes.put(bytes, 9, 2, settings.provision.motes());
  }

  /** Forgets the reports of the epoch before. */
  void open(long epoch) {
    Bytes.put(bytes, 5, 4, epoch);
    end = HEAD_BYTES;
  }

  /** Queues this mote's own report. In a full queue it takes the place of the newest. */
  void add(int address, int round, double estimate) {
    int at = Math.min(end, bytes.length - ENTRY_BYTES);
    at = Bytes.put(bytes, at, 2, address);
    at = Bytes.put(bytes, at, 4, round);
    end = Bytes.putDouble(bytes, at, estimate);
  }

  /** Queues as much of a packet as fits. Returns false unless it is of this network and epoch. */
  boolean relay(byte[] packet, int at, int length) {
    int entryBytes = length - HEAD_BYTES;
    if (entryBytes <= 0
        || entryBytes % ENTRY_BYTES != 0
        || Bytes.get(packet, at + 1, 8) != Bytes.get(bytes, 1, 8)) {
      return false;
    }
    int taken = Math.min(entryBytes, bytes.length - end);
    System.arraycopy(packet, at + HEAD_BYTES, bytes, end, taken);
    end += taken;
    return true;
  }

  /** Returns the size of the next packet; {@link #HEAD_BYTES} if nothing waits. */
  int packetBytes() {
    return Math.min(end, MAX_BYTES);
  }

  /** Removes the entries of a packet that got through. */
  void delivered(int packetBytes) {
    System.arraycopy(bytes, packetBytes, bytes, HEAD_BYTES, end - packetBytes);
    end -= packetBytes - HEAD_BYTES;
  }
}
