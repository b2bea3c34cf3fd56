package motesim.run.gateway;

import java.util.List;
import java.util.Map;

/**
 * What a report of version 3 motes says beyond the mean. The maps keep the provision's order.
 *
 * @param volts of the mote's cell; NaN if it cannot tell
 * @param readings the mote's own in that epoch, one for each quantity
 * @param quantities the whole network's by name, in a gateway's answer from the built-in aggregate
 * @param figures the whole network's by name, in a gateway's answer from a user's aggregate
 */
public record Sensed(
    double volts,
    List<Reading> readings,
    Map<String, QuantityFigures> quantities,
    Map<String, Double> figures) {
  /** What older motes say. */
  public static final Sensed NOTHING = new Sensed(Double.NaN, List.of(), Map.of(), Map.of());

  /**
   * One mote's reading of a quantity.
   *
   * @param value NaN if it had none
   * @param leftOut whether that is outside the valid range, and so in no figure
   */
  public record Reading(String quantity, double value, boolean leftOut) {}

  /** Returns the readings that were not valid. */
  public List<Reading> leftOut() {
    return readings.stream().filter(Reading::leftOut).toList();
  }
}
