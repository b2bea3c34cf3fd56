package motesim.firmware.field.link;

/** The one frame that is on its way to a neighbour. */
public final class OutgoingFrame {
  private static final int NONE = 0;

  /** It is to be sent, or sent again. */
  private static final int QUEUED = 1;

  /** It has been sent, and the neighbour's slot has yet to come. */
  private static final int IN_FLIGHT = 2;

  public int kind;
  public double symbol;
  public long label;

  /** Where frames carry an aggregate: the state in place of the symbol. It belongs to the pass. */
  public byte[] aggregate = new byte[0];

  public int tries;
  public int queuedInRound;

  /** The round since which this frame, or one that it replaced, has been pending. */
  public int pendingSince;

  /** The slotframe of the last packet that had an entry for the neighbour. */
  public int lastSentIn;

  private int state;

  /** The slotframe since which every entry for the neighbour has held this frame. */
  private int sentSince;

  void openEpoch() {
    state = NONE;
    lastSentIn = Neighbour.LONG_AGO;
  }

  public boolean isPending() {
    return state != NONE;
  }

  public boolean isQueued() {
    return state == QUEUED;
  }

  public boolean isInFlight() {
    return state == IN_FLIGHT;
  }

  /** Takes a frame, in place of any that is still pending. */
  public void queue(int newKind, double newSymbol, long newLabel, int round) {
    pendingSince = state == NONE ? round : pendingSince;
    state = QUEUED;
    kind = newKind;
    symbol = newSymbol;
    label = newLabel;
    tries = 0;
    sentSince = Integer.MAX_VALUE;
    queuedInRound = round;
  }

  /** Gives the frame that was queued the state of an aggregate. */
  public void carry(byte[] itsAggregate) {
    aggregate = itsAggregate;
  }

  /** Learns that the frame has gone out, and whether an acknowledgement will follow. */
  public void sent(int slotframe, boolean acknowledged) {
    tries++;
    sentSince = Math.min(sentSince, slotframe);
    lastSentIn = slotframe;
    state = acknowledged ? IN_FLIGHT : NONE;
  }

  /** Learns that an entry for the neighbour has gone out without a frame. */
  public void sentWithout(int slotframe) {
    lastSentIn = slotframe;
    sentSince = Integer.MAX_VALUE;
  }

  /** Learns that the neighbour's slot has passed. */
  public void slotPassed() {
    state = state == IN_FLIGHT ? QUEUED : state;
  }

  /** Takes the acknowledgement of a slotframe's packet, and returns whether it held this frame. */
  public boolean acknowledge(int slotframe) {
    boolean held = isPending() && slotframe >= sentSince;
    state = held ? NONE : state;
    return held;
  }

  public void drop() {
    state = NONE;
  }
}
