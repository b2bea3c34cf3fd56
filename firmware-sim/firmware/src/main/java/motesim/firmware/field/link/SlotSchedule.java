package motesim.firmware.field.link;

import motesim.firmware.Draw;

/**
 * When and on which channel a mote sends: a function of its address and the time, so that any
 * neighbour can work it out. Between epochs, each mote sends a beacon in a short <i>window</i> in
 * the middle of every <i>cycle</i>, on one of four <i>usual</i> channels in turn.
 *
 * <p>In version 3 a sender may <i>avoid</i> channels, and what would fall on those moves to others,
 * as with Bluetooth's channel map. One slot in eight and every fifth beacon do not move. Those try
 * every channel again, and reach a neighbour whatever it believes this mote to avoid.
 */
public abstract class SlotSchedule {
  static final int FIRST_CHANNEL = 11;
  public static final int CHANNELS = 16;

  /** Channels 15, 20, 25 and 26, which lie between or above Wi-Fi's 1, 6 and 11. */
  private static final int CLEAR_OF_WIFI = 1 << 4 | 1 << 9 | 1 << 14 | 1 << 15;

  private static final int BEACONS_IN_WINDOW = 24;

  public final long windowMicros;
  final LinkSettings settings;
  private final byte[] channels;
  private final byte[] beaconChannels;

  /** The cycles after which beacons are back on the same usual channel. */
  private final int turns;

  SlotSchedule(LinkSettings settings, int windowSlotframes) {
    this.settings = settings;
    channels = listed(settings.channels);
    byte[] clear = listed(settings.channels & CLEAR_OF_WIFI);
    beaconChannels = new byte[Math.min(4, channels.length)];
    for (int i = 0; i < beaconChannels.length; i++) {
      beaconChannels[i] =
          clear.length == 4 ? clear[i] : channels[i * channels.length / beaconChannels.length];
    }
    turns = beaconChannels.length + (settings.extended && channels.length > 4 ? 1 : 0);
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

  /** Returns the channel of a sender that avoids these, in the bits of {@link ChannelMap}. */
  public int channel(long draw, int avoided) {
    int drawn = channels[(int) (((draw & 0xFFFF) * channels.length) >>> 16)];
    return (draw >>> 16 & 7) == 0 ? drawn : move(drawn, avoided, draw);
  }

  /** Draws until a channel is free, so that two maps which differ a little mostly agree. */
  private int move(int channel, int avoided, long draw) {
    int free = settings.channels & ~avoided;
    if ((avoided >>> (channel - FIRST_CHANNEL) & 1) != 0) {
      for (long bits = Draw.bits(draw, 0); bits != 0; bits >>>= 4) {
        if ((free >>> (int) (bits & 15) & 1) != 0) {
          return FIRST_CHANNEL + (int) (bits & 15);
        }
      }
    }
    return channel;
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

  /** Returns the channel of a cycle's beacon, for a sender that avoids these. */
  public int beaconChannel(long cycle, int avoided) {
    int turn = (int) (cycle % turns);
    return turn == beaconChannels.length
        ? anyChannel(cycle / turns)
        : move(beaconChannels[turn], avoided, settings.seed + turn);
  }

  /** Returns, for any number that is not negative, one of the channels that beacons may be on. */
  public int anyChannel(long number) {
    byte[] possible = hasSpareChannels() ? channels : beaconChannels;
    return possible[(int) (number % possible.length)];
  }

  /** Returns one of the four usual channels of beacons, or where it moves to if it is avoided. */
  public int usualChannel(long number, int avoided) {
    return beaconChannel(number % beaconChannels.length, avoided);
  }

  /** Returns whether beacons may be on other channels than the usual ones. */
  public boolean hasSpareChannels() {
    return turns > beaconChannels.length;
  }

  /** Returns how long a mote must listen on one channel for every neighbour's beacon to pass. */
  public long sweepMicros() {
    return turns * settings.cycleMicros + windowMicros;
  }
}
