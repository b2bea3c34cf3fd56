package motesim.firmware.protocol;

import motesim.firmware.Draw;

/**
 * The labels of {@link Mesh}. A wave is the upper half of one.
 *
 * <pre>
 * bits 63-56  the wave's term, modulo 256
 * bits 55-32  its root's rank: the address, shuffled by the seed
 * bits 31-0   up: the mass handed over. Down: the readings counted. Otherwise: 20 bits of the
 *             sender's paths, as the top of a double, and 12 of its depth
 * </pre>
 */
final class Wave {
  /** Keeps counts of paths, which double at most hops, within the range of a double. */
  static final double PATHS_SCALE = 0.7;

  private static final int RANK_BITS = 24;
  private static final int RANK = (1 << RANK_BITS) - 1;
  private static final int DEPTH = 0xFFF;

  /** The bits of a double that a label keeps are those above this one. */
  private static final int PATHS_SHIFT = 43;

  private Wave() {}

  /** Names a wave. Neighbours' ranks are unrelated, so a mote changes waves about ln n times. */
  static int of(int term, int address, long seed) {
    int rank = ((address + (int) Draw.bits(seed, 0)) * 0x9E3779) & RANK;
    rank = ((rank ^ (rank >>> 12)) * 0x85EBCB) & RANK;
    return term << RANK_BITS | (rank ^ (rank >>> 12));
  }

  static int term(int wave) {
    return wave >>> RANK_BITS;
  }

  /** The later term wins, as serial numbers compare, and then the lower rank. */
  static boolean beats(int wave, int other) {
    int lead = (byte) (term(wave) - term(other));
    return lead != 0 ? lead > 0 || (lead == -128 && wave < 0) : (wave & RANK) < (other & RANK);
  }

  static long label(int wave, int detail) {
    return (long) wave << 32 | (detail & 0xFFFFFFFFL);
  }

  static int place(double paths, int depth) {
    double bounded = Math.max(1e-300, Math.min(1e300, paths));
    return (int) (Double.doubleToLongBits(bounded) >>> PATHS_SHIFT) << 12 | Math.min(DEPTH, depth);
  }

  static double paths(int place) {
    double paths = Double.longBitsToDouble((long) (place >>> 12) << PATHS_SHIFT);
    return paths >= 1e-301 && paths <= 1e301 ? paths : 1;
  }

  static int depth(int place) {
    return place & DEPTH;
  }
}
