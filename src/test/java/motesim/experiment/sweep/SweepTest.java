package motesim.experiment.sweep;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import motesim.testing.Cli;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
  @TempDir Path temp;
  private Results results;

  @BeforeEach
  void nameTheFolder() {
    results = new Results(temp.resolve("out"));
  }

  private Cli sweep(String flags) {
    return Cli.run("sweep " + flags, "--out", results.folder());
  }

  private Cli sweepFile(String toml, String flags) throws IOException {
    Path file = Files.writeString(temp.resolve("study.toml"), toml);
    return Cli.run("sweep " + flags, file, "--out", results.folder());
  }

  @Test
  void aFolderOfLogsIsSweptAgainWhenOneOfThemChanges() throws IOException {
    Path logs = Files.createDirectory(temp.resolve("logs"));
    Files.writeString(logs.resolve("1.csv"), "time,temp\n10:00,5\n");
    Files.writeString(logs.resolve("2.csv"), "time,temp\n10:00,6\n");
    String command = "sweep --grid 1x2 --sigma 1,2 --trials 1 --iterations 2 --readings";
    Cli cli = Cli.run(command, logs, "--out", results.folder());
    assertThat(cli.status()).as(cli.err()).isZero();
    var digests = results.column("digest");

    Files.writeString(logs.resolve("2.csv"), "time,temp\n10:00,60\n");
    assertThat(Cli.run(command, logs, "--out", results.folder()).status()).isZero();
    assertThat(results.column("digest")).hasSize(2).doesNotContainAnyElementsOf(digests);
  }

  @Test
  void rowsFollowTheTableOfSettingsAndEachListsOwnOrder() throws IOException {
    Cli cli = sweep("--sigma 1.0,.5 --grid 4x4,3X3 --trials 2");

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(Files.readAllLines(results.csv()).get(0))
        .isEqualTo(
            "format_version,release,grid,sigma,protocol,motes,diameter,trials,target,stop_iteration,"
                + "stop_round,rounds,mse,mse_stderr,drift,disagreement,symbols,mean_symbol_power,"
                + "energy_joules,seconds,digest,status,reason,readings_generated");
    assertThat(results.column("grid")).containsExactly("4x4", "4x4", "3x3", "3x3");
    assertThat(results.column("sigma")).containsExactly("1", "0.5", "1", "0.5");
    assertThat(results.column("motes")).containsExactly("16", "16", "9", "9");
    assertThat(results.column("diameter")).containsExactly("6", "6", "4", "4");
    assertThat(results.column("target")).containsExactly("0.1", "0.025", "0.1", "0.025");
    assertThat(cli.out().lines()).hasSize(5).first().asString().contains("grid", "final MSE");
    assertThat(results.folder().resolve("report.html"))
        .content()
        .contains("Error at the end", "sigma 0.5");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--iterations 2", "--duration 10m"})
  void generatedReadingsAreMarked(String engine) throws IOException {
    Path motes = Files.writeString(temp.resolve("motes.csv"), "id,x,y,value\n1,0,0,1\n2,1,0,2\n");
    Path report = results.folder().resolve("report.html");

    sweep("--grid 1x2 --seed 1,2 " + engine);
    assertThat(results.column("readings_generated")).containsExactly("true", "true");
    assertThat(report).content().contains("generated, not measured");

    sweep("--motes " + motes + " --range 2 --protocol stream --seed 1,2 " + engine);
    assertThat(results.column("readings_generated")).containsExactly("false", "false");
    assertThat(report).content().doesNotContain("generated, not measured");
  }

  @Test
  void everyRowIsWhatRunGivesForThatPoint() throws IOException {
    String fixed = " --grid 5x5 --trials 3 --profile sun-spot";
    sweep("--protocol two-phase,stream --loss 0,0.1" + fixed);

    assertThat(results.rows()).hasSize(4);
    for (CSVRecord row : results.rows()) {
      String point = "--protocol " + row.get("protocol") + " --loss " + row.get("loss");
      JsonNode run = Cli.run("run --json " + point + fixed).json();
      for (String key :
          "release digest status symbols mean_symbol_power energy_joules seconds".split(" ")) {
        assertThat(row.get(key)).as(key).isEqualTo(run.get(key).asText());
      }
      for (String key : "rounds mse mse_stderr drift disagreement".split(" ")) {
        JsonNode curve = run.get(key);
        assertThat(row.get(key)).as(key).isEqualTo(curve.get(curve.size() - 1).asText());
      }
      assertThat(row.get("stop_iteration")).isEqualTo(run.at("/stop/iteration").asText());
      assertThat(row.get("stop_round")).isEqualTo(run.at("/stop/round").asText());
    }
  }

  @Test
  void arraysInTheFileAreListsAndFlagsOverrideThem() throws IOException {
    String toml = "cycle = [6, 8]\nsigma = [1, 2, 3]\ncrash = ['1@900', '2@900']\nexpect-mse = 0\n";
    Cli cli = sweepFile(toml, "--sigma 0.5 --seed=-1,2 --trials 2 --iterations 2");

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(cli.err()).contains("study.toml, line 4: expect-mse applies only to motesim run");
    assertThat(results.column("cycle")).containsExactly("6", "6", "8", "8");
    assertThat(results.column("seed")).containsExactly("-1", "2", "-1", "2");
    assertThat(results.column("target")).containsOnly("0.025");
  }

  @Test
  void commasInPathsAndColumnsAreNotLists() throws IOException {
    Path motes = Files.writeString(temp.resolve("a,b.csv"), "id,x,y,\"t,C\"\n1,0,0,1\n2,1,0,3\n");

    Cli cli = sweep("--motes " + motes + " --value t,C --range 2 --protocol stream --sigma 0,1");

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(results.column("motes")).containsExactly("2", "2");
  }

  @Test
  void aPointThatCannotRunSaysWhyAndLosesNoOther() throws IOException {
    Cli cli = sweep("--rgg 60 --range 0.3 --protocol two-phase,stream --trials 2");

    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("1 of 2 points did not run", "protocol two-phase");
    assertThat(results.column("status")).containsExactly("refused", "done");
    assertThat(results.column("reason").get(0)).contains("need a range of");
    assertThat(results.column("mse").get(0)).isEmpty();
    assertThat(results.points()).hasSize(1);
  }

  @Test
  void aFaultOfTheWholeScenarioLeavesEarlierResultsAlone() throws IOException {
    sweep("--grid 3x3 --seed 1,2");
    String before = Files.readString(results.csv());
    Path motes = Files.writeString(temp.resolve("motes.csv"), "id,x,y\n1,0,0\n2,n/a,0\n3,1,1\n");

    Cli cli = sweep("--seed 1,2 --motes " + motes);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("motes.csv, line 3");
    assertThat(results.csv()).hasContent(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --sigma 1,-1             | --sigma is "-1"; expected a number
          --loss 0,                | --loss is ""
          --loss 0.1,0,1e-1        | --loss lists "1e-1" twice
          --iterations 1,000       | write 1000, not 1,000
          --grid 3x3,1x1           | --grid is 1x1
          --grid 3x3,99999x99999   | 50,000,000 motes
          --protocol stream,strem  | strem
          --profile micaz,telsob   | telsob
          --threads 1,2            | --threads is "1,2"
          --motes absent.csv       | absent.csv: cannot read
          --motes .                | not an ordinary file
          --shard 0/4              | with I from 1 to N
          --shard 5/4              | with I from 1 to N
          --merge --shard 1/2      | --merge runs no points
          """)
  void aBadValueIsRefusedBeforeAnyWork(String flags, String message) {
    Cli cli = sweep(flags);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(message).hasLineCount(1);
    assertThat(results.folder()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          loss = [0, 2]          | line 1: loss is "2"
          loss = []              | line 1: loss is an empty list
          loss = [[0], [1]]      | line 1: loss is a list
          motes = ["a", "b"]     | line 1: motes is a list
          """)
  void aBadListInTheFileIsRefusedByLine(String toml, String message) throws IOException {
    Cli cli = sweepFile(toml, "--trials 1");

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("study.toml, " + message);
  }

  @Test
  void tooManyPointsAreRefusedWithTheLimit() {
    String many = IntStream.rangeClosed(1, 101).mapToObj(String::valueOf).collect(joining(","));

    Cli cli = sweep("--seed " + many + " --sigma " + many);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("101 sigma x 101 seed", "the limit is 10,000");
  }

  @Test
  void aSweepNeedsAFolder() {
    Cli cli = Cli.run("sweep --seed 1,2");

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("--out DIR");
  }

  @Test
  void sparkWithoutItsModuleSaysHowToGetIt() throws Exception {
    ProcessBuilder command = Cli.process("sweep --spark local --out", results.folder());
    command.command().add(1, "-Dmotesim.home=" + temp);
    Process sweep = command.start();

    assertThat(sweep.getErrorStream()).asString(UTF_8).contains("mvn -Pspark");
    assertThat(sweep.waitFor()).isEqualTo(2);
  }
}
