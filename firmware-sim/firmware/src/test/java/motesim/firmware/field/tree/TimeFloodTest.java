package motesim.firmware.field.tree;

import static motesim.firmware.field.ScriptedMote.LEADER;
import static motesim.firmware.field.ScriptedMote.SECOND;
import static motesim.firmware.field.ScriptedMote.TIMELINE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.link.Neighbour;
import org.junit.jupiter.api.Test;

/**
 * A period after it was set, a clock that knows its rate keeps 800 µs: two guards, and 2 ppm of 300
 * s. At worst it is off by 12,300 µs: three guards, and 40 ppm. Turn 4 is common, and 16 rare.
 */
class TimeFloodTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private static final long PERIOD = 300 * SECOND;

  private final TimeFlood flood = mote.exchange.flood;
  private final Neighbour first = mote.neighbour(1);
  private final Neighbour other = mote.neighbour(3);

  @Test
  void theLeaderWaitsForNobody() {
    assertThat(flood.open(0)).isZero();
  }

  @Test
  void anotherMoteWaits32SlotframesAndTwiceWhatTheTimeTookBefore() {
    assertThat(openCalibrated()).isEqualTo(32);
    flood.hear(first, LEADER, 10, PERIOD, 0);

    assertThat(flood.open(2 * PERIOD)).isEqualTo(32 + 20);
  }

  @Test
  void onlyABetterSourceSetsTheClock() {
    openCalibrated();

    assertThat(flood.hear(first, LEADER, 0, PERIOD, 250)).isTrue();
    assertThat(flood.hear(other, LEADER + 1, 0, PERIOD, 900)).isFalse();
    assertThat(mote.clock.time(PERIOD)).isEqualTo(PERIOD + 250);
  }

  @Test
  void untilTheTimeArrivesTheGuardGrowsWithEachSlotframe() {
    openCalibrated();

    assertThat(flood.guard(first, 0, 1)).isEqualTo(800);
    // 2 ppm of 3.5 s, and 6 µs for each of the 32 slotframes that it waits.
    assertThat(flood.guard(first, 100, 1)).isEqualTo(800 + 7 + 192);
  }

  @Test
  void eachSilentEpochOfANeighbourAddsAPeriodsGuard() {
    openCalibrated();
    first.silentEpochs = 1;

    assertThat(flood.widestGuard(first, 0)).isEqualTo(2 * 12_300);
  }

  @Test
  void aNeighbourThatHasTheSameTimeGetsOneGuardAndItsSkew() {
    openCalibrated();
    flood.hear(first, LEADER, 0, PERIOD, 250);
    flood.hear(other, LEADER, 0, PERIOD, -30);

    assertThat(flood.guard(first, 1, 4)).isEqualTo(100);
    assertThat(flood.guard(other, 1, 4)).isEqualTo(100 + 30);
  }

  @Test
  void oneThatMayNotHaveItGetsTheWideGuardOnlyInItsCommonSlotframes() {
    openCalibrated();
    flood.hear(first, LEADER, 0, PERIOD, 250);

    assertThat(flood.guard(other, 0, 1)).isEqualTo(200);
    assertThat(flood.guard(other, 0, 4)).isEqualTo(800);
  }

  @Test
  void aNewcomerKeepsHalfASlotOfGuardUntilItsTriesFail() {
    mote.clock.jump(0, 0, TIMELINE, LEADER, false);
    flood.open(0);
    assertThat(flood.guard(first, 0, 4)).isEqualTo(2500);

    first.stats.unanswered = 9;
    assertThat(flood.guard(first, 0, 16)).isEqualTo(4 * 2500);
    // Three guards, and 80 ppm of 24 cycles.
    assertThat(flood.guard(first, 0, 64)).isEqualTo(300 + 28_800);
  }

  @Test
  void aMoteThatStillLacksItsRateListensMostlyToItsFormerUplink() {
    mote.clock.jump(0, 0, TIMELINE, LEADER, false);
    mote.uplink.join(1);
    flood.open(0);

    assertThat(flood.open(PERIOD)).isEqualTo(128);
    assertThat(IntStream.of(23, 24, 32, 128).map(flood::soleSource))
        .containsExactly(1, Neighbour.NOBODY, 1, Neighbour.NOBODY);
  }

  private int openCalibrated() {
    mote.calibrate();
    return flood.open(PERIOD);
  }
}
