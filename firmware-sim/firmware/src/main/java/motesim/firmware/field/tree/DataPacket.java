package motesim.firmware.field.tree;

import motesim.firmware.Header;
import motesim.firmware.codec.Bytes;
import motesim.firmware.field.link.Crowd;
import motesim.firmware.field.link.IncomingFrame;
import motesim.firmware.field.link.OutgoingFrame;
import motesim.firmware.field.link.SecureRadio;
import motesim.firmware.field.link.Uplink;

/**
 * The packet of an epoch, as it is written and as one mote reads it. One broadcast carries a mote's
 * frames for several neighbours, its acknowledgements, its time and perhaps a report. Its body is:
 *
 * <pre>
 * u16 slotframe, 18 bits of the source's rank, 14 of the cost of the way to it, u8 its {@link Crowd}
 * in version 3: u16 the channels that it avoids, u8 in which of the last eight slotframes it sent
 * for each neighbour that it concerns: u16 address, u8 flags
 *   in version 3, with ACKNOWLEDGED: u8 the age
 *   with FRAME:  u8 kind, u64 label (only with LABELLED), f64 symbol unless it is a signal
 *                (in version 3 a single pass has its aggregate's state in place of the symbol)
 *   with REPORT: a report
 * </pre>
 */
public final class DataPacket {
  public static final int DISPATCH = 0x38;

  /** Flags: 1 more than the age, in slotframes, of the packet that is acknowledged. Or just 1. */
  private static final int ACKNOWLEDGED = 3;

  public static final int REPORT = 16;

  /** Flag: this neighbour is the sender's uplink. */
  public static final int UPLINK = 32;

  /** Flag: the sender will drop the link after this epoch. */
  public static final int ENDING = 128;

  /** The address of an empty entry, by which a packet gives its time to all the sender's peers. */
  static final int EVERYONE = 0xFFFF;

  private static final int CROWD_AT = SecureRadio.BODY + 6;

  private static final int FRAME = 4;

  /** Flag: the frame is the same as the last one above. */
  private static final int SAME_FRAME = 8;

  private static final int LABELLED = 64;

  // What was read: the head,
  public int source;
  int cost;
  int crowd;
  public int avoided;
  int history;

  // and the entry for this mote, if it is addressed.
  boolean addressed;
  int flags;

  /** The age of the packet that it acknowledges, or -1. */
  public int age;

  public boolean hasFrame;
  public int kind;
  public long label;
  public double symbol;
  public int stateAt;
  int reportAt;

  /** Where what has been written ends. */
  int end;

  /** Where the head ends. */
  final int entriesAt;

  private final byte[] bytes;
  private final int limit;
  private final int labelBytes;
  private final int ageBytes;
  private final int stateBytes;
  private final int reportBytes;
  private int reserved;
  private int flagsAt;
  private int lastFrameAt;

  /** Lays packets out. With a state of 0 bytes, frames carry a symbol. */
  public DataPacket(
      byte[] bytes,
      int limit,
      boolean labelled,
      boolean extended,
      int stateBytes,
      int reportBytes) {
    this.stateBytes = stateBytes;
    this.reportBytes = reportBytes;
    entriesAt = CROWD_AT + (extended ? 4 : 1);
    ageBytes = extended ? 1 : 0;
    this.bytes = bytes;
    this.limit = limit;
    labelBytes = labelled ? 8 : 0;
  }

  void begin(
      int slotframe, int ownSource, int ownCost, int ownCrowd, int ownAvoided, int ownHistory) {
    int at = Bytes.put(bytes, SecureRadio.BODY, 2, slotframe);
    at = Bytes.put(bytes, at, 4, ownSource << Uplink.COST_BITS | ownCost);
    at = Bytes.put(bytes, at, 1, ownCrowd);
    end = Bytes.put(bytes, at, entriesAt - at, ownAvoided << 8 | (ownHistory & 0xFF));
    lastFrameAt = -1;
    reserved = 0;
  }

  /** Keeps so many bytes free, for an entry that is yet to be added. */
  void reserve(int room) {
    reserved = room;
  }

  /** Returns whether an entry can acknowledge a packet of so many slotframes ago. */
  boolean canAcknowledge(int itsAge) {
    return itsAge >= 0 && itsAge < (ageBytes > 0 ? 256 : ACKNOWLEDGED);
  }

  /** Adds an entry with no frame, or returns false if there is no room. */
  boolean add(int to, int entryFlags, int itsAge) {
    if (end + entryBytes() + reserved > limit) {
      return false;
    }
    boolean acknowledges = canAcknowledge(itsAge);
    flagsAt = Bytes.put(bytes, end, 2, to);
    end =
        Bytes.put(
            bytes, flagsAt, 1, entryFlags | (!acknowledges ? 0 : ageBytes > 0 ? 1 : itsAge + 1));
    end = Bytes.put(bytes, end, acknowledges ? ageBytes : 0, itsAge);
    return true;
  }

  /** Adds an entry with a frame, or returns false if there is no room. */
  boolean add(int to, int entryFlags, int itsAge, OutgoingFrame frame) {
    if (lastFrameAt >= 0 && isLastFrame(frame)) {
      return add(to, entryFlags | SAME_FRAME, itsAge);
    }
    if (end + entryBytes() + frameBytes(frame.kind) + reserved > limit) {
      return false;
    }
    add(to, entryFlags | FRAME | (labelBytes > 0 ? LABELLED : 0), itsAge);
    lastFrameAt = end;
    end = Bytes.put(bytes, Bytes.put(bytes, end, 1, frame.kind), labelBytes, frame.label);
    if (hasState(frame.kind)) {
      System.arraycopy(frame.aggregate, 0, bytes, end, stateBytes);
      end += stateBytes;
    } else if (!Header.isSignal(frame.kind)) {
      end = Bytes.putDouble(bytes, end, frame.symbol);
    }
    return true;
  }

  /** Adds the oldest report to the last entry, or returns false if there is no room. */
  boolean addReport(ReportQueue reports) {
    if (end + reportBytes + reserved > limit) {
      return false;
    }
    bytes[flagsAt] |= REPORT;
    end = reports.peek(bytes, end);
    return true;
  }

  /** A mote has one state for each kind of frame. */
  private boolean isLastFrame(OutgoingFrame frame) {
    return bytes[lastFrameAt] == (byte) frame.kind
        && Bytes.get(bytes, lastFrameAt + 1, labelBytes) == frame.label
        && (Header.isSignal(frame.kind)
            || stateBytes > 0
            || Bytes.get(bytes, lastFrameAt + 1 + labelBytes, 8)
                == Double.doubleToLongBits(frame.symbol));
  }

  private boolean hasState(int ofKind) {
    return stateBytes > 0 && !Header.isSignal(ofKind);
  }

  /** Returns the most that an entry takes, besides a frame and a report. */
  int entryBytes() {
    return 3 + ageBytes;
  }

  int frameBytes(int ofKind) {
    return 1 + labelBytes + (Header.isSignal(ofKind) ? 0 : stateBytes > 0 ? stateBytes : 8);
  }

  /** Returns the slotframe of the packet in hand: of those that it may mean, the nearest to one. */
  public int slotframeNear(int own) {
    return own + (short) (Bytes.get(bytes, SecureRadio.BODY, 2) - own);
  }

  /** Reads the head of the packet in hand, and the entry for an address. */
  public void read(int bodyEnd, int address) {
    int word = Bytes.getInt(bytes, SecureRadio.BODY + 2);
    source = word >>> Uplink.COST_BITS;
    cost = word & Uplink.MOST_COST;
    crowd = bytes[CROWD_AT] & 0xFF;
    int more = (int) Bytes.get(bytes, CROWD_AT + 1, entriesAt - CROWD_AT - 1);
    avoided = more >>> 8;
    history = more & 0xFF;
    addressed = false;
    flags = 0;
    age = -1;
    hasFrame = false;
    int frameAt = -1;
    for (int at = entriesAt; at + 3 <= bodyEnd; ) {
      int to = (int) Bytes.get(bytes, at, 2);
      int itsFlags = bytes[at + 2];
      addressed |= to == EVERYONE;
      at += 3;
      int itsAge = (itsFlags & ACKNOWLEDGED) - 1;
      if (itsAge >= 0) {
        itsAge += (int) Bytes.get(bytes, at, ageBytes);
        at += ageBytes;
      }
      if ((itsFlags & FRAME) != 0) {
        frameAt = at;
        at += frameBytes(bytes[at]);
      }
      reportAt = at;
      at += (itsFlags & REPORT) != 0 ? reportBytes : 0;
      if (to == address && at <= bodyEnd) {
        addressed = true;
        flags = itsFlags;
        age = itsAge;
        hasFrame = (flags & (FRAME | SAME_FRAME)) != 0 && frameAt >= 0;
        break;
      }
    }
    if (hasFrame) {
      kind = bytes[frameAt] & 0xFF;
      label = Bytes.get(bytes, frameAt + 1, labelBytes);
      stateAt = frameAt + 1 + labelBytes;
      symbol = Header.isSignal(kind) || stateBytes > 0 ? 0 : Bytes.getDouble(bytes, stateAt);
    }
  }

  /** Copies the frame that was read. */
  void copyFrame(IncomingFrame into) {
    into.put(kind, symbol, label);
    if (hasState(kind)) {
      System.arraycopy(bytes, stateAt, into.aggregate, 0, stateBytes);
    }
  }

  public boolean has(int flag) {
    return (flags & flag) != 0;
  }
}
