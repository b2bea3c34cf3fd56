package motesim.boards.cortexm;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Consumer;

/** The program that puts an nRF52840 in the loop, over its UART. */
public final class LoopImage {
  private LoopImage() {}

  /**
   * Returns what a board is flashed with: the program, which is compiled if need be, and then the
   * settings of nrf52840-loop/port.c.
   *
   * @param log takes a line about a build
   * @throws IOException with a message for the user, such as which package to install
   */
  public static FlashContents of(
      BoardModel model, SoftDevice softDevice, Optional<OwnFirmware> own, Consumer<String> log)
      throws IOException {
    FlashContents program =
        FlashContents.ofElf(Image.nrf52840Loop(softDevice.end).carrying(own).file(log));
    return program.with(
        program.end(), new byte[] {(byte) model.serialPin, (byte) model.receivePin});
  }
}
