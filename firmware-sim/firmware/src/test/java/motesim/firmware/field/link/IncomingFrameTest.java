package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class IncomingFrameTest {
  private final IncomingFrame frame = new IncomingFrame();

  @Test
  void aFrameIsHeldBackForSoManyRoundsInEachEpoch() {
    assertThat(List.of(frame.holdBack(2), frame.holdBack(2), frame.holdBack(2)))
        .containsExactly(true, true, false);

    frame.openEpoch();
    assertThat(frame.holdBack(2)).isTrue();
  }

  @Test
  void nothingIsLeftOverForTheNextEpoch() {
    frame.put(7, 1.5, 0);
    frame.owe(3);
    frame.openEpoch();

    assertThat(frame.arrived).isFalse();
    assertThat(frame.owed).isFalse();
  }
}
