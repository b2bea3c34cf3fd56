package motesim.simulator.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.stream.IntStream;
import motesim.firmware.Provision;
import motesim.firmware.codec.ProvisionCodec;
import motesim.simulator.layout.CycleLinks;
import motesim.simulator.layout.GridLinks;
import motesim.simulator.layout.Layout;
import motesim.simulator.layout.Placement;
import motesim.simulator.protocol.DampedTuner.Goal;
import motesim.simulator.protocol.DampedTuner.Schedule;
import motesim.simulator.protocol.Spectrum.Mode;
import org.junit.jupiter.api.Test;

/** A ring, whose Laplacian has the eigenvalues 2 - 2 cos(2 pi k / n) for the waves k. */
class DampedTunerTest {
  private static final int MOTES = 16;
  private static final double TARGET = 0.1;

  private final Layout ring = new Layout(Placement.cycle(MOTES), new CycleLinks(MOTES));

  private static double eigenvalue(int wave) {
    return 2 - 2 * Math.cos(2 * Math.PI * wave / MOTES);
  }

  /** Returns the slowest wave, with a variance of 1, about a mean. */
  private static double[] wave(double mean) {
    return IntStream.range(0, MOTES)
        .mapToDouble(mote -> mean + Math.sqrt(2) * Math.cos(2 * Math.PI * mote / MOTES))
        .toArray();
  }

  /** Follows the expected MSE round by round, at sigma 1, and returns the limit if it must. */
  private static int exactRounds(double firstStep, double halfLife, int limit) {
    double[] variances = new double[MOTES];
    variances[1] = 1;
    for (int round = 0; round < limit; round++) {
      double step = firstStep / (1 + round / halfLife);
      double mse = 0;
      for (int k = 0; k < MOTES; k++) {
        double kept = 1 - step * eigenvalue(k);
        variances[k] = kept * kept * variances[k] + step * step * 2 / MOTES;
        mse += variances[k];
      }
      if (mse <= TARGET) {
        return round + 1;
      }
    }
    return limit;
  }

  private Schedule tuned(double noiseVariance, double[] readings, double target) {
    Goal goal = new Goal(new Spectrum(ring).of(readings), target);
    return new DampedTuner(ring, noiseVariance).tune(List.of(goal));
  }

  private Provision provision(double noiseVariance, double target) {
    Tuning tuning = new Tuning(noiseVariance, 0.1, target, true, 0, 0, null, null);
    return DampedPlan.of(ring, tuning).provision(0);
  }

  @Test
  void theSlowestModeIsFoundWithoutAnyReadings() {
    Layout strip = new Layout(Placement.grid(5, 40), new GridLinks(5, 40));

    assertThat(new Spectrum(ring).slowest()).isCloseTo(eigenvalue(1), withinPercentage(0.1));
    assertThat(new Spectrum(strip).slowest())
        .isCloseTo(2 - 2 * Math.cos(Math.PI / 40), withinPercentage(1));
  }

  @Test
  void stepsThatKnowNoReadingsTakeAtMostAFifthLongerOnTheWorstThanStepsTunedToThem() {
    Schedule informed = tuned(1, wave(0), TARGET);
    Provision blind = provision(1, TARGET);

    assertThat((double) exactRounds(blind.constant(0), blind.constant(1), 10_000))
        .isLessThan(1.2 * exactRounds(informed.firstStep(), informed.halfLife(), 10_000));
  }

  @Test
  void aWaveLiesWhollyAtItsEigenvalue() {
    Mode slowest = new Spectrum(ring).of(wave(5)).get(0);

    assertThat(slowest.eigenvalue()).isCloseTo(eigenvalue(1), within(1e-9));
    assertThat(slowest.variance()).isCloseTo(1, within(1e-9));
  }

  @Test
  void noStepsOnAFineGridAreTwoPercentSoonerWithinTheDriftLimitOrFivePercentBeyondIt() {
    Schedule tuned = tuned(1, wave(0), TARGET);
    int ours = exactRounds(tuned.firstStep(), tuned.halfLife(), 10_000);
    int best = 1000;
    int bestWithinLimit = 1000;
    for (double step = 0.5; step > 0.005; step /= 1.15) {
      for (double halfLife = 1; halfLife < 1e5; halfLife *= 1.4) {
        best = exactRounds(step, halfLife, best);
        double endlessDrift = step * step * (halfLife + 1) * 2 / MOTES;
        if (endlessDrift <= TARGET / 2) {
          bestWithinLimit = exactRounds(step, halfLife, bestWithinLimit);
        }
      }
    }

    assertThat((double) ours).isLessThan(1.02 * bestWithinLimit).isLessThan(1.05 * best);
    assertThat(tuned.rounds()).isCloseTo(ours, withinPercentage(10));
  }

  @Test
  void theStepsSayNothingOfTheMean() {
    Schedule low = tuned(1, wave(0), TARGET);
    Schedule high = tuned(1, wave(101_325), TARGET);

    assertThat(high.firstStep()).isCloseTo(low.firstStep(), withinPercentage(1e-6));
    assertThat(high.halfLife()).isCloseTo(low.halfLife(), withinPercentage(1e-6));
  }

  @Test
  void withoutNoiseTheStepIsLargeAndAllButConstant() {
    Schedule tuned = tuned(0, wave(0), 1e-20);

    assertThat(tuned.firstStep()).isBetween(0.45, 0.5);
    assertThat(tuned.halfLife()).isGreaterThan(1000 * tuned.rounds());
  }

  @Test
  void theStepsFollowTheTargetAsAShareOfTheNoiseAndATenthIfThatIsOutOfReach() {
    byte[] usual = ProvisionCodec.encode(provision(1, 0.1));

    assertThat(ProvisionCodec.encode(provision(7, 7 * 0.1))).isEqualTo(usual);
    assertThat(provision(1, 0).constant(0))
        .isCloseTo(provision(1, 0.1).constant(0), withinPercentage(1e-3));
    assertThat(provision(1, 0.01).constant(0)).isLessThan(provision(1, 0.1).constant(0) / 5);
  }
}
