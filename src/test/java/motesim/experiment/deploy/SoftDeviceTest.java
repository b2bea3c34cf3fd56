package motesim.experiment.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import motesim.board.chip.ChipNetwork;
import motesim.boards.cortexm.FlashContents;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Where {@code provision} starts an image: after the board's SoftDevice, whichever that is. */
class SoftDeviceTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--model feather, 0x26000, overwrite the end of 7.x",
    "--model feather --softdevice 7, 0x27000, names S140 7.x",
    "--model xiao --softdevice 6.1.1, 0x26000, names S140 6.x",
    "--profile xiao, 0x27000, names S140 7.x"
  })
  void anImageStartsAfterItsSoftDeviceWhichTheOutputNames(String flags, int start, String said)
      throws IOException {
    ChipNetwork.needTools();

    Cli cli = Cli.run("provision --count 2 " + flags + " --out", folder);

    assertThat(startOf(folder.resolve("mote-2.uf2"))).isEqualTo(start);
    assertThat(cli.out()).contains(said);
  }

  @Test
  void aDriveTellsTheModelAndTheSoftDeviceAndTheFolderRemembersThem() throws IOException {
    ChipNetwork.needTools();
    Path drive = drive("Model: Seeed XIAO nRF52840", "SoftDevice: S140 version 6.1.1");
    Path out = folder.resolve("out");

    Cli first = Cli.run("provision --names a,b --softdevice", drive, "--out", out);
    Cli.run("provision --names a,b,c --out", out);
    Cli added = Cli.run("provision --add d --out", out);

    assertThat(first.out()).contains("to its xiao");
    assertThat(added.out()).contains("to its xiao", "names S140 6.x");
    assertThat(startOf(out.resolve("mote-c.uf2"))).isEqualTo(0x26000);
    assertThat(startOf(out.resolve("mote-d.uf2"))).isEqualTo(0x26000);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Model: nice!nano | SoftDevice: not found | line 3 is \"SoftDevice: not found\"",
        "Model: nice!nano | SoftDevice: S340 7.0.1 | the image needs S140 6 or 7",
        "Model: nice!nano | SoftDevice: S140 8.0.0 | line 3: the SoftDevice's version is \"8\"",
        "Model: nice!nano | Date: Apr  7 2021 | names no SoftDevice",
        "Model: Seeed XIAO nRF52840 | SoftDevice: S140 7.3.0 | of a xiao, but --model is nice-nano"
      })
  void aBoardThatTheFilesWouldNotSuitGetsNone(String model, String softDevice, String error)
      throws IOException {
    Path out = folder.resolve("out");

    Cli cli =
        Cli.run(
            "provision --count 2 --model nice-nano --softdevice",
            drive(model, softDevice).resolve("INFO_UF2.TXT"),
            "--out",
            out);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("INFO_UF2.TXT", error);
    assertThat(out).doesNotExist();
  }

  @Test
  void aDriveThatHasNotAppearedIsRefusedWithAdvice() {
    Cli cli = Cli.run("provision --count 2 --softdevice", folder, "--out", folder.resolve("out"));

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("Press reset twice");
  }

  private Path drive(String model, String softDevice) throws IOException {
    Path drive = Files.createDirectories(folder.resolve("drive"));
    Files.writeString(
        drive.resolve("INFO_UF2.TXT"),
        String.join("\r\n", "UF2 Bootloader 0.6.1 lib/nrfx (v2.0.0)", model, softDevice, ""));
    return drive;
  }

  private static int startOf(Path uf2) throws IOException {
    return FlashContents.ofUf2(Files.readAllBytes(uf2)).address();
  }
}
