package motesim.firmware.field.link;

/**
 * The channels that a mote avoids, in version 3: those on which far less reaches it than on the
 * best. What drowns its neighbours here drowns it there, as Wi-Fi carries further than a mote.
 */
public final class ChannelMap {
  private static final int ALL = 1 << 12;

  /** It keeps at least so many, lest one fade or one access point take them all. */
  private static final int FEWEST = 4;

  /** A packet's weight falls to one in so many, as more are counted on its channel. */
  private static final int MEMORY = 24;

  // A channel is avoided below half of the fourth best, and taken back above three quarters of it.
  private static final int AVOID_QUARTERS = 2;
  private static final int RETURN_QUARTERS = 3;

  /** A bit for each channel, from 11 up. */
  public int avoided;

  private final int allowed;
  private final short[] quality = new short[SlotSchedule.CHANNELS];
  private final byte[] packets = new byte[SlotSchedule.CHANNELS];

  ChannelMap(LinkSettings settings) {
    allowed = settings.channels;
    for (int i = 0; i < quality.length; i++) {
      // As if one of two packets had arrived.
      quality[i] = ALL / 2;
      packets[i] = 2;
    }
  }

  /** Counts a packet that was listened for. */
  void count(int channel, boolean arrived) {
    int i = channel - SlotSchedule.FIRST_CHANNEL;
    packets[i] = (byte) Math.min(MEMORY, packets[i] + 1);
    quality[i] = (short) (quality[i] + ((arrived ? ALL : 0) - quality[i]) / packets[i]);
  }

  /** Decides what to avoid from now on. */
  void choose() {
    int reference = 0;
    for (int taken = 0, count = 0; count < FEWEST; count++) {
      int best = -1;
      for (int i = 0; i < quality.length; i++) {
        boolean open = ((allowed & ~taken) >>> i & 1) != 0;
        best = open && (best < 0 || quality[i] > quality[best]) ? i : best;
      }
      taken |= best < 0 ? 0 : 1 << best;
      reference = best < 0 ? 0 : quality[best];
    }
    for (int i = 0; i < quality.length; i++) {
      int quarters = (avoided >>> i & 1) != 0 ? RETURN_QUARTERS : AVOID_QUARTERS;
      avoided = 4 * quality[i] < quarters * reference ? avoided | 1 << i : avoided & ~(1 << i);
    }
  }
}
