package motesim.firmware.field.link;

/** The choice of the neighbour that leads to the source of this mote's time, at the least cost. */
public final class Uplink {
  public static final int COST_BITS = 32 - NetworkClock.RANK_BITS;
  public static final int MOST_COST = (1 << COST_BITS) - 1;

  public int address = Neighbour.NOBODY;

  /** The cost of the way to the source: 4 for each try that a frame takes on it. */
  public int cost;

  private int since;

  public void openEpoch() {
    cost = 0;
    address = Neighbour.NOBODY;
  }

  /** Takes the neighbour through which the mote has joined another part. */
  public void join(int neighbour) {
    address = neighbour;
  }

  /**
   * Takes the way through a neighbour that has just been heard, if it is better.
   *
   * @param newSource whether it brought a better source. If not, it has this mote's
   */
  public void offer(Neighbour from, int itsCost, boolean newSource) {
    int through = Math.min(MOST_COST, itsCost + Math.max(4, from.stats.etx / 4));
    if (newSource || (through < cost && from.heard && !from.ending)) {
      cost = through;
      since = from.address == address ? since : from.timing.heardIn;
      address = from.address;
    }
  }

  /** A poor link is called needed only once a better one has had time to turn up. */
  public boolean isSettledOn(Neighbour to, int slotframe) {
    return to.address == address
        && slotframe - since >= Math.min(8, to.stats.etx / LinkStats.ONE_TRY - 3);
  }
}
