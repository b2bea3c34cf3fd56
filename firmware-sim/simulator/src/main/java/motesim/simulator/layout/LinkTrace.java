package motesim.simulator.layout;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Measured delivery between motes, by direction and channel, over time. A row holds until the next
 * for its link and channel. A direction or channel that no row lists delivers nothing. The arrays
 * have an entry for each row, in order of time, and are never changed.
 *
 * @param seconds from the start of the trace; 0 in the rows of its first sweep over all links
 * @param from a mote of the layout
 * @param channel 11 to 26, or {@link #EVERY_CHANNEL}
 * @param rssi in dBm, or NaN where a row has none
 * @param channels those that were measured, rising
 */
public record LinkTrace(
    double[] seconds,
    int[] from,
    int[] to,
    byte[] channel,
    float[] delivery,
    float[] rssi,
    List<Integer> channels,
    double spanSeconds) {
  /** The channel of a row that holds for them all. */
  public static final byte EVERY_CHANNEL = 0;

  /** Returns whether any row says how strong its link was. */
  public boolean hasRssi() {
    return IntStream.range(0, rssi.length).anyMatch(row -> !Float.isNaN(rssi[row]));
  }
}
