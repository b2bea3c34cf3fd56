package motesim.firmware.protocol;

/** What a {@link StreamingMesh} mote knows of one neighbour. */
final class MeshNeighbour {
  /** Role: not yet heard in this mote's wave. */
  static final byte UNHEARD = 0;

  /** Role: in the wave, and neither parent nor child. */
  static final byte SIBLING = 1;

  static final byte PARENT = 2;

  /** Role: a child that is not yet whole. */
  static final byte CHILD = 3;

  static final byte WHOLE_CHILD = 4;

  int address;
  byte role;
  boolean lost;
  int heardRound;

  /** A parent's count of shortest paths to the root, up to a factor that all parents share. */
  double paths;

  /** The mass that a child hands to this mote, or this mote to a parent. */
  int share;

  /** A child's latest symbol. */
  double latest;

  /** Returns whether the mote cannot be whole until it hears more from this neighbour. */
  boolean isPending() {
    return !lost && (role == UNHEARD || role == CHILD);
  }
}
