package motesim.firmware.field.discovery;

import motesim.firmware.codec.Bytes;
import motesim.firmware.field.link.Crowd;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.SecureRadio;

/**
 * The body of a beacon, a call or an answer.
 *
 * <pre>
 * u32 timeline, u56 network time of the first bit, u8 the sender's {@link Crowd}
 * u16 motes in the sender's part, u24 its leader's rank, u8 flags and count of neighbours
 * in version 3: u16 the channels that it avoids
 * </pre>
 */
public final class Greeting {
  private static final int FLAGS_AT = SecureRadio.BODY + 17;

  /** Flag of an answer: the caller is now the sender's neighbour. */
  static final int LINKED = 0x40;

  static final int SEARCHING = 0x20;
  private static final int CALIBRATED = 0x80;
  private static final int SIZE = 0x0F;

  /** Where the body ends. */
  final int end;

  int timeline;
  public long time;
  int crowd;
  public int weight;
  public int leader;
  public int neighbours;
  public int avoided;
  boolean calibrated;
  public boolean linked;
  public boolean searching;

  public Greeting(boolean extended) {
    end = FLAGS_AT + (extended ? 3 : 1);
  }

  void write(byte[] bytes, long time, NetworkClock clock, NeighbourTable table, int flags) {
    int at = Bytes.put(bytes, Bytes.put(bytes, SecureRadio.BODY, 4, clock.timeline), 7, time);
    at = Bytes.put(bytes, at, 1, table.crowd.count());
    at = Bytes.put(bytes, Bytes.put(bytes, at, 2, table.weight), 3, clock.leader);
    bytes[at] =
        (byte) (flags | (clock.isCalibrated() ? CALIBRATED : 0) | Math.min(SIZE, table.size));
    Bytes.put(bytes, at + 1, end - at - 1, table.channels.avoided);
  }

  public void read(byte[] bytes) {
    timeline = Bytes.getInt(bytes, SecureRadio.BODY);
    time = Bytes.get(bytes, SecureRadio.BODY + 4, 7);
    crowd = bytes[SecureRadio.BODY + 11] & 0xFF;
    weight = (int) Bytes.get(bytes, SecureRadio.BODY + 12, 2);
    leader = (int) Bytes.get(bytes, SecureRadio.BODY + 14, 3);
    neighbours = bytes[FLAGS_AT] & SIZE;
    avoided = (int) Bytes.get(bytes, FLAGS_AT + 1, end - FLAGS_AT - 1);
    calibrated = (bytes[FLAGS_AT] & CALIBRATED) != 0;
    linked = (bytes[FLAGS_AT] & LINKED) != 0;
    searching = (bytes[FLAGS_AT] & SEARCHING) != 0;
  }
}
