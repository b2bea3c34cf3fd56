package motesim.board.chip;

import java.nio.file.Path;
import java.util.Arrays;
import motesim.boards.cortexm.FlashContents;
import motesim.boards.cortexm.MoteImage;
import motesim.boards.cortexm.SoftDevice;
import motesim.io.Source;
import motesim.io.TextFile;
import motesim.simulator.BadInputException;

/** A user's UF2 file of a deployed mote, and the provision in it. */
public record ImageFile(byte[] uf2, byte[] provision) {
  /** The chip has a megabyte of flash, and half of each block is payload. */
  private static final int MOST_BYTES = 2 << 20;

  /** Reads one, or refuses a file that {@code provision} did not write. */
  public static ImageFile read(Path path) {
    byte[] uf2 = TextFile.bytes(new Source(path, note -> {}), MOST_BYTES);
    try {
      FlashContents flash = FlashContents.ofUf2(uf2);
      if (Arrays.stream(SoftDevice.values()).noneMatch(known -> known.end == flash.address())
          || flash.end() > MoteImage.BOOT_PAGES) {
        throw new IllegalArgumentException("it does not lie in the application's flash");
      }
      return new ImageFile(uf2, MoteImage.provisionIn(flash));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          path + ": " + e.getMessage() + "; expected a .uf2 that motesim provision wrote", e);
    }
  }
}
