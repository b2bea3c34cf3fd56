package motesim.firmware.field.link;

/**
 * The frame from a neighbour that awaits the next round, and the acknowledgement that it is owed.
 */
public final class IncomingFrame {
  public boolean arrived;
  public int kind;
  public double symbol;
  public long label;
  public boolean owed;

  /** The slotframe in which it last sent something that asks for an acknowledgement. */
  public int askedIn;

  private int heldRounds;
  private int lastReport;

  void openEpoch() {
    arrived = false;
    owed = false;
    askedIn = Neighbour.LONG_AGO;
    heldRounds = 0;
  }

  public void put(int newKind, double newSymbol, long newLabel) {
    arrived = true;
    kind = newKind;
    symbol = newSymbol;
    label = newLabel;
  }

  /** Keeps the frame for one more round, unless it has been kept for so many in this epoch. */
  public boolean holdBack(int mostRounds) {
    return heldRounds++ < mostRounds;
  }

  public void remove() {
    arrived = false;
  }

  public void owe(int slotframe) {
    askedIn = slotframe;
    owed = true;
  }

  public void acknowledged() {
    owed = false;
  }

  /** Returns whether a report, known by a hash, differs from the one before. */
  public boolean isNewReport(int hash) {
    boolean differs = hash != lastReport;
    lastReport = hash;
    return differs;
  }
}
