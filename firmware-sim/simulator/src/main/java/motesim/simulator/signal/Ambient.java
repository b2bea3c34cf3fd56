package motesim.simulator.signal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import motesim.firmware.Draw;

/**
 * What is on the air besides the motes.
 *
 * @param steadyMilliwatts a site's noise floor, and any steady noise on top of it
 * @param trace recorded noise in milliwatts, a sample for each millisecond; empty for none
 * @param wifiChannels one for each access point
 * @param wifiShare the share of the time for which each is busy
 */
public record Ambient(
    double steadyMilliwatts, float[] trace, List<Integer> wifiChannels, double wifiShare) {
  /** Returns the noise that links are planned by: the steady part, and the median of the trace. */
  public double typicalMilliwatts() {
    float[] sorted = trace.clone();
    Arrays.sort(sorted);
    return steadyMilliwatts + (sorted.length == 0 ? 0 : sorted[sorted.length / 2]);
  }

  /** Returns whether nothing in it changes with time. */
  public boolean isQuiet() {
    return trace.length == 0 && wifiShare == 0;
  }

  /** Draws the parts that change with time, for the seed of a run. */
  public List<Interference> draw(int motes, long seed) {
    long draws = Draw.bits(seed, "ambient".hashCode() * (1L << 32));
    List<Interference> sources = new ArrayList<>();
    if (trace.length > 0) {
      sources.add(new NoiseTrace(trace, Draw.bits(draws, -1)));
    }
    for (int i = 0; i < wifiChannels.size() && wifiShare > 0; i++) {
      sources.add(new AccessPoint(wifiChannels.get(i), wifiShare, motes, Draw.bits(draws, i)));
    }
    return sources;
  }
}
