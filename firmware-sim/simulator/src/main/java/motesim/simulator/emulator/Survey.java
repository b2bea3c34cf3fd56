package motesim.simulator.emulator;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.simulator.KeyedRandom;
import motesim.simulator.signal.BitErrors;
import motesim.simulator.signal.Decibels;

/**
 * What each link would deliver if no other mote sent: the chance of a typical packet, as a mean
 * over the channels in use and over moments spread through the run.
 */
public final class Survey {
  /** A direction that delivers less is left out. */
  private static final double LEAST_DELIVERY = 0.01;

  /**
   * Where the air changes, each channel is tried at so many moments, or fewer if links are many.
   */
  private static final int MOST_MOMENTS = 128;

  private static final long MOST_TRIES = 10_000_000;
  private static final long BYTE_NANOS = 32_000;
  private static final long PACKET_NANOS = BitErrors.TYPICAL_BITS / Byte.SIZE * BYTE_NANOS;

  /**
   * One direction of a link, between motes of the layout.
   *
   * @param rssi its mean power in dBm; NaN if that is not known
   */
  public record Direction(int from, int to, double rssi, double delivery) {}

  private final RadioLinks links;
  private final Reception reception;
  private final float[] delivery;

  /** For each link, the sum of its powers in dBm, and how many were known. */
  private final float[] dbm;

  private final short[] powers;

  private Survey(RadioLinks links) {
    this.links = links;
    reception = new Reception(links, BYTE_NANOS, PACKET_NANOS);
    delivery = new float[links.to.length];
    dbm = new float[links.to.length];
    powers = new short[links.to.length];
  }

  /**
   * Surveys links that no run has used.
   *
   * @param loss the share of packets that every link loses besides
   */
  public static Survey of(RadioLinks links, List<Integer> channels, double seconds, double loss) {
    Survey survey = new Survey(links);
    long affordable = MOST_TRIES / Math.max(1, (long) links.to.length * channels.size());
    int moments = links.change() ? (int) Math.max(1, Math.min(MOST_MOMENTS, affordable)) : 1;
    int tries = moments * channels.size();
    for (int i = 0; i < tries; i++) {
      // Even steps could keep in time with a trace that repeats.
      long time = (long) ((i + KeyedRandom.uniform(0, i)) / tries * seconds * EventQueue.SECOND);
      links.advanceTo(time);
      survey.tryAll(channels.get(i % channels.size()), time, (1 - loss) / tries);
    }
    return survey;
  }

  private void tryAll(int channel, long time, double weight) {
    for (int sender = 0; sender < links.first.length - 1; sender++) {
      for (int link = links.first[sender]; link < links.first[sender + 1]; link++) {
        float undisturbed = links.delivery(link, channel);
        double milliwatts = undisturbed > 0 ? links.milliwatts(sender, link, channel) : 0;
        if (milliwatts > 0) {
          dbm[link] += (float) Decibels.of(milliwatts);
          powers[link]++;
        }
        if (undisturbed > 0 && reception.isAudible(milliwatts)) {
          double chance =
              reception.chanceAlone(links.to[link], channel, milliwatts, time, time + PACKET_NANOS);
          delivery[link] += (float) (weight * undisturbed * chance);
        }
      }
    }
  }

  /** Returns what is delivered from the mote at one address to that at another. */
  public double delivery(int sender, int receiver) {
    int link = links.between(sender, receiver);
    return link < 0 ? 0 : Math.min(1, delivery[link]);
  }

  /** Returns each direction from the mote at an address that delivers 1% or more. */
  public Stream<Direction> from(int address) {
    return IntStream.range(links.first[address], links.first[address + 1])
        .filter(link -> delivery[link] >= LEAST_DELIVERY - 1e-6)
        .mapToObj(
            link ->
                new Direction(
                    links.mote(address),
                    links.mote(links.to[link]),
                    dbm[link] / powers[link],
                    Math.min(1, delivery[link])))
        .sorted(Comparator.comparingInt(Direction::to));
  }
}
