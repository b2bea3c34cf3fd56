package motesim.experiment.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import motesim.firmware.field.FieldProvision;
import motesim.run.lockstep.FieldPlanner;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.schedule.FieldPlan;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ProvisionJobTest {
  @TempDir Path folder;

  @Test
  void motesAreAddedAndRemovedWithNoChangeToTheOthers() throws IOException {
    provision("--names hall,door,roof");
    Map<String, String> before = contents();

    Cli again = provision("--names attic,hall,roof");

    Map<String, String> after = contents();
    assertThat(again.err()).doesNotContain("replaces");
    assertThat(after)
        .containsOnlyKeys(
            "mote-attic.provision",
            "mote-hall.provision",
            "mote-roof.provision",
            "network.key",
            "roster.json");
    assertThat(List.of("mote-hall.provision", "mote-roof.provision", "network.key"))
        .allMatch(name -> after.get(name).equals(before.get(name)));
    assertThat(field("attic").provision.address()).isEqualTo(3);
    assertThat(field("attic").network).isEqualTo(field("hall").network);
  }

  @Test
  void theKeyIsPrivateAppearsInNoOutputAndChangesOnlyWhenAsked() throws IOException {
    Cli first = provision("--count 3");
    String key = key();

    assertThat(contents().get("mote-2.provision")).contains(key);
    assertThat(first.out() + first.err() + Files.readString(folder.resolve("roster.json")))
        .doesNotContain(key.substring(0, 8));
    if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      for (String name : List.of("network.key", "mote-1.provision")) {
        assertThat(
                PosixFilePermissions.toString(Files.getPosixFilePermissions(folder.resolve(name))))
            .isEqualTo("rw-------");
      }
    }
    assertThat(provision("--count 3 --new-key").err()).contains("give every mote its new file");
    assertThat(key()).isNotEqualTo(key);
  }

  @Test
  void aLostOrDamagedKeyIsNeverReplacedInSilence() throws IOException {
    provision("--count 3");
    String key = key();
    Files.writeString(folder.resolve("network.key"), "key = \"" + key.substring(1));
    Cli damaged = Cli.run("provision --count 4 --out", folder);
    Files.delete(folder.resolve("network.key"));

    assertThat(damaged.err()).contains("network.key: damaged").doesNotContain(key.substring(1, 9));
    assertThat(Cli.run("provision --count 4 --out", folder).err())
        .contains("network.key is missing");
    assertThat(folder.resolve("mote-4.provision")).doesNotExist();
  }

  @Test
  void aSmallerNetworkReplacesALargerOneButNotTheKeyOrOtherFiles() throws IOException {
    provision("--count 9");
    Files.writeString(folder.resolve("mote-notes.provision"), "mine");

    Cli cli = provision("--grid 1x3 --protocol stream");

    assertThat(contents())
        .containsOnlyKeys(
            "mote-1.provision",
            "mote-2.provision",
            "mote-3.provision",
            "mote-notes.provision",
            "network.key",
            "roster.json");
    assertThat(field("1").version).isEqualTo(1);
    assertThat(cli.out()).contains("mote 2 is the root");
  }

  @Test
  void aSetThatCannotBeCompletedChangesNothing() throws IOException {
    provision("--count 3");
    Map<String, String> before = contents();
    Files.createDirectory(folder.resolve("mote-5.provision"));

    assertThat(Cli.run("provision --count 6 --new-key --profile telosb --out", folder).status())
        .isNotZero();
    assertThat(contents()).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mesh", "stream", "damped"})
  void emulateBootsTheBytesThatProvisionWrites(String protocol) throws IOException {
    provision("--grid 2x3 --period 5m --protocol " + protocol);
    Settings settings =
        Settings.NONE
            .with(Setting.GRID, "2x3")
            .with(Setting.PROTOCOL, protocol)
            .with(Setting.PATTERN, "smooth")
            .with(Setting.PROFILE, "telosb");

    FieldPlan emulated =
        FieldPlanner.of(
            Setup.of(settings, Setup.Use.EMULATE, Messages.SILENT),
            HexFormat.of().parseHex(key()),
            Messages.SILENT);

    assertThat(folder.resolve("mote-1.provision")).hasBinaryContent(emulated.file(0));
    assertThat(folder.resolve("mote-6.provision")).hasBinaryContent(emulated.file(5));
  }

  @Test
  void anEpochThatWillMissTheTargetIsAnnouncedWithTheRoundsThatMeetIt() {
    Matcher advice =
        Pattern.compile("will miss the target of 0.02 .* --epoch-rounds (\\d+)")
            .matcher(provision("examples/greenhouse.toml").err());

    assertThat(advice.find()).isTrue();
    assertThat(provision("examples/greenhouse.toml --epoch-rounds " + advice.group(1)).err())
        .doesNotContain("miss");
  }

  @Test
  void runPrintsTheRoundsToCopyWithoutItsRetries() {
    String run = "run --grid 4x4 --protocol stream --loss 0.1 --retries 3";
    int rounds = Cli.run(run + " --json").json().at("/stop/round").asInt();

    assertThat(Cli.run(run).out()).contains("--epoch-rounds " + rounds / 4 + " ");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--count 1 | from 2 to 65,533",
        "--count 70000 | from 2 to 65,533",
        "--count 3 --protocol stream | needs a layout",
        "--count 3 --grid 3x3 | cannot go with --count",
        "--names a,b,a | comes twice",
        "--count 3 --gateway x | no mote has the id",
        "--grid 3x3 --new-key | needs --period",
        "--grid 3x3 --guard-ms 0.5 | at least 1"
      })
  void whatMakesNoSenseIsRefused(String flags, String cause) {
    Cli cli = Cli.run("provision " + flags + " --out", folder);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(cause);
    assertThat(folder).isEmptyDirectory();
  }

  private Cli provision(String flags) {
    Cli cli =
        Cli.run(
            "provision " + flags + (flags.contains("toml") ? "" : " --profile telosb") + " --out",
            folder);
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli;
  }

  private String key() throws IOException {
    return Files.readString(folder.resolve("network.key")).split("\"")[1];
  }

  private FieldProvision field(String id) throws IOException {
    return new FieldProvision(Files.readAllBytes(folder.resolve("mote-" + id + ".provision")));
  }

  /** Returns each file in hexadecimal. */
  private Map<String, String> contents() throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (var files = Files.list(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {

        contents.put(
            file.getFileName().toString(), HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  @Test
  void theAddressOfAMoteThatHasLeftIsNotGivenAgainAndANewGatewayIsAnnounced() throws IOException {
    provision("--names a,b,z");
    provision("--names a,b");
    assertThat(Roster.read(folder).ids()).containsExactly("a", "b");

    Cli cli = provision("--names a,b,n --gateway b");

    assertThat(field("n").provision.address()).isEqualTo(3);
    assertThat(cli.err()).contains("the gateway moves from \"a\" to \"b\"");
  }
}
