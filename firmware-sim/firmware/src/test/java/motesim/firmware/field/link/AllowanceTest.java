package motesim.firmware.field.link;

import static motesim.firmware.field.ScriptedMote.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.Test;

class AllowanceTest {
  private final SecureRadio radio = ScriptedMote.unplanned().radio;
  private final Allowance allowance = new Allowance(radio);

  @Test
  void noMoreThanAMinuteCanBeSavedUp() {
    allowance.earn(100 * SECOND);

    assertLeft(60 * SECOND);
  }

  @Test
  void whatIsEarnedFirstPaysForWhatWasOverspent() {
    radio.onMicros = 62 * SECOND;
    allowance.earn(SECOND);
    assertThat(allowance.remains()).isFalse();

    allowance.earn(3 * SECOND);
    assertLeft(2 * SECOND);
  }

  @Test
  void whatIsExcusedCostsNothing() {
    radio.onMicros = 100 * SECOND;
    allowance.excuse();

    assertLeft(60 * SECOND);
  }

  private void assertLeft(long micros) {
    radio.onMicros += micros - 1;
    assertThat(allowance.remains()).isTrue();
    radio.onMicros++;
    assertThat(allowance.remains()).isFalse();
  }
}
