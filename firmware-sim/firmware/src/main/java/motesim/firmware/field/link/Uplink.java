package motesim.firmware.field.link;

/**
 * The mote's one parent, to which it sends its sum and its reports, and whose beacons keep its
 * time. It is the neighbour on the way that takes the fewest transmissions, as in CTP.
 */
public final class Uplink {
  public static final int COST_BITS = 32 - NetworkClock.RANK_BITS;
  public static final int MOST_COST = (1 << COST_BITS) - 1;

  /** The cost of one transmission. */
  private static final int TRY = 4;

  /** A parent is changed only to save a transmission and a half, as in RPL (RFC 6719). */
  private static final int HYSTERESIS = 3 * TRY / 2;

  /** The longest wait for the preferred parent, once another has called. */
  private static final int MOST_WAIT_ROUNDS = 24;

  public int address = Neighbour.NOBODY;

  /** The cost of the way to the root, as the mote tells its neighbours. */
  public int cost;

  // What the last epoch suggests for this one.
  private int preferred = Neighbour.NOBODY;
  private int preferredCost;
  private int formerCost;

  /** Leaves the parent, and works out from the last epoch which neighbour should be the next. */
  public void openEpoch(NeighbourTable table) {
    preferred = Neighbour.NOBODY;
    preferredCost = MOST_COST;
    formerCost = cost == 0 ? MOST_COST : cost;
    int least = MOST_COST;
    for (int i = 0; i < table.size; i++) {
      Neighbour other = table.entries[i];
      int score = through(other) - (other.address == address ? HYSTERESIS : 0);
      if (other.timing.cost < formerCost && other.silentEpochs == 0 && score < least) {
        least = score;
        preferred = other.address;
        preferredCost = through(other);
      }
    }
    address = Neighbour.NOBODY;
    cost = 0;
  }

  /** Takes the neighbour through which the mote has joined another part. */
  public void join(int neighbour) {
    address = neighbour;
    cost = 0;
  }

  public void take(Neighbour parent) {
    address = parent.address;
    cost = through(parent);
  }

  public void lead() {
    join(Neighbour.NOBODY);
  }

  /** Returns whether a neighbour was nearer the root than this mote, or may be. */
  public boolean isUpstream(Neighbour other) {
    return other.timing.cost < formerCost || preferred == Neighbour.NOBODY;
  }

  /** Returns how much dearer the way through a neighbour is than the preferred one. */
  public int excess(Neighbour other) {
    return through(other) - preferredCost + (other.address == preferred ? 0 : HYSTERESIS);
  }

  /** The dearer a way, the longer the preferred one is waited for: two rounds for each try. */
  public int waitRounds(Neighbour other) {
    return other.address == preferred ? 0 : Math.min(MOST_WAIT_ROUNDS, 2 * excess(other) / TRY);
  }

  /**
   * For a protocol that builds no tree of its own, takes the way through a neighbour that has just
   * been heard, if it is better.
   *
   * @param newSource whether it brought a better source of time. If not, it has this mote's
   */
  public void offer(Neighbour from, boolean newSource) {
    if (newSource || (through(from) < cost && from.heard && !from.ending)) {
      take(from);
    }
  }

  private static int through(Neighbour other) {
    return Math.min(MOST_COST, other.timing.cost + TRY * other.stats.etx / LinkStats.ONE_TRY);
  }
}
