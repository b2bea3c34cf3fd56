package motesim.simulator.signal;

import java.util.Arrays;
import java.util.stream.IntStream;
import motesim.simulator.Figures;
import motesim.simulator.Heap;
import motesim.simulator.layout.KdTree;

/**
 * The power that arrives on each channel of every link of a building that can be heard on any,
 * worked out once. A link is a sender and an index among its receivers. It never changes.
 */
public final class Gains {
  /** Its receiver, power and fades here, and its places in the medium and in a plan. */
  private static final int BYTES_PER_LINK = 4 + 4 + Band.CHANNELS + 16;

  /** No fade of a pair is looked at if it would take so many standard deviations to be heard. */
  private static final double FADE_SIGMAS = 4;

  private final Building building;
  private final long seed;
  private final Row[] rows;

  /** One sender's links: the receivers rising, the power before fades, and 16 fades for each. */
  private record Row(int[] to, float[] milliwatts, byte[] fades) {}

  private Gains(Building building, long seed, Row[] rows) {
    this.building = building;
    this.seed = seed;
    this.rows = rows;
  }

  /** Draws the links of a building for the seed of a run. */
  public static Gains draw(Building building, long seed) {
    Row[] rows = new Row[building.positions().size()];
    KdTree tree = new KdTree(building.positions());
    Propagation propagation = new Propagation(building, seed);
    long links = 0;
    for (int mote = 0; mote < rows.length; mote++) {
      IntStream.Builder near = IntStream.builder();
      tree.forEachNear(mote, building.cutOffMetres(), near);
      rows[mote] = row(building.site(), propagation, mote, near.build());
      links += rows[mote].to.length;
      if (mote % 64 == 63) {
        long expected = links * rows.length / (mote + 1);
        Heap.require(
            expected * BYTES_PER_LINK,
            "a site where each of "
                + Figures.count(rows.length, "mote")
                + " hears about "
                + Figures.count(expected / rows.length, "other"));
      }
    }
    return new Gains(building, seed, rows);
  }

  private static Row row(Site site, Propagation propagation, int from, IntStream near) {
    double leastDbm = site.noiseFloorDbm() + Decibels.of(BitErrors.LEAST_RATIO);
    double hopelessDbm = leastDbm - FADE_SIGMAS * site.channelDb();
    int[] to = near.filter(mote -> propagation.unwalledDbm(from, mote) > hopelessDbm).toArray();
    Arrays.sort(to);
    float[] milliwatts = new float[to.length];
    byte[] fades = new byte[to.length * Band.CHANNELS];
    int count = 0;
    for (int mote : to) {
      double dbm = propagation.dbm(from, mote);
      int leastFade = Byte.MAX_VALUE;
      for (int i = 0; i < Band.CHANNELS && dbm > hopelessDbm; i++) {
        byte fade = propagation.fade(from, mote, Band.FIRST_CHANNEL + i);
        fades[count * Band.CHANNELS + i] = fade;
        leastFade = Math.min(leastFade, fade);
      }
      if (dbm - Propagation.FADE_STEP_DB * leastFade >= leastDbm) {
        to[count] = mote;
        milliwatts[count++] = (float) Decibels.ratio(dbm);
      }
    }
    return new Row(
        Arrays.copyOf(to, count),
        Arrays.copyOf(milliwatts, count),
        Arrays.copyOf(fades, count * Band.CHANNELS));
  }

  /** Returns what they were drawn for. */
  public Building building() {
    return building;
  }

  /**
   * Returns what they were drawn from, which also knows the motes that are too weak to be heard.
   */
  public Propagation propagation() {
    return new Propagation(building, seed);
  }

  /** Returns how many motes there are. */
  public int size() {
    return rows.length;
  }

  /** Returns how many motes can hear one. */
  public int degree(int from) {
    return rows[from].to.length;
  }

  /** Returns the mote at the end of a link. */
  public int receiver(int from, int index) {
    return rows[from].to[index];
  }

  /** Returns the index of a link; negative if there is none. */
  public int index(int from, int to) {
    return Arrays.binarySearch(rows[from].to, to);
  }

  /** Returns the power that arrives over a link. */
  public double milliwatts(int from, int index, int channel) {
    Row row = rows[from];
    return row.milliwatts[index]
        * Propagation.ratio(row.fades[index * Band.CHANNELS + channel - Band.FIRST_CHANNEL]);
  }
}
