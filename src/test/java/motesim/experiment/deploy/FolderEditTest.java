package motesim.experiment.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import motesim.firmware.field.FieldProvision;
import motesim.testing.Cli;
import motesim.testing.FileSteps;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(300)
class FolderEditTest {
  private static final Path RELEASED = Path.of("src/test/resources/released/1.1.0");
  private static final String UNUSUAL =
      " --profile telosb --period 7m --seed 9 --channels 15+20 --guard-ms 2 --epoch-rounds 300";

  @TempDir Path root;

  @Test
  void anAddedMoteGetsTheFileThatAllTheFlagsWouldHaveGivenIt() throws IOException {
    Path folder = provision("a", "--names hall,door" + UNUSUAL);
    Path whole = copy(folder, "whole");
    Object untouched = Files.getLastModifiedTime(folder.resolve("mote-door.provision"));

    succeed("--add attic,cellar --add roof", folder);
    succeed("--names hall,door,attic,cellar,roof" + UNUSUAL, whole);

    assertThat(contents(folder)).hasSize(7).isEqualTo(contents(whole));
    assertThat(Files.getLastModifiedTime(folder.resolve("mote-door.provision")))
        .isEqualTo(untouched);
  }

  @Test
  void aFolderOfAnEarlierReleaseGetsBackTheVeryFileThatTheReleaseWrote() throws IOException {
    Path released = RELEASED.resolve("provision-mesh");
    Path folder = copy(released, "old");

    succeed("--retire a", folder);
    assertThat(folder.resolve("mote-a.provision")).doesNotExist();
    assertThat(Roster.read(folder).ids()).containsExactly("", "b", "c");

    // The first file that is left is the gateway's.
    succeed("--add a", folder);
    assertThat(top(folder)).isEqualTo(contents(released));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--names a,b,c --profile telosb | replaces network",
        "--grid 1x3 --protocol stream | replaces network",
        "--names a,b,c --new-key" + UNUSUAL + " | replaces network",
        "--names a,b" + UNUSUAL + " | retires 1 mote that it does not name: c",
        "--retire b | ''"
      })
  void whatASlipReplacesIsKeptAndComesBackByTheCommandThatIsPrinted(String slip, String warning)
      throws IOException {
    Path folder = provision("a", "--names a,b,c" + UNUSUAL);
    Map<String, String> before = contents(folder);

    Cli cli = succeed(slip, folder);
    Map<String, String> after = top(folder);

    assertThat(cli.err()).contains(warning);
    assertThat(cli.out()).contains("motesim provision --restore 1 --out");
    assertThat(contents(folder.resolve("replaced-1"))).isEqualTo(before).isNotEqualTo(after);
    succeed("--restore 1", folder);
    assertThat(top(folder)).isEqualTo(before);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void keptAddedAndRestoredFilesAreTheirOwnersAlone() throws IOException {
    Path folder = provision("a", "--names a,b,c" + UNUSUAL);
    succeed("--retire c --add d", folder);
    succeed("--restore 1", folder);

    for (String name :
        List.of("replaced-1/network.key", "replaced-2/mote-d.provision", "mote-c.provision")) {
      assertThat(Files.getPosixFilePermissions(folder.resolve(name)))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
  }

  @Test
  void theAddressOfAMoteThatARestoreTookAwayIsNotGivenAgain() {
    Path folder = provision("a", "--names a,b,c" + UNUSUAL);
    succeed("--retire c --add d", folder);
    succeed("--restore 1", folder);
    succeed("--add e", folder);

    assertThat(Roster.read(folder).ids()).containsExactly("a", "b", "c", "", "e");
  }

  @Test
  void theSameCommandAgainKeepsNothing() throws IOException {
    Path folder = provision("a", "--names a,b" + UNUSUAL);
    Map<String, String> before = contents(folder);

    assertThat(succeed("--names a,b" + UNUSUAL, folder).out()).doesNotContain("kept");
    assertThat(contents(folder)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mesh | --add a | there is a mote \"a\" already",
        "mesh | --add d,d | comes twice",
        "mesh | --add d, | an id is empty",
        "mesh | --add d --period 1m | leave out --period",
        "mesh | --add d --restore 1 | leave out --add",
        "mesh | --add d --retire x | no mote has the id \"x\"",
        "mesh | --retire b | is the gateway",
        "mesh | --retire a,c | too few motes",
        "mesh | --restore 1 | nothing has been replaced",
        "mesh | --upgrade --provision-version 3 | leave out --provision-version",
        "mesh | --upgrade --add d | leave out --add",
        "mesh | --count 3 --provision-version 4 | --provision-version",
        "stream | --grid 2x2 --protocol stream --provision-version 2 | needs --period",
        "stream | --add d | follow a plan"
      })
  void aChangeThatMakesNoSenseIsRefusedAndChangesNothing(String kind, String flags, String cause)
      throws IOException {
    Path released = RELEASED.resolve("provision-" + kind);
    Path folder = copy(released, "old");

    Cli cli = Cli.run("provision " + flags + " --out", folder);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(cause);
    assertThat(contents(folder)).isEqualTo(contents(released));
  }

  @ParameterizedTest
  @ValueSource(strings = {"mesh", "stream"})
  void anUpgradeGivesWhatTheScenarioGivesInVersion3AndCanBeUndone(String protocol)
      throws IOException {
    Path released = RELEASED.resolve("provision-" + protocol);
    Path folder = copy(released, "old");
    Path whole = copy(released, "whole");
    // A version 2 folder does not know what its motes measure, so the quantity is "reading".
    String site = Files.readString(RELEASED.resolve("site.csv")).replace("temperature", "reading");
    Files.writeString(root.resolve("site.csv"), site);
    Files.copy(RELEASED.resolve("profile.toml"), root.resolve("profile.toml"));
    String toml = Files.readString(RELEASED.resolve("scenario.toml"));
    Path renamed =
        Files.writeString(root.resolve("s.toml"), toml.replace("temperature", "reading"));
    String scenario = renamed + " --protocol " + protocol;

    assertThat(succeed("--upgrade", folder).out())
        .contains("version 3", "every mote needs its new file");
    succeed(scenario + " --provision-version 3", whole);
    // Only a layout tells where the motes are.
    Path roster = whole.resolve(Roster.FILE_NAME);
    Files.writeString(
        roster, Files.readString(roster).replaceAll(",\\s*\"[xy]\" ?: [-\\d.E]+", ""));

    assertThat(contents(folder))
        .isEqualTo(contents(whole))
        .containsEntry("network.key", contents(released).get("network.key"));
    assertThat(versionOf(folder, "a")).isEqualTo(3);
    assertThat(Roster.read(folder).network()).isNotEqualTo(Roster.read(released).network());
    assertThat(succeed("--upgrade", folder).out()).contains("nothing to upgrade");
    assertThat(contents(folder)).isEqualTo(contents(whole));
    succeed("--restore 1", folder);
    assertThat(top(folder)).isEqualTo(contents(released));
  }

  @Test
  void aFolderKeepsItsVersionUntilAnUpgradeWhichKeepsEveryAddress() throws IOException {
    assertThat(versionOf(provision("new", "--names a,b" + UNUSUAL), "a")).isEqualTo(3);
    Path folder = provision("old", "--names a,b --provision-version 2" + UNUSUAL);
    succeed("--names a,b,c --new-key" + UNUSUAL, folder);
    succeed("--add d,e --retire b", folder);
    succeed("--retire e", folder);
    assertThat(List.of(versionOf(folder, "c"), versionOf(folder, "d"))).containsOnly(2);

    succeed("--upgrade", folder);
    succeed("--add f", folder);

    assertThat(List.of(versionOf(folder, "d"), versionOf(folder, "f"))).containsOnly(3);
    assertThat(Roster.read(folder).ids()).containsExactly("a", "", "c", "d", "", "f");
  }

  @Test
  void anUpgradeIsRefusedWithoutEveryMotesFileOrInVersion1() throws IOException {
    Path folder = copy(RELEASED.resolve("provision-mesh"), "old");
    Files.delete(folder.resolve("mote-c.provision"));
    Map<String, String> before = contents(folder);
    Path first = copy(RELEASED.resolveSibling("1.0.0/provision-stream"), "first");

    assertThat(Cli.run("provision --upgrade --out", folder).err())
        .contains("has no \"mote-c.provision");
    assertThat(contents(folder)).isEqualTo(before);
    assertThat(Cli.run("provision --upgrade --out", first).err()).contains("are of version 1");
  }

  private static int versionOf(Path folder, String id) throws IOException {
    return new FieldProvision(Files.readAllBytes(folder.resolve("mote-" + id + ".provision")))
        .version;
  }

  @Test
  void settingsAreNeverTakenFromAFileThatIsDamagedOrOfAnotherNetwork() throws IOException {
    Path folder = copy(RELEASED.resolve("provision-mesh"), "old");
    Files.writeString(folder.resolve("mote-a.provision"), "damaged");
    Files.delete(folder.resolve("mote-b.provision"));
    Files.copy(
        RELEASED.resolve("provision-stream/mote-c.provision"),
        folder.resolve("mote-c.provision"),
        StandardCopyOption.REPLACE_EXISTING);

    assertThat(Cli.run("provision --add d --out", folder).err())
        .contains("mote-c.provision is not of network 1f606810");
  }

  @Test
  void aKeyThatAKilledEarlierReleaseHidIsNotReplacedInSilence() throws IOException {
    Path hidden = copy(RELEASED.resolve("provision-mesh"), ".motesim-earlier-1");

    assertThat(Cli.run("provision --count 3 --out", root).err()).contains(hidden + " back");
    assertThat(root.resolve("network.key")).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {"--names a,b,d --profile telosb", "--add d --retire c"})
  void killedAtAnyStepItLeavesTheOldSetOrTheNewAndTheSameKey(String change) throws Exception {
    Path folder = provision("a", "--names a,b,c" + UNUSUAL);
    Map<String, String> old = contents(folder);
    List<Path> kills = new ArrayList<>();
    FileSteps.run(
        Cli.process("provision " + change + " --out", folder),
        () -> kills.add(copy(folder, "kill-" + kills.size())));
    Map<String, String> changed = contents(folder);

    Set<Map<String, String>> outcomes = new HashSet<>();
    assertThat(kills).anyMatch(killed -> !Files.exists(killed.resolve("roster.json")));
    for (Path killed : kills) {
      Path again = copy(killed, killed.getFileName() + "-again");
      assertThat(Cli.run("provision --retire nobody --out", killed).err()).contains("no mote has");
      outcomes.add(contents(killed));

      succeed("--names a,b --profile telosb", again);
      assertThat(contents(again))
          .containsEntry("network.key", old.get("network.key"))
          .allSatisfy((name, bytes) -> assertThat(name).doesNotStartWith("."));
    }
    assertThat(outcomes).containsExactlyInAnyOrder(old, changed);
  }

  @Test
  void aSecondProvisionIsRefusedWhileTheFirstLivesAndFinishesItsWorkOnceItIsKilled()
      throws Exception {
    Path folder = provision("a", "--names a,b" + UNUSUAL);
    List<Cli> meanwhile = new ArrayList<>();

    FileSteps.run(
        Cli.process("provision --add c --out", folder),
        () ->
            Files.exists(folder.resolve("roster.json"))
                || !meanwhile.add(Cli.run("provision --add d --out", folder)));

    assertThat(meanwhile.get(0).err()).contains("another motesim is writing");
    succeed("--add d", folder);
    assertThat(Roster.read(folder).ids()).containsExactly("a", "b", "c", "d");
  }

  private Path provision(String name, String flags) {
    succeed(flags, root.resolve(name));
    return root.resolve(name);
  }

  private static Cli succeed(String flags, Path folder) {
    Cli cli = Cli.run("provision " + flags + " --out", folder);
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli;
  }

  private Path copy(Path folder, String name) throws IOException {
    Path copy = root.resolve(name);
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        Files.copy(file, copy.resolve(folder.relativize(file)));
      }
    }
    return copy;
  }

  /** Returns all that a folder holds, at any depth, with each file in hexadecimal. */
  private static Map<String, String> contents(Path folder) throws IOException {
    Map<String, String> contents = new TreeMap<>();
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.skip(1).toList()) {
        contents.put(
            folder.relativize(file).toString(),
            Files.isDirectory(file) ? "/" : HexFormat.of().formatHex(Files.readAllBytes(file)));
      }
    }
    return contents;
  }

  private static Map<String, String> top(Path folder) throws IOException {
    Map<String, String> contents = contents(folder);
    contents.keySet().removeIf(name -> name.startsWith("replaced-"));
    return contents;
  }
}
