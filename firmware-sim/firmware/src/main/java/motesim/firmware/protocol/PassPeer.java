package motesim.firmware.protocol;

/** What a {@link SinglePass} knows of one neighbour. */
final class PassPeer {
  // Its roles in this mote's wave. A sibling is neither parent nor child.
  static final byte UNHEARD = 0;
  static final byte SIBLING = 1;
  static final byte PARENT = 2;
  static final byte CHILD = 3;
  static final byte WHOLE_CHILD = 4;

  static final int NOTHING_SENT = -1;

  /** Its place in the mote's list. */
  final int index;

  int address;
  byte role;

  /** Whether it has invited this mote to the best wave heard of, and from which place in it. */
  boolean inviting;

  int place;

  // What a whole child has handed over.
  int mass;
  double mean;

  // The last frame for it, and whether that was given up.
  int sentKind;
  int sentRound;
  int sentMass;
  boolean lost;

  PassPeer(int index) {
    this.index = index;
  }

  boolean isInTree() {
    return role != UNHEARD && role != SIBLING;
  }

  /** Orders motes by depth and then address. A parent comes first, so no loop can form. */
  boolean isBefore(int otherPlace, int other) {
    int deeper = Wave.depth(place) - Wave.depth(otherPlace);
    return deeper < 0 || (deeper == 0 && address < other);
  }
}
