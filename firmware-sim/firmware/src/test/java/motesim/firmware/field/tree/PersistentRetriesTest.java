package motesim.firmware.field.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.when;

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
  void afterThreeTimesTheUsualTriesAFrameWaitsForCommonSlotframes() {
    to.stats.unanswered = 8;
    assertThat(due()).hasSize(8);

    to.stats.unanswered = 9;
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
  void aSpareLinkThatHasWorkedGetsFourQuickTriesAndTwoCommonOnes() {
    to.proven = true;
    to.stats.unanswered = 4;
    assertThat(due()).containsExactly(2, 6);

    to.stats.unanswered = 6;
    assertThat(IntStream.range(0, 32).filter(i -> retries.isDue(to, i))).containsExactly(14, 30);
  }

  @Test
  void onlyAMoteThatHasFinishedGivesAFrameUp() {
    mote.rounds.run(0);
    assertThat(retries.isExpired(to, 199)).isFalse();

    when(mote.organising().finished()).thenReturn(true);
    assertThat(retries.isExpired(to, 16)).isFalse();
    assertThat(retries.isExpired(to, 17)).isTrue();
  }

  @Test
  void aLinkOfOverFourTriesIsAcknowledgedTwice() {
    to.stats.etx = 64;
    assertThat(retries.acknowledgements(to)).isEqualTo(1);

    to.stats.etx = 65;
    assertThat(retries.acknowledgements(to)).isEqualTo(2);
  }

  @Test
  void aNeighbourMayRepeatItselfForThreeSlotframesATry() {
    to.incoming.owe(10, 1);

    assertThat(retries.mayRepeat(to, 19)).isTrue();
    assertThat(retries.mayRepeat(to, 20)).isFalse();
  }

  private IntStream due() {
    return IntStream.range(0, 8).filter(slotframe -> retries.isDue(to, slotframe));
  }
}
