package motesim.firmware.field.tree;

/**
 * How many rounds something usually takes: a running mean and mean deviation, with the gains that
 * TCP uses for its round trips (RFC 6298).
 */
final class Expectation {
  /** Listening for so many slotframes in vain costs as much as two packets that nobody hears. */
  private static final int MARGIN = 12;

  // In eighths of a round. Until the first sample, any time is expected.
  private int mean = -1;
  private int deviation;

  void add(int rounds) {
    int sample = 8 * rounds;
    deviation = mean < 0 ? sample / 2 : deviation + (Math.abs(sample - mean) - deviation) / 4;
    mean = mean < 0 ? sample : mean + (sample - mean) / 8;
  }

  /** Returns whether it may well end after so many rounds. */
  boolean covers(int rounds) {
    return mean < 0 || Math.abs(8 * rounds - mean) <= 3 * deviation + 8 * MARGIN;
  }
}
