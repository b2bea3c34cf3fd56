package motesim.experiment.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.StringJoiner;
import motesim.experiment.sweep.Gate;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompareTest {
  private static final String SMALL = "--grid 6x6 --trials 10 --target 0.2";

  @TempDir Path folder;

  private static JsonNode row(JsonNode result, String protocol) {
    return result
        .get("protocols")
        .valueStream()
        .filter(row -> row.get("protocol").asText().equals(protocol))
        .findFirst()
        .orElseThrow();
  }

  /** Writes a ring of motes 1.74 m apart, which a route of two-phase must cross. */
  private Path motes() throws IOException {
    StringJoiner lines = new StringJoiner("\n").add("id,x,y");
    for (int mote = 0; mote < 36; mote++) {
      double angle = Math.toRadians(10 * mote);
      lines.add(mote + "," + 10 * Math.cos(angle) + "," + 10 * Math.sin(angle));
    }
    return Files.writeString(folder.resolve("motes.csv"), lines.toString());
  }

  @Test
  void eachRowHasTheFiguresThatRunGivesForOneTrial() {
    JsonNode result = Cli.run("compare --json " + SMALL).json();

    assertThat(result.get("format_version").asInt()).isEqualTo(1);
    assertThat(result.get("diameter").asInt()).isEqualTo(10);
    assertThat(result.get("protocols").findValuesAsText("protocol"))
        .containsExactly("two-phase", "stream", "mesh", "damped", "gossip", "push-sum");
    for (String protocol : new String[] {"two-phase", "stream", "damped"}) {
      String profile = result.get("profile").asText();
      JsonNode row = row(result, protocol);
      String flags = SMALL + " --protocol " + protocol + " --delta " + row.get("delta").asDouble(1);
      JsonNode run = Cli.run("run --json " + flags, "--profile", profile).json();
      assertThat(row.get("rounds")).isEqualTo(run.at("/stop/round"));
      assertThat(row.get("symbols").asDouble()).isEqualTo(run.get("symbols").asDouble() / 10);
      assertThat(row.get("energy_joules")).isEqualTo(run.get("energy_joules"));
      assertThat(row.get("mean_symbol_power")).isEqualTo(run.get("mean_symbol_power"));
    }
    // The grid has 60 links, and damped uses each in both directions.
    assertThat(row(result, "damped").get("symbols_per_round").asDouble()).isEqualTo(120);
  }

  @Test
  void twoPhaseGetsAFasterDeltaThatNoReadingDecidesUnlessOneIsGiven() {
    String command = "compare --protocol two-phase --grid 24x24 --trials 10 --pattern ";
    JsonNode tuned = row(Cli.run(command + "smooth --json").json(), "two-phase");
    JsonNode given = row(Cli.run(command + "smooth --json --delta 0.1").json(), "two-phase");

    assertThat(given.get("delta").asDouble()).isEqualTo(0.1);
    assertThat(tuned.get("rounds").asDouble()).isLessThan(0.8 * given.get("rounds").asDouble());
    assertThat(Cli.run(command + "random").out().replaceAll("\\s+", " "))
        .contains("not to the readings", "--delta " + tuned.get("delta") + " --target 0.1");
  }

  @Test
  void meshGetsTheSameNoiseAsTheOthers() throws IOException {
    String command = "compare --json --protocol mesh --cycle 3 --target 0.01 --trials 5";
    Path links = folder.resolve("links.csv");
    Files.writeString(links, "from,to,sigma\n1,2,1\n2,3,1\n3,1,1\n");
    JsonNode noisy = row(Cli.run(command + " --sigma 1").json(), "mesh");

    assertThat(noisy.get("final_mse").asDouble()).isBetween(0.005, 0.01);
    assertThat(row(Cli.run(command).json(), "mesh")).isEqualTo(noisy);
    assertThat(row(Cli.run(command + " --links", links).json(), "mesh").get("rounds"))
        .isEqualTo(noisy.get("rounds"));
  }

  @Test
  void withAPeriodTheEnergyIsThatOfMotesThatSleepAsInRun() {
    String flags = " --json --protocol mesh --grid 3x3 --trials 1 --period 1m";
    JsonNode result = Cli.run("compare" + flags).json();

    assertThat(result.get("radio_sleeps").asBoolean()).isTrue();
    assertThat(result.get("accuracy")).hasSize(1);
    assertThat(row(result, "mesh").get("energy_joules"))
        .isEqualTo(Cli.run("run" + flags).json().get("energy_joules"));
  }

  @Test
  void tuningOnTheReadingsMustBeAskedForAndIsSaid() {
    String command = "compare --protocol damped,stream,two-phase --grid 10x10 --trials 20";
    JsonNode blind = Cli.run(command + " --json").json();
    Cli asked = Cli.run(command + " --json --tune readings");

    assertThat(row(asked.json(), "damped").get("rounds").asInt())
        .isLessThan(row(blind, "damped").get("rounds").asInt());
    assertThat(asked.json().get("tune").asText()).isEqualTo("readings");
    assertThat(asked.err()).containsOnlyOnce("warning").contains("no deployment can do");
  }

  @Test
  void theCostAtALooserAccuracyIsThatOfARunToIt() {
    String command = "compare --json --protocol stream --grid 6x6 --trials 10 --target ";
    JsonNode accuracy = Cli.run(command + "0.02").json().get("accuracy");
    JsonNode direct = row(Cli.run(command + accuracy.get(1).get("mse")).json(), "stream");

    assertThat(accuracy.findValues("mse")).map(JsonNode::asDouble).containsExactly(0.3, 0.07, 0.02);
    for (String cost : new String[] {"rounds", "symbols", "energy_joules"}) {
      assertThat(accuracy.get(1).get(cost).asDouble())
          .isCloseTo(direct.get(cost).asDouble(), within(1e-9))
          .isLessThan(accuracy.get(2).get(cost).asDouble());
    }
  }

  @Test
  void protocolsThatCannotRunOrFallShortGetRowsThatSayWhy() throws IOException {
    Cli compare = Cli.run("compare --json --trials 5 --range 2 --motes", motes());
    JsonNode twoPhase = row(compare.json(), "two-phase");
    JsonNode gossip = row(compare.json(), "gossip");

    assertThat(compare.status()).isZero();
    assertThat(twoPhase.get("status").asText()).isEqualTo("cannot_run");
    assertThat(twoPhase.get("reason").asText()).contains("need a range of");
    assertThat(gossip.get("status").asText()).isEqualTo("not_reached");
    assertThat(gossip.get("rounds").isNull()).isTrue();
    assertThat(gossip.get("final_mse").asDouble()).isGreaterThan(0.25);
  }

  @Test
  void withoutARangeAllGetTheOneThatTwoPhaseNeeds() throws IOException {
    String flags = " --json --trials 2 --iterations 3 --motes";
    Cli compare = Cli.run("compare" + flags, motes());
    double needed = Cli.run("run" + flags, motes()).json().get("range_needed").asDouble();
    double range = compare.json().get("range").asDouble();

    assertThat(range).isCloseTo(needed, within(1e-3)).isGreaterThan(2);
    assertThat(compare.err()).containsOnlyOnce("every protocol gets a range of");
    assertThat(compare.json())
        .isEqualTo(Cli.run("compare" + flags, motes(), "--range", range).json());
    assertThat(compare.json().get("protocols").findValuesAsText("status"))
        .doesNotContain("cannot_run");
  }

  @Test
  void costsAreThoseUpToTheTargetEvenIfTheRunGoesOn() {
    String command = "compare --json --protocol two-phase,stream --loss 0.1 " + SMALL;
    JsonNode stopped = Cli.run(command).json();
    JsonNode longer = Cli.run(command + " --iterations 60").json();

    for (String protocol : new String[] {"two-phase", "stream"}) {
      for (String cost : new String[] {"rounds", "symbols", "energy_joules"}) {
        assertThat(row(longer, protocol).get(cost)).isEqualTo(row(stopped, protocol).get(cost));
      }
      assertThat(row(longer, protocol).get("final_mse").asDouble())
          .isLessThan(row(stopped, protocol).get("final_mse").asDouble());
    }
  }

  @Test
  void theProtocolsOfAJarJoinIn() throws IOException {
    Path jar = Gate.jar(folder.resolve("own.jar"));
    JsonNode result = Cli.run("compare --json " + SMALL + " --firmware", jar).json();

    assertThat(result.get("protocols")).hasSize(7);
    assertThat(row(result, "Gate").get("status").asText()).isEqualTo("not_reached");
  }

  @Test
  void theTextNamesTheProfileTheBoundAndStreamsPriceAndTheFolderGetsEveryFile() throws IOException {
    Path out = folder.resolve("results");
    Cli compare = Cli.run("compare " + SMALL + " --out", out);

    assertThat(compare.out())
        .contains("sun-spot", "The diameter is 10", "a root, layers and weights", "not reached")
        .containsPattern("\n +1 +10 +100 rounds\\R.*s stream");
    assertThat(Files.readAllLines(out.resolve("protocols.csv"))).hasSize(7);
    assertThat(out.resolve("curves.csv")).content().startsWith("protocol,round,mse,");
    assertThat(out.resolve("compare.json")).hasContent(Cli.run("compare --json " + SMALL).out());
    assertThat(out.resolve("report.html")).content().contains("motesim compare --grid 6x6");
  }

  @Test
  void aScenarioFilesOwnProtocolAndBoardsAreLeftToRun() throws IOException {
    String text = "grid = \"3x3\"\ntrials = 2\nprotocol = \"stream\"\nboard = [\"1=soft\"]\n";
    Cli compare = Cli.run("compare --json", Files.writeString(folder.resolve("a.toml"), text));

    assertThat(compare.json().get("protocols")).hasSize(6);
    assertThat(compare.err())
        .contains("line 3: protocol applies only to", "line 4: board applies only to motesim run");
  }

  @Test
  void aFaultOfTheScenarioIsOneErrorAndNoTable() throws IOException {
    Cli parted = Cli.run("compare --range 1 --motes", motes());
    Cli misspelt = Cli.run("compare --protocol stream,gosip");

    assertThat(parted.status()).isEqualTo(2);
    assertThat(parted.err()).containsOnlyOnce("disconnected");
    assertThat(parted.out()).isEmpty();
    assertThat(misspelt.status()).isEqualTo(2);
    assertThat(misspelt.err()).contains("did you mean \"gossip\"");
  }

  @Test
  void aTargetThatIsMetAtTheStartCostsNothing() {
    Cli compare = Cli.run("compare --grid 3x3 --target 100");

    assertThat(compare.status()).as(compare.err()).isZero();
    assertThat(compare.out()).contains("before the first round");
  }
}
