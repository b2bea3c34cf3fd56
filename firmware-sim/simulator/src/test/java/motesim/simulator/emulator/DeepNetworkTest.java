package motesim.simulator.emulator;

import static motesim.simulator.emulator.TestNetwork.HOUR;
import static motesim.simulator.emulator.TestNetwork.MINUTE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.simulator.Worlds;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks of many hops, over which time is slow to spread and gathers errors. */
class DeepNetworkTest {
  private static TestNetwork grid(int rows, int columns, long seed) {
    TestNetwork network = new TestNetwork(Placement.grid(rows, columns), "mesh");
    network.seed = seed;
    return network;
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3})
  void aLineOfTwoHundredIsExactFromItsFirstEpoch(long seed) {
    TestNetwork network = grid(1, 200, seed);

    network.run(20 * MINUTE);

    assertThat(network.epochs).map(EpochAnswers::exact).containsExactly(200, 200, 200, 200);
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2})
  void theNarrowGuardOfAShortPeriodStillCoversSixtyHops(long seed) {
    TestNetwork network = grid(1, 60, seed);
    network.periodSeconds = MINUTE;

    network.run(2 * HOUR);

    assertThat(network.epochs).map(EpochAnswers::exact).containsOnly(60);
  }

  /** In a crowd many links are known to one end only, and a mote must follow its uplink's clock. */
  @Test
  void aCrowdKeepsOneTimeThroughItsFirstLongPeriod() {
    Placement placement = Placement.grid(14, 14);
    Plan crowd = Worlds.plan(placement, new DiskLinks(placement.positions(), 4), "mesh", 0, 0);
    TestNetwork network = new TestNetwork(crowd);
    network.periodSeconds = 2 * HOUR;

    network.run(2.1 * HOUR);

    assertThat(network.epochs).map(EpochAnswers::exact).containsExactly(196, 196);
    assertThat(network.epochs.get(1).latency()).isLessThan(5);
  }

  @ParameterizedTest(name = "seed {0}")
  @ValueSource(longs = {1, 2, 3})
  void twoSleepingPartsMergeAndLeaveNobodyBehind(long seed) {
    TestNetwork network = grid(6, 21, seed);
    IntStream.range(0, 6).forEach(row -> network.cut(21 * row + 10, 0, HOUR / 2));

    network.run(HOUR);

    assertThat(network.epochs.get(3).counted()).contains(60).doesNotContain(120);
    assertThat(network.epochsFrom(45 * MINUTE)).map(EpochAnswers::exact).containsOnly(126);
  }
}
