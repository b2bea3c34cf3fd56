package motesim.firmware.field.link;

import static motesim.firmware.field.ScriptedMote.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.Test;

/** A step of 62 µs is put down to the time stamps. */
class DriftTest {
  private final Drift drift = ScriptedMote.unplanned().clock.drift;

  @Test
  void twiceTheErrorThatWasSeenIsAllowedForAtOnce() {
    assertThat(drift.ppm()).isEqualTo(2);
    see(10);
    assertThat(drift.ppm()).isEqualTo(20);
  }

  @Test
  void itFallsByASixteenthWithEachGoodStep() {
    see(16);
    see(0);

    // In sixteenths of a ppm, 256 less 16 and 1.
    assertThat(drift.ppm()).isEqualTo(2 * 239 / 16);
  }

  @Test
  void noStepRaisesItAboveWhatHeatCanDo() {
    see(1000);

    assertThat(drift.ppm()).isEqualTo(40);
  }

  @Test
  void theWidestDifferenceOfAnEpochIsDoubledAndLosesAnEighth() {
    drift.meet(400);
    drift.meet(100);
    assertThat(drift.stepMicros()).isEqualTo(800);

    drift.closeEpoch();
    assertThat(drift.stepMicros()).isEqualTo(700);
  }

  @Test
  void anUntriedThermometerForetellsOnePpmForEachDegree() {
    warm(20, 25);
    assertThat(drift.ppm()).isEqualTo(2 * 5);

    drift.feel(Double.NaN);
    assertThat(drift.ppm()).isEqualTo(2);
  }

  @Test
  void aUsefulThermometersSlopeIsRememberedThroughASteadyNight() {
    warm(20, 25);
    see(15);
    drift.closeEpoch();
    IntStream.range(0, 100).forEach(i -> see(0));
    assertThat(drift.ppm()).isEqualTo(2);

    // The first guess weighs 15/16, so the slope is (75 + 15/16) / (25 + 15/16) = 2.93.
    drift.feel(20);
    assertThat(drift.ppm()).isEqualTo(29);
  }

  @Test
  void aUselessThermometerIsNotHeededAgain() {
    warm(20, 25);
    see(0);
    warm(25, 20);

    assertThat(drift.ppm()).isEqualTo(2);
  }

  private void see(int ppm) {
    drift.see(-62 - 300L * ppm, 300 * SECOND);
  }

  private void warm(double from, double to) {
    drift.feel(from);
    drift.closeEpoch();
    drift.feel(to);
  }
}
