package motesim.run.gateway;

import java.util.Map;
import java.util.Set;

/**
 * What a roster says of its motes besides their ids. All is by address.
 *
 * @param relays those that have no sensor
 * @param retired the ids of those that have left
 */
public record RosterDetails(
    Set<Integer> relays, Map<Integer, Position> positions, Map<Integer, String> retired) {
  /** What is known without a roster. */
  public static final RosterDetails NONE = new RosterDetails(Set.of(), Map.of(), Map.of());

  /** Where a mote is, in the layout's units. */
  public record Position(double x, double y) {}
}
