package motesim.simulator.emulator;

import motesim.simulator.emulator.Observer.Listening;
import motesim.simulator.energy.Packet;
import org.jspecify.annotations.Nullable;

/**
 * A half-duplex IEEE 802.15.4 radio, which does one thing at a time and is off otherwise. Times are
 * true nanoseconds. A packet is its bytes from the control field up to the check sequence. Waking
 * counts as listening.
 */
public final class EmulatedRadio {
  /** What a radio tells its board. The radio is off by then. */
  public interface Client {
    /** Takes a packet whose last bit has just come. The array is reused. */
    void received(byte[] packet, int length);

    /** Learns that a packet has gone, that a window has closed, or that what came was damaged. */
    void ended(boolean damaged);
  }

  private enum State {
    OFF,
    WAITING_TO_SEND,
    SENDING,
    LISTENING
  }

  final int address;

  private final RadioMedium medium;
  private final EventQueue events;
  private final EventQueue.Timer timer;
  private final Client client;
  private final byte[] packet = new byte[Packet.MAX_BYTES];
  private int length;

  private State state = State.OFF;
  private int channel;
  private long onSince;
  private long from;
  private long until;
  private @Nullable EmulatedRadio heard;
  private boolean damaged;

  private long sendNanos;
  private long listenNanos;

  EmulatedRadio(int address, RadioMedium medium, Client client) {
    this.address = address;
    this.medium = medium;
    this.client = client;
    events = medium.events;
    timer = events.timer(this::expire);
  }

  /** Returns how long it takes to wake. */
  public long wakeNanos() {
    return medium.wakeNanos;
  }

  /** Returns the time on air of a packet of this length. */
  public long airNanos(int bytes) {
    return medium.airNanos(bytes);
  }

  /** Sends a packet whose first bit goes out at a time, in place of whatever it was doing. */
  public void transmit(long start, int on, byte[] bytes, int count) {
    begin(State.WAITING_TO_SEND, start, on);
    System.arraycopy(bytes, 0, packet, 0, count);
    length = count;
    timer.set(from);
  }

  /**
   * Listens for one packet whose first bit comes between two times, in place of whatever it was
   * doing. {@code Long.MAX_VALUE} leaves the window open.
   */
  public void listen(long opens, long closes, int on) {
    begin(State.LISTENING, opens, on);
    medium.listeningOn[address] = (byte) on;
    until = closes;
    awaitPreamble();
  }

  private void awaitPreamble() {
    if (until != Long.MAX_VALUE) {
      // Only the end of a preamble tells that a packet has begun.
      timer.set(until + Packet.PREAMBLE_BYTES * medium.byteNanos);
    }
  }

  private void begin(State next, long start, int on) {
    stop();
    state = next;
    channel = on;
    from = Math.max(start, events.now());
    onSince = Math.max(from - medium.wakeNanos, events.now());
  }

  /** Switches it off at once, and tells its client nothing. */
  public void stop() {
    if (state == State.SENDING) {
      finishSending(false);
    } else if (state != State.OFF) {
      finishListening(Listening.IDLE);
    }
  }

  /** Returns when the packet that is arriving began, or {@code Long.MAX_VALUE} if none is. */
  public long receivingSince() {
    return heard == null ? Long.MAX_VALUE : heard.from;
  }

  /** Returns how long it has sent for. A packet counts whole once it has begun. */
  long sendNanos() {
    return sendNanos;
  }

  long listenNanos() {
    return listenNanos + (state == State.LISTENING ? Math.max(0, events.now() - onSince) : 0);
  }

  long hash() {
    long hash = address;
    for (int i = Math.max(0, length - 8); i < length; i++) {
      hash = 257 * hash + packet[i];
    }
    return hash;
  }

  /** Returns whether the window of a radio that listens is open. */
  boolean isOpenAt(long now) {
    return now >= from && (now <= until || heard != null);
  }

  /** Returns the sender of the packet that it has locked to, if any. */
  @Nullable EmulatedRadio heard() {
    return heard;
  }

  /** Takes up a packet, and stays on until its end. */
  void lock(EmulatedRadio sender, boolean overlaps) {
    heard = sender;
    damaged = overlaps;
    timer.cancel();
  }

  /** Learns that another packet has destroyed the one that it has locked to. */
  void damage() {
    damaged = true;
  }

  /** Gives up a packet whose preamble has not ended, and listens on. */
  void unlock() {
    heard = null;
    awaitPreamble();
  }

  void leave(EmulatedRadio sender, boolean survived) {
    boolean sound = survived && !damaged;
    medium.collisions += damaged ? 1 : 0;
    finishListening(sound ? Listening.RECEIVED : Listening.COLLIDED);
    if (sound) {
      client.received(sender.packet, sender.length);
    } else {
      client.ended(true);
    }
  }

  private void expire() {
    if (state == State.WAITING_TO_SEND) {
      state = State.SENDING;
      until = from + airNanos(length);
      listenNanos += from - onSince;
      sendNanos += until - from;
      for (Observer observer : medium.observers) {
        observer.sent(address, from, until, channel, packet, length);
      }
      timer.set(until);
      medium.begin(this, channel, until);
      return;
    }
    if (state == State.SENDING) {
      finishSending(true);
    } else {
      finishListening(Listening.IDLE);
    }
    client.ended(false);
  }

  private void finishSending(boolean whole) {
    state = State.OFF;
    timer.cancel();
    medium.end(this, whole);
  }

  private void finishListening(Listening outcome) {
    long now = events.now();
    if (now > onSince) {
      listenNanos += now - onSince;
      for (Observer observer : medium.observers) {
        observer.listened(
            address,
            onSince,
            now,
            channel,
            outcome,
            heard == null ? now : heard.from,
            heard == null ? -1 : heard.address);
      }
    }
    state = State.OFF;
    medium.listeningOn[address] = 0;
    heard = null;
    timer.cancel();
  }
}
