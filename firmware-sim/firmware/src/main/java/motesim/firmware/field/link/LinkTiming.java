package motesim.firmware.field.link;

/** How a neighbour's time stood when it was last heard in this epoch. */
public final class LinkTiming {
  /** The rank of the mote whose time it had. */
  public int source;

  /** How far that was from this mote's, in microseconds. */
  public long skew;

  public int heardIn;

  void openEpoch() {
    source = Neighbour.NOBODY;
  }

  public void hear(int itsSource, long skewMicros, int slotframe) {
    source = itsSource;
    skew = skewMicros;
    heardIn = slotframe;
  }
}
