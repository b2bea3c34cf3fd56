package motesim.simulator.emulator;

/**
 * What an image has used of its chip.
 *
 * @param missedSlots radio operations that began late, or not at all
 * @param stackBytes the deepest stack
 * @param longestMicros the longest time from one sleep to the next, after the radio's first use
 * @param leastSpareMicros the least time that was left when a radio operation had been set up
 */
public record ChipUsage(
    long instructions,
    long missedSlots,
    int stackBytes,
    double longestMicros,
    double leastSpareMicros) {
  /** That of a chip which has not yet run. */
  public static final ChipUsage NONE = new ChipUsage(0, 0, 0, 0, Double.POSITIVE_INFINITY);

  /** Returns the totals and the extremes of this and another. */
  public ChipUsage plus(ChipUsage other) {
    return new ChipUsage(
        instructions + other.instructions,
        missedSlots + other.missedSlots,
        Math.max(stackBytes, other.stackBytes),
        Math.max(longestMicros, other.longestMicros),
        Math.min(leastSpareMicros, other.leastSpareMicros));
  }
}
