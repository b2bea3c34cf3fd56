package motesim.simulator.signal;

/** The channels of IEEE 802.15.4 at 2.4 GHz. */
public final class Band {
  public static final int FIRST_CHANNEL = 11;
  public static final int CHANNELS = 16;

  private Band() {}
}
