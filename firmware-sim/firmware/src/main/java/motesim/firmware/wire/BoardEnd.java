package motesim.firmware.wire;

import motesim.firmware.Finishing;
import motesim.firmware.Firmware;
import motesim.firmware.Mote;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;
import motesim.firmware.Radio;
import motesim.firmware.codec.Bytes;
import motesim.firmware.codec.ProvisionCodec;
import motesim.firmware.protocol.SelfOrganising;

/**
 * The board's end of the serial protocol: a mote whose radio and clock are the host's. A port is
 * this loop.
 *
 * <pre>
 * board.accept(uart.read());
 * for (int b = board.next(); b &gt;= 0; b = board.next()) {
 *   uart.write(b);
 * }
 * </pre>
 *
 * <p>Only a START request, or a fault in the protocol, allocates.
 */
public final class BoardEnd implements Radio {
  /** Where the frames of a DONE reply start: after the wake round, estimate and dropped count. */
  private static final int SENT = Wire.BODY + 16;

  /** What {@link #admit} returns once the session has ended, and its mote with it. */
  static final int NEW_SESSION = -1;

  private static final int NO_SESSION = -1;

  private final Firmware firmware;
  private final String name;
  final byte[] request;
  final byte[] reply;
  private final PacketReader reader;
  private final PacketWriter writer;

  /** The session's mote, in an array because this module cannot mark a field as nullable. */
  private final Mote[] started = new Mote[1];

  private final Protocol[] loaded = new Protocol[1];

  /** The number of the request that the reply buffer answers. A reboot forgets it. */
  private int sequence = NO_SESSION;

  private int replyEnd;
  private boolean overflowed;
  private byte version = Wire.VERSION;

  /**
   * Takes the two buffers. A packet with k radio frames needs 23 + 16k bytes at most, and a START
   * request 23 more than its provision: 121 in all for two-phase. With mesh it is 27 + 24k.
   *
   * @param name how the board introduces itself, in ASCII
   * @param requestBytes the longest packet that the board can take
   * @param replyBytes the longest packet that it can send
   * @throws IllegalArgumentException if a limit is under {@value Wire#LEAST_LIMIT} bytes
   */
  public BoardEnd(Firmware firmware, String name, int requestBytes, int replyBytes) {
    if (Math.min(requestBytes, replyBytes) < Wire.LEAST_LIMIT) {
      throw new IllegalArgumentException("buffer too small");
    }
    this.firmware = firmware;
    this.name = name;
    request = new byte[requestBytes];
    reply = new byte[replyBytes];
    reader = new PacketReader(request);
    writer = new PacketWriter(reply);
  }

  /** Takes a byte from the line. The one that completes a request runs the mote. */
  public void accept(int octet) {
    answer(admit(octet));
  }

  /** Returns the next byte for the line, 0 to 255, or -1 if there is none. */
  public int next() {
    return writer.next();
  }

  /** The mote's way to the host. A port does not call it. */
  public boolean send(int to, int header, double symbol) {
    int bytes = isLabelled() ? Wire.LABELLED_FRAME_BYTES : Wire.FRAME_BYTES;
    if (replyEnd + bytes + Wire.CRC_BYTES > reply.length) {
      overflowed = true;
      return false;
    }
    Bytes.put(reply, replyEnd, 4, to);
    Bytes.put(reply, replyEnd + 4, 4, header);
    replyEnd = Bytes.putDouble(reply, replyEnd + 8, symbol);
    if (isLabelled()) {
      long label = loaded[0] instanceof SelfOrganising ? ((SelfOrganising) loaded[0]).label(to) : 0;
      replyEnd = Bytes.put(reply, replyEnd, 8, label);
    }
    return true;
  }

  private boolean isLabelled() {
    return Wire.isLabelled(loaded[0]);
  }

  void forgetMote() {
    started[0] = null;
    loaded[0] = null;
  }

  private void beginReply() {
    replyEnd = isLabelled() ? SENT + 4 : SENT;
    overflowed = false;
  }

  void speakUpTo(int highest) {
    version = (byte) highest;
  }

  /**
   * Takes a byte, and answers whatever concerns the session alone.
   *
   * @return the length of a request that is now to be obeyed, or 0, or {@link #NEW_SESSION}
   */
  int admit(int octet) {
    int length = reader.accept(octet & 0xFF);
    if (length == 0 || (request[0] & 0x80) != 0) {
      if (reader.isNoise()) {
        // A host at the wrong baud rate then hears noise, which it can tell from a dead line.
        writer.mark();
      }
      return 0;
    }
    int number = (int) Bytes.get(request, 1, 2);
    boolean hello = request[0] == Wire.HELLO;
    if (!hello && number == sequence) {
      writer.repeat();
      return 0;
    }
    Bytes.put(reply, 1, 2, number);
    if (!hello && sequence != NO_SESSION && number == ((sequence + 1) & 0xFFFF)) {
      sequence = number;
      return length;
    }
    sequence = hello ? number : NO_SESSION;
    writer.send(hello ? greet(length) : refuse(Wire.NO_SESSION, ""));
    return NEW_SESSION;
  }

  /** Obeys a request of version 1, given what {@link #admit} returned. */
  void answer(int length) {
    if (length > 0) {
      writer.send(obey(length));
    }
  }

  void send(int replyBytes) {
    writer.send(replyBytes);
  }

  private int greet(int length) {
    forgetMote();
    reply[0] = (byte) Wire.GREETING;
    boolean later = length > Wire.BODY && (request[Wire.BODY] & 0xFF) >= version;
    reply[Wire.BODY] = later ? version : Wire.VERSION;
    int at = Bytes.put(reply, Wire.BODY + 1, 4, request.length);
    return putText(Bytes.put(reply, at, 4, reply.length), name);
  }

  private int obey(int length) {
    int type = request[0];
    try {
      if (type == Wire.START && length >= Wire.BODY + 16) {
        return start(length);
      }
      boolean poll = type == Wire.POLL || type == Wire.LABELLED_POLL;
      int frameBytes = type == Wire.LABELLED_POLL ? Wire.LABELLED_FRAME_BYTES : Wire.FRAME_BYTES;
      if ((poll || type == Wire.RETRY)
          && started[0] != null
          && length % frameBytes == Wire.BODY + 4) {
        return run(started[0], poll, frameBytes, length);
      }
      return refuse(Wire.MALFORMED, "");
    } catch (RuntimeException e) {
      return refuse(Wire.FAULT, e.toString());
    }
  }

  private int start(int length) {
    // The old mote goes first, so that a small heap never has to hold two.
    forgetMote();
    int at = Wire.BODY + 16;
    try {
      Provision provision = ProvisionCodec.decode(request, at, length - at);
      loaded[0] = firmware.load(provision);
      started[0] = new Mote(provision, loaded[0], this);
    } catch (IllegalArgumentException e) {
      return refuse(Wire.BAD_PROVISION, String.valueOf(e.getMessage()));
    }
    beginReply();
    started[0].start(Bytes.getDouble(request, Wire.BODY), Bytes.get(request, Wire.BODY + 8, 8));
    return done(started[0], Protocol.NEVER);
  }

  private int run(Mote mote, boolean poll, int frameBytes, int length) {
    beginReply();
    int round = Bytes.getInt(request, Wire.BODY);
    for (int at = Wire.BODY + 4; at < length; at += frameBytes) {
      int peer = Bytes.getInt(request, at);
      int header = Bytes.getInt(request, at + 4);
      double symbol = Bytes.getDouble(request, at + 8);
      if (poll) {
        if (loaded[0] instanceof SelfOrganising) {
          long label = Bytes.get(request, at + Wire.FRAME_BYTES, frameBytes - Wire.FRAME_BYTES);
          ((SelfOrganising) loaded[0]).labelled(label);
        }
        mote.receive(round, peer, header, symbol);
      } else {
        mote.unacknowledged(peer, header, symbol);
      }
    }
    return done(mote, poll ? mote.poll(round) : Protocol.NEVER);
  }

  private int done(Mote mote, int wakeRound) {
    if (overflowed) {
      // Losing the frame quietly would make the run differ from the simulator's.
      return refuse(Wire.REPLY_TOO_LONG, "");
    }
    reply[0] = (byte) (isLabelled() ? Wire.LABELLED_DONE : Wire.DONE);
    int at = Bytes.put(reply, Wire.BODY, 4, wakeRound);
    Bytes.put(reply, Bytes.putDouble(reply, at, mote.estimate()), 4, mote.dropped());
    if (isLabelled()) {
      Bytes.put(reply, SENT, 4, ((Finishing) loaded[0]).counted());
    }
    return replyEnd;
  }

  int refuse(int reason, String detail) {
    forgetMote();
    reply[0] = (byte) Wire.REFUSED;
    reply[Wire.BODY] = (byte) reason;
    return putText(Wire.BODY + 1, detail);
  }

  /** Writes as much of a text as fits, and returns the position after it. */
  private int putText(int at, String text) {
    int count = Math.min(text.length(), reply.length - Wire.CRC_BYTES - at);
    for (int i = 0; i < count; i++) {
      reply[at + i] = (byte) text.charAt(i);
    }
    return at + count;
  }
}
