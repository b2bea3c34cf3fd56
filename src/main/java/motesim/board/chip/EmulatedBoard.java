package motesim.board.chip;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.LongConsumer;
import motesim.boards.cortexm.FlashContents;
import motesim.simulator.emulator.ChipUsage;
import motesim.simulator.emulator.Device;
import motesim.simulator.emulator.Node;
import org.jspecify.annotations.Nullable;

/** One mote's board with an nRF52840, flashed from a UF2 file. Its flash outlasts a power cut. */
public final class EmulatedBoard implements Device.Factory {
  /** The two pages that count boots. */
  final int[] bootPages = new int[2 * FlashController.PAGE_WORDS];

  /** Is told which pins are driven high, whenever that may have changed. */
  LongConsumer probe = high -> {};

  private final FlashContents flash;
  private ChipUsage earlier = ChipUsage.NONE;
  private @Nullable Chip chip;
  private @Nullable GdbServer gdb;

  private EmulatedBoard(FlashContents flash) {
    this.flash = flash;
    Arrays.fill(bootPages, FlashController.ERASED);
  }

  /**
   * Returns a new board to which a UF2 file has been copied.
   *
   * @throws IOException that says how to install Unicorn, if it is missing
   */
  public static EmulatedBoard flash(byte[] uf2) throws IOException {
    Unicorn.load();
    return new EmulatedBoard(FlashContents.ofUf2(uf2));
  }

  @Override
  public Device boot(Node node) {
    chip =
        new Chip(
            node,
            flash,
            bootPages,
            probe,
            usage -> {
              earlier = earlier.plus(usage);
              chip = null;
            });
    if (gdb != null) {
      chip.debugWith(gdb);
    }
    return chip;
  }

  /** Holds its first boot at reset, for a debugger that then follows every boot. */
  public void debugWith(GdbServer server) {
    gdb = server;
  }

  /** Returns what the image has used so far, over all boots. */
  public ChipUsage usage() {
    return chip == null ? earlier : earlier.plus(chip.usage());
  }

  /** Unplugs its USB cable, while its cell keeps it running. */
  void pullUsb() {
    Objects.requireNonNull(chip).pullUsb();
  }

  /** Returns how often the image has reset its chip since power came. */
  int resets() {
    return Objects.requireNonNull(chip).resets;
  }

  /** Returns whether it has power, and a pin is an output at a level. */
  boolean drives(int pin, boolean level) {
    return chip != null && chip.drives(pin, level);
  }
}
