package motesim.firmware.field.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.link.Neighbour;
import org.junit.jupiter.api.Test;

/** A round has three slotframes. */
class RoundRetriesTest {
  private final ScriptedMote mote = ScriptedMote.planned();
  private final Retries retries = mote.retries;
  private final Neighbour to = mote.neighbour(1);

  @Test
  void aFrameAndItsOneRetryTakeTheFirstTwoSlotframesOfARound() {
    to.outgoing.queue(7, 1.5, 0, 1);

    assertThat(IntStream.range(3, 6).filter(i -> retries.isDue(to, i))).containsExactly(3, 4);
    assertThat(retries.isExpired(to, 1)).isTrue();
  }

  @Test
  void aFrameIsOfUseOnlyInItsRound() {
    assertThat(IntStream.range(0, 9).filter(i -> retries.isTimely(i, 1))).containsExactly(3, 4, 5);
  }

  @Test
  void allSendersHaveTheSameCommonSlotframes() {
    assertThat(IntStream.range(0, 8).filter(i -> retries.isCommon(1, i))).containsExactly(0, 4);
  }

  @Test
  void aNeighbourMayRepeatItselfForARound() {
    to.incoming.owe(10, 1);

    assertThat(retries.mayRepeat(to, 13)).isTrue();
    assertThat(retries.mayRepeat(to, 14)).isFalse();
  }
}
