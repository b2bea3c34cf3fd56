package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class OutgoingFrameTest {
  private final OutgoingFrame frame = new OutgoingFrame();

  @BeforeEach
  void aFrameIsQueued() {
    frame.queue(7, 1.5, 0, 0);
  }

  @Test
  void aFrameIsQueuedAgainOnceTheNeighboursSlotHasPassed() {
    frame.sent(0, true);
    assertThat(frame.isInFlight()).isTrue();

    frame.slotPassed();
    assertThat(frame.isQueued()).isTrue();
  }

  @Test
  void aFrameThatNobodyAcknowledgesIsSentOnce() {
    frame.sent(0, false);

    assertThat(frame.isPending()).isFalse();
  }

  @Test
  void anyPacketThatHeldItCanBeAcknowledged() {
    IntStream.of(3, 4, 5).forEach(slotframe -> frame.sent(slotframe, true));

    assertThat(frame.acknowledge(2)).isFalse();
    assertThat(frame.acknowledge(3)).isTrue();
    assertThat(frame.isPending()).isFalse();
  }

  @Test
  void aPacketThatHadNoRoomForItDoesNotCount() {
    frame.sent(3, true);
    frame.sentWithout(4);
    frame.sent(5, true);

    assertThat(frame.acknowledge(4)).isFalse();
  }

  @Test
  void theAcknowledgementOfAFrameIsNotTakenForTheNextOnes() {
    frame.sent(3, true);
    frame.queue(8, 2.5, 0, 1);
    assertThat(frame.acknowledge(3)).isFalse();

    frame.sent(4, true);
    assertThat(frame.acknowledge(3)).isFalse();
  }
}
