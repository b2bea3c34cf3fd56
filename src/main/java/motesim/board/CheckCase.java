package motesim.board;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import motesim.firmware.Protocol;
import motesim.firmware.protocol.BuiltIn;
import motesim.firmware.protocol.TwoPhase;
import motesim.simulator.KeyedRandom;
import motesim.simulator.bus.Outage;
import motesim.simulator.bus.World;
import motesim.simulator.cells.Cutter;
import motesim.simulator.channel.Conditions;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.Layout;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import motesim.simulator.protocol.Plans;
import motesim.simulator.protocol.Topology;
import motesim.simulator.protocol.Tuning;

/** A part for a board to play: one address in a small network, for some rounds. */
record CheckCase(String name, World world, int address, int rounds) {
  private static final int ITERATIONS = 20;
  private static final int ROUNDS = 40;
  private static final int RETRIES = 2;
  private static final int SPARE_ROUNDS = 4;

  private static final Conditions CLEAR = Conditions.noise(1);

  /** A quarter of the frames are lost, and some of the rest come twice or late. */
  private static final Conditions ROUGH =
      Conditions.noise(1).withLoss(0.25).withRepeats(0.1).withDelays(0.05);

  /** Returns every role of every built-in protocol. */
  static List<CheckCase> all() {
    List<CheckCase> roles = new ArrayList<>(twoPhase());
    for (String protocol : Plans.BUILT_IN) {
      if (!protocol.equals(TwoPhase.NAME)) {
        Topology grid = topology(Placement.grid(3, 3), protocol);
        roles.add(of("centre", world(grid, CLEAR), 4));
        roles.add(of("edge", world(grid, CLEAR), 1));
        roles.add(of("corner", world(grid, CLEAR), 0));
        roles.add(of("edge under loss", world(grid, ROUGH), 1));
        roles.add(of("edge beside a dead mote", world(grid, CLEAR, dead(0)), 1));
      }
    }
    return roles;
  }

  private static List<CheckCase> twoPhase() {
    Topology grid = topology(Placement.grid(3, 3), TwoPhase.NAME);
    Topology cycle = topology(Placement.cycle(4), TwoPhase.NAME);
    Topology pairs = pairs();
    return List.of(
        of("opener", world(grid, CLEAR), 0),
        of("head", world(grid, CLEAR), 3),
        of("relay", world(grid, CLEAR), 4),
        of("last", world(grid, CLEAR), 8),
        of("relay on a cycle", world(cycle, CLEAR), 1),
        of("opener in a shared cell", world(pairs, CLEAR), 1),
        of("head in a shared cell", world(pairs, CLEAR), 6),
        of("relay in a shared cell", world(pairs, CLEAR), 8),
        of("opener going round dead motes", world(pairs, CLEAR, dead(1), dead(2), dead(6)), 0),
        of("opener under loss", world(grid, ROUGH), 0),
        of("relay under loss", world(grid, ROUGH), 4),
        of("relay that restarts", world(grid, CLEAR, new Outage(4, 14, 22)), 4));
  }

  private static CheckCase of(String part, World world, int address) {
    Plan plan = world.plan();
    int rounds = Math.max(ROUNDS, ITERATIONS * plan.iterationRounds());
    return new CheckCase(plan.protocol() + " " + part, world, address, rounds);
  }

  private static Outage dead(int address) {
    return new Outage(address, 0, Protocol.NEVER);
  }

  private static Topology topology(Placement placement, String protocol) {
    return Topology.of(placement, null, protocol, warning -> {});
  }

  /** Returns 3 x 3 cells of two motes each, so that cell c has the addresses 2c and 2c + 1. */
  private static Topology pairs() {
    Placement placement = Placement.grid(3, 6);
    return new Topology(
        new Layout(placement, new DiskLinks(placement.positions(), 3)),
        TwoPhase.NAME,
        Optional.of(new Cutter(placement.positions()).cut(3, 3)),
        OptionalDouble.empty());
  }

  private static World world(Topology topology, Conditions conditions, Outage... outages) {
    // Pressures in pascals, whose fractions use every bit of a double.
    double[] readings = new double[topology.layout().size()];
    Arrays.setAll(readings, mote -> 101_325 + 10 * KeyedRandom.uniform(1, mote));
    int retries = conditions.loses() ? RETRIES : 0;
    int spareRounds = outages.length > 0 ? SPARE_ROUNDS : 0;
    Tuning tuning = new Tuning(1, 0.1, 0.1, true, retries, spareRounds, readings, null);
    return new World(
        Plans.of(topology, tuning), new BuiltIn(), readings, conditions, List.of(outages));
  }
}
