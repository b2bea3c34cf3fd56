package motesim.firmware.field.link;

/**
 * When and on which channel a mote sends: a function of its address and the time, so that any
 * neighbour can work it out. Between epochs, each mote sends a beacon in a short <i>window</i> in
 * the middle of every <i>cycle</i>, on one of four channels in turn.
 */
public abstract class SlotSchedule {
  private static final int FIRST_CHANNEL = 11;
  private static final int CHANNELS = 16;

  /** Channels 15, 20, 25 and 26, which lie between or above Wi-Fi's 1, 6 and 11. */
  private static final int CLEAR_OF_WIFI = 1 << 4 | 1 << 9 | 1 << 14 | 1 << 15;

  private static final int BEACONS_IN_WINDOW = 24;

  public final long windowMicros;
  final LinkSettings settings;
  private final byte[] channels;
  private final byte[] beaconChannels;

  SlotSchedule(LinkSettings settings, int windowSlotframes) {
    this.settings = settings;
    channels = listed(settings.channels);
    byte[] clear = listed(settings.channels & CLEAR_OF_WIFI);
    beaconChannels = new byte[Math.min(4, channels.length)];
    for (int i = 0; i < beaconChannels.length; i++) {
      beaconChannels[i] =
          clear.length == 4 ? clear[i] : channels[i * channels.length / beaconChannels.length];
    }
    windowMicros = Math.min(settings.cycleMicros / 2, settings.slotframeMicros * windowSlotframes);
  }

  private static byte[] listed(int mask) {
    byte[] all = new byte[CHANNELS];
    int count = 0;
    for (int bit = 0; bit < CHANNELS; bit++) {
      if ((mask >>> bit & 1) != 0) {
        all[count++] = (byte) (FIRST_CHANNEL + bit);
      }
    }
    byte[] some = new byte[count];
    System.arraycopy(all, 0, some, 0, count);
    return some;
  }

  /** Returns the draw from which a mote's moment and channel follow, in a slotframe or window. */
  public abstract long draw(long start, int address);

  /** Returns how far into a span of time a packet starts. */
  abstract long place(long draw, int slot, long span);

  /**
   * Returns whether a mote has one packet in a slotframe, for all its neighbours, which may clash
   * with others'. If not, it has slots of its own, with room for a guard at each end.
   */
  public abstract boolean isShared();

  /** Returns how far into a slotframe a packet starts. */
  public long offset(long draw, int slot) {
    return place(draw, slot, settings.slotframeMicros);
  }

  public int channel(long draw) {
    return channels[(int) (((draw & 0xFFFF) * channels.length) >>> 16)];
  }

  public long windowStart(long cycle) {
    return cycle * settings.cycleMicros + settings.cycleMicros / 2;
  }

  /** In a crowd, beacons spread past the window, so that only as many fall in it as it can hold. */
  public long beaconTime(long cycle, int address, int slot, int crowd) {
    long start = windowStart(cycle);
    long span = Math.min(settings.cycleMicros / 2, windowMicros * (1 + crowd / BEACONS_IN_WINDOW));
    return start + place(draw(start, address), slot, span);
  }

  /** Returns how much later than in slot 0 a neighbour's beacon may come. */
  public abstract long beaconSpread();

  /** Returns a cycle's channel. Any number that is not negative picks one of them. */
  public int beaconChannel(long cycle) {
    return beaconChannels[(int) (cycle % beaconChannels.length)];
  }

  /** Returns how long a mote must listen on one channel for every neighbour's beacon to pass. */
  public long sweepMicros() {
    return beaconChannels.length * settings.cycleMicros + windowMicros;
  }
}
