package motesim.firmware.field.link;

/** The neighbours that a provision names, in rising order of address. They never change. */
public final class PlannedNeighbours extends NeighbourTable {
  private final int motes;

  public PlannedNeighbours(LinkSettings settings) {
    super(settings, settings.peers.length);
    motes = settings.provision.motes();
    for (; size < entries.length; size++) {
      entries[size] = new Neighbour(settings.peers[size], settings.peerSlots[size]);
    }
  }

  public boolean knowsAll() {
    return true;
  }

  public boolean lacksSomeone() {
    return heard() < size;
  }

  public boolean isAlone() {
    return heard() == 0;
  }

  public boolean canAdd(int address) {
    return false;
  }

  public boolean wants(int address, int itsSize) {
    return false;
  }

  public boolean link(int address, boolean needed) {
    return isActive(address);
  }

  public void found(int address) {}

  public int motes() {
    return motes;
  }

  /** Nothing is counted, so a part only outweighs a mote that is alone. */
  void judge(int uplink, int counted) {
    reach = heard();
    weight = Math.min(1, reach);
  }
}
