package motesim.boards.cortexm;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Optional;
import java.util.Random;
import motesim.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FlashContentsTest {
  @TempDir Path folder;

  @Test
  void aUf2BlockIsLaidOutAsItsSpecificationSays() {
    byte[] bytes = new byte[257];
    bytes[256] = 0x5A;

    byte[] uf2 = new FlashContents(0x26000, bytes).uf2();

    assertThat(uf2).hasSize(1024);
    assertThat(HexFormat.of().formatHex(uf2, 512, 546))
        .isEqualTo(
            "5546320a"
                + "57515d9e"
                + "00200000"
                + "00610200"
                + "00010000"
                + "01000000"
                + "02000000"
                + "4028a5ad"
                + "5aff");
    assertThat(HexFormat.of().formatHex(uf2, 1016, 1024)).isEqualTo("00000000306fb10a");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 8, 512 + 12, 512 + 20, 24, 28, 1023})
  void aUf2FileWithADamagedHeaderIsRefused(int at) {
    byte[] uf2 = new FlashContents(0x26000, new byte[512]).uf2();
    uf2[at] ^= 1;

    assertThatThrownBy(() -> FlashContents.ofUf2(uf2)).hasMessageContaining("UF2 block");
  }

  @Test
  void aHexFileNamesEachNew64KiB() {
    byte[] bytes = new byte[17];
    bytes[16] = 7;

    assertThat(new String(new FlashContents(0x2FFF0, bytes).hex(), US_ASCII).lines())
        .containsExactly(
            ":020000040002F8",
            ":10FFF000" + "00".repeat(16) + "01",
            ":020000040003F7",
            ":0100000007F8",
            ":00000001FF");
  }

  @Test
  void objcopyReadsAHexFileBack() throws Exception {
    byte[] bytes = new byte[70_001];
    new Random(52840).nextBytes(bytes);
    Path hex = Files.write(folder.resolve("a.hex"), new FlashContents(0x27000, bytes).hex());

    assertThat(binary(hex, "ihex")).isEqualTo(bytes);
  }

  @Test
  void anElfFileGivesTheBytesThatObjcopyDoes() throws Exception {
    Needs.tool("arm-none-eabi-gcc");
    Path elf = Image.MICROBIT.file(line -> {});

    assertThat(FlashContents.ofElf(elf).address()).isZero();
    assertThat(FlashContents.ofElf(elf).bytes()).isEqualTo(binary(elf, "elf32-littlearm"));
    Path cut = Files.write(folder.resolve("cut.elf"), Arrays.copyOf(Files.readAllBytes(elf), 999));
    assertThatThrownBy(() -> FlashContents.ofElf(cut)).hasMessageContaining("cut.elf is damaged");
  }

  @Test
  void noImageReachesThePagesThatCountBoots() {
    var program = new FlashContents(0x26000, new byte[0xE8000 - 0x26000 - 100]);
    MoteImage image =
        new MoteImage(BoardModel.FEATHER, program, Path.of("none"), Optional.empty(), 0);

    assertThat(image.with(new byte[80]).end()).isEqualTo(0xE8000);
    assertThatThrownBy(() -> image.with(new byte[81])).hasMessageContaining("flash");
  }

  private byte[] binary(Path file, String format) throws IOException, InterruptedException {
    Path out = folder.resolve("out.bin");
    String objcopy = Needs.tool("arm-none-eabi-objcopy").toString();
    var process =
        new ProcessBuilder(
            objcopy,
            "-I",
            format,
            "-O",
            "binary",
            "--gap-fill=0xFF",
            file.toString(),
            out.toString());
    assertThat(process.start().waitFor()).isZero();
    return Files.readAllBytes(out);
  }
}
