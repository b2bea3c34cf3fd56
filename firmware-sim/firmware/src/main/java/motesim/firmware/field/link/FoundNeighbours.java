package motesim.firmware.field.link;

import motesim.firmware.Unplanned;

/**
 * The neighbours of a mote without a plan, which seeks a few links and keeps the best. It never
 * gives up a <i>needed</i> link, one that is on some mote's way to the leader: those form a
 * spanning tree, so what is dropped cuts nobody off.
 */
public final class FoundNeighbours extends NeighbourTable {
  /** The size of a network that has not been counted. */
  public static final int GUESSED_MOTES = 64;

  private static final int ROOM = Unplanned.MOST_NEIGHBOURS;

  /** A mote with fewer seeks more. */
  private static final int WANTED = 3;

  /** A mote with this many takes only links that join two parts, and drops any more. */
  private static final int ENOUGH = 5;

  private static final int POOR_ETX = 5 * LinkStats.ONE_TRY;

  private int motes = GUESSED_MOTES;

  public FoundNeighbours(LinkSettings settings) {
    super(settings, ROOM);
    for (int i = 0; i < ROOM; i++) {
      entries[i] = new Neighbour(Neighbour.NOBODY, 0);
    }
  }

  public boolean knowsAll() {
    return false;
  }

  public boolean lacksSomeone() {
    return size < ROOM && entries[size].missing;
  }

  public boolean isAlone() {
    return size == 0;
  }

  public boolean canAdd(int address) {
    return !isActive(address);
  }

  public boolean wants(int address, int itsSize) {
    boolean few = Math.min(size, itsSize) < WANTED && Math.max(size, itsSize) < ENOUGH;
    return canAdd(address) && (few || itsSize == 0 || heard() == 0);
  }

  /** A needed link displaces a lesser one, and fails only if there is none. */
  public boolean link(int address, boolean needed) {
    int at = indexOf(address);
    at = at >= 0 ? at : size < ROOM ? ROOM - 1 : needed ? worstSpare() : -1;
    if (at >= 0) {
      entries[at].link(address);
      if (needed) {
        entries[at].need();
      }
      sort();
    }
    return at >= 0;
  }

  /** A missing neighbour that is in this part after all needs no more looking for. */
  public void found(int address) {
    int at = indexOf(address);
    if (at >= size) {
      entries[at].remove();
      sort();
    }
  }

  public int motes() {
    return motes;
  }

  void judge(int uplink, int counted) {
    for (int i = 0; i < ROOM; i++) {
      if (entries[i].address != Neighbour.NOBODY) {
        entries[i].judge(entries[i].address == uplink);
      }
    }
    sort();
    int worst = worstSpare();
    // Where every link is poor, another would be no better.
    int poor = Math.max(POOR_ETX, 2 * entries[0].stats.etx);
    if (worst >= 0 && (size > ENOUGH || (size > 2 && entries[worst].stats.etx > poor))) {
      entries[worst].end();
    }
    // One failed epoch does not make a large part look small.
    weight = Math.min(0xFFFF, Math.max(counted, reach));
    reach = counted;
    motes = weight > 0 ? weight : motes;
  }

  private int worstSpare() {
    int at = size - 1;
    while (at >= 0 && !entries[at].isSpare()) {
      at--;
    }
    return at;
  }

  /** Puts the active first, from the best link, then the missing, then the empty entries. */
  private void sort() {
    size = 0;
    for (int i = 0; i < ROOM; i++) {
      Neighbour entry = entries[i];
      size += entry.isActive() ? 1 : 0;
      int at = i;
      for (; at > 0 && order(entries[at - 1]) > order(entry); at--) {
        entries[at] = entries[at - 1];
      }
      entries[at] = entry;
    }
  }

  private static int order(Neighbour entry) {
    return entry.isActive() ? entry.stats.etx : LinkStats.WORST_ETX + (entry.missing ? 1 : 2);
  }
}
