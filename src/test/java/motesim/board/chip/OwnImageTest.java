package motesim.board.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import motesim.testing.Cli;
import motesim.testing.ExampleJar;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OwnImageTest {
  private static final String NETWORK = " --grid 1x2 --period 1m";
  private static final String POLL = "estimate += pull / (round + 20);";
  private static final String FIELD = "private double pull;";
  private static final String BOOT = "this.provision = provision;";

  @TempDir Path folder;

  @BeforeEach
  void needTools() {
    ChipNetwork.needTools();
  }

  @Test
  void aJarForTheFirstReleaseGivesTheSameAnswersAsAnImageAndOnTheJvm() throws Exception {
    Path jar = Path.of("src/test/resources/released/1.0.0/own-firmware.jar");

    List<String> answers = answers(jar, "--protocol diffusion --board all=nrf52840");

    assertThat(answers).isEqualTo(answers(jar, "--protocol diffusion"));
  }

  @Test
  void anImageCarriesAUsersAggregate() throws Exception {
    Path jar = ExampleJar.of(folder, "Histogram");
    Path motes = Files.writeString(folder.resolve("m.csv"), "id,x,y,t\n1,0,0,20\n2,1,0,23.5\n");
    String command = "emulate --period 1m --duration 3m --json --motes " + motes + " --firmware";

    var onJvm = Cli.run(command, jar).json().at("/epochs/1/figures");
    var onChips = Cli.run(command, jar, "--board", "all=nrf52840").json().at("/epochs/1/figures");

    assertThat(onChips.get("median").asDouble()).isBetween(20.0, 24.0);
    assertThat(onChips).isEqualTo(onJvm);
  }

  @Test
  void anImageHasRoomForStaticTablesAndForAllTheRamThatIsAllowed() throws Exception {
    StringBuilder tables = new StringBuilder();
    StringBuilder sum = new StringBuilder("0");
    for (int i = 0; i < 30; i++) {
      tables.append("static final int[] T" + i + " = {" + i + "};");
      sum.append(" + T" + i + "[0]");
    }
    Path jar =
        ExampleJar.build(
            folder,
            FIELD,
            FIELD
                + tables
                + "enum Mode { A, B } Mode mode = Mode.B;"
                + "private final double[][] past = new double[10][1150];",
            POLL,
            "assert round >= 0; if (round < 0) throw new IllegalStateException(\"at \" + round + pull);"
                + "past[9][1149] = Math.sqrt("
                + sum
                + "); java.util.Arrays.fill(past[0], 2);"
                + "estimate += pull / (past[9][1149] + past[0][7] + mode.ordinal());");

    assertThat(answers(jar, "--board all=nrf52840")).isEqualTo(answers(jar, ""));
  }

  /**
   * Returns each mote's reading and estimate in each epoch, from readings that the die can give.
   */
  private List<String> answers(Path jar, String flags) throws Exception {
    Path out = Files.createTempDirectory(folder, "out");
    Path motes =
        Files.writeString(folder.resolve("m.csv"), "id,x,y,reading\n1,0,0,20\n2,1,0,23.5\n");
    Cli run =
        Cli.run(
            ("emulate --period 1m --duration 3m " + flags).strip(),
            "--motes",
            motes,
            "--firmware",
            jar,
            "--out",
            out);
    assertThat(run.status()).as(run.err()).isZero();
    List<String> rows = Files.readAllLines(out.resolve("epochs.csv"));
    assertThat(rows)
        .as("the two have moved toward each other")
        .anyMatch(row -> row.contains(",1,20.0,21."));
    return rows.stream().map(row -> row.substring(row.indexOf(','))).toList();
  }

  @Test
  void anAggregateOfAJarRunsInAnImageBesideAMoteOnTheJvm() throws Exception {
    Path classes = folder.resolve("classes");
    Path jar = folder.resolve("histogram.jar");
    Path source = ExampleJar.SOURCE.resolveSibling("Histogram.java");
    ExampleJar.tool("javac", "-cp", System.getProperty("java.class.path"), "-d", classes, source);
    ExampleJar.tool("jar", "cf", jar, "-C", classes, ".");

    Cli run =
        Cli.run("emulate --grid 1x2 --period 1m --duration 4m --board 2=nrf52840 --firmware", jar);

    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).contains("100% answered and 100% were exact");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          pull = new java.util.ArrayList<Double>().size(); | poll(Diffusion.java:37) uses the collection ArrayList
          Runnable r = () -> pull = 0; r.run();            | poll(Diffusion.java:37) has a lambda
          pull = new double[round + 1].length;             | poll(Diffusion.java:37) allocates after boot
          pull = helper.size(round);                       | Diffusion$Sub.size(Diffusion.java:13) allocates after boot
          pull = Math.random();                            | calls Math.random; take randomness from Draw
          Double boxed = pull; pull = boxed;               | calls Double.valueOf, which a mote's library lacks
          pull = ("" + round).length();                    | joins strings
          try { pull = 1 / round; } catch (RuntimeException e) { pull = 0; } | Diffusion.poll has a try
          synchronized (this) { pull = 0; }                | is synchronized
          """)
  void codeThatAMoteCannotRunIsNamedAndNothingIsWritten(String code, String fault)
      throws Exception {
    String helper =
        "interface Sized { int size(int n); } final Sized helper = new Sub();"
            + "static class Sub implements Sized { public int size(int n) { return new int[n].length; } }";

    Cli run =
        provision(ExampleJar.build(folder, POLL, code, FIELD, FIELD + helper), "--model xiao");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("example.Diffusion cannot run on a mote", fault);
    assertThat(folder.resolve("motes")).doesNotExist();
  }

  @Test
  void ramThatTheConstructorAndStaticFieldsTakeTogetherIsLimited() throws Exception {
    Path jar =
        ExampleJar.build(
            folder,
            FIELD,
            FIELD + "static final byte[] TABLE = new byte[50_000]; byte[] own;",
            BOOT,
            BOOT + "own = new byte[50_000 * provision.neighbourCount()];");

    Cli run = provision(jar, "--model feather");

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).containsPattern("<init> takes too much RAM on mote 1: 10\\d,\\d+ bytes");
    assertThat(folder.resolve("motes")).doesNotExist();
  }

  @Test
  void firmwareThatFitsNoImageStillGetsProvisionsIfNoModelIsAskedFor() throws Exception {
    Cli run = provision(ExampleJar.build(folder, POLL, "pull = Math.random();"), "");

    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("no .uf2 or .hex files", "calls Math.random");
    assertThat(folder.resolve("motes/mote-1.provision")).exists();
    assertThat(folder.resolve("motes/mote-1.uf2")).doesNotExist();
  }

  @Test
  void theImageIsBuiltOnceAndItsFilesAreTheOnesThatAreEmulated() throws Exception {
    Path jar = ExampleJar.build(folder);
    assertThat(provision(jar, "").status()).isZero();

    Cli again = provision(jar, "");
    Cli emulated = Cli.run("emulate --duration 1m --board 1=nrf52840" + NETWORK, "--firmware", jar);

    assertThat(again.err() + emulated.err()).doesNotContain("compiling");
    assertThat(emulated.status()).isZero();
    assertThat(folder.resolve("motes/mote-2.uf2")).isNotEmptyFile();
    assertThat(folder.resolve("motes/roster.json")).content().contains("example.Diffusion");
  }

  private Cli provision(Path jar, String flags) {
    return Cli.run(
        ("provision" + NETWORK + " " + flags).strip(),
        "--firmware",
        jar,
        "--out",
        folder.resolve("motes"));
  }
}
