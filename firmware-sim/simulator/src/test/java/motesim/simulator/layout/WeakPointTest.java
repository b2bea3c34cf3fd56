package motesim.simulator.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WeakPointTest {
  @Test
  void inAChainEachMoteCutsOffThoseBehindItAndTheGatewayItsShorterSide() {
    assertThat(WeakPoint.all(new GridLinks(1, 5).adjacency(), 1))
        .containsExactly(
            new WeakPoint(2, 2, List.of(3, 4)),
            new WeakPoint(1, 1, List.of(0)),
            new WeakPoint(3, 1, List.of(4)));
  }

  @Test
  void aRingHasNone() {
    assertThat(WeakPoint.all(new CycleLinks(100_000).adjacency(), 0)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3, 4, 5})
  void theyAreWhatKillingEachMoteInTurnFinds(long seed) {
    Positions positions = Placement.unitSquare(80, seed).positions();
    Adjacency links = new DiskLinks(positions, new KdTree(positions).connectingRange()).adjacency();
    Map<Integer, Integer> expected = new HashMap<>();
    for (int dead = 1; dead < links.size(); dead++) {
      BitSet without = new BitSet();
      without.set(dead);
      expected.put(dead, links.size() - 1 - links.parts(without).sizeOf(0));
    }
    expected.values().removeIf(count -> count == 0);

    assertThat(
            WeakPoint.all(links, 0).stream()
                .filter(point -> point.mote() != 0)
                .collect(Collectors.toMap(WeakPoint::mote, WeakPoint::cutsOff)))
        .isNotEmpty()
        .isEqualTo(expected);
  }
}
