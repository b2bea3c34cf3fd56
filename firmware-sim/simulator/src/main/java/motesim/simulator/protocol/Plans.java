package motesim.simulator.protocol;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import motesim.firmware.Firmware;
import motesim.firmware.Protocol;
import motesim.firmware.protocol.BuiltIn;
import motesim.firmware.protocol.Damped;
import motesim.firmware.protocol.Gossip;
import motesim.firmware.protocol.Mesh;
import motesim.firmware.protocol.PushSum;
import motesim.firmware.protocol.Stream;
import motesim.firmware.protocol.TwoPhase;
import motesim.simulator.plan.Plan;

/** The protocols that can be provisioned, by name. */
public final class Plans {
  /** Each built-in protocol's plan, in the order in which users see them. */
  private static final Map<String, BiFunction<Topology, Tuning, Plan>> PLANS =
      new LinkedHashMap<>();

  static {
    PLANS.put(
        TwoPhase.NAME,
        (on, tuning) -> new TwoPhasePlan(on.layout(), tuning, on.cells().orElseThrow()));
    PLANS.put(Stream.NAME, (on, tuning) -> new StreamPlan(on.layout(), tuning));
    PLANS.put(Mesh.NAME, (on, tuning) -> new MeshPlan(on.layout(), tuning));
    PLANS.put(Damped.NAME, (on, tuning) -> DampedPlan.of(on.layout(), tuning));
    PLANS.put(Gossip.NAME, (on, tuning) -> GossipPlan.pairwise(on.layout(), tuning));
    PLANS.put(PushSum.NAME, (on, tuning) -> GossipPlan.pushSum(on.layout(), tuning));
  }

  /** The built-in protocols. */
  public static final List<String> BUILT_IN = List.copyOf(PLANS.keySet());

  private Plans() {}

  /** Provisions a network for the protocol chosen for it. Any other name is a user's own. */
  public static Plan of(Topology topology, Tuning tuning) {
    var builtIn = PLANS.get(topology.protocol());
    return builtIn != null
        ? builtIn.apply(topology, tuning)
        : own(topology, tuning, Protocol.class, new BuiltIn());
  }

  /** Provisions a network for a user's protocol, by what its class implements. */
  public static Plan own(
      Topology topology, Tuning tuning, Class<? extends Protocol> type, Firmware firmware) {
    return new UserPlan(topology.layout(), tuning, topology.protocol(), type, firmware);
  }
}
