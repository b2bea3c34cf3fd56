package motesim.firmware.field.link;

import motesim.firmware.codec.Bytes;
import motesim.firmware.field.SleepingTransceiver;

/**
 * The radio as the link layer uses it: on network time, with every packet authenticated.
 *
 * <pre>
 * u8 dispatch, u64 counter, a body, u64 integrity code
 * </pre>
 *
 * The nonce is the sender's address and its counter. That starts from the count of boots and 48
 * random bits, so it repeats neither after a reboot nor on a replacement board. The code also
 * covers the network's number and a <i>context</i> that is not sent: the slotframe of a data
 * packet, or the counter of the packet that a reply answers. A replay has the wrong context.
 */
public final class SecureRadio {
  private static final int CONTEXT_BYTES = 16;
  public static final int CODE_BYTES = 8;
  private static final int SECURITY_LEVEL = 2;

  /** The preamble, the length, the MAC header and the check sequence. */
  private static final int FRAMING_BYTES = 6 + 9 + 2;

  /** Where the dispatch byte is in {@link #bytes}. */
  public static final int START = CONTEXT_BYTES;

  /** Where a body starts in {@link #bytes}. */
  public static final int BODY = START + 9;

  /** Where the longest body ends. */
  public static final int BODY_LIMIT = START + SleepingTransceiver.MAX_PAYLOAD - CODE_BYTES;

  /** The context, then the packet that is being written or read. */
  public final byte[] bytes = new byte[BODY_LIMIT + CODE_BYTES];

  /** Where the longest body that this radio can send ends. */
  public final int sendLimit;

  /** The counter of the packet that was last sent. */
  public long counter;

  /** Of the packet in hand: its sender, the end of its body, and when its first bit came. */
  public int sender;

  public int bodyEnd;
  public long heardAt;

  /** The channel that was last listened on. */
  public int heardOn;

  /** About how long the radio has been on. */
  public long onMicros;

  private final LinkSettings settings;
  private final SleepingTransceiver hal;
  private final NetworkClock clock;
  private final Ccm ccm;
  private final byte[] nonce = new byte[Ccm.NONCE_BYTES];
  private final byte[] payload = new byte[SleepingTransceiver.MAX_PAYLOAD];
  private long onSinceMicros = Long.MAX_VALUE;

  public SecureRadio(
      LinkSettings settings, SleepingTransceiver hal, NetworkClock clock, long random) {
    this.settings = settings;
    this.hal = hal;
    this.clock = clock;
    sendLimit = Math.min(BODY_LIMIT, START + settings.payloadBytes - CODE_BYTES);
    ccm = new Ccm(hal, settings.key);
    counter = (long) hal.countBoot() << 48 | random >>> 16;
  }

  /** Returns the time on air of a packet whose body ends there. */
  public long airMicros(int end) {
    return settings.byteMicros * (FRAMING_BYTES + end - START + CODE_BYTES);
  }

  /** Sends the body that has been written, up to its end. */
  public void send(long time, int channel, int dispatch, int end, long context, int more) {
    bytes[START] = (byte) dispatch;
    Bytes.put(bytes, START + 1, 8, ++counter);
    int length =
        Bytes.put(bytes, end, CODE_BYTES, code(settings.address, end, context, more)) - START;
    System.arraycopy(bytes, START, payload, 0, length);
    onSinceMicros = clock.local(time);
    hal.transmitAt(onSinceMicros, channel, payload, length);
  }

  public void listen(long from, long until, int channel) {
    heardOn = channel;
    onSinceMicros = clock.local(from);
    hal.listen(onSinceMicros, onSinceMicros + until - from, channel);
  }

  /** Learns that the radio is off again. */
  public void ended(long nowMicros) {
    onMicros += nowMicros > onSinceMicros ? nowMicros - onSinceMicros : 0;
    onSinceMicros = Long.MAX_VALUE;
  }

  /** Takes a packet in hand, and returns its dispatch byte, or 0 if it is of no possible size. */
  public int take(long nowMicros, int from, byte[] packet, int at, int length) {
    bodyEnd = START + length - CODE_BYTES;
    if (bodyEnd < BODY || bodyEnd > BODY_LIMIT) {
      return 0;
    }
    System.arraycopy(packet, at, bytes, START, length);
    sender = from;
    heardAt = clock.time(nowMicros) - airMicros(bodyEnd);
    return bytes[START];
  }

  /** Learns that the clock has taken a step since the packet in hand came. */
  public void retime(long stepMicros) {
    heardAt += stepMicros;
  }

  /** Returns the counter of the packet in hand. */
  public long heardCounter() {
    return Bytes.get(bytes, START + 1, 8);
  }

  /** Returns whether a holder of the key sent the packet in hand, in this context. */
  public boolean isAuthentic(long context, int more) {
    return Bytes.get(bytes, bodyEnd, CODE_BYTES) == code(sender, bodyEnd, context, more);
  }

  private long code(int address, int end, long context, int more) {
    Bytes.put(
        bytes, Bytes.put(bytes, Bytes.put(bytes, 0, 4, settings.network), 8, context), 4, more);
    Bytes.put(nonce, 0, 2, address);
    System.arraycopy(bytes, START + 1, nonce, 2, 8);
    nonce[Ccm.NONCE_BYTES - 1] = SECURITY_LEVEL;
    return ccm.code(nonce, bytes, end);
  }
}
