package motesim.firmware.field.link;

import static motesim.firmware.field.ScriptedMote.LEADER;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.Test;

class NeighbourTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final Neighbour neighbour = mote.neighbour(1);

  @Test
  void aSpareLinkThatNeverAnsweredIsDroppedAfterOneSilentEpoch() {
    mote.passEpoch(1);

    assertThat(neighbour.address).isEqualTo(Neighbour.NOBODY);
  }

  @Test
  void oneThatHasWorkedIsDroppedAfterThree() {
    mote.passEpoch(2, 1);
    mote.passEpoch(1);
    mote.passEpoch(1);
    assertThat(neighbour.isActive()).isTrue();

    mote.passEpoch(1);
    assertThat(neighbour.address).isEqualTo(Neighbour.NOBODY);
  }

  @Test
  void aNeededLinkThatHasWorkedIsMissingAfterTwo() {
    neighbour.need();
    mote.passEpoch(2, 1);
    mote.passEpoch(1);
    assertThat(neighbour.missing).isFalse();

    mote.passEpoch(1);
    assertThat(neighbour.missing).isTrue();
  }

  @Test
  void aMissingNeighbourIsForgottenAfter300Epochs() {
    neighbour.need();
    IntStream.range(0, 299).forEach(i -> mote.passEpoch(1));
    assertThat(neighbour.address).isEqualTo(1);

    mote.passEpoch(1);
    assertThat(neighbour.address).isEqualTo(Neighbour.NOBODY);
  }

  @Test
  void aLinkIsSpareAgainAfterFourEpochsOffTheTree() {
    neighbour.need();
    IntStream.range(0, 3).forEach(i -> mote.passEpoch(2, 1));
    assertThat(neighbour.isSpare()).isFalse();

    mote.passEpoch(2, 1);
    assertThat(neighbour.isSpare()).isTrue();
  }

  @Test
  void anEndingLinkIsDroppedThoughItWasHeard() {
    neighbour.end();
    mote.passEpoch(2, 1);

    assertThat(neighbour.address).isEqualTo(Neighbour.NOBODY);
  }

  @Test
  void anEndingLinkIsKeptIfItIsTheUplink() {
    neighbour.end();
    mote.uplink.join(1);
    mote.passEpoch(2, 1);

    assertThat(neighbour.isActive()).isTrue();
  }

  @Test
  void itsTimingHoldsForOneEpoch() {
    neighbour.timing.hear(LEADER, 40, 3);
    neighbour.openEpoch();

    assertThat(neighbour.timing.source).isEqualTo(Neighbour.NOBODY);
  }
}
