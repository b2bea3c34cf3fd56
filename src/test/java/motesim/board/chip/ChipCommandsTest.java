package motesim.board.chip;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import motesim.boards.cortexm.BoardModel;
import motesim.boards.cortexm.FlashContents;
import motesim.boards.cortexm.MoteImage;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code emulate --board} and {@code provision --model}. */
class ChipCommandsTest {
  @TempDir Path folder;

  /** Mesh spends most on its search, and stream on short windows, where a tick counts. */
  @ParameterizedTest
  @ValueSource(strings = {"mesh", "stream"})
  void theImagesDutyCycleIsWithinATenthOfThatOnTheJvm(String protocol) {
    ChipNetwork.needTools();
    String command = "emulate --grid 2x2 --duration 1h --json --protocol " + protocol;

    JsonNode jvm = Cli.run(command).json();
    JsonNode images = Cli.run(command + " --board all=nrf52840").json();

    assertThat(images.get("exact_share").asDouble()).isEqualTo(1);
    for (String key : List.of("duty_cycle", "settled_duty_cycle")) {
      assertThat(total(images, key)).as(key).isCloseTo(total(jvm, key), withinPercentage(10));
    }
  }

  /**
   * At 85 degrees every crystal is at least 0.024 * 55^2 = 72 ppm slower, or 0.19 s in 9 periods.
   */
  @Test
  void anImagesClockFollowsTheTemperatureAsThatOnTheJvmDoes() throws IOException {
    ChipNetwork.needTools();
    Path log = Files.writeString(folder.resolve("t.csv"), "seconds,celsius\n0,25\n600,85\n");
    String command = "emulate --grid 1x2 --duration 1h --json";

    JsonNode steady = Cli.run(command).json();
    JsonNode jvm = Cli.run(command + " --temperature", log).json();
    JsonNode images = Cli.run(command + " --board all=nrf52840 --temperature", log).json();

    assertThat(ninePeriods(jvm) - ninePeriods(steady)).isGreaterThan(0.19);
    assertThat(ninePeriods(images) - ninePeriods(jvm)).isBetween(-0.002, 0.002);
    assertThat(images.at("/epochs/11/exact").asInt()).isEqualTo(2);
    assertThat(images.at("/epochs/11/true_mean").asDouble()).isBetween(80.0, 90.0);
  }

  private static double ninePeriods(JsonNode result) {
    return result.at("/epochs/11/start").asDouble() - result.at("/epochs/2/start").asDouble();
  }

  @Test
  void onlyAMoteOnAChipCountsInstructionsAndRoundsItsReading() throws IOException {
    ChipNetwork.needTools();
    Path readings = Files.writeString(folder.resolve("t.csv"), "20.1\n-3.3\n");
    String command = "emulate --grid 1x2 --duration 10m --board 2=nrf52840 --json --readings";

    JsonNode result = Cli.run(command, readings).json();

    assertThat(result.at("/per_mote/0").has("instructions")).isFalse();
    assertThat(result.at("/per_mote/1/instructions").asLong()).isGreaterThan(100_000);
    assertThat(result.at("/epochs/1/true_mean").asDouble()).isEqualTo((20.1 - 3.25) / 2);
    assertThat(result.at("/epochs/1/exact").asInt()).isEqualTo(2);
    assertThat(Cli.run(command, readings).json()).isEqualTo(result);
  }

  @ParameterizedTest
  @CsvSource({"'', 0x26000", "--model nice-nano, 0x26000", "--model xiao, 0x27000"})
  void provisionWritesPrivateImagesThatHoldTheProvisionAndKeepToTheirFlash(String model, int start)
      throws IOException {
    ChipNetwork.needTools();

    Cli.run(("provision --count 2 --profile nrf52840 " + model).strip() + " --out", folder);

    FlashContents flash = FlashContents.ofUf2(read("mote-2.uf2"));
    assertThat(flash.address()).isEqualTo(start);
    assertThat(flash.end()).isLessThan(start + 128 * 1024);
    assertThat(flash.bytes()).containsSequence(read("mote-2.provision"));
    for (String name : List.of("mote-2.uf2", "mote-2.hex")) {
      assertThat(Files.getPosixFilePermissions(folder.resolve(name)))
          .isEqualTo(PosixFilePermissions.fromString("rw-------"));
    }
  }

  @Test
  void provisioningAgainKeepsTheModelAndDropsTheImagesOfAMoteThatHasLeft() throws IOException {
    ChipNetwork.needTools();
    Cli.run("provision --names a,b --model xiao --out", folder);
    byte[] before = read("mote-a.uf2");

    Cli.run("provision --names a,c --out", folder);

    assertThat(read("mote-a.uf2")).isEqualTo(before);
    assertThat(folder.toFile().list())
        .contains("mote-c.uf2")
        .noneMatch(name -> name.startsWith("mote-b"));
  }

  @Test
  void thePowerGoesIntoEveryImageBesideAProvisionThatStaysTheSame() throws IOException {
    ChipNetwork.needTools();
    Cli.run("provision --names a,b --out", folder);
    byte[] provision = read("mote-a.provision");

    Cli.run("provision --names a,b --tx-power -8 --out", folder);
    Cli.run("provision --add c --out", folder);

    assertThat(read("mote-a.provision")).isEqualTo(provision);
    MoteImage weak = MoteImage.of(BoardModel.FEATHER, line -> {}).sendingAt(-8);
    for (String mote : List.of("mote-a", "mote-c")) {
      FlashContents expected = weak.with(read(mote + ".provision"));
      assertThat(read(mote + ".uf2")).isEqualTo(expected.uf2());
    }
  }

  /** The emulated radio refuses a power that the chip lacks, which shows that it gets this one. */
  @Test
  void theImageGivesItsPowerToTheRadio() throws IOException {
    ChipNetwork.needTools();
    ChipNetwork network = new ChipNetwork("1x2", "1m");
    network.flash(0, MoteImage.of(BoardModel.FEATHER, line -> {}).sendingAt(1));

    assertThatThrownBy(() -> network.run(30)).hasMessageContaining("TXPOWER");
  }

  @Test
  void aVersion1ProvisionComesWithAdviceAndNoImage() {
    Cli cli = Cli.run("provision --grid 2x2 --profile nrf52840 --out", folder);

    assertThat(cli.status()).isZero();
    assertThat(cli.err()).contains("no .uf2 or .hex files", "--protocol mesh");
    assertThat(folder.toFile().list()).noneMatch(name -> name.endsWith(".uf2"));
  }

  @ParameterizedTest
  @CsvSource({
    "provision --count 2, 0",
    "provision --count 2 --model xiao, 1",
    "emulate --grid 1x2 --board 1=nrf52840, 1"
  })
  void withoutTheCompilerItsPackageIsNamed(String command, int status) throws Exception {
    ProcessBuilder builder = Cli.process(command, "--out", folder.resolve("out"));
    builder.environment().put("PATH", folder.toString());
    builder.environment().put("XDG_CACHE_HOME", folder.toString());

    Process process = builder.redirectErrorStream(true).start();

    assertThat(new String(process.getInputStream().readAllBytes(), UTF_8))
        .contains("install the package gcc-arm-none-eabi");
    assertThat(process.waitFor()).isEqualTo(status);
  }

  @ParameterizedTest
  @CsvSource({
    "run --grid 2x2 --board 1=mote-1.uf2, only motesim emulate",
    "emulate --grid 2x2 --board 1=qemu, no room for a whole mote",
    "emulate --grid 2x2 --board 9=nrf52840, no mote has the id",
    "emulate --grid 2x2 --board all=nrf52840 --board 2=nrf52840, two boards",
    "emulate --grid 30x30 --board all=nrf52840, over the limit of 500",
    "emulate --grid 2x2 --board 1=nrf52840 --sigma 1, leave out --sigma",
    "emulate --grid 2x2 --board 1=nrf52840 --period none, motes that sleep",
    "emulate --grid 2x2 --board 1=nrf52840 --profile pi-zero-xbee, another kind of radio",
    "provision --count 2 --model xaio, xiao",
    "provision --count 2 --model xiao --profile pi-zero-xbee, another kind of radio",
  })
  void whatTheImageCannotDoIsRefused(String command, String advice) {
    Cli cli = Cli.run(command, "--out", folder.resolve("out"));

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(advice);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  private byte[] read(String name) throws IOException {
    return Files.readAllBytes(folder.resolve(name));
  }

  private static double total(JsonNode result, String key) {
    return result.get("per_mote").findValues(key).stream().mapToDouble(JsonNode::asDouble).sum();
  }
}
