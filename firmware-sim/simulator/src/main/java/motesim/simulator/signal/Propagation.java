package motesim.simulator.signal;

import java.util.stream.IntStream;
import motesim.firmware.Draw;
import motesim.simulator.KeyedRandom;

/**
 * One draw of a building: power − loss(distance) − walls − shadowing(pair) − fade(pair, channel) −
 * bias(direction). It holds scratch space, and belongs to one thread.
 */
public final class Propagation {
  /** A fade is a whole number of these steps, so that it fits in a byte. */
  static final double FADE_STEP_DB = 0.25;

  private static final double[] FADE_RATIOS =
      IntStream.range(0, 256)
          .mapToDouble(steps -> Decibels.ratio(-FADE_STEP_DB * (byte) steps))
          .toArray();

  /** The keys of a pair's draws. Its fades have the numbers of their channels. */
  private static final int SHADOWING = 0;

  private static final int UPWARD = 1;
  private static final int DOWNWARD = 2;

  private final Building building;
  private final long seed;
  private final double squaredCutOff;
  private final KeyedRandom random = new KeyedRandom();

  /** Draws a building for the seed of a run. */
  public Propagation(Building building, long seed) {
    this.building = building;
    this.seed = Draw.bits(seed, "shadowing".hashCode() * (1L << 32));
    squaredCutOff = building.cutOffMetres() * building.cutOffMetres();
  }

  /** Returns the power that arrives from a mote on a channel; 0 beyond the cut-off. */
  public double milliwatts(int from, int to, int channel) {
    return building.positions().squaredDistance(from, to) > squaredCutOff
        ? 0
        : (float) Decibels.ratio(dbm(from, to)) * ratio(fade(from, to, channel));
  }

  /** Returns the power that arrives before the fade of a channel. */
  double dbm(int from, int to) {
    return unwalledDbm(from, to) - wallsDb(from, to);
  }

  double unwalledDbm(int from, int to) {
    Site site = building.site();
    long pair = pair(from, to);
    return building.powerDbm()
        - site.lossDb(building.positions().distance(from, to))
        - site.shadowingDb() * random.gaussian(pair, SHADOWING)
        - site.directionDb() * random.gaussian(pair, from < to ? UPWARD : DOWNWARD);
  }

  double wallsDb(int from, int to) {
    return building.walls().lossDb(building.positions(), Math.min(from, to), Math.max(from, to));
  }

  /** Returns a pair's fade on a channel, in steps. */
  byte fade(int from, int to, int channel) {
    double decibels = building.site().channelDb() * random.gaussian(pair(from, to), channel);
    return (byte) Math.max(-127, Math.min(127, Math.rint(decibels / FADE_STEP_DB)));
  }

  /** Returns the share of the power that a fade leaves. */
  static double ratio(byte fade) {
    return FADE_RATIOS[fade & 0xFF];
  }

  private long pair(int a, int b) {
    return Draw.bits(seed, (long) Math.min(a, b) << 32 | Math.max(a, b));
  }
}
