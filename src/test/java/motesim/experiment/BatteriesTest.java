package motesim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code emulate} says of batteries, also when things go wrong. */
class BatteriesTest {
  @Test
  void theLinesOfALedgerAddUpToTheBatterysLife() {
    JsonNode mote = Cli.run("emulate --json --grid 1x3 --profile xiao").json().at("/per_mote/1");

    assertThat(mote.get("charge").fieldNames())
        .toIterable()
        .containsExactly(
            "send", "listen", "crystal", "processor", "sensor", "sleep", "self_discharge");
    double charge = 0;
    for (JsonNode line : mote.get("charge")) {
      assertThat(line.asDouble()).isPositive();
      charge += line.asDouble();
    }
    double days = mote.get("powered_seconds").asDouble() / 86_400;
    assertThat(mote.get("battery_days").asDouble())
        .isCloseTo(0.9 * 500 / charge * days, withinPercentage(1e-6));
  }

  @Test
  void aGatewayKeepsItsCrystalOnButIsNoFirstBattery() {
    JsonNode result = Cli.run("emulate --json --grid 1x3 --gateway 2 --duration 4h").json();

    JsonNode gateway = result.at("/per_mote/1");
    assertThat(gateway.get("mains").asBoolean()).isTrue();
    assertThat(gateway.get("settled_battery_days").asDouble())
        .isCloseTo(0.75 * 225 / 0.833 / 24, withinPercentage(3));
    assertThat(result.at("/first_battery/id").asText()).isIn("1", "3");
    assertThat(result.at("/first_battery/days").asDouble()).isGreaterThan(200);
  }

  @Test
  void aMoteThatRebootsAgainAndAgainIsTheFirstBattery() {
    String flags =
        IntStream.range(1, 60)
            .mapToObj(i -> " --crash 3@" + 120 * i + "s-" + (120 * i + 1) + "s")
            .collect(Collectors.joining("", "emulate --grid 1x3 --duration 2h", ""));

    JsonNode result = Cli.run(flags + " --json").json();

    assertThat(result.at("/first_battery/id").asText()).isEqualTo("3");
    assertThat(result.at("/first_battery/days").asDouble())
        .isEqualTo(result.at("/per_mote/2/battery_days").asDouble())
        .isLessThan(10);
    assertThat(Cli.run(flags).out()).contains("for mote 3, which rebooted 59 times");
  }

  @Test
  void aMoteThatDrewMostAndThenDiedIsStillNamed() {
    assertThat(Cli.run("emulate --grid 1x4 --duration 6h --crash 4@20m").out())
        .contains("mote 4 drew most");
  }

  @Test
  void motesWhoseCellsAreEmptyDieAndTheSummarySaysSo(@TempDir Path folder) throws IOException {
    Path small =
        Files.writeString(
            folder.resolve("small.toml"), "based_on = 'nrf52840'\nbattery_milliamp_hours = 4\n");
    String flags = "emulate --grid 1x3 --protocol stream --period none --duration 40m";

    JsonNode result = Cli.run(flags + " --json --profile", small).json();

    // A radio that listens at 6.53 mA takes 27.6 minutes over three quarters of 4 mAh.
    assertThat(result.at("/per_mote/2/powered_seconds").asDouble())
        .isCloseTo(3 / 6.53 * 3600, withinPercentage(0.5));
    assertThat(result.at("/per_mote/2/empty_at").asDouble()).isBetween(1650.0, 1670.0);
    assertThat(result.at("/per_mote/0/empty_at").isNull()).isTrue();
    JsonNode epochs = result.get("epochs");
    assertThat(epochs.get(epochs.size() - 1).get("alive").asInt()).isEqualTo(1);
    assertThat(Cli.run(flags + " --profile", small).out())
        .contains("2 motes died of an empty cell");
  }

  @Test
  void aFailedEmulationSaysSoInPlaceOfItsAnswer() {
    Cli failed =
        Cli.run("emulate --grid 2x2 --protocol stream --sigma 1 --duration 15m --expect-mse 1e-9");

    assertThat(failed.out()).startsWith("The emulation failed: ").doesNotContain("would last");
  }
}
