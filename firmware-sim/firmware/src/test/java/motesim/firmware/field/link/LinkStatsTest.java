package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The mean is in sixteenths of a try, and starts as one frame that took three. */
class LinkStatsTest {
  private final LinkStats stats = new LinkStats();

  @Test
  void theMeanIsTheTriesForEachFrameThatIsAcknowledged() {
    tries(5);
    stats.answered(true);
    stats.closeEpoch();

    assertThat(stats.etx).isEqualTo(16 * (3 + 5) / 2);
    assertThat(stats.percent()).isEqualTo(25);
  }

  @Test
  void anAcknowledgementOfSomethingElseDeliversNoFrame() {
    tries(3);
    stats.answered(false);
    stats.closeEpoch();

    assertThat(stats.unanswered).isZero();
    assertThat(stats.etx).isEqualTo(16 * (3 + 3));
  }

  @Test
  void aFadeCountsAsAtMost64Tries() {
    tries(100);
    stats.answered(true);
    stats.closeEpoch();

    assertThat(stats.etx).isEqualTo(16 * (3 + 64) / 2);
  }

  @Test
  void whatIsKnownLosesAnEighthInEachEpoch() {
    stats.closeEpoch();
    tries(1);
    stats.answered(true);
    stats.closeEpoch();

    assertThat(stats.etx).isEqualTo(16 * (42 + 16) / (14 + 16));
  }

  @Test
  void aLinkThatIsNotUsedKeepsItsMean() {
    tries(9);
    stats.answered(true);
    IntStream.range(0, 100).forEach(epoch -> stats.closeEpoch());

    assertThat(stats.etx).isBetween(16 * 5, 16 * 7);
  }

  private void tries(int count) {
    IntStream.range(0, count).forEach(i -> stats.tried());
  }
}
