package motesim.simulator.protocol;

import java.util.function.IntFunction;
import motesim.firmware.Provision;
import motesim.simulator.layout.Layout;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.Positions;
import org.apache.commons.math3.stat.StatUtils;

/** Provisions a user's protocol: each mote learns its neighbours, and where on the site it is. */
final class UserPlan extends NeighbourPlan {
  UserPlan(Layout layout, Tuning tuning, String protocol) {
    super(layout, tuning, protocol, places(layout.placement()));
  }

  private static IntFunction<double[]> places(Placement placement) {
    if (placement.shape() instanceof Placement.Unplaced) {
      return mote -> new double[0];
    }
    Positions at = placement.positions();
    double x = StatUtils.mean(at.x());
    double y = StatUtils.mean(at.y());
    double z = StatUtils.mean(at.z());
    double radius =
        Math.sqrt(
            StatUtils.populationVariance(at.x())
                + StatUtils.populationVariance(at.y())
                + StatUtils.populationVariance(at.z()));
    return mote -> {
      double[] constants = new double[4];
      constants[Provision.X] = at.x()[mote] - x;
      constants[Provision.Y] = at.y()[mote] - y;
      constants[Provision.Z] = at.z()[mote] - z;
      constants[Provision.RADIUS] = radius;
      return constants;
    };
  }

  @Override
  public String provisionedWith() {
    return "its neighbours, and any position";
  }
}
