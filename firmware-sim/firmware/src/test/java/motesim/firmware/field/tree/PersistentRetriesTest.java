package motesim.firmware.field.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.link.Neighbour;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Mote 2's common slotframes are 2, 6, 10 and so on. */
class PersistentRetriesTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final Retries retries = mote.retries;
  private final Neighbour to = mote.neighbour(1);

  @BeforeEach
  void aFrameIsQueued() {
    to.outgoing.queue(7, 1.5, 0, 0);
  }

  @Test
  void sendersTakeTurnsAtCommonSlotframes() {
    assertThat(IntStream.range(0, 8).filter(i -> retries.isCommon(1, i))).containsExactly(3, 7);
  }

  @Test
  void afterEightQuickTriesAFrameWaitsForCommonSlotframes() {
    to.stats.unanswered = 7;
    assertThat(due()).hasSize(8);

    to.stats.unanswered = 8;
    assertThat(due()).containsExactly(2, 6);
  }

  @Test
  void inACrowdOnlyTwoTriesAreQuick() {
    IntStream.range(0, 49).forEach(mote.table.crowd::hear);
    to.stats.unanswered = 2;

    assertThat(due()).containsExactly(2, 6);
  }

  @Test
  void aFrameInFlightIsNotDueButIsCarried() {
    to.outgoing.sent(0, true);

    assertThat(due()).isEmpty();
    assertThat(retries.isCarried(to, 1)).isTrue();
  }

  @Test
  void aSilentSpareLinkGetsTwelveTriesOnceTheClockIsSure() {
    assertThat(mostTries()).isEqualTo(24);

    mote.calibrate();
    assertThat(mostTries()).isEqualTo(12);
  }

  @Test
  void aNeededLinkThatHasWorkedGets48() {
    mote.calibrate();
    to.need();
    to.proven = true;

    assertThat(mostTries()).isEqualTo(48);
  }

  @Test
  void aNeighbourThatWasHeardInThisEpochGets128() {
    to.hear();

    assertThat(mostTries()).isEqualTo(128);
  }

  @Test
  void aNeighbourMayRepeatItselfForThreeSlotframesATry() {
    to.incoming.owe(10);

    assertThat(retries.mayRepeat(to, 16)).isTrue();
    assertThat(retries.mayRepeat(to, 17)).isFalse();
  }

  private IntStream due() {
    return IntStream.range(0, 8).filter(slotframe -> retries.isDue(to, slotframe));
  }

  private int mostTries() {
    to.stats.mend();
    while (!retries.isExpired(to) && to.stats.unanswered < 1000) {
      to.stats.tried(false);
    }
    return to.stats.unanswered;
  }
}
