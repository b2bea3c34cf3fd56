package motesim.firmware.field.link;

/**
 * The frame from a neighbour that awaits the next round, and the acknowledgement that it is owed.
 */
public final class IncomingFrame {
  public boolean arrived;
  public int kind;
  public double symbol;
  public long label;

  /** Where frames carry an aggregate: the state in place of the symbol. */
  public byte[] aggregate = new byte[0];

  /** How many more times to send the acknowledgement. */
  public int owed;

  /** The slotframe in which it last sent something that asks for an acknowledgement. */
  public int askedIn;

  private int lastReport;

  /** Makes room for a state, at boot. */
  public void carry(int stateBytes) {
    aggregate = new byte[stateBytes];
  }

  void openEpoch() {
    arrived = false;
    owed = 0;
    askedIn = Neighbour.LONG_AGO;
  }

  public void put(int newKind, double newSymbol, long newLabel) {
    arrived = true;
    kind = newKind;
    symbol = newSymbol;
    label = newLabel;
  }

  public void remove() {
    arrived = false;
  }

  public void owe(int slotframe, int times) {
    askedIn = slotframe;
    owed = times;
  }

  public void acknowledged() {
    owed = Math.max(0, owed - 1);
  }

  /** Returns whether a report, known by a hash, differs from the one before. */
  public boolean isNewReport(int hash) {
    boolean differs = hash != lastReport;
    lastReport = hash;
    return differs;
  }
}
