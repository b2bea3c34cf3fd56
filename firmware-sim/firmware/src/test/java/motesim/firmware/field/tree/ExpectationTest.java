package motesim.firmware.field.tree;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** It covers three deviations and 12 rounds on each side of the mean. */
class ExpectationTest {
  private final Expectation expectation = new Expectation();

  @Test
  void anyTimeIsExpectedAtFirst() {
    assertThat(covered()).hasSize(1000);
  }

  @Test
  void theFirstDeviationIsHalfTheSample() {
    expectation.add(100);

    assertThat(covered()).endsWith(100 + 3 * 50 + 12);
  }

  @Test
  void aSampleMovesTheMeanByAnEighthAndTheDeviationByAQuarter() {
    expectation.add(100);
    expectation.add(20);

    // 90 + 3 × 57.5 + 12.
    assertThat(covered()).endsWith(274);
  }

  @Test
  void aSteadyTimeIsExpectedNeitherEarlyNorLate() {
    IntStream.range(0, 50).forEach(i -> expectation.add(100));

    // Rounding leaves a deviation of 3/8.
    assertThat(covered()).startsWith(87).endsWith(113);
  }

  private IntStream covered() {
    return IntStream.range(0, 1000).filter(expectation::covers);
  }
}
