package motesim.simulator.signal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import motesim.simulator.layout.Adjacency;
import motesim.simulator.layout.Parts;

/**
 * What each link of a building delivers over the steady noise, and which links a network would be
 * planned on. A figure is a mean over the channels that are used.
 */
public record Coverage(Gains gains, double noiseMilliwatts, List<Integer> channels) {
  /** A pair that delivers so much both ways is a link of the network. */
  public static final double GOOD = 0.5;

  /** One that delivers less is used only to join what would be apart, and under this not at all. */
  public static final double USABLE = 0.1;

  private record Pair(int a, int b, double delivery) {}

  /** Returns the share of typical packets that arrive from one mote at another. */
  public double delivery(int from, int to) {
    int index = gains.index(from, to);
    double sum = 0;
    for (int i = 0; i < channels.size() && index >= 0; i++) {
      double ratio = gains.milliwatts(from, index, channels.get(i)) / noiseMilliwatts;
      sum += BitErrors.success(ratio, BitErrors.TYPICAL_BITS);
    }
    return sum / channels.size();
  }

  /** Returns the ratio of signal to noise on a link that can be heard. */
  public double signalToNoise(int from, int to) {
    int index = gains.index(from, to);
    double sum = 0;
    for (int channel : channels) {
      sum += gains.milliwatts(from, index, channel);
    }
    return sum / channels.size() / noiseMilliwatts;
  }

  /**
   * Returns the pairs that deliver so much both ways, and the best usable ones that join their
   * parts.
   */
  public Adjacency links(double least) {
    Parts parts = new Parts(gains.size());
    IntStream.Builder from = IntStream.builder();
    IntStream.Builder to = IntStream.builder();
    List<Pair> weak = new ArrayList<>();
    for (int a = 0; a < gains.size(); a++) {
      for (int index = 0; index < gains.degree(a); index++) {
        int b = gains.receiver(a, index);
        double there = a < b ? delivery(a, b) : 0;
        double worse = there < USABLE ? 0 : Math.min(there, delivery(b, a));
        if (worse >= least) {
          parts.join(a, b);
          from.add(a).add(b);
          to.add(b).add(a);
        } else if (worse >= USABLE && parts.of(a) != parts.of(b)) {
          weak.add(new Pair(a, b, worse));
        }
      }
    }
    weak.sort(Comparator.comparingDouble(pair -> -pair.delivery));
    for (Pair pair : weak) {
      if (parts.join(pair.a, pair.b)) {
        from.add(pair.a).add(pair.b);
        to.add(pair.b).add(pair.a);
      }
    }
    return Adjacency.of(gains.size(), from.build().toArray(), to.build().toArray());
  }
}
