package motesim.simulator.emulator;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import motesim.simulator.signal.Band;
import motesim.simulator.signal.BitErrors;
import motesim.simulator.signal.Interference;

/**
 * Finds the chance that a stretch of a packet survives at a receiver. It cuts the stretch wherever
 * the noise and interference change, and takes each piece at its own ratio. Motes are addresses.
 */
final class Reception {
  private record Transmission(int sender, long start, long end) {}

  private final RadioLinks links;
  private final Interference[] sources;
  private final double steadyMilliwatts;
  private final double bitsPerNano;
  private final long longestNanos;

  /** By channel, oldest first, the packets that can overlap one that has not ended yet. */
  private final List<ArrayDeque<Transmission>> recent =
      Stream.generate(ArrayDeque<Transmission>::new).limit(Band.CHANNELS).toList();

  /** The packets that overlap the stretch in hand, and their power at its receiver. */
  private Transmission[] rivals = new Transmission[8];

  private double[] rivalMilliwatts = new double[rivals.length];
  private int rivalCount;

  Reception(RadioLinks links, long byteNanos, long longestNanos) {
    this.links = links;
    sources = links.interference.toArray(Interference[]::new);
    steadyMilliwatts = links.steadyMilliwatts;
    bitsPerNano = (double) Byte.SIZE / byteNanos;
    this.longestNanos = longestNanos;
  }

  /** Learns of a packet that disturbs others by its power, even if it is cut short. */
  void add(int sender, int channel, long start, long end) {
    ArrayDeque<Transmission> packets = recent.get(channel - Band.FIRST_CHANNEL);
    while (!packets.isEmpty() && packets.getFirst().end + longestNanos <= start) {
      packets.removeFirst();
    }
    packets.addLast(new Transmission(sender, start, end));
  }

  /** Returns whether a signal is strong enough for a receiver to find it in quiet air. */
  boolean isAudible(double milliwatts) {
    return milliwatts >= BitErrors.LEAST_RATIO * steadyMilliwatts || milliwatts == 0;
  }

  /**
   * Returns the chance that all bits between two times survive, among the packets begun so far.
   *
   * @param milliwatts the signal; 0 if it is not known, so that any interference destroys it
   */
  double chance(int sender, int to, int channel, double milliwatts, long from, long until) {
    rivalCount = 0;
    ArrayDeque<Transmission> packets = recent.get(channel - Band.FIRST_CHANNEL);
    if (packets.size() > 1) {
      for (Transmission other : packets) {
        if (other.end > from
            && other.start < until
            && other.sender != sender
            && other.sender != to) {
          addRival(other, links.milliwattsBetween(other.sender, to, channel));
        }
      }
    }
    return integrate(to, channel, milliwatts, from, until);
  }

  /** Returns what that chance would be if no other mote sent. */
  double chanceAlone(int to, int channel, double milliwatts, long from, long until) {
    rivalCount = 0;
    return integrate(to, channel, milliwatts, from, until);
  }

  private void addRival(Transmission other, double milliwatts) {
    if (rivalCount == rivals.length) {
      rivals = Arrays.copyOf(rivals, 2 * rivalCount);
      rivalMilliwatts = Arrays.copyOf(rivalMilliwatts, 2 * rivalCount);
    }
    rivals[rivalCount] = other;
    rivalMilliwatts[rivalCount] = milliwatts;
    rivalCount += milliwatts > 0 ? 1 : 0;
  }

  private double integrate(int to, int channel, double signal, long from, long until) {
    double logChance = 0;
    for (long time = from; time < until; ) {
      long next = until;
      double noise = signal == 0 ? 0 : steadyMilliwatts;
      for (int i = 0; i < rivalCount; i++) {
        if (time < rivals[i].start) {
          next = Math.min(next, rivals[i].start);
        } else if (time < rivals[i].end) {
          next = Math.min(next, rivals[i].end);
          noise += rivalMilliwatts[i];
        }
      }
      for (Interference source : sources) {
        noise += source.milliwatts(links.mote(to), channel, time);
        next = Math.min(next, source.steadyUntil(channel, time));
      }
      if (noise > 0) {
        if (signal == 0 || noise == Double.POSITIVE_INFINITY) {
          return 0;
        }
        logChance += (next - time) * bitsPerNano * BitErrors.logSuccess(signal / noise);
      }
      time = next;
    }
    return logChance == 0 ? 1 : StrictMath.exp(logChance);
  }
}
