package motesim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import motesim.EmulationResult;
import motesim.Scenario;
import motesim.TrialResult;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmulatedTrialsTest {
  private static final String WORLD = " --grid 1x3 --loss 0.2 --temperature outdoor --duration 30m";
  private static final String EMULATE = "emulate --json" + WORLD;
  private static final JsonNode THREE = Cli.run(EMULATE + " --trials 3 --threads 1").json();

  @TempDir Path folder;

  private static double[] sorted(String key) {
    return THREE.get("trials").findValues(key).stream()
        .mapToDouble(JsonNode::asDouble)
        .sorted()
        .toArray();
  }

  @Test
  void anyNumberOfThreadsGivesTheSameResult() {
    assertThat(Cli.run(EMULATE + " --trials 3 --threads 3").json()).isEqualTo(THREE);
  }

  @Test
  void eachTrialIsTheRunOfItsSeedAloneAndTheOtherKeysAreTheFirsts() {
    assertThat(sorted("battery_days")).hasSize(3).doesNotHaveDuplicates();
    for (JsonNode trial : THREE.get("trials")) {
      JsonNode alone = Cli.run(EMULATE + " --seed " + trial.get("seed")).json();

      assertThat(alone.get("trials")).containsExactly(trial);
      assertThat(alone.get("exact_share")).isEqualTo(trial.get("exact_share"));
      assertThat(alone.get("median_latency")).isEqualTo(trial.get("median_latency"));
      assertThat(alone.get("digest").equals(THREE.get("digest")))
          .isEqualTo(trial.get("seed").asLong() == 1);
    }
  }

  @Test
  void oneTrialThatFallsShortFailsTheRunAndIsNamed() {
    double[] days = sorted("battery_days");
    String between = " --expect-battery " + (float) ((days[0] + days[1]) / 2) + "d";

    Cli missed = Cli.run(EMULATE + " --trials 3" + between + " --out", folder);

    assertThat(missed.status()).isEqualTo(1);
    assertThat(missed.err()).contains("1 of 3 trials fell short: with --seed ", "first battery");
    assertThat(folder.resolve("result.json")).content().contains("\"failed\"");
  }

  /** No latency is under a millisecond or over the period, and no coin cell lasts a century. */
  @ParameterizedTest
  @CsvSource({
    "--expect-exact 0.5 --expect-latency 5m --expect-battery 1d, 0",
    "--expect-exact 0.5 --crash 2@0s, 1",
    "--expect-latency 0.001s, 1",
    "--expect-battery 36500d, 1",
    "--expect-exact 99.9, 2",
    "--expect-latency 2, 2",
    "--trials 10001, 2"
  })
  void theExitStatusIsTheVerdict(String flags, int status) {
    assertThat(Cli.run(EMULATE + " " + flags).status()).isEqualTo(status);
  }

  @Test
  void theSummaryGivesTheMedianAnIntervalAndTheWorst() {
    assertThat(Cli.run("emulate --trials 3" + WORLD).out())
        .contains("That is the first of 3 trials; at worst")
        .containsPattern("latency +median .* to .*75% confidence\\); worst .* with --seed \\d+");
  }

  @Test
  void theLibraryGivesTheSameFiguresAndVerdict() {
    Scenario scenario =
        Scenario.grid(1, 3)
            .with("loss", 0.2)
            .with("temperature", "outdoor")
            .with("duration", "30m");

    EmulationResult result = scenario.with("trials", 3).emulate();

    assertThat(result.trials().stream().mapToDouble(TrialResult::batteryDays).sorted().toArray())
        .isEqualTo(sorted("battery_days"));
    assertThat(result.trials().get(0))
        .isEqualTo(
            new TrialResult(1, result.exactShare(), result.latencySeconds(), result.batteryDays()));
    assertThat(result.world()).isEqualTo(THREE.get("world").asText());
    assertThatIllegalStateException()
        .isThrownBy(scenario.with("expect-latency", "0.001s")::emulate)
        .withMessageContaining("at most 0.001 s was expected");
  }

  @Test
  void aSweepGivesTheMedianAndTheWorstOfEachPoint() throws IOException {
    assertThat(Cli.run("sweep --trials 1,3" + WORLD + " --out", folder).out())
        .contains("worst days");

    List<String> lines = Files.readAllLines(folder.resolve("sweep.csv"));
    List<String> columns = List.of(lines.get(0).split(",", -1));
    String[] three = lines.get(2).split(",", -1);
    assertThat(Double.parseDouble(three[columns.indexOf("battery_days_worst")]))
        .isEqualTo(sorted("battery_days")[0]);
    assertThat(Double.parseDouble(three[columns.indexOf("latency_median")]))
        .isEqualTo(sorted("median_latency")[1]);
  }

  @ParameterizedTest
  @CsvSource({
    "'', 'a kind one: clocks of one rate', true",
    "--temperature 25, 'a kind one: a steady 25 C', true",
    "--temperature outdoor, 'outdoor sun and cloud; but kind: ', false"
  })
  void theResultNamesItsWorldAndWhatIsKindInIt(String flags, String words, boolean kindClocks) {
    JsonNode result = Cli.run(("emulate --json --grid 1x2 --duration 5m " + flags).strip()).json();

    assertThat(result.get("world").asText()).startsWith(words);
    assertThat(result.get("world_kind_in").toString().contains("clocks")).isEqualTo(kindClocks);
  }
}
