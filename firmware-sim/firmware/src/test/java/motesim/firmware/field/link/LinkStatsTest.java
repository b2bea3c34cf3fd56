package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The mean is in sixteenths of a try, and starts at one try. */
class LinkStatsTest {
  private final LinkStats stats = new LinkStats();

  @Test
  void anEpochWeighsAQuarter() {
    tries(5, true);
    stats.answered(true);
    stats.closeEpoch();

    assertThat(stats.etx).isEqualTo((3 * 16 + 5 * 16) / 4);
    assertThat(stats.percent()).isEqualTo(50);
  }

  @Test
  void anEpochThatDeliversNothingCountsAsHalfAFrame() {
    tries(3, true);
    stats.closeEpoch();

    assertThat(stats.etx).isEqualTo((3 * 16 + 6 * 16) / 4);
  }

  @Test
  void anEpochCountsAsAtMost32Tries() {
    tries(100, true);
    stats.closeEpoch();

    assertThat(stats.etx).isEqualTo((3 * 16 + 32 * 16) / 4);
  }

  @Test
  void expectedSilenceLeavesTheMeanAlone() {
    tries(5, false);
    stats.closeEpoch();

    assertThat(stats.unanswered).isEqualTo(5);
    assertThat(stats.etx).isEqualTo(16);
  }

  private void tries(int count, boolean counts) {
    IntStream.range(0, count).forEach(i -> stats.tried(counts));
  }
}
