package motesim.firmware.wire;

import motesim.firmware.Finishing;
import motesim.firmware.Protocol;
import motesim.firmware.protocol.Stream;

/** The numbers of the serial protocol. */
public final class Wire {
  /** The version in which a board plays a protocol. */
  public static final int VERSION = 1;

  /** The version in which it can also play a whole deployed mote. */
  public static final int FIELD_VERSION = 2;

  // SLIP (RFC 1055). No UTF-8 text holds END, so a board's debug output cannot split a packet.
  public static final int END = 0xC0;
  public static final int ESCAPE = 0xDB;
  public static final int ESCAPED_END = 0xDC;
  public static final int ESCAPED_ESCAPE = 0xDD;

  // Types of request.
  public static final int HELLO = 1;
  public static final int START = 2;
  public static final int POLL = 3;
  public static final int RETRY = 4;
  public static final int LABELLED_POLL = 5;
  public static final int BOOT = 6;
  public static final int STEP = 7;
  public static final int RESULT = 8;

  // What a STEP may hand to the mote before it is polled.
  public static final int RECEIVED = 1;
  public static final int TRANSMITTED = 2;

  // Types of reply.
  public static final int GREETING = 0x81;
  public static final int DONE = 0x82;
  public static final int REFUSED = 0x83;
  public static final int LABELLED_DONE = 0x84;
  public static final int CALLS = 0x85;

  // Reasons for a refusal.
  public static final int NO_SESSION = 1;
  public static final int MALFORMED = 2;
  public static final int BAD_PROVISION = 3;
  public static final int REPLY_TOO_LONG = 4;
  public static final int FAULT = 5;

  /** Where a packet's body starts: after its type and its sequence number. */
  public static final int BODY = 3;

  public static final int CRC_BYTES = 4;

  /** The size of a radio frame in a packet: peer, header and symbol. */
  public static final int FRAME_BYTES = 16;

  /** The same with a label after it. */
  public static final int LABELLED_FRAME_BYTES = 24;

  /** The smallest limit on packets that a board may have. */
  public static final int LEAST_LIMIT = 64;

  private Wire() {}

  /**
   * Returns whether a protocol's replies carry labels and its count. Those of release 1.0.0, stream
   * among them, are answered for as they always were, so that any host understands.
   */
  public static boolean isLabelled(Protocol protocol) {
    return protocol instanceof Finishing && !(protocol instanceof Stream);
  }
}
