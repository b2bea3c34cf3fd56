package motesim.simulator.emulator;

import static motesim.simulator.emulator.TestNetwork.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import motesim.simulator.channel.Conditions;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.ReadingLog;
import motesim.simulator.schedule.Sensing;
import motesim.simulator.schedule.Sensing.Quantity;
import org.junit.jupiter.api.Test;

/** Sixteen motes. Mote i reads i, 100 - 2i and i % 4, unless a test says otherwise. */
class AggregateNetworkTest {
  private final TestNetwork network = new TestNetwork(Placement.grid(4, 4), "mesh");

  private void measureThree(Quantity first) {
    network.sensing =
        new Sensing(List.of(first, Quantity.unlimited("b"), Quantity.unlimited("c")), "", 0);
    network.readings = mote -> mote;
    network.further = List.of(log(mote -> 100 - 2 * mote), log(mote -> mote % 4));
  }

  private static ReadingLog log(IntToDoubleFunction readings) {
    return ReadingLog.steady(IntStream.range(0, 16).mapToDouble(readings).toArray());
  }

  private List<EpochAnswers> settled() {
    network.run(2 * HOUR).close();
    assertThat(network.epochsFrom(HOUR)).hasSizeGreaterThan(10);
    return network.epochsFrom(HOUR);
  }

  @Test
  void everyMoteLearnsEveryFigureOfThreeQuantitiesThoughPacketsAreLost() {
    measureThree(Quantity.unlimited("a"));
    network.conditions = Conditions.noise(0).withLoss(0.2);

    assertThat(settled())
        .allSatisfy(
            epoch -> {
              assertThat(epoch.trueFigures())
                  .containsExactly(
                      7.5, 0, 15, 0, 15, 16, 85, 70, 100, 15, 0, 16, 1.5, 0, 3, 0, 3, 16);
              assertThat(epoch.exact()).isEqualTo(16);
            });
  }

  @Test
  void motesWithAnInvalidReadingOrNoneRelayAndStillGiveTheirOtherQuantities() {
    measureThree(new Quantity("a", 0, 12));
    network.readings = mote -> mote < 10 ? Double.NaN : mote;

    assertThat(settled())
        .allSatisfy(
            epoch -> {
              assertThat(epoch.trueFigures()).startsWith(11, 10, 12, 10, 12, 3, 85);
              assertThat(epoch.estimates()).containsOnly(11);
              assertThat(epoch.counted()).containsOnly(3);
              assertThat(epoch.exact()).isEqualTo(16);
            });
  }

  @Test
  void readingsWhoseSumIsBeyondADoubleHaveTheirMean() {
    network.readings = mote -> 0x1p1023 * (mote % 2 == 0 ? 1 : 1.5);

    assertThat(settled())
        .allSatisfy(epoch -> assertThat(epoch.estimates()).containsOnly(0x1p1023 * 1.25));
  }
}
