package motesim.firmware.field.link;

/** Who is a neighbour, and how large the <i>part</i> of the network is that they all belong to. */
public abstract class NeighbourTable {
  /** The active neighbours come first. Their order holds for the length of an epoch. */
  public final Neighbour[] entries;

  public final Crowd crowd = new Crowd();

  public final ChannelMap channels;

  /** How many are active. */
  public int size;

  /** How many motes this part is thought to have. Of two parts, the larger keeps its time. */
  public int weight;

  /** How many motes the last epoch showed this one to be in touch with. */
  public int reach;

  private boolean settled;

  NeighbourTable(LinkSettings settings, int room) {
    channels = new ChannelMap(settings);
    entries = new Neighbour[room];
  }

  /** Returns whether the mote is told who its neighbours are, so that a search can end early. */
  public abstract boolean knowsAll();

  /** Returns whether a mote that should be a neighbour is out of touch. */
  public abstract boolean lacksSomeone();

  /** Returns whether the mote is in touch with no other. */
  public abstract boolean isAlone();

  /** Returns whether a mote is not a neighbour, and could become one. */
  public abstract boolean canAdd(int address);

  /** Returns whether to link to a mote of this part that has so many neighbours. */
  public abstract boolean wants(int address, int itsSize);

  /** Links to a mote, and returns whether it is now a neighbour. */
  public abstract boolean link(int address, boolean needed);

  /** Learns that a mote has turned up in this mote's own part. */
  public abstract void found(int address);

  /** Returns the size of the network, by which reports are rationed. */
  public abstract int motes();

  /** Judges the links, and the size of the part, by an epoch that counted so many readings. */
  abstract void judge(int uplink, int counted);

  /** Returns whether there is nobody left to find. */
  public boolean isComplete() {
    return knowsAll() && !lacksSomeone();
  }

  /** Returns whether the last two epochs reached the same number of motes, in this part. */
  public boolean isSettled() {
    return settled;
  }

  /** Returns the place of an active or missing neighbour, or -1. */
  public int indexOf(int address) {
    for (int i = 0; i < entries.length && address != Neighbour.NOBODY; i++) {
      if (entries[i].address == address) {
        return i;
      }
    }
    return -1;
  }

  /** Returns the place of an active neighbour, or -1. */
  public int activeIndexOf(int address) {
    int at = indexOf(address);
    return at < size ? at : -1;
  }

  public boolean isActive(int address) {
    return activeIndexOf(address) >= 0;
  }

  /** Returns how many active neighbours have been heard in step. */
  public int heard() {
    int count = 0;
    for (int i = 0; i < size; i++) {
      count += entries[i].heard ? 1 : 0;
    }
    return count;
  }

  /** Learns that the mote has left its part for one of this weight. */
  public void leavePart(int newWeight) {
    weight = newWeight;
    settled = false;
    for (int i = 0; i < size; i++) {
      entries[i].leavePart();
    }
  }

  public void openEpoch() {
    channels.choose();
    for (int i = 0; i < size; i++) {
      entries[i].openEpoch();
    }
  }

  public void closeEpoch(int uplink, int counted) {
    for (int i = 0; i < entries.length; i++) {
      entries[i].closeEpoch();
    }
    int before = reach;
    judge(uplink, counted);
    settled = reach == before && reach > 0;
  }
}
