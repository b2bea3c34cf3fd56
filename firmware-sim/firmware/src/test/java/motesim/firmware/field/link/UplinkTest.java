package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A try costs 4, so a new link, of three tries, costs 12. */
class UplinkTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final Uplink uplink = mote.uplink;
  private final Neighbour first = mote.neighbour(1);
  private final Neighbour other = mote.neighbour(3);

  @BeforeEach
  void moteOneBringsTheLeadersTime() {
    offer(first, 20, true);
    other.hear();
  }

  @Test
  void theCostIsTheNeighboursAndThatOfTheLink() {
    assertThat(uplink.address).isEqualTo(1);
    assertThat(uplink.cost).isEqualTo(20 + 12);
  }

  @Test
  void onlyACheaperWayDisplacesIt() {
    offer(other, 20, false);
    assertThat(uplink.address).isEqualTo(1);

    offer(other, 19, false);
    assertThat(uplink.address).isEqualTo(3);
  }

  @Test
  void aLinkThatIsEndingDoesNot() {
    other.end();
    offer(other, 0, false);

    assertThat(uplink.address).isEqualTo(1);
  }

  @Test
  void aBetterSourceWinsAtAnyCostThatFits14Bits() {
    offer(other, 16_380, true);

    assertThat(uplink.address).isEqualTo(3);
    assertThat(uplink.cost).isEqualTo(16_383);
  }

  @Test
  void theParentIsPreferredAgainUnlessAnotherSavesATryAndAHalf() {
    other.timing.hearCost(20 - 5);
    uplink.openEpoch(mote.table);
    assertThat(uplink.excess(first)).isZero();

    uplink.take(first);
    other.timing.hearCost(20 - 7);
    uplink.openEpoch(mote.table);
    assertThat(uplink.excess(other)).isZero();
    assertThat(uplink.excess(first)).isEqualTo(7 + 6);
  }

  @Test
  void aParentThatWasSilentIsNotPreferred() {
    other.timing.hearCost(28);
    first.silentEpochs = 1;
    uplink.openEpoch(mote.table);

    assertThat(uplink.excess(other)).isZero();
  }

  @Test
  void aNeighbourThatWasNoNearerTheRootIsNotUpstream() {
    other.timing.hearCost(32);
    uplink.openEpoch(mote.table);

    assertThat(uplink.isUpstream(first)).isTrue();
    assertThat(uplink.isUpstream(other)).isFalse();
  }

  @Test
  void theWaitForThePreferredParentIsAtMost24Rounds() {
    other.timing.hearCost(1000);
    uplink.openEpoch(mote.table);

    assertThat(uplink.waitRounds(first)).isZero();
    assertThat(uplink.waitRounds(other)).isEqualTo(24);
  }

  private void offer(Neighbour from, int cost, boolean newSource) {
    from.timing.hearCost(cost);
    uplink.offer(from, newSource);
  }
}
