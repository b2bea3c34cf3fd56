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
  public int tries;
  public int queuedInRound;

  /** The slotframe of the last packet whose acknowledgement leaves nothing to repeat. */
  public int lastSentIn;

  private int state;
  private int sentBeforeIn;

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
    state = QUEUED;
    kind = newKind;
    symbol = newSymbol;
    label = newLabel;
    tries = 0;
    queuedInRound = round;
  }

  /** Learns that the frame has gone out, and whether an acknowledgement will follow. */
  public void sent(int slotframe, boolean acknowledged) {
    sentBeforeIn = tries++ == 0 ? slotframe : lastSentIn;
    lastSentIn = slotframe;
    state = acknowledged ? IN_FLIGHT : NONE;
  }

  /** Learns that an entry for the neighbour has gone out without a frame. */
  public void sentWithout(int slotframe) {
    lastSentIn = state == NONE ? slotframe : lastSentIn;
  }

  /** Learns that the neighbour's slot has passed. */
  public void slotPassed() {
    state = state == IN_FLIGHT ? QUEUED : state;
  }

  /** Takes the acknowledgement of a slotframe's packet, and returns whether it held this frame. */
  public boolean acknowledge(int slotframe) {
    boolean held =
        isPending() && tries > 0 && (slotframe == sentBeforeIn || slotframe == lastSentIn);
    state = held ? NONE : state;
    return held;
  }

  public void drop() {
    state = NONE;
  }
}
