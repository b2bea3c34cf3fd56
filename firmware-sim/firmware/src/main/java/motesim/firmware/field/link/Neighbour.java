package motesim.firmware.field.link;

/** An entry of the neighbour table: who it is, and whether the link to it is worth keeping. */
public final class Neighbour {
  public static final int NOBODY = -1;

  /** A slotframe so long ago that nothing follows from it. */
  static final int LONG_AGO = -1000000;

  private static final int NEEDED_EPOCHS = 4;

  /**
   * A link that has answered before is given so many silent epochs: a needed one, and any other.
   */
  private static final int SILENT_EPOCHS = 2;

  private static final int SPARE_SILENT_EPOCHS = 3;
  private static final int MISSING_EPOCHS = 300;

  public final LinkStats stats = new LinkStats();
  public final Delivery delivery = new Delivery();
  public final LinkTiming timing = new LinkTiming();
  public final OutgoingFrame outgoing = new OutgoingFrame();
  public final IncomingFrame incoming = new IncomingFrame();

  /** With a plan, the slot in which it sends to this mote. */
  public final int slot;

  public int address;

  /** The crowd that it last told of, from which the time of its beacons follows. */
  public int crowd;

  /** The channels that it last said it avoids. */
  public int avoided;

  /** Whether it has been heard in step: in this epoch, or in this search. */
  public boolean heard;

  /** Whether it has ever answered in an epoch. Until then it may not know of the link. */
  public boolean proven;

  public int silentEpochs;

  /** A missing neighbour is left out of epochs, and listened for at its beacons. */
  public boolean missing;

  /** Whether one end has said that the link ends with this epoch, unless it turns out needed. */
  public boolean ending;

  /** Above 0 while the link is, or lately was, on the way to the leader from either end. */
  private int neededEpochs;

  /** Whether it is so in this epoch. Both ends know that, though their counts may differ. */
  private boolean neededNow;

  /** Whether it has named this mote as its uplink: in this epoch, and in the last that heard it. */
  public boolean child;

  private boolean wasChild;

  Neighbour(int address, int slot) {
    this.address = address;
    this.slot = slot;
  }

  boolean isActive() {
    return address != NOBODY && !missing;
  }

  /** Returns whether the link can go without cutting anybody off. */
  public boolean isSpare() {
    return neededEpochs == 0;
  }

  /** Takes the entry for a mote, unless it is that mote's and active. */
  void link(int newAddress) {
    if (address != newAddress || missing) {
      address = newAddress;
      missing = false;
      neededEpochs = 0;
      heard = false;
      proven = false;
      ending = false;
      wasChild = false;
      stats.reset();
      delivery.reset();
      timing.reset();
    }
    silentEpochs = 0;
  }

  public void hear() {
    heard = true;
  }

  /** Takes what it says of its own schedule. */
  public void describe(int itsCrowd, int itsAvoided) {
    if (itsAvoided != avoided) {
      // Whatever was missed may have been listened for on the wrong channel.
      delivery.forgetWindows();
    }
    crowd = itsCrowd;
    avoided = itsAvoided;
  }

  void need() {
    neededEpochs = NEEDED_EPOCHS;
    neededNow = true;
  }

  public void hearChild() {
    child = true;
    need();
  }

  /** Returns whether it is likely to take this mote for its parent. */
  public boolean mayBeChild() {
    return wasChild || (!proven && !isSpare());
  }

  public void end() {
    ending = true;
  }

  /** Learns that the link may now lead anywhere. */
  void leavePart() {
    heard = false;
    neededEpochs = 0;
  }

  void openEpoch() {
    heard = false;
    child = false;
    stats.openEpoch();
    delivery.forgetWindows();
    timing.openEpoch();
    outgoing.openEpoch();
    incoming.openEpoch();
  }

  void closeEpoch() {
    if (isActive()) {
      stats.closeEpoch();
      wasChild = heard ? child : wasChild;
    }
    silentEpochs = isActive() && heard ? 0 : Math.min(MISSING_EPOCHS, silentEpochs + 1);
  }

  /** After an epoch, keeps the link, or finds it missing, or drops it. */
  void judge(boolean isUplink) {
    if (isUplink) {
      need();
    } else if (silentEpochs == 0) {
      neededEpochs = Math.max(0, neededEpochs - 1);
    }
    proven |= silentEpochs == 0;
    missing = silentEpochs >= (!proven ? 1 : isSpare() ? SPARE_SILENT_EPOCHS : SILENT_EPOCHS);
    if (missing ? isSpare() || silentEpochs == MISSING_EPOCHS : ending && !neededNow) {
      remove();
    }
    ending = false;
    neededNow = false;
  }

  void remove() {
    address = NOBODY;
    missing = false;
  }
}
