package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class IncomingFrameTest {
  private final IncomingFrame frame = new IncomingFrame();

  @Test
  void nothingIsLeftOverForTheNextEpoch() {
    frame.put(7, 1.5, 0);
    frame.owe(3, 2);
    frame.openEpoch();

    assertThat(frame.arrived).isFalse();
    assertThat(frame.owed).isZero();
  }
}
