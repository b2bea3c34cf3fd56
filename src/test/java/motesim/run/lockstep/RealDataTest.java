package motesim.run.lockstep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.cells.Cutter;
import motesim.simulator.cells.SpectralGap;
import motesim.testing.Cli;
import motesim.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RealDataTest {
  @ParameterizedTest
  @CsvSource({
    "--value day01 --motes, gamma-stations.csv, 97.609",
    "--grid 5x10 --readings, intel-lab-temperatures.csv, 24.882",
    "--value NO2 --motes, no2-stations.csv, 8.375891"
  })
  void twoPhaseFindsTheMeanOfRealReadings(String flags, String file, double mean) {
    JsonNode result = Cli.run("run --json --trials 10 " + flags, Needs.data(file)).json();
    assertThat(result.get("protocol").asText()).isEqualTo("two-phase");
    assertThat(result.get("true_mean").asDouble()).isCloseTo(mean, within(1e-6));
    assertThat(result.get("mse").get(result.at("/stop/iteration").asInt()).asDouble())
        .isLessThan(0.1);
  }

  @ParameterizedTest
  @CsvSource({
    "gamma-stations.csv, --range 65000 --value day01",
    "intel-lab-positions.txt, --range 6",
    "iot-lab-grenoble.csv, --range 2"
  })
  void streamTakesOverAtAShortRangeAndIsExactWithoutNoise(String file, String flags) {
    for (String loss : List.of("0", "0.4")) {
      String command = "run --json --sigma 0 --trials 2 --retries 0 --loss " + loss + " " + flags;
      Cli run = Cli.run(command + " --motes", Needs.data(file));
      assertThat(run.err()).containsPattern("need a range of .*using stream");
      JsonNode mse = run.json().get("mse");
      assertThat(mse.get(mse.size() - 1).asDouble()).isLessThan(1e-19);
    }
  }

  @Test
  void lambda2OfTheGammaStationsIsThatOfTheirCells() {
    Settings settings =
        Settings.NONE
            .with(Setting.MOTES, Needs.data("gamma-stations.csv"))
            .with(Setting.VALUE, "day01");
    Cutter cutter =
        new Cutter(Setup.of(settings, Messages.SILENT).layout().placement().positions());
    assertThat(SpectralGap.of(cutter.cut(4, 4))).isCloseTo(0.04, within(0.005));
    assertThat(SpectralGap.of(cutter.cut(14, 14))).isBetween(0.25, 0.5);
  }

  @Test
  void aDisconnectedLayoutListsItsPartsAndTheRangeThatJoinsThem() {
    Cli run = Cli.run("run --value day01 --range 50000 --motes", Needs.data("gamma-stations.csv"));
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err())
        .containsPattern("disconnected, in \\d+ parts: \\d+ motes \\(.* range of 6039[89] would");
  }

  @ParameterizedTest
  @CsvSource({"cooja-rpl-udp.csc, 16", "cooja-sparse-lossy.csc, 25"})
  void coojaSimulationsRunOnTheirOwnRadio(String file, int motes) {
    JsonNode result = Cli.run("run --json --trials 5 --motes", Needs.data(file)).json();
    assertThat(result.get("motes").asInt()).isEqualTo(motes);
    assertThat(result.get("stop").isNull()).isFalse();
    assertThat(result.get("symbols_lost").asLong() > 0).isEqualTo(file.contains("lossy"));
  }
}
