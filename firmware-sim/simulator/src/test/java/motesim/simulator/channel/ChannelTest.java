package motesim.simulator.channel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.stream.IntStream;
import motesim.simulator.Worlds;
import motesim.simulator.layout.LinkFigure;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each effect against its distribution. Tolerances are about four standard errors. */
class ChannelTest {
  private static final int FRAMES = 100_000;
  private static final Plan PLAN = Worlds.plan(Placement.cycle(3), null, "two-phase", 0, 0);

  private final Tally tally = new Tally();
  private final double[] errors = new double[FRAMES];
  private final int[] outcomes = new int[FRAMES];

  /** Sends a symbol from 0 to 1 in each round, and whatever else is given as pairs of addresses. */
  private void send(Conditions conditions, double symbol, int... others) {
    Channel channel = conditions.channel(PLAN, 5, tally);
    Air air = new Air();
    for (int round = 0; round < FRAMES; round++) {
      air.clear();
      air.add(0, 1, 0, symbol);
      for (int i = 0; i < others.length; i += 2) {
        air.add(others[i], others[i + 1], 0, symbol);
      }
      channel.carry(air, 0, round);
      errors[round] = air.heard(0) - symbol;
      outcomes[round] = air.outcome(0);
    }
  }

  private double share(int outcome) {
    return IntStream.range(0, FRAMES).filter(i -> (outcomes[i] & outcome) != 0).count()
        / (double) FRAMES;
  }

  private double meanSquare() {
    return IntStream.range(0, FRAMES)
        .filter(i -> (outcomes[i] & Air.LOST) == 0)
        .mapToDouble(i -> errors[i] * errors[i])
        .average()
        .orElseThrow();
  }

  @Test
  void noiseIsGaussianAndFreshInEachRound() {
    send(Conditions.noise(2), 3);
    // The critical value of Kolmogorov's statistic at 0.1%.
    assertThat(
            new KolmogorovSmirnovTest()
                .kolmogorovSmirnovStatistic(new NormalDistribution(0, 2), errors))
        .isLessThan(1.95 / Math.sqrt(FRAMES));
    double correlation =
        new PearsonsCorrelation()
            .correlation(Arrays.copyOf(errors, FRAMES - 1), Arrays.copyOfRange(errors, 1, FRAMES));
    assertThat(correlation).isCloseTo(0, within(0.013));
  }

  @Test
  void theQuickWayToNoiseGivesTheSamplersOwnDraws() {
    send(Conditions.noise(1), 0);
    double[] quick = errors.clone();
    send(Conditions.noise(0).withLinkSigma((from, to) -> 1), 0);
    assertThat(quick).isEqualTo(errors);
  }

  @Test
  void aLinksNoiseDoesNotDependOnOtherTraffic() {
    send(Conditions.noise(1), 0);
    double[] alone = errors.clone();
    send(Conditions.noise(1), 0, 1, 2, 2, 0);
    assertThat(errors).isEqualTo(alone);
  }

  @Test
  void eachDirectionOfALinkHasItsOwnNoiseAndDelivery() {
    LinkFigure sigma = (from, to) -> from < to ? 3 : 100;
    LinkFigure delivery = (from, to) -> from < to ? 0.8 : 0.5;
    send(Conditions.noise(1).withLinkSigma(sigma).withDelivery(delivery), 0);
    assertThat(meanSquare()).isCloseTo(9, withinPercentage(2));
    assertThat(share(Air.LOST)).isCloseTo(0.2, within(0.006));
    assertThat(share(Air.UNANSWERED)).isCloseTo(1 - 0.8 * 0.5, within(0.007));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.3, -5.99})
  void quantisationIsUnbiasedNoiseOfATwelfthOfTheSquaredStepForAnySymbol(double symbol) {
    // Eight levels from -7 to 7 are 2 apart.
    send(Conditions.noise(0).withQuantiser(new Quantiser(3, 7)), symbol);
    assertThat(meanSquare()).isCloseTo(4.0 / 12, withinPercentage(1.2));
    assertThat(Arrays.stream(errors).average().orElseThrow()).isCloseTo(0, within(0.008));
    assertThat(tally.clipped).isZero();
  }

  @Test
  void clippingIsCounted() {
    send(Conditions.noise(0).withQuantiser(new Quantiser(3, 7)), 20);
    assertThat(tally.clipped).isEqualTo(FRAMES);
    assertThat(Arrays.stream(errors).average().orElseThrow()).isCloseTo(-13, within(0.01));
  }

  @Test
  void burstsHaveTheLossAndMeanLengthAskedFor() {
    send(Conditions.noise(0).withLoss(0.2).withBursts(5), 0);
    long bursts =
        IntStream.range(1, FRAMES)
            .filter(i -> (outcomes[i] & ~outcomes[i - 1] & Air.LOST) != 0)
            .count();
    assertThat(share(Air.LOST)).isCloseTo(0.2, within(0.015));
    assertThat(share(Air.LOST) * FRAMES / bursts).isCloseTo(5, within(0.3));
  }

  @Test
  void rayleighFadingHasItsOutageAndMagnifiesTheNoise() {
    send(Conditions.noise(1).withFading(0), 0);
    // The power is exponential: P(g < 0.1) = 1 - e^-0.1, and E[1/g | g > 0.1] = e^0.1 E1(0.1).
    assertThat(share(Air.LOST)).isCloseTo(0.0952, within(0.004));
    assertThat(meanSquare()).isCloseTo(2.0146, withinPercentage(3));
  }

  @Test
  void aStrongDirectPathAllButRemovesFading() {
    send(Conditions.noise(1).withFading(1000), 0);
    assertThat(share(Air.LOST)).isZero();
    assertThat(meanSquare()).isCloseTo(1, withinPercentage(2));
  }

  @Test
  void aFrameSurvivesOnlyIfNeitherTheReceiverNorItsOtherNeighbourPicksItsSlot() {
    send(Conditions.noise(0).withCollisions(4), 0, 1, 2, 2, 0);
    assertThat(share(Air.LOST)).isCloseTo(1 - 0.75 * 0.75, within(0.007));
  }

  @Test
  void repeatsAndDelaysComeAtTheirRates() {
    send(Conditions.noise(0).withRepeats(0.1).withDelays(0.3), 0);
    assertThat(share(Air.REPEATED)).isCloseTo(0.1, within(0.004));
    assertThat(share(Air.LATE)).isCloseTo(0.3, within(0.006));
  }
}
