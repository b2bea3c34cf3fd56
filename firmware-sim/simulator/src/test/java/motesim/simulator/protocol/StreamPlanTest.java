package motesim.simulator.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import motesim.firmware.protocol.Stream;
import motesim.simulator.Worlds;
import motesim.simulator.bus.Network;
import motesim.simulator.bus.World;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.KdTree;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class StreamPlanTest {
  @Property(tries = 30, seed = "1")
  void withoutNoiseEveryMoteEndsWithTheExactMeanOnAnyLayoutEvenUnderLoss(
      @ForAll @IntRange(min = 2, max = 150) int motes,
      @ForAll boolean dense,
      @ForAll boolean lossy) {
    Placement placement = Worlds.scattered(motes, motes);
    double range = new KdTree(placement.positions()).connectingRange() * (dense ? 3 : 1);
    Plan plan = Worlds.plan(placement, new DiskLinks(placement.positions(), range), "stream", 0, 0);
    World world = Worlds.of(plan, Worlds.lossy(0, lossy ? 0.6 : 0));
    double mean = Arrays.stream(world.readings()).average().orElseThrow();
    int rounds = lossy ? 600 : 2 * plan.layout().extent().diameter() + 1;
    for (double estimate : Worlds.estimates(new Network(world, 1, 0), motes, rounds)) {
      assertThat(estimate).isCloseTo(mean, within(1e-12));
    }
  }

  @Test
  void aDeadMoteCutsOffThoseThatHaveNoOtherWayToTheRoot() {
    BitSet dead = new BitSet();
    dead.set(5);
    Plan line = Worlds.plan(Placement.grid(1, 7), null, "stream", 0, 0);
    assertThat(line.cutOff(dead).stream()).containsExactly(6);
  }

  @Test
  void noMoteHasMoreThanFourParents() {
    Plan plan = Worlds.plan(Placement.unitSquare(500, 1), null, "stream", 0, 0);
    assertThat(IntStream.range(0, 500).map(a -> plan.provision(a).setting(Stream.PARENTS)).max())
        .hasValue(4);
  }
}
