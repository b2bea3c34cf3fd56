package motesim.simulator.theory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import motesim.simulator.Worlds;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Theory;
import org.junit.jupiter.api.Test;

class TheoryTest {
  private static Theory theory(Placement placement, double[] readings) {
    return Worlds.plan(placement, null, "two-phase", 0, 0).theory(1, null, readings).orElseThrow();
  }

  @Test
  void oneIterationOnACycleOfThreeMatchesTheHandCalculation() {
    // The step is 0.1; a = 2/9 + 5/27 and b = 2/9 + 3/9; the readings' variance is 2/3.
    double[] mse = theory(Placement.cycle(3), new double[] {1, 2, 3}).expectedMse(1);
    assertThat(mse[1]).isCloseTo(0.81 * 2 / 3 + 0.01 * 5 / 9, within(1e-15));
  }

  @Test
  void oneIterationOnATwoByTwoGridMatchesTheHandCalculation() {
    // The step is 0.2; a = 3/8 and b = 1/2; the readings have L = 2 and R = 1.
    double drift = 0.04 * 0.375 / 2;
    double lines = 2 * (1 + 0.64) / 2 + 0.04 * (0.375 / 2 + 0.125 / 2);
    double rest = 0.64 + 0.04 * 0.125 / 2;
    double[] mse = theory(Placement.grid(2, 2), new double[] {0, 0, 0, 4}).expectedMse(1);
    assertThat(mse[1]).isCloseTo(drift + lines + rest, within(1e-15));
  }

  @Test
  void unequalLinksCountByTheirPlaceOnTheRouteAndTheBoundsByTheNoisiest() {
    // Forward hops of variance 1 and 2 add 3/9 for all. Backward, 5 reaches one mote and 3 two,
    // each divided by 3 copies. The link that closes the ring is on no route.
    double[][] variance = {{0, 1, 99}, {5, 0, 2}, {99, 3, 0}};
    Theory theory =
        Worlds.plan(Placement.cycle(3), null, "two-phase", 0, 0)
            .theory(1, (from, to) -> variance[from][to], new double[] {1, 2, 3})
            .orElseThrow();

    double meanError = 3 / 9.0 + (5 / 3.0 + 2 * 3 / 3.0) / 3;
    assertThat(theory.expectedMse(1)[1]).isCloseTo(0.81 * 2 / 3 + 0.01 * meanError, within(1e-15));
    assertThat(theory.driftBound()).isCloseTo(5 * 0.1, within(1e-15));
  }

  @Test
  void theTheoremsCountIsTheLargerOfItsTwoTerms() {
    assertThat(theory(Placement.cycle(3), new double[] {0, 3, 6}).boundIterations())
        .isCloseTo(6 / 0.01, within(1e-9));
    assertThat(theory(Placement.cycle(3), new double[] {1, 1, 1}).boundIterations())
        .isCloseTo(20 * Math.log(10), within(1e-9));
  }

  @Test
  void theExpectedMseLevelsOutAtTheDriftFloor() {
    Theory theory = theory(Placement.grid(3, 5), Worlds.readings(15));
    assertThat(theory.expectedMse(1_000_000)[1_000_000])
        .isCloseTo(theory.driftFloor(), withinPercentage(0.01));
  }
}
