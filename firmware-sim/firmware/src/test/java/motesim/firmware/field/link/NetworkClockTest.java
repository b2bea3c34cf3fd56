package motesim.firmware.field.link;

import static motesim.firmware.field.ScriptedMote.LEADER;
import static motesim.firmware.field.ScriptedMote.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.Test;

class NetworkClockTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final NetworkClock clock = mote.clock;

  @Test
  void aGatewayOutranksOthersAndAKnownRateOutranksBoth() {
    assertThat(clock.rank()).isEqualTo(0x33C6E);
    assertThat(ScriptedMote.gateway().clock.rank()).isEqualTo(0x23C6E);
    mote.calibrate();
    assertThat(clock.rank()).isEqualTo(0x13C6E);
  }

  @Test
  void theGuardGrowsByTwiceTheToleranceUntilTheRateIsKnown() {
    // Three guards, and 80 ppm of 10 s.
    assertThat(clock.guard(10 * SECOND)).isEqualTo(300 + 800);
  }

  @Test
  void theGuardThenGrowsByTwoPpm() {
    mote.calibrate();

    assertThat(clock.guard(300 * SECOND)).isEqualTo(200 + 600);
  }

  @Test
  void twoBeaconsGiveTheRate() {
    clock.follow(0, 0, true);
    clock.follow(100 * SECOND, 2000, true);

    // 2 ms in each 100 s, rounded down.
    assertThat(clock.time(200 * SECOND)).isBetween(200_003_999L, 200_004_000L);
    assertThat(clock.local(200_004_000)).isBetween(199_999_999L, 200_000_001L);
  }

  @Test
  void beaconsUnderFortySecondsApartGiveOnlyTheTime() {
    clock.follow(0, 0, true);
    clock.follow(39 * SECOND, 2000, true);

    assertThat(clock.isCalibrated()).isFalse();
    assertThat(clock.time(200 * SECOND)).isEqualTo(200_002_000);
  }

  @Test
  void aRateIsAtMostThreeTimesTheTolerance() {
    clock.follow(0, 0, true);
    clock.follow(100 * SECOND, 50_000, true);

    // The step of 50 ms, and 120 ppm of the next 100 s.
    assertThat(clock.time(200 * SECOND)).isBetween(200_061_999L, 200_062_000L);
  }

  @Test
  void twoEpochsUnderOneLeaderGiveTheRate() {
    epoch(LEADER, 0, 0);
    epoch(LEADER, 300 * SECOND, 3000);

    assertThat(clock.time(600 * SECOND)).isBetween(600_005_999L, 600_006_000L);
    assertThat(clock.isLearning()).isFalse();
  }

  @Test
  void theStepToAnotherLeaderSaysNothingOfTheRate() {
    epoch(LEADER, 0, 0);
    epoch(LEADER + 1, 300 * SECOND, 3000);

    assertThat(clock.time(600 * SECOND)).isEqualTo(600_003_000);
    assertThat(clock.leader).isEqualTo(LEADER + 1);
  }

  @Test
  void aLeaderIsCalibratedOnlyOnceItHasHeardSomeone() {
    clock.openEpoch();
    clock.closeEpoch(0, false);
    assertThat(clock.isCalibrated()).isFalse();

    clock.closeEpoch(0, true);
    assertThat(clock.isCalibrated()).isTrue();
  }

  @Test
  void aJumpTakesAnotherTimelineAndDistrustsTheRate() {
    mote.calibrate();
    clock.jump(SECOND, 50 * SECOND, 9, 4, true);

    assertThat(clock.time(2 * SECOND)).isEqualTo(52 * SECOND);
    assertThat(clock.timeline).isEqualTo(9);
    assertThat(clock.leader).isEqualTo(4);
    assertThat(clock.isCalibrated()).isFalse();
  }

  @Test
  void aCalibratedClockWantsABeaconOnceItMayBeTwoGuardsOff() {
    mote.calibrate();

    // 200 µs at 2 ppm.
    assertThat(clock.dueAt()).isEqualTo(100 * SECOND);
  }

  @Test
  void aStepOfHalfAGuardIsNotTaken() {
    mote.calibrate();

    assertThat(clock.follow(100 * SECOND, 50, true)).isZero();
    assertThat(clock.follow(200 * SECOND, 51, true)).isEqualTo(51);
  }

  @Test
  void aBeaconThatIsLateBeyondTheGuardIsBelievedOnlyTheSecondTime() {
    mote.calibrate();

    assertThat(clock.follow(100 * SECOND, -1000, true)).isZero();
    assertThat(clock.follow(115 * SECOND, -1000, true)).isEqualTo(-1000);
  }

  private void epoch(int source, long start, long ahead) {
    clock.openEpoch();
    clock.adopt(source, start, ahead);
    clock.closeEpoch(start, true);
  }
}
