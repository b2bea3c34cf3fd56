package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A try costs 4, so a new link, of two tries, costs 8. */
class UplinkTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final Uplink uplink = mote.uplink;
  private final Neighbour first = mote.neighbour(1);
  private final Neighbour other = mote.neighbour(3);

  @BeforeEach
  void moteOneBringsTheLeadersTime() {
    uplink.offer(first, 20, true);
    other.hear();
  }

  @Test
  void theCostIsTheNeighboursAndThatOfTheLink() {
    assertThat(uplink.address).isEqualTo(1);
    assertThat(uplink.cost).isEqualTo(20 + 8);
  }

  @Test
  void onlyACheaperWayDisplacesIt() {
    uplink.offer(other, 20, false);
    assertThat(uplink.address).isEqualTo(1);

    uplink.offer(other, 19, false);
    assertThat(uplink.address).isEqualTo(3);
  }

  @Test
  void aLinkThatIsEndingDoesNot() {
    other.end();
    uplink.offer(other, 0, false);

    assertThat(uplink.address).isEqualTo(1);
  }

  @Test
  void aBetterSourceWinsAtAnyCostThatFits14Bits() {
    uplink.offer(other, 16_380, true);

    assertThat(uplink.address).isEqualTo(3);
    assertThat(uplink.cost).isEqualTo(16_383);
  }

  @Test
  void aPoorLinkIsSettledOnOnlyAfterAWait() {
    assertThat(uplink.isSettledOn(first, 0)).isTrue();

    // A slotframe for each try over three.
    first.stats.etx = 5 * LinkStats.ONE_TRY;
    assertThat(uplink.isSettledOn(first, 1)).isFalse();
    assertThat(uplink.isSettledOn(first, 2)).isTrue();
  }
}
