package motesim.run.emulation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialsTest {
  /** Each trial has one number for all its figures, and ten times that for its seed. */
  private static Trials of(DoubleStream figures) {
    return new Trials(
        figures
            .mapToObj(x -> new TrialFigures((long) (10 * x), x, x, x, x, Optional.empty()))
            .toList());
  }

  /** The ranks are those of the sign test's table. With n under 6, 1 - 2^(1-n) is all there is. */
  @ParameterizedTest
  @CsvSource({
    "2, 1, 0.5",
    "5, 1, 0.9375",
    "6, 1, 0.95",
    "9, 2, 0.95",
    "20, 6, 0.95",
    "100, 40, 0.95"
  })
  void theIntervalIsThatOfASignTest(int trials, int rank, double confidence) {
    Trials.Ranking ranking =
        of(IntStream.rangeClosed(1, trials).asDoubleStream()).by(Criterion.LATENCY);

    assertThat(ranking.median()).isEqualTo((trials + 1) / 2.0);
    assertThat(ranking.better()).isEqualTo(rank);
    assertThat(ranking.worse()).isEqualTo(trials + 1.0 - rank);
    assertThat(ranking.confidence()).isBetween(confidence - 1e-9, confidence + 1e-9);
  }

  @Test
  void theWorstIsTheLatestButTheShortestLived() {
    Trials trials = of(DoubleStream.of(2, 3, 1));

    assertThat(trials.by(Criterion.LATENCY).worstSeed()).isEqualTo(30);
    assertThat(trials.by(Criterion.BATTERY_DAYS).worstSeed()).isEqualTo(10);
    assertThat(trials.by(Criterion.EXACT_SHARE).worst()).isEqualTo(1);
  }

  @Test
  void aTrialWithNoFigureCountsAsTheWorst() {
    Trials trials = of(DoubleStream.of(2, Double.NaN, 1));

    assertThat(trials.by(Criterion.LATENCY).median()).isEqualTo(2);
    assertThat(trials.by(Criterion.BATTERY_DAYS).median()).isEqualTo(1);
    assertThat(trials.by(Criterion.BATTERY_DAYS).worst()).isNaN();
  }
}
