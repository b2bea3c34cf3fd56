package motesim.firmware.field.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.protocol.Tree;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Links take three tries, and a try costs 4. Mote 1 is preferred, and 3 is two tries dearer. */
class RoutesTest {
  private final ScriptedMote mote = ScriptedMote.extended();
  private final Routes routes = new Routes(mote.settings, mote.table, mote.uplink);
  private final Neighbour near = mote.neighbour(1);
  private final Neighbour far = mote.neighbour(3);

  @BeforeEach
  void anEpochOpens() {
    near.timing.hearCost(8);
    far.timing.hearCost(16);
    mote.uplink.openEpoch(mote.table);
  }

  @Test
  void theCheapestWayIsTakenAtOnceAndBecomesTheUplink() {
    assertThat(routes.choose(new int[] {3, 1}, 2, 0)).isEqualTo(1);
    assertThat(mote.uplink).extracting("address", "cost").containsExactly(1, 8 + 12);
  }

  @Test
  void aDearerOneIsTakenOnlyAfterAWait() {
    // Two rounds for each of two tries, and for the hysteresis of one and a half.
    assertThat(routes.choose(new int[] {3}, 1, 6)).isEqualTo(Tree.NOBODY);
    assertThat(routes.choose(new int[] {3}, 1, 7)).isEqualTo(3);
  }

  @Test
  void aFrameThatReplacesAnUnansweredOneInheritsItsWait() {
    near.outgoing.queue(7, 1.5, 0, 2);
    near.outgoing.queue(8, 1.5, 0, 6);
    routes.begin(10);

    assertThat(routes.unanswered(1)).isEqualTo(8);
    assertThat(routes.unanswered(3)).isZero();
  }

  @Test
  void aLiveNeighbourAnswersWithinARareSlotframeAndFourTimesItsTries() {
    assertThat(routes.answerRounds(1)).isEqualTo(16 + 4 * 3);
  }

  @Test
  void inVersionTwoEveryNeighbourIsWaitedForAndTheParentIsKept() {
    ScriptedMote old = ScriptedMote.unplanned();
    old.neighbour(1);
    old.passEpoch(5, 1);
    old.passEpoch(5, 1);
    Routes patient = new Routes(old.settings, old.table, old.uplink);

    assertThat(patient.patience(1)).isEqualTo(200 / 3);
    assertThat(patient.answerRounds(1)).isGreaterThan(200);
  }

  @Test
  void aRootWaitsForAtMostAThirdOfTheEpoch() {
    assertThat(routes.graceRounds()).isEqualTo(200 / 3);
  }

  @Test
  void onceTheNetworkIsCountedOnlyALikelyChildIsWaitedForLong() {
    assertThat(routes.patience(3)).isEqualTo(200 / 3);
    mote.passEpoch(5, 1, 3);
    mote.passEpoch(5, 1, 3);
    mote.table.link(4, true);
    mote.table.openEpoch();

    assertThat(routes.expected()).isEqualTo(5);
    assertThat(routes.patience(3)).isEqualTo(2 + 3);
    assertThat(routes.patience(4)).isEqualTo(64);
  }

  @Test
  void theWaveIsListenedForInEverySlotframeOnlyAroundItsUsualTime() {
    for (int epoch = 0; epoch < 50; epoch++) {
      routes.begin(100);
      routes.enter(1);
      routes.openEpoch();
    }

    assertThat(IntStream.of(50, 100, 150).map(round -> attention(round, near, true)))
        .containsExactly(4, 1, 4);
  }

  @Test
  void aSiblingIsSeldomListenedToOnceTheWaveHasPassed() {
    routes.choose(new int[] {1}, 1, 0);
    routes.enter(1);

    assertThat(attention(31, far, false)).isEqualTo(4);
    assertThat(attention(32, far, false)).isEqualTo(16);
    assertThat(attention(32, near, false)).isEqualTo(4);
  }

  private int attention(int round, Neighbour from, boolean awaited) {
    routes.begin(round);
    return routes.attention(from, awaited);
  }
}
