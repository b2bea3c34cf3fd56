package motesim.simulator.schedule;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.simulator.Worlds;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SlotsTest {
  static Stream<Plan> plans() {
    return Stream.of(
            Placement.grid(7, 9),
            Placement.grid(1, 6),
            Placement.cycle(11),
            Placement.unitSquare(300, 1))
        .flatMap(
            placement ->
                Stream.of("two-phase", "stream").map(p -> Worlds.plan(placement, null, p, 0, 0)));
  }

  @ParameterizedTest
  @MethodSource("plans")
  void eachReceiverIsSilentAndHearsOneSenderInThatSendersSlot(Plan plan) {
    Slots slots = Slots.of(plan);

    for (int sender = 0; sender < plan.size(); sender++) {
      int slot = slots.slot(sender);
      assertThat(slot).isBetween(0, slots.count() - 1);
      for (int receiver : plan.peers(sender)) {
        IntStream audible =
            IntStream.range(0, plan.size())
                .filter(m -> slots.slot(m) == slot && (m == receiver || plan.reaches(m, receiver)));
        assertThat(audible.toArray()).containsExactly(sender);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("plans")
  void withAcknowledgementsMotesThatShareASlotAreMoreThanThreeHopsApart(Plan plan) {
    Slots slots = Slots.withAcknowledgements(plan);

    int[] hops = new int[plan.size()];
    for (int address = 0; address < plan.size(); address++) {
      int slot = slots.slot(address);
      plan.layout().adjacency().search(plan.moteAt(address), hops, new int[plan.size()]);
      IntStream near = IntStream.range(0, plan.size()).filter(m -> hops[plan.moteAt(m)] <= 3);
      assertThat(near.filter(m -> slots.slot(m) == slot).toArray()).containsExactly(address);
    }
  }

  /** A mote and its four neighbours clash pairwise; so do the eight around a link. */
  @Test
  void aGridGetsTheFewestSlotsPossible() {
    Plan plan = Worlds.plan(Placement.grid(40, 40), null, "two-phase", 0, 0);

    assertThat(Slots.of(plan).count()).isEqualTo(5);
    assertThat(Slots.withAcknowledgements(plan).count()).isEqualTo(8);
  }

  @Test
  void aLineTakesTurnsInThrees() {
    Slots slots = Slots.of(Worlds.plan(Placement.grid(1, 7), null, "stream", 0, 0));

    int[] turns = new int[7];
    Arrays.setAll(turns, slots::slot);
    assertThat(turns).containsExactly(0, 1, 2, 0, 1, 2, 0);
  }
}
