package motesim.firmware.field.link;

/** How a neighbour stood to the source of its time when it was last heard. */
public final class LinkTiming {
  /** The rank of the mote whose time it had in this epoch. */
  public int source;

  /** How far that was from this mote's, in microseconds. */
  public long skew;

  public int heardIn;

  /** The cost of its way to the root, as {@link Uplink} counts it. It outlasts the epoch. */
  public int cost = Uplink.MOST_COST;

  void reset() {
    cost = Uplink.MOST_COST;
  }

  public void hearCost(int itsCost) {
    // A mote that has no parent yet tells the most.
    cost = itsCost < Uplink.MOST_COST ? itsCost : cost;
  }

  void openEpoch() {
    source = Neighbour.NOBODY;
  }

  public void hear(int itsSource, long skewMicros, int slotframe) {
    source = itsSource;
    skew = skewMicros;
    heardIn = slotframe;
  }
}
