package motesim.firmware;

/** The aggregates that a board carries besides the built-in one. Its {@link Firmware} adds this. */
public interface Aggregates {
  /**
   * Builds the aggregate that a provision names.
   *
   * @throws IllegalArgumentException if it is unknown
   */
  Aggregate aggregate(String name);
}
