package motesim.boards.cortexm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** Builds the Feather's image with a mistake put into one of its drivers. */
public final class Mutant {
  private Mutant() {}

  public static MoteImage build(Path folder, String driver, String right, String wrong)
      throws IOException {
    ImageSources.unpack(folder);
    Path file = folder.resolve("nrf52840").resolve(driver);
    String source = Files.readString(file);
    assertThat(source).containsOnlyOnce(right);
    Files.writeString(file, source.replace(right, wrong));
    Path elf = Image.nrf52840(SoftDevice.V6.end).build(folder);
    return new MoteImage(BoardModel.FEATHER, FlashContents.ofElf(elf), elf, Optional.empty(), 0);
  }
}
