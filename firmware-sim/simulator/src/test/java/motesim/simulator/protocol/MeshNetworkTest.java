package motesim.simulator.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import motesim.firmware.Protocol;
import motesim.firmware.protocol.BuiltIn;
import motesim.simulator.Worlds;
import motesim.simulator.bus.Network;
import motesim.simulator.bus.Outage;
import motesim.simulator.bus.World;
import motesim.simulator.channel.Conditions;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.Parts;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Whole networks of streaming mesh motes, on the bus. */
class MeshNetworkTest {
  private static final int MIXES = Integer.getInteger("motesim.mixes", 150);
  private static final int DIAMETER = 28;

  private final Plan grid = Worlds.plan(Placement.grid(15, 15), null, "mesh", 0, 0);

  @Test
  void aColdGridIsExactAfterFindingItsMiddleAndThreePassesFromThere() {
    World world = Worlds.of(grid, Conditions.noise(0));
    try (Network network = new Network(world, 1, 0)) {
      network.runTo(8 + 3 * DIAMETER / 2 + 1);
      assertEveryPartExact(network, world);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 7, 52, 111, 112, 224})
  void underNoiseTheSurvivorsOfAnOutlierAreRightWithinFourDiameters(int victim) {
    double[] readings = IntStream.range(0, 225).mapToDouble(mote -> mote % 15).toArray();
    readings[victim] = 1000;
    double mean = (Arrays.stream(readings).sum() - 1000) / 224;
    List<Outage> death = List.of(new Outage(victim, 100, Protocol.NEVER));
    World world = new World(grid, new BuiltIn(), readings, Conditions.noise(1), death);
    double squares = 0;
    for (int trial = 0; trial < 8; trial++) {
      for (double estimate :
          Worlds.estimates(new Network(world, 1, trial), 225, 100 + 4 * DIAMETER)) {
        squares += Double.isNaN(estimate) ? 0 : (estimate - mean) * (estimate - mean);
      }
    }
    assertThat(squares / 8 / 224).isLessThan(0.1);
  }

  @Test
  void motesThatAllHearEachOtherDoNotWaitForAnEdge() {
    Placement placement = Worlds.scattered(12, 1);
    Plan clique = Worlds.plan(placement, new DiskLinks(placement.positions(), 2), "mesh", 0, 0);
    World world = Worlds.of(clique, Conditions.noise(0));
    try (Network network = new Network(world, 1, 0)) {
      network.runTo(8);
      assertEveryPartExact(network, world);
    }
  }

  @Test
  void threadsChangeNoBit() {
    World world = Worlds.of(grid, Worlds.lossy(1, 0.1).withRepeats(0.1), new Outage(112, 60, 90));
    assertThat(Worlds.estimates(new Network(world, 1, 0, Map.of(), List.of(), 3), 225, 250))
        .isEqualTo(Worlds.estimates(new Network(world, 1, 0), 225, 250));
  }

  @Test
  void crashesRebootsSplitsAndLossEndWithEveryPartExact() {
    for (int seed = 0; seed < MIXES; seed++) {
      World world = mix(new SplittableRandom(seed));
      try (Network network = new Network(world, seed, 0)) {
        network.runTo(600);
        assertEveryPartExact(network, world);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError("seed " + seed, e);
      }
    }
  }

  private static World mix(SplittableRandom random) {
    Placement placement =
        switch (random.nextInt(3)) {
          case 0 -> Placement.grid(random.nextInt(1, 7), random.nextInt(4, 8));
          case 1 -> Placement.cycle(random.nextInt(4, 20));
          default -> Worlds.scattered(random.nextInt(6, 40), random.nextLong());
        };
    Conditions air = Worlds.lossy(0, 0.1 * random.nextInt(4));
    air = air.withRepeats(0.1 * random.nextInt(2)).withDelays(0.05 * random.nextInt(2));
    int retries = random.nextInt(3);
    Topology topology = Topology.of(placement, null, "mesh", warning -> {});
    int silence = air.longestSilence(topology.layout(), retries);
    Tuning tuning = new Tuning(0, 0.1, 0.1, true, retries, 0, new double[0], null, silence);
    List<Outage> outages = new ArrayList<>();
    for (int address :
        random
            .ints(0, placement.size())
            .distinct()
            .limit(random.nextInt(placement.size() / 2))
            .toArray()) {
      int crash = random.nextInt(random.nextBoolean() ? 20 : 150);
      int back = crash + random.nextInt(1, random.nextBoolean() ? 5 : 100);
      outages.add(new Outage(address, crash, random.nextInt(3) == 0 ? Protocol.NEVER : back));
    }
    return Worlds.of(Plans.of(topology, tuning), air, outages.toArray(Outage[]::new));
  }

  private static void assertEveryPartExact(Network network, World world) {
    int motes = world.plan().size();
    double[] estimates = new double[motes];
    network.observe(estimates);
    int[] counted = network.counted();
    BitSet dead = new BitSet();
    IntStream.range(0, motes).filter(mote -> Double.isNaN(estimates[mote])).forEach(dead::set);
    Parts parts = world.plan().layout().adjacency().parts(dead);
    double[] totals = new double[motes];
    for (int mote = 0; mote < motes; mote++) {
      totals[parts.of(mote)] += world.readings()[mote];
    }
    for (int mote = dead.nextClearBit(0); mote < motes; mote = dead.nextClearBit(mote + 1)) {
      assertThat(counted[mote]).as("counted by %d", mote).isEqualTo(parts.sizeOf(mote));
      assertThat(estimates[mote]).isCloseTo(totals[parts.of(mote)] / counted[mote], within(1e-12));
    }
  }
}
