package motesim.simulator.signal;

/** Converts between decibels and ratios, and so between dBm and milliwatts. */
public final class Decibels {
  private static final double NEPERS = StrictMath.log(10) / 10;

  private Decibels() {}

  /** Returns the ratio of powers that so many decibels stand for. */
  public static double ratio(double decibels) {
    return StrictMath.exp(NEPERS * decibels);
  }

  /** Returns a ratio of powers in decibels. */
  public static double of(double ratio) {
    return StrictMath.log(ratio) / NEPERS;
  }
}
