package motesim.simulator.protocol;

import java.util.Optional;
import java.util.function.IntFunction;
import motesim.firmware.Aggregate;
import motesim.firmware.Firmware;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;
import motesim.firmware.Unplanned;
import motesim.firmware.protocol.Mesh;
import motesim.simulator.FirmwareException;
import motesim.simulator.layout.Layout;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.Positions;
import org.apache.commons.math3.stat.StatUtils;

/** Provisions a user's protocol: each mote learns its neighbours, and where on the site it is. */
final class UserPlan extends NeighbourPlan {
  private final boolean unplanned;
  private final Optional<Aggregate> truth;

  UserPlan(
      Layout layout,
      Tuning tuning,
      String protocol,
      Class<? extends Protocol> type,
      Firmware firmware) {
    super(layout, tuning, protocol, places(layout.placement()));
    unplanned = Unplanned.class.isAssignableFrom(type);
    try {
      truth =
          Aggregate.class.isAssignableFrom(type)
              ? Optional.of((Aggregate) firmware.load(provision(0)))
              : Optional.empty();
    } catch (RuntimeException | LinkageError e) {
      throw new FirmwareException("at boot", id(0), e);
    }
  }

  @Override
  protected Optional<Aggregate> ownAggregate() {
    return truth;
  }

  @Override
  public Optional<Provision> selfOrganising(int address, boolean noiseless) {
    return unplanned
        ? Optional.of(
            new Provision(
                protocol(), address, Mesh.MOST_MOTES, 0, new int[0], new int[0], new double[0]))
        : Optional.empty();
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
    return unplanned ? "its address" : "its neighbours, and any position";
  }
}
