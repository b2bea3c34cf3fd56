package motesim.firmware.aggregate;

/**
 * The states that a mote holds in a single pass. A child may send a fuller state in place of its
 * first, and a merge cannot be undone, so each child's latest is kept.
 */
public final class PassStates {
  public final Aggregation aggregation;

  /** That of this mote and its children. */
  public final byte[] merged;

  /** The root's. */
  public final byte[] result;

  private final byte[] own;
  private final byte[][] children;
  private byte[] heard;
  private boolean tookTime;

  public PassStates(Aggregation aggregation, int room) {
    this.aggregation = aggregation;
    own = new byte[aggregation.size];
    heard = own;
    merged = new byte[own.length];
    result = new byte[own.length];
    children = new byte[room][];
    for (int i = 0; i < room; i++) {
      children[i] = new byte[own.length];
    }
  }

  public void start(int address, double[] readings) {
    aggregation.make(own, address, readings);
    tookTime = true;
  }

  /** Takes the state of the frame that is received next. It stays the link layer's. */
  public void hear(byte[] state) {
    heard = state;
  }

  /** Returns whether there has been work since the last call that takes long on a mote. */
  public boolean tookTime() {
    boolean took = tookTime;
    tookTime = false;
    return took;
  }

  public void keepChild(int child) {
    System.arraycopy(heard, 0, children[child], 0, own.length);
  }

  /** Takes the result: on the root what it has merged, and elsewhere what was heard. */
  public void keepResult(boolean root) {
    System.arraycopy(root ? merged : heard, 0, result, 0, own.length);
    tookTime = true;
  }

  public void mergeAfresh() {
    System.arraycopy(own, 0, merged, 0, own.length);
  }

  public void mergeChild(int child) {
    aggregation.merge(merged, children[child]);
    tookTime = true;
  }
}
