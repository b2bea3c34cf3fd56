package motesim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.protocol.BuiltIn;
import motesim.report.mqtt.Mosquitto;
import motesim.testing.Cli;
import motesim.testing.Running;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Files of each release still open, and what read its output can read ours. The stored files were
 * made by the release that names their folder, and are never made again.
 */
class ReleasedFilesTest {
  private static final Path RELEASES = Path.of("src/test/resources/released");
  private static final Path FIRST = RELEASES.resolve("1.0.0");
  private static final Path SECOND = RELEASES.resolve("1.1.0");

  /** The mean of the three readings in the site of 1.1.0. */
  private static final double MEAN = (18.5 + 19.25 + 21) / 3;

  @TempDir Path folder;

  @ParameterizedTest(name = "{1}")
  @CsvFileSource(
      resources = {"/released/1.0.0/digests.csv", "/released/1.1.0/digests.csv"},
      numLinesToSkip = 1)
  void aSeedGivesTheReleasedBits(String digest, String flags) {
    assertThat(succeed("run --json " + flags).json().path("digest").asText()).isEqualTo(digest);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0"})
  void theScenarioThatInitWroteStillRuns(String release) {
    JsonNode result = succeed("run --json", RELEASES.resolve(release + "/init.toml")).json();

    assertThat(result.path("motes").asInt()).isEqualTo(100);
    assertThat(result.path("trials").asInt()).isEqualTo(50);
  }

  @Test
  void aScenarioAndItsProfileMeanWhatTheyDid() throws IOException {
    JsonNode result = succeed("run --json", FIRST.resolve("scenario.toml")).json();

    JsonNode released = json(FIRST.resolve("run/result.json"));
    for (String key : List.of("digest", "symbols", "rounds", "dead")) {
      assertThat(result.get(key)).as(key).isEqualTo(released.get(key));
    }
    // Release 1.0.0 timed a schedule that no firmware had. This radio listens at 10 mA throughout.
    assertThat(result.at("/worst_mote/battery_days").asDouble())
        .isCloseTo(2000.0 / 10 / 24, withinPercentage(1));
  }

  @Test
  void aRunWithAProfileAndCrashesKeepsItsKeysAndColumns() throws IOException {
    succeed("run", FIRST.resolve("scenario.toml"), "--out", folder);

    assertKeepsKeysAndColumnsOf(FIRST.resolve("run"));
  }

  @Test
  void aRunOfMeshThatSleepsKeepsItsBitsKeysAndColumns() throws IOException {
    succeed("run --trials 2", SECOND.resolve("scenario.toml"), "--out", folder);

    assertKeepsKeysAndColumnsOf(SECOND.resolve("run"));
    assertThat(json(folder.resolve("result.json")).get("digest"))
        .isEqualTo(json(SECOND.resolve("run/result.json")).get("digest"));
  }

  @Test
  void anEmulationKeepsItsAnswersKeysAndColumns() throws IOException {
    String flags = "--duration 20m --crash c@12m";
    succeed("emulate " + flags, SECOND.resolve("scenario.toml"), "--out", folder);

    assertKeepsKeysAndColumnsOf(SECOND.resolve("emulate"));
    // Its times and its digest follow the link layer, which may change.
    JsonNode result = json(folder.resolve("result.json"));
    JsonNode released = json(SECOND.resolve("emulate/result.json"));
    for (String key : List.of("protocol", "motes", "profile", "period", "seed", "exact_share")) {
      assertThat(result.get(key)).as(key).isEqualTo(released.get(key));
    }
    assertThat(result.at("/epochs/0/true_mean").asDouble()).isCloseTo(MEAN, within(1e-12));
  }

  @Test
  void aRunWithTheoryKeepsItsKeysAndColumns() throws IOException {
    succeed("run --grid 3x3 --trials 4 --target 0.5 --out", folder);

    assertKeepsKeysAndColumnsOf(FIRST.resolve("run-with-theory"));
  }

  @Test
  void aComparisonKeepsItsKeysAndColumns() throws IOException {
    String flags = "--grid 3x3 --trials 2 --sigma 0.1 --target 0.5";
    succeed("compare " + flags + " --profile", FIRST.resolve("profile.toml"), "--out", folder);

    assertKeepsKeysAndColumnsOf(FIRST.resolve("compare"));
  }

  @Test
  void thePapersExperimentsKeepTheirKeysAndColumns() throws IOException {
    succeed("paper --quick --out", folder);

    assertKeepsKeysAndColumnsOf(FIRST.resolve("paper"));
  }

  @Test
  void aSweepResumesInAReleasedFolder() throws IOException {
    copy(FIRST.resolve("sweep/points"), Files.createDirectory(folder.resolve("points")));

    Cli cli = succeed("sweep", FIRST.resolve("sweep.toml"), "--out", folder);

    // A point belongs to its release, so a later one runs it again and keeps the old file.
    assertThat(cli.err())
        .contains(isRelease("1.0.0") ? "4 already finished" : "also keeps 4 points");
    assertKeepsKeysAndColumnsOf(FIRST.resolve("sweep"));
    assertThat(rows(folder.resolve("sweep.csv")))
        .map(row -> row.get("digest"))
        .isEqualTo(
            rows(FIRST.resolve("sweep/sweep.csv")).stream().map(row -> row.get("digest")).toList());
  }

  @Test
  void anEmulatedSweepResumesInAReleasedFolder() throws IOException {
    copy(SECOND.resolve("sweep/points"), Files.createDirectory(folder.resolve("points")));

    Cli cli = succeed("sweep", SECOND.resolve("sweep.toml"), "--out", folder);

    assertThat(cli.err())
        .contains(isRelease("1.1.0") ? "2 already finished" : "also keeps 2 points");
    assertKeepsKeysAndColumnsOf(SECOND.resolve("sweep"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0"})
  void releasedShardsMergeIntoTheReleasedRows(String release) throws IOException {
    succeed("sweep --merge", RELEASES.resolve(release + "/shards"), "--out", folder);

    assertThat(rows(folder.resolve("sweep.csv")))
        .zipSatisfy(
            rows(RELEASES.resolve(release + "/sweep/sweep.csv")),
            (merged, released) -> assertThat(merged).containsAllEntriesOf(released));
  }

  @ParameterizedTest
  @CsvSource({"1.0.0/mote-5.rec, 17", "1.1.0/mote-2.rec, 8"})
  void theFirmwareRepliesAsInAReleasedRecording(String file, int replies) {
    Cli cli = succeed("board replay", RELEASES.resolve(file));

    assertThat(cli.out()).contains("Replies compared: " + replies + ". None differs");
  }

  @ParameterizedTest
  @CsvSource({
    "1.0.0, two-phase, 9, 1, 50000",
    "1.0.0, stream, 9, 1, 50000",
    "1.1.0, mesh, 3, 2, 5006",
    "1.1.0, stream, 3, 2, 6406"
  })
  void aMoteLoadsAReleasedProvision(
      String release, String protocol, int motes, int version, long packetMicros)
      throws IOException {
    Path released = RELEASES.resolve(release + "/provision-" + protocol);
    JsonNode roster = json(released.resolve("roster.json"));

    assertThat(roster.get("motes")).hasSize(motes);
    for (JsonNode mote : roster.get("motes")) {
      byte[] file = Files.readAllBytes(released.resolve(mote.get("file").asText()));
      FieldProvision field = new FieldProvision(file);
      assertThat(field.network).isEqualTo(HexFormat.fromHexDigits(roster.get("network").asText()));
      assertThat(field.version).isEqualTo(version);
      assertThat(field.packetMicros).isEqualTo(packetMicros);
      assertThat(field.provision.address()).isEqualTo(mote.get("address").asInt());
      assertThat(field.provision.protocol()).isEqualTo(protocol);

      var loaded = new BuiltIn().load(field.provision);
      loaded.start(21.5, 1);
      assertThat(loaded.estimate()).isEqualTo(21.5);
    }
  }

  /** A mote whose file is written again must still be of the same network as those deployed. */
  @ParameterizedTest
  @ValueSource(strings = {"two-phase", "stream"})
  void provisionWritesTheReleasedBytes(String protocol) throws IOException {
    String flags = "--protocol " + protocol + " --range 15 --gateway b2 --epoch-rounds 200";
    succeed("provision " + flags + " --motes", FIRST.resolve("site.csv"), "--out", folder);

    assertThat(files(FIRST.resolve("provision-" + protocol)))
        .filteredOn(file -> file.toString().endsWith(".provision"))
        .hasSize(9)
        .allSatisfy(
            file -> assertThat(folder.resolve(file.getFileName())).hasSameBinaryContentAs(file));
    assertKeepsKeysAndColumnsOf(FIRST.resolve("provision-" + protocol));
  }

  /** The key and the roster are read, and the motes that are deployed need no new files. */
  @ParameterizedTest
  @ValueSource(strings = {"mesh", "stream"})
  void provisioningAReleasedFolderAgainKeepsItsNetwork(String protocol) throws IOException {
    Path released = SECOND.resolve("provision-" + protocol);
    copy(released, folder);
    for (String id : List.of("a", "b", "c")) {
      Files.delete(folder.resolve("mote-" + id + ".provision"));
    }

    succeed("provision --protocol " + protocol, SECOND.resolve("scenario.toml"), "--out", folder);

    assertThat(files(released))
        .hasSize(5)
        .allSatisfy(
            file -> assertThat(folder.resolve(file.getFileName())).hasSameBinaryContentAs(file));
    assertKeepsKeysAndColumnsOf(released);
  }

  @Test
  void aReleasedGatewaysFramesAddTheReleasedRowsToAReleasedLog() throws Exception {
    Path log = Files.copy(SECOND.resolve("collect.csv"), folder.resolve("collect.csv"));
    List<Map<String, String>> released = rows(log);

    whileCollecting(
        collect -> Running.until(() -> rows(log).size() > 2 * released.size()), "--log", log);

    assertThat(rows(log).subList(0, released.size())).isEqualTo(released);
    released.forEach(row -> row.remove("time"));
    assertThat(rows(log).get(released.size())).containsEntry("gap", "collect was not running");
    assertThat(rows(log).subList(released.size() + 1, 2 * released.size() + 1))
        .zipSatisfy(released, (added, old) -> assertThat(added).containsAllEntriesOf(old));
  }

  @Test
  void theLivePagesDataKeepsItsKeys() throws Exception {
    whileCollecting(
        collect -> {
          URI uri = URI.create(collect.await("http://127.0.0.1:\\d+/") + "state.json");
          Running.until(() -> json(uri).get("epochs").size() == 4);

          assertThat(keys(json(uri))).containsAll(keys(json(SECOND.resolve("state.json"))));
        },
        "--serve",
        0);
  }

  @Test
  void aBrokerGetsTheReleasedTopicsAndPayloads() throws Exception {
    try (var mosquitto = new Mosquitto(folder)) {
      mosquitto.start("allow_anonymous true");
      Running reader = mosquitto.subscribe();
      whileCollecting(
          collect -> reader.await("/mean .*\"epoch\":4"),
          "--mqtt",
          "tcp://127.0.0.1:" + mosquitto.port());
      reader.await("/status offline");

      assertThat(facts(reader.output()))
          .containsAll(facts(Files.readString(SECOND.resolve("mqtt.txt"))));
    }
  }

  /** Returns each topic with each field of its payloads. Times and releases lose their values. */
  private static Set<String> facts(String messages) throws IOException {
    Set<String> facts = new TreeSet<>();
    for (String message : messages.lines().toList()) {
      String[] parts = message.split(" ", 2);
      if (!parts[1].startsWith("{")) {
        facts.add(message);
        continue;
      }
      String payload = parts[1].replaceAll("(\"(?:time|sw_version)\":)\"[^\"]+", "$1\"");
      new ObjectMapper()
          .readTree(payload)
          .properties()
          .forEach(field -> facts.add(parts[0] + " " + field));
    }
    return facts;
  }

  /** Plays what a gateway of 1.1.0 sent to {@code collect}, and keeps the line open for a check. */
  private static void whileCollecting(ThrowingConsumer<Running> check, String flag, Object value)
      throws IOException {
    Path roster = SECOND.resolve("provision-mesh/roster.json");
    Object[] flags = {"--roster", roster, "--readings", SECOND.resolve("site.csv"), flag, value};
    try (var server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
        var collect = new Running("collect tcp://127.0.0.1:" + server.getLocalPort(), flags)) {
      server.setSoTimeout(100_000);
      try (Socket line = server.accept()) {
        Files.copy(SECOND.resolve("gateway.frames"), line.getOutputStream());
        check.accept(collect);
        collect.kill();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0.0", "1.1.0"})
  void collectTakesAReleasedRosterAndLog(String release) throws IOException {
    Path released = RELEASES.resolve(release);
    Path roster = released.resolve("provision-stream/roster.json");
    Path log = Files.copy(released.resolve("collect.csv"), folder.resolve("collect.csv"));
    Path neither = Files.copy(released.resolve("site.csv"), folder.resolve("neither.csv"));

    // Both files are checked before the port is opened, so the missing port means that they passed.
    assertThat(collect(neither, log)).contains("neither.csv").doesNotContain("no-port");
    assertThat(collect(roster, neither)).contains("neither.csv").doesNotContain("no-port");
    assertThat(collect(roster, log)).contains("no-port");
    assertThat(log).hasSameBinaryContentAs(released.resolve("collect.csv"));
  }

  private String collect(Path roster, Path log) {
    return Cli.run("collect", folder.resolve("no-port"), "--roster", roster, "--log", log).err();
  }

  /** Checks each JSON and CSV file of a released folder against the one just written. */
  private void assertKeepsKeysAndColumnsOf(Path stored) throws IOException {
    for (Path released : files(stored)) {
      Path written = folder.resolve(released.getFileName());
      if (released.toString().endsWith(".json")) {
        assertThat(keys(json(written))).as("%s", released).containsAll(keys(json(released)));
      } else if (released.toString().endsWith(".csv")) {
        assertThat(columns(written)).as("%s", released).containsSubsequence(columns(released));
      }
    }
  }

  /** Returns the path of every value, and again with its type unless it is null. */
  private static Set<String> keys(JsonNode node) {
    Set<String> keys = new TreeSet<>(Set.of(""));
    if (!node.isNull()) {
      keys.add(": " + node.getNodeType());
    }
    if (node.isArray()) {
      node.forEach(element -> keys(element).forEach(key -> keys.add("[]" + key)));
    }
    for (Map.Entry<String, JsonNode> field : node.properties()) {
      keys(field.getValue()).forEach(key -> keys.add("." + field.getKey() + key));
    }
    return keys;
  }

  private static String[] columns(Path file) throws IOException {
    return Files.readAllLines(file).get(0).split(",");
  }

  private static List<Map<String, String>> rows(Path file) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    try (CSVParser parser = CSVParser.parse(Files.readString(file), format)) {
      return parser.stream().map(CSVRecord::toMap).toList();
    }
  }

  private static JsonNode json(Path file) throws IOException {
    return new ObjectMapper().readTree(file.toFile());
  }

  private static JsonNode json(URI uri) throws IOException {
    try (var body = uri.toURL().openStream()) {
      return new ObjectMapper().readTree(body);
    }
  }

  private static List<Path> files(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.sorted().toList();
    }
  }

  private static void copy(Path from, Path to) throws IOException {
    for (Path file : files(from)) {
      Files.copy(file, to.resolve(file.getFileName()));
    }
  }

  private static boolean isRelease(String release) {
    return succeed("--version").out().strip().equals("motesim " + release);
  }

  private static Cli succeed(String command, Object... more) {
    Cli cli = Cli.run(command, more);
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli;
  }
}
