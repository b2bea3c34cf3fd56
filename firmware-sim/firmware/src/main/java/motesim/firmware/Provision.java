package motesim.firmware;

/**
 * All that a mote is told before it starts: its address, its neighbour table and its protocol's
 * constants. It never changes, and holds no reading.
 */
public final class Provision {
  /**
   * For a user's protocol, the index of the {@link #constant} that is this mote's x, less the mean
   * x of all motes, in the layout's unit. Where motes have no positions there are no constants.
   */
  public static final int X = 0;

  /** Likewise for y. */
  public static final int Y = 1;

  /** Likewise for z. */
  public static final int Z = 2;

  /** Likewise for the site's size: the root mean square distance of the motes from their centre. */
  public static final int RADIUS = 3;

  private final String protocol;
  private final int address;
  private final int motes;
  private final int retries;
  final int[] neighbours;
  private final int[] settings;
  private final double[] constants;

  /**
   * Makes a provision. The arrays are kept, not copied, so the caller must not change them.
   *
   * @throws IllegalArgumentException if the address or the retries are out of range
   */
  public Provision(
      String protocol,
      int address,
      int motes,
      int retries,
      int[] neighbours,
      int[] settings,
      double[] constants) {
    if (address < 0 || address >= motes || retries < 0 || retries > Header.MAX_RETRIES) {
      throw new IllegalArgumentException("address or retries out of range");
    }
    this.protocol = protocol;
    this.address = address;
    this.motes = motes;
    this.retries = retries;
    this.neighbours = neighbours;
    this.settings = settings;
    this.constants = constants;
  }

  /** Returns the name of the protocol to run. */
  public String protocol() {
    return protocol;
  }

  /** Returns this mote's address, from 0 to {@code motes() - 1}. */
  public int address() {
    return address;
  }

  /** Returns how many motes the network has. */
  public int motes() {
    return motes;
  }

  /** Returns how many times an unanswered frame is sent again. */
  public int retries() {
    return retries;
  }

  /** Returns the size of the neighbour table. A user's protocol gets every mote in range. */
  public int neighbourCount() {
    return neighbours.length;
  }

  /** Returns a neighbour's address. A user's protocol gets them in rising order. */
  public int neighbour(int index) {
    return neighbours[index];
  }

  /** Returns how many whole-number settings there are. Their meaning is the protocol's. */
  public int settingCount() {
    return settings.length;
  }

  /** Returns a whole-number setting. */
  public int setting(int index) {
    return settings[index];
  }

  /** Returns how many real constants there are. Their meaning is the protocol's. */
  public int constantCount() {
    return constants.length;
  }

  /** Returns a real constant. */
  public double constant(int index) {
    return constants[index];
  }
}
