package motesim.simulator;

import java.util.List;
import java.util.SplittableRandom;
import motesim.firmware.protocol.BuiltIn;
import motesim.simulator.bus.Network;
import motesim.simulator.bus.Outage;
import motesim.simulator.bus.World;
import motesim.simulator.channel.Conditions;
import motesim.simulator.layout.Links;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import motesim.simulator.protocol.Plans;
import motesim.simulator.protocol.Topology;
import motesim.simulator.protocol.Tuning;

/** Small worlds for tests. */
public final class Worlds {
  private Worlds() {}

  public static double[] readings(int motes) {
    return new SplittableRandom(motes).doubles(motes, -2, 4).toArray();
  }

  public static Placement scattered(int motes, long seed) {
    Placement square = Placement.unitSquare(motes, seed);
    return new Placement(square.ids(), square.positions(), new Placement.Surveyed());
  }

  public static Plan plan(
      Placement placement, Links links, String protocol, int retries, int spareRounds) {
    Tuning tuning =
        new Tuning(1, 0.1, 0.1, true, retries, spareRounds, readings(placement.size()), null);
    return Plans.of(Topology.of(placement, links, protocol, warning -> {}), tuning);
  }

  public static World of(Plan plan, Conditions air, Outage... outages) {
    return new World(plan, new BuiltIn(), readings(plan.size()), air, List.of(outages));
  }

  public static Conditions lossy(double sigma, double loss) {
    return Conditions.noise(sigma).withLoss(loss);
  }

  public static double[] estimates(Network network, int motes, int rounds) {
    try (network) {
      double[] estimates = new double[motes];
      network.runTo(rounds);
      network.observe(estimates);
      return estimates;
    }
  }
}
