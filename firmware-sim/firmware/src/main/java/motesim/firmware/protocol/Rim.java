package motesim.firmware.protocol;

import motesim.firmware.Draw;

/**
 * Guesses whether a {@link StreamingMesh} mote is at the edge of its network. Such motes start the
 * first waves, and each other mote starts the next term when one reaches it. The last to do so
 * wins, and is far from the edge. A wrong guess costs only time.
 *
 * <p>The label of a hello has a hash of the sender's address and its neighbours' in its upper half,
 * and its count of neighbours in the lower.
 */
final class Rim {
  /** A layout may have no edge, as a torus has none. */
  private static final int LONGEST_WAIT_ROUNDS = 64;

  private int hash;
  private int degree;
  private int waited;
  private boolean atEdge;

  void start(int address, MeshNeighbour[] table, int size) {
    hash = (int) Draw.bits(0, address);
    for (int i = 0; i < size; i++) {
      hash += (int) Draw.bits(0, table[i].address);
    }
    degree = size;
    waited = 0;
    atEdge = size <= 2;
  }

  long label() {
    return Wave.label(hash, degree);
  }

  /**
   * A neighbour that hears more motes lies further in. One that hears the same is no further out.
   */
  void hear(long label) {
    atEdge |= (int) label > degree || label == label();
  }

  /** Returns whether to wait one more round for a wave from further out. */
  boolean waits() {
    boolean waits = !atEdge && waited < LONGEST_WAIT_ROUNDS;
    waited += waits ? 1 : 0;
    return waits;
  }

  /** Returns the term of this mote's first wave, if no other has reached it. */
  int term() {
    return waited;
  }
}
