package motesim.board.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.LongConsumer;
import motesim.boards.cortexm.BoardModel;
import motesim.boards.cortexm.Mutant;
import motesim.simulator.emulator.Deployment.PowerCut;
import motesim.simulator.emulator.Emulator;
import motesim.simulator.energy.Ledger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the image does about the state that the bootloader and the board's other chips are in. */
class StartUpTest {
  private final ChipNetwork network = new ChipNetwork("1x2", "1m");

  @TempDir Path folder;

  @BeforeEach
  void needTools() {
    ChipNetwork.needTools();
  }

  @Test
  void theProcessorSleepsAfterUsbIsPulled() throws IOException {
    EmulatedBoard board = network.flash(1, BoardModel.FEATHER);

    assertThat(awakeShareAfterPulling(board, 300)).isPositive().isLessThan(0.001);
  }

  @Test
  void itSleepsTooUnderABootloaderThatNoResetMends() throws IOException {
    EmulatedBoard board = network.flash(1, Mutant.build(folder, "board.c", "reboot();", ""));

    assertThat(awakeShareAfterPulling(board, 300)).isLessThan(0.001);
  }

  @Test
  void anImageThatIgnoresTheBootloaderNeverSleepsAgain() throws IOException {
    EmulatedBoard board =
        network.flash(1, Mutant.build(folder, "../startup.c", "bootloader_leave();", ""));

    assertThat(awakeShareAfterPulling(board, 0.01)).isGreaterThan(0.9);
  }

  /** An image that never sleeps is slow to emulate, so the first hundredth of a second decides. */
  private double awakeShareAfterPulling(EmulatedBoard board, double seconds) {
    try (Emulator emulator = network.start()) {
      emulator.runUntil(100);
      Ledger before = emulator.ledgers().get(1);
      board.pullUsb();
      emulator.runUntil(100.01);
      if (emulator.ledgers().get(1).since(before).processorSeconds() < 0.005) {
        emulator.runUntil(100 + seconds);
      }
      Ledger since = emulator.ledgers().get(1).since(before);
      return since.processorSeconds() / since.seconds();
    }
  }

  @Test
  void theChipIsResetOnceAfterACopyAndNotAfterAPowerCut() throws IOException {
    EmulatedBoard board = network.flash(1, BoardModel.FEATHER);
    network.cuts.add(new PowerCut(1, 20, 21));

    try (Emulator emulator = network.start()) {
      emulator.runUntil(19);
      assertThat(board.resets()).isEqualTo(1);
      emulator.runUntil(30);
      assertThat(board.resets()).isZero();
    }
  }

  /** The pins are those of Adafruit's schematic, and of Zephyr's description of the XIAO. */
  @ParameterizedTest
  @CsvSource({"FEATHER, 20, 19, 17, 21", "XIAO, 25, 21, 20, 23"})
  void theFlashChipIsToldToPowerDown(BoardModel model, int select, int clock, int data, int hold)
      throws IOException {
    EmulatedBoard board = network.flash(1, model);
    FlashChip flash = new FlashChip(select, clock, data, hold);
    board.probe = flash;

    network.run(12);

    assertThat(flash.commands).hasToString("10111001;");
  }

  @Test
  void aFeathersNeoPixelIsLeftWithoutPower() throws IOException {
    EmulatedBoard board = network.flash(1, BoardModel.FEATHER);

    try (Emulator emulator = network.start()) {
      emulator.runUntil(12);
      assertThat(board.drives(32 + 14, false)).isTrue();
    }
  }

  /** Takes a bit at each rise of the clock while it is selected, and ends a command after that. */
  private static final class FlashChip implements LongConsumer {
    final StringBuilder commands = new StringBuilder();

    private final int select;
    private final int clock;
    private final int data;
    private final int hold;
    private long earlier;
    private boolean receiving;

    FlashChip(int select, int clock, int data, int hold) {
      this.select = select;
      this.clock = clock;
      this.data = data;
      this.hold = hold;
    }

    @Override
    public void accept(long high) {
      long changed = high ^ earlier;
      earlier = high;
      if (has(changed, select)) {
        commands.append(receiving ? ";" : "");
        receiving = !has(high, select);
      } else if (receiving && has(high, hold) && has(changed & high, clock)) {
        commands.append(has(high, data) ? 1 : 0);
      }
    }

    private static boolean has(long pins, int pin) {
      return (pins >>> pin & 1) != 0;
    }
  }
}
