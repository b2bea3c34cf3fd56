package motesim.simulator.signal;

import java.util.stream.IntStream;

/**
 * The bit error rate of O-QPSK at 2.4 GHz, by the ratio s of signal to noise and interference:
 * (1/30) Σ (k = 2 … 16) (−1)^k C(16, k) exp(20 s (1/k − 1)). It is that of annex E of IEEE
 * 802.15.4-2006, and of ns-3's LrWpanErrorModel.
 */
public final class BitErrors {
  /**
   * A receiver misses any packet under this ratio, −5 dB, where 1 in 1,000 of the shortest lives.
   */
  public static final double LEAST_RATIO = Decibels.ratio(-5);

  /** The length on air of the packet by which a link's delivery is stated: 50 bytes. */
  public static final int TYPICAL_BITS = 400;

  /** From this ratio on, fewer than 2 bits in 10^17 fail. */
  private static final int CLEAN_RATIO = 4;

  /** A straight line between two steps is within 0.02% of the curve. */
  private static final int STEPS = 256;

  private static final double[] LOG_SUCCESS =
      IntStream.rangeClosed(0, CLEAN_RATIO * STEPS)
          .mapToDouble(step -> StrictMath.log1p(-rate((double) step / STEPS)))
          .toArray();

  private BitErrors() {}

  private static double rate(double ratio) {
    double sum = 0;
    double signedBinomial = -16;
    for (int k = 2; k <= 16; k++) {
      signedBinomial = -signedBinomial * (17 - k) / k;
      sum += signedBinomial * StrictMath.exp(20 * ratio * (1.0 / k - 1));
    }
    return sum / 30;
  }

  /** Returns the logarithm of the chance that one bit survives. Those of several bits add up. */
  public static double logSuccess(double ratio) {
    if (ratio >= CLEAN_RATIO) {
      return 0;
    }
    int step = (int) (ratio * STEPS);
    return LOG_SUCCESS[step] + (ratio * STEPS - step) * (LOG_SUCCESS[step + 1] - LOG_SUCCESS[step]);
  }

  /** Returns the chance that so many bits all survive. */
  public static double success(double ratio, int bits) {
    return ratio >= CLEAN_RATIO
        ? 1
        : ratio < LEAST_RATIO ? 0 : StrictMath.exp(bits * logSuccess(ratio));
  }
}
