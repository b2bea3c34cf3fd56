package motesim.simulator.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Collections;
import java.util.Optional;
import java.util.stream.IntStream;
import motesim.simulator.heat.Climate;
import motesim.simulator.heat.TemperatureCurve;
import motesim.simulator.layout.Placement;
import org.junit.jupiter.api.Test;

class ThermometerTest {
  private static final int MOTES = 49;

  private final TestNetwork network = new TestNetwork(Placement.grid(7, 7), "mesh");

  private static double[] shown(Emulator emulator) {
    return Arrays.stream(emulator.nodes)
        .mapToDouble(node -> new SleepingPort(node).celsius())
        .toArray();
  }

  @Test
  void itShowsTheTemperatureInQuartersWithAnOffsetOfItsOwn() {
    var warming = TemperatureCurve.through(new double[] {0, 2}, new double[] {20, 30});
    network.climate = Optional.of(new Climate.Logged(Collections.nCopies(MOTES, warming), 2));

    try (Emulator emulator = network.start()) {
      double[] before = shown(emulator);
      emulator.runUntil(1);

      assertThat(shown(emulator)).isEqualTo(Arrays.stream(before).map(was -> was + 5).toArray());
      assertThat(Arrays.stream(before)).allMatch(celsius -> celsius % 0.25 == 0);
      assertThat(Arrays.stream(before).min().orElseThrow()).isBetween(15.0, 16.0);
      assertThat(Arrays.stream(before).max().orElseThrow()).isBetween(24.0, 25.0);
    }
  }

  @Test
  void inAWorldWithNoTemperatureItShowsTheReading() {
    try (Emulator emulator = network.start()) {
      assertThat(shown(emulator))
          .isEqualTo(
              IntStream.range(0, MOTES)
                  .mapToDouble(
                      address ->
                          Math.rint(4 * TestNetwork.reading(network.plan.moteAt(address))) / 4)
                  .toArray());
    }
  }
}
