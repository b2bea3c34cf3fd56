package motesim.firmware;

/**
 * The runtime between a protocol and a radio. It stamps frames, repeats those that go unanswered,
 * and drops those that are late, repeated or malformed.
 *
 * <p>A port calls {@link #start} and polls. After that it runs the mote in each round in which a
 * frame arrived, which the last poll asked for, or which follows one where a frame was given up:
 * first {@link #receive} for each frame, then {@link #poll}. Calls come from one thread at a time.
 */
public final class Mote implements Radio {
  private static final int NOBODY = -1;

  private final Protocol protocol;
  private final Radio radio;

  /** The runtime's part of every header sent in this round. */
  private int stamp;

  private int lastSender = NOBODY;
  private int dropped;

  /** Joins a protocol, built from this provision, to a radio. */
  public Mote(Provision provision, Protocol protocol, Radio radio) {
    this.protocol = protocol;
    this.radio = radio;
    this.stamp = Header.of(0, provision.retries(), 0);
    if (protocol instanceof Unplanned) {
      ((Unplanned) protocol).neighbours(provision.neighbours, provision.neighbours.length);
    }
  }

  /** Starts afresh from a reading, with the seed that all motes share. Poll next. */
  public void start(double reading, long seed) {
    lastSender = NOBODY;
    dropped = 0;
    protocol.start(reading, seed);
  }

  /**
   * Takes a frame that the radio heard in the round before. Hand over the frames of one sender
   * together, and senders in rising order of address to match the simulator bit for bit.
   */
  public void receive(int round, int from, int header, double symbol) {
    double value = Header.isSignal(header) ? 0 : symbol;
    boolean onTime = Header.round(header) == ((round - 1) & 0xFFFF);
    boolean finite = Math.abs(value) <= Double.MAX_VALUE;
    if (onTime && finite && from != lastSender) {
      lastSender = from;
      if (protocol.receive(round, from, Header.kind(header), value)) {
        return;
      }
    }
    drop();
  }

  /** Runs the protocol, and returns the next round that it asks for, or {@link Protocol#NEVER}. */
  public int poll(int round) {
    lastSender = NOBODY;
    stamp = (round << Header.ROUND_SHIFT) | (stamp & Header.RETRIES);
    return protocol.poll(round, this);
  }

  /** The protocol's way to the radio. A port does not call it. */
  public boolean send(int to, int header, double symbol) {
    return radio.send(to, stamp | Header.kind(header), Header.isSignal(header) ? 0 : symbol);
  }

  /**
   * Takes back a frame that was not acknowledged, as it was given to the radio, and sends it again
   * if it has retries left.
   *
   * @return false if the frame is given up; poll in the next round
   */
  public boolean unacknowledged(int to, int header, double symbol) {
    if (Header.retriesLeft(header) > 0 && radio.send(to, header - Header.ONE_RETRY, symbol)) {
      return true;
    }
    protocol.undelivered(to, Header.kind(header));
    return false;
  }

  /** Returns the present estimate of the mean. */
  public double estimate() {
    return protocol.estimate();
  }

  /** Returns how many frames were dropped since the start. The count saturates. */
  public int dropped() {
    return dropped;
  }

  private void drop() {
    if (dropped < Integer.MAX_VALUE) {
      dropped++;
    }
  }
}
