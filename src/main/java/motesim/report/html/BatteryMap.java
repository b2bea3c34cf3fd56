package motesim.report.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.TreeMap;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.emulation.EmulationRunner;
import motesim.simulator.Figures;
import motesim.simulator.emulator.EventQueue;
import motesim.simulator.emulator.Observer;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;

/** The motes, coloured by battery life, and the links that carried packets. It watches the run. */
final class BatteryMap implements Observer {
  private static final int MOST_MOTES = 5_000;
  private static final int MOST_LINKS = 10_000;

  /**
   * A link is drawn if it carried this share of what a typical one did. Others are overheard
   * beacons.
   */
  private static final double LEAST_SHARE = 0.1;

  private final Plan plan;
  private final long settledFrom;

  /** By the two motes of a link, the lower first. */
  private final Map<Long, long[]> carried = new TreeMap<>();

  BatteryMap(Plan plan, EmulationRunner emulation) {
    this.plan = plan;
    settledFrom = Math.round(emulation.settledFrom() * EventQueue.SECOND);
  }

  @Override
  public void listened(
      int address,
      long start,
      long end,
      int channel,
      Listening outcome,
      long packetStart,
      int sender) {
    if (outcome == Listening.RECEIVED && end >= settledFrom) {
      int one = plan.moteAt(address);
      int other = plan.moteAt(sender);
      if (Math.max(one, other) < MOST_MOTES) {
        carried
            .computeIfAbsent(
                (long) Math.min(one, other) << 32 | Math.max(one, other), link -> new long[1])[0]++;
      }
    }
  }

  Section section(EmulationOutcome emulated, Incidents incidents) {
    Placement placement = plan.layout().placement();
    boolean placed = !(placement.shape() instanceof Placement.Unplaced);
    ObjectNode data = JsonNodeFactory.instance.objectNode().put("placed", placed);
    ArrayNode motes = data.putArray("motes");
    for (int mote = 0; mote < Math.min(MOST_MOTES, plan.size()); mote++) {
      int address = plan.addressOf(mote);
      double days = address == emulated.gateway() ? Double.NaN : emulated.batteries().days(address);
      motes
          .addObject()
          .put("id", Html.name(plan.id(address)))
          .put("x", placement.positions().x()[mote])
          .put("y", placement.positions().y()[mote])
          .put("isGateway", address == emulated.gateway())
          .put("isDead", incidents.isDead(address))
          .put("days", Double.isFinite(days) ? (float) days : 0)
          .put(
              "duty",
              Double.isFinite(days)
                  ? (float) emulated.batteries().typical(address).dutyCycle()
                  : 0);
    }
    // Weighting each link by its own packets keeps the many idle ones from setting the scale.
    double packets = carried.values().stream().mapToDouble(count -> count[0]).sum();
    double typical =
        carried.values().stream().mapToDouble(count -> (double) count[0] * count[0]).sum()
            / packets;
    ArrayNode links = data.putArray("links");
    carried.entrySet().stream()
        .filter(link -> link.getValue()[0] >= LEAST_SHARE * typical)
        .limit(MOST_LINKS)
        .forEach(
            link ->
                links
                    .addArray()
                    .add(link.getKey() >>> 32)
                    .add(link.getKey().intValue())
                    .add(link.getValue()[0]));
    String caption =
        "Once settled. Lines are the links in use, the bolder the more packets they carried."
            + (placed ? "" : " The motes have no positions, so their links arrange them.")
            + (plan.size() > MOST_MOTES
                ? " These are the first " + Figures.count(MOST_MOTES) + " motes."
                : "");
    return () -> Html.section("batteries", "Battery life and links", Html.data(data), caption);
  }
}
