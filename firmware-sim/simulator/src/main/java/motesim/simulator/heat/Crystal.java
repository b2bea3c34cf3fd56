package motesim.simulator.heat;

import motesim.simulator.KeyedRandom;

/**
 * A tuning-fork crystal, which is fast by ppm(T) = ppm0 - k (T - T0)^2. What it has counted is the
 * integral of that over its temperature, which on each straight piece is a cubic. Times are
 * nanoseconds.
 *
 * <p>It remembers the piece that it was last asked about, so it belongs to one thread. No answer
 * depends on what was asked before.
 */
public final class Crystal {
  /** Data sheets centre on 0.030 to 0.035 ppm per degree squared. CTS's TF20 allows 0.01 off. */
  private static final double CURVATURE = 0.034;

  private static final double CURVATURE_TOLERANCE = 0.01;
  private static final double TURNOVER = 25;
  private static final double TURNOVER_TOLERANCE = 5;

  private final TemperatureCurve temperature;
  private final double ppm;
  private final double curvature;
  private final double turnover;

  private int piece;
  private long start;
  private long end;

  /** How far it is ahead at the piece's start. It is whole, so going back undoes going on. */
  private long leadAtStart;

  /** After t of the piece it has gained linear t + square t^2 + cube t^3. */
  private double linear;

  private double square;
  private double cube;

  /**
   * Makes a crystal of known figures.
   *
   * @param ppm how fast it is at its turnover
   * @param curvature k, in ppm per degree squared
   */
  public Crystal(TemperatureCurve temperature, double ppm, double curvature, double turnover) {
    this.temperature = temperature;
    this.ppm = ppm;
    this.curvature = curvature;
    this.turnover = turnover;
    enter(0);
  }

  /** Returns one whose curvature and turnover lie anywhere that the data sheets allow. */
  public static Crystal drawn(TemperatureCurve temperature, double ppm, long seed) {
    return new Crystal(
        temperature,
        ppm,
        CURVATURE + CURVATURE_TOLERANCE * (2 * KeyedRandom.uniform(seed, 0) - 1),
        TURNOVER + TURNOVER_TOLERANCE * (2 * KeyedRandom.uniform(seed, 1) - 1));
  }

  /** Returns its temperature at a true time. */
  public double celsiusAt(long time) {
    return temperature.celsiusAt(time);
  }

  /** Returns what it has counted from true time 0 until a true time. It never falls. */
  public long countAt(long time) {
    while (time >= end) {
      leadAtStart += gained(end);
      enter(piece + 1);
    }
    while (time < start && piece > 0) {
      enter(piece - 1);
      leadAtStart -= gained(end);
    }
    return time + leadAtStart + gained(time);
  }

  /** Returns the first true time at which it has counted so much. */
  public long timeAt(long count) {
    // Its rate is close to 1, so each step leaves only that small share of the error.
    long time = count - leadAtStart;
    long missing = count - countAt(time);
    while (Math.abs(missing) > 1) {
      time += missing;
      missing = count - countAt(time);
    }
    while (countAt(time) < count) {
      time++;
    }
    while (countAt(time - 1) >= count) {
      time--;
    }
    return time;
  }

  private long gained(long time) {
    double t = (double) (time - start);
    return (long) Math.rint(t * (linear + t * (square + t * cube)));
  }

  private void enter(int next) {
    piece = next;
    start = temperature.start(piece);
    end = temperature.start(piece + 1);
    double off = temperature.startCelsius(piece) - turnover;
    double slope = temperature.degreesPerNano(piece);
    linear = 1e-6 * (ppm - curvature * off * off);
    square = -1e-6 * curvature * off * slope;
    cube = -1e-6 * curvature * slope * slope / 3;
  }
}
