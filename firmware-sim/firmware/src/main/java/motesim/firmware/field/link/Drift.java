package motesim.firmware.field.link;

/**
 * The errors that a clock has lately shown despite its learnt rate, from which its guards follow.
 * Each figure rises at once to what is seen, and falls slowly.
 */
public final class Drift {
  /** What a learnt rate is trusted to at best: a room's temperature, over a few minutes. */
  private static final int LEAST_PPM = 2;

  /** The error of two time stamps from a 32,768 Hz clock. */
  private static final int STAMPS_MICROS = 62;

  /** The unit of rates here is a ppm over this, and that of temperatures a degree over this. */
  private static final int FINE = 16;

  /** A crystal shifts by about 1 ppm for each degree at 10 or 40 °C. It counts as one such step. */
  private static final int FIRST_WEIGHT = FINE * FINE;

  private static final int UNKNOWN = Integer.MIN_VALUE;

  /** The most that heat can change a rate by: from its peak to a crystal at -10 or 60 °C. */
  final long mostPpm;

  private long seenRate;
  private long seenMicros;

  // The temperature now, and when the rate was last learnt.
  private int felt = UNKNOWN;
  private int feltBefore = UNKNOWN;

  // A least-squares fit of the rate's error to the change in temperature. A thermometer that says
  // nothing about the crystal soon has a slope of 0, and is then not heeded.
  private long products = FIRST_WEIGHT;
  private long squares = FIRST_WEIGHT;

  private long ppm = LEAST_PPM;

  Drift(LinkSettings settings) {
    mostPpm = Math.max(40, settings.clockPpm);
  }

  /** Returns the error of the rate to allow for: twice what has been seen, or is foreseen. */
  long ppm() {
    return ppm;
  }

  /** Returns the difference to allow for when a neighbour is first heard in an epoch. */
  long stepMicros() {
    return 2 * seenMicros;
  }

  /** Takes the step that the clock needed after so long. */
  void see(long stepMicros, long elapsedMicros) {
    long rate =
        Math.max(0, Math.abs(stepMicros) - STAMPS_MICROS)
            * FINE
            * 1000000
            / Math.max(1000000, elapsedMicros);
    rate = Math.min(FINE * mostPpm, rate);
    seenRate = Math.max(rate, seenRate - 1 - seenRate / 16);
    long change = change();
    // Only a change in temperature renews the fit, so it is remembered through a steady night.
    if (change >= FINE) {
      products += rate * change - products / 16;
      squares += change * change - squares / 16;
    }
    update();
  }

  /** Takes how far off a neighbour was when it was first heard in an epoch. */
  public void meet(long micros) {
    seenMicros = Math.max(seenMicros, micros);
  }

  /** Takes a reading of the thermometer, or NaN. */
  public void feel(double celsius) {
    felt = Math.abs(celsius) < 200 ? (int) (FINE * celsius) : UNKNOWN;
    update();
  }

  void closeEpoch() {
    seenMicros -= seenMicros / 8;
    feltBefore = felt;
    update();
  }

  private long change() {
    return felt == UNKNOWN || feltBefore == UNKNOWN ? 0 : Math.abs(felt - feltBefore);
  }

  private void update() {
    long rate = Math.max(seenRate, change() * products / squares);
    ppm = Math.max(LEAST_PPM, Math.min(mostPpm, 2 * rate / FINE));
  }
}
