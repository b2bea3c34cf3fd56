package motesim.experiment.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import motesim.firmware.field.FieldProvision;
import motesim.testing.Cli;
import motesim.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class FieldCommandsTest {
  @TempDir Path folder;

  @Test
  void filesDependOnTheScenarioButNotOnItsReadings() throws IOException {
    Path low = Files.writeString(folder.resolve("low.csv"), "1\n2\n3\n4\n");
    Path high = Files.writeString(folder.resolve("high.csv"), "50\n60\n70\n80\n");
    byte[] first = Files.readAllBytes(provision("--grid", "2x2", "--readings", low));
    byte[] second = Files.readAllBytes(provision("--grid", "2x2", "--readings", high));
    byte[] slower = Files.readAllBytes(provision("--grid", "2x2", "--guard-ms", 41));

    assertThat(second).isEqualTo(first);
    assertThat(new FieldProvision(slower).network).isNotEqualTo(new FieldProvision(first).network);
  }

  @Test
  void theRosterLeadsFromAnyIdToItsOwnFileInsideTheFolder() throws IOException {
    String site = "id,x,y\n../up,0,0\n___up,1,0\n___UP,2,0\n=1+1,3,0\n";
    Path motes = Files.writeString(folder.resolve("site.csv"), site);
    provision("--motes", motes, "--range", 1, "--protocol", "stream", "--gateway", "___UP");

    JsonNode roster = new ObjectMapper().readTree(folder.resolve("out/roster.json").toFile());
    assertThat(roster.findValuesAsText("id")).containsExactly("../up", "___up", "___UP", "=1+1");
    assertThat(roster.findValuesAsText("hops")).containsExactly("2", "1", "0", "1");
    for (JsonNode mote : roster.get("motes")) {
      Path file = folder.resolve("out").resolve(mote.get("file").asText());
      assertThat(file.normalize()).hasParent(folder.resolve("out"));
      assertThat(new FieldProvision(Files.readAllBytes(file)).provision.address())
          .isEqualTo(mote.get("address").asInt());
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--grid 3x3 --gateway 10, --gateway",
    "--grid 3x3 --epoch-rounds 8, at least 9",
    "--grid 3x3 --packet-ms 0, --packet-ms",
    "--grid 3x3 --guard-ms 2000000000, more than a day",
    "--grid 256x256, 16-bit"
  })
  void whatCannotBeDeployedIsRefusedAndNothingIsWritten(String flags, String cause) {
    Cli cli = Cli.run("provision " + flags + " --out", folder.resolve("out"));

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aDamagedProvisionIsRefusedBeforeThePortIsOpened() throws IOException {
    Path file = provision("--grid", "2x2");
    byte[] bytes = Files.readAllBytes(file);
    bytes[60] ^= 1;
    Files.write(file, bytes);

    Cli cli = Cli.run("board field no-port --provision", file, "--reading-file", reading("1"));

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(file + ": damaged");
  }

  @Test
  void aMoteDoesNotStartWithABadReadingOrALineTooSlowForItsSlot() throws IOException {
    Path file = provision("--grid", "2x2");
    String start = "board field no-port --provision";

    assertThat(Cli.run(start, file).err()).contains("either --reading-file");
    assertThat(Cli.run(start, file, "--reading-file", reading("n/a")).err()).contains("\"n/a\"");
    // 83 bytes of 10 bits.
    assertThat(Cli.run(start, file, "--reading-file", reading("1"), "--baud", 9600).err())
        .contains("87 ms", "--packet-ms");
  }

  @Test
  void aMoteWarnsOfAPacketTimeThatABusyChannelWouldExceed() throws IOException {
    String start = "board field no-port --reading-file " + reading("1") + " --provision";

    // 15 ms on the line, and 40.096 ms + 67 x 0.128 ms on the air.
    assertThat(Cli.run(start, provision("--grid", "2x2")).err()).contains("--packet-ms 64");
    assertThat(Cli.run(start, provision("--grid", "2x2", "--packet-ms", 64)).err())
        .doesNotContain("--packet-ms");
  }

  @Test
  void aMoteIsNamedByTheRosterOrElseByItsFile() throws IOException {
    Path file = provision("--grid", "2x2");
    var field = new FieldProvision(Files.readAllBytes(file));

    assertThat(MoteName.of(file.resolveSibling("mote-9.provision"), field)).isEqualTo("mote 1");
    assertThat(MoteName.of(folder.resolve("mote-9.provision"), field)).startsWith("mote 9 (by");
    assertThat(MoteName.of(folder.resolve("x"), field)).isEqualTo("this mote");
  }

  @Test
  void aTemporaryFolderThatCannotBeUsedIsNamed() throws Exception {
    Path missing = reading("1").resolve("tmp");
    ProcessBuilder command = Cli.process("board list").redirectErrorStream(true);
    command.command().add(1, "-Djava.io.tmpdir=" + missing);

    assertThat(new String(command.start().getInputStream().readAllBytes(), UTF_8))
        .contains("unpacked into " + missing, "MOTESIM_OPTS");
  }

  @Test
  void collectAddsItsOwnNetworksReportsToALogThatASpreadsheetCanOpen() throws Exception {
    Needs.tool("socat");
    Path motes = Files.writeString(folder.resolve("site.csv"), "id,x,y,t\n=1+1,0,0,1\nb,1,0,2\n");
    provision("--motes", motes, "--protocol", "stream");
    Path roster = folder.resolve("out/roster.json");
    int network = Roster.read(roster).network();
    Path log = folder.resolve("log.csv");

    for (int run = 0; run < 2; run++) {
      Cli cli = collect(network, "--roster", roster, "--readings", motes, "--log", log);
      assertThat(cli.status()).as(cli.err()).isZero();
      assertThat(cli.out()).containsPattern("7 +9 +=1\\+1 +-0.5 +1/2 +-0.5 +0 +4");
      assertThat(cli.err()).containsOnlyOnce("ignoring network");
    }

    List<String> lines = Files.readAllLines(log);
    assertThat(lines).hasSize(4);
    assertThat(lines.get(2)).contains(",collect was not running");
    assertThat(lines.get(3)).contains("Z,7,9,'=1+1,0,-0.5,1,-0.5,0.0,4.0,,,");
  }

  @Test
  void collectLeavesAFileThatIsNotItsLogAlone() throws IOException {
    Path other = reading("id,value\n1,2\n");

    Cli cli = Cli.run("collect no-port --log", other);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(other).hasContent("id,value\n1,2\n");
  }

  @Test
  void collectFailsIfItHearsNothing() throws IOException {
    Needs.tool("socat");
    try (var air = new EmulatedAir(0, (a, b) -> true)) {
      Cli cli = Cli.run("collect --seconds 0.2", air.module(2).port());

      assertThat(cli.status()).isEqualTo(1);
      assertThat(cli.err()).contains("heard nothing", "ATCH");
    }
  }

  /** Collects while a gateway of this network, and one of another, repeat one report. */
  private static Cli collect(int network, Object... flags) throws Exception {
    try (var air = new EmulatedAir(0, (a, b) -> true)) {
      EmulatedXBee module = air.module(2);
      var result =
          CompletableFuture.supplyAsync(
              () -> Cli.run("collect --seconds 2 " + module.port(), flags));
      while (!result.isDone()) {
        for (int number : new int[] {network + 1, network}) {
          ByteBuffer packet = ByteBuffer.allocate(25).put((byte) 0x34).putInt(number).putInt(7);
          packet.putShort((short) 2).putShort((short) 0).putInt(9).putDouble(-0.5);
          module.hear(0, true, packet.array());
        }
        Thread.sleep(50);
      }
      return result.join();
    }
  }

  /** Provisions into the folder "out", and returns the file of the mote whose id is 1. */
  private Path provision(Object... flags) {
    Object[] words = new Object[flags.length + 1];
    words[0] = folder.resolve("out");
    System.arraycopy(flags, 0, words, 1, flags.length);
    Cli cli = Cli.run("provision --out", words);
    assertThat(cli.status()).as(cli.err()).isZero();
    return folder.resolve("out/mote-1.provision");
  }

  private Path reading(String text) throws IOException {
    return Files.writeString(folder.resolve("reading.txt"), text);
  }
}
