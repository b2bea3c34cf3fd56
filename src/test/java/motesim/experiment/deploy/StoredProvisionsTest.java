package motesim.experiment.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import motesim.board.chip.ChipNetwork;
import motesim.boards.cortexm.FlashContents;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code emulate --provisions} and {@code --board ID=FILE.uf2}, and the files of other images. */
class StoredProvisionsTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");

  @TempDir Path folder;

  /** Lays motes out in a row, with readings of 10, 20 and so on. */
  private Cli emulate(String ids, Object... more) throws IOException {
    StringBuilder rows = new StringBuilder("id,x,y,reading\n");
    int x = 0;
    for (String id : ids.split(" ", -1)) {
      rows.append(id + "," + x++ + ",0," + 10 * x + "\n");
    }
    Path site = Files.writeString(folder.resolve("site.csv"), rows);
    Object[] flags = Arrays.copyOf(more, more.length + 2);
    flags[more.length] = "--motes";
    flags[more.length + 1] = site;
    return Cli.run("emulate --json --range 5 --duration 20m", flags);
  }

  private static void assertEndsExactly(Cli emulated, int motes) {
    JsonNode epochs = emulated.json().get("epochs");
    JsonNode last = epochs.get(epochs.size() - 1);
    assertThat(last.get("true_mean").asDouble()).isEqualTo(5 * (motes + 1));
    assertThat(last.get("exact").asInt()).isEqualTo(motes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.1.0/provision-mesh", "1.1.0/provision-stream"})
  void aReleasedFolderBoots(String name) throws IOException {
    assertEndsExactly(emulate("a b c", "--provisions", RELEASED.resolve(name)), 3);
  }

  @Test
  void aFolderOfRadiosThatNeverSleepBootsInAnyOrder() throws IOException {
    Path released = RELEASED.resolve("1.0.0/provision-stream");

    Cli emulated = emulate("c3 c2 c1 b3 b2 b1 a3 a2 a1", "--provisions", released);

    assertThat(emulated.json().at("/per_mote/0/duty_cycle").asDouble()).isGreaterThan(0.99);
    assertThat(emulated.json().at("/epochs/1/mse").asDouble()).isLessThan(1e-9);
  }

  @Test
  void motesKeepTheirOwnAddressesAndPeriodAfterOneHasRetired() throws IOException {
    Path motes = folder.resolve("motes");
    Cli.run("provision --names a,b,c,d,e --period 1m --profile pi-zero-xbee --out", motes);
    Cli.run("provision --retire b --out", motes);

    Cli emulated = emulate("e c a", "--provisions", motes, "--period", "5m");

    assertEndsExactly(emulated, 3);
    assertThat(emulated.json().findValues("min_id")).map(JsonNode::asText).endsWith("e");
    assertThat(emulated.json().get("period").asDouble()).isEqualTo(60);
    assertThat(emulated.err()).contains("--period applies only to", "leaves out 1 mote");
  }

  @ParameterizedTest
  @CsvSource({"a b x, has no mote \"x\"", "a c, the gateway"})
  void aLayoutThatDoesNotSuitTheFolderIsRefused(String ids, String reason) throws IOException {
    Cli emulated = emulate(ids, "--provisions", RELEASED.resolve("1.1.0/provision-mesh"));

    assertThat(emulated.status()).isEqualTo(2);
    assertThat(emulated.err()).contains(reason, "roster.json");
  }

  @Test
  void aUf2FileBootsAmongTheOtherMotesOfItsFolder() throws IOException {
    ChipNetwork.needTools();
    Path motes = folder.resolve("motes");
    Cli.run("provision --names a,b,c --period 2m --model xiao --out", motes);

    Cli emulated = emulate("c b a", "--board", "c=" + motes.resolve("mote-c.uf2"));

    assertEndsExactly(emulated, 3);
    assertThat(emulated.json().at("/per_mote/0/instructions").asLong()).isPositive();
    assertThat(emulated.err()).doesNotContain("warning");
  }

  @Test
  void theUf2FileOfAnotherNetworkBootsAsItIsAndStaysAlone() throws IOException {
    ChipNetwork.needTools();
    Path other = folder.resolve("other");
    Cli.run("provision --names a,b,c --out", other);

    Cli emulated =
        emulate(
            "a b c",
            "--provisions",
            RELEASED.resolve("1.1.0/provision-mesh"),
            "--board",
            "c=" + other.resolve("mote-c.uf2"));

    assertThat(emulated.err()).contains("holds another provision");
    assertThat(emulated.json().get("exact_share").asDouble()).isZero();
  }

  @Test
  void theLoopImageIsWrittenForTheBoardAndIsNoDeployedMote() throws IOException {
    ChipNetwork.needTools();
    Cli.run("board image --model feather --out", folder);
    Path uf2 = folder.resolve("loop-feather.uf2");

    Cli emulated =
        emulate(
            "a b c",
            "--provisions",
            RELEASED.resolve("1.1.0/provision-mesh"),
            "--board",
            "a=" + uf2);

    assertThat(FlashContents.ofUf2(Files.readAllBytes(uf2)).address()).isEqualTo(0x26000);
    assertThat(emulated.status()).isEqualTo(2);
    assertThat(emulated.err()).contains(uf2 + ": it holds no provision");
  }

  @Test
  void aDkGetsOnlyAHexFileFromAddressZero() throws IOException {
    ChipNetwork.needTools();

    Cli written = Cli.run("board image --model dk --out", folder);

    assertThat(folder.toFile().list()).containsExactly("loop-dk.hex");
    assertThat(Files.readString(folder.resolve("loop-dk.hex")))
        .startsWith(":020000040000FA\r\n:10000000");
    assertThat(written.out()).contains("over any SoftDevice or bootloader");
  }
}
