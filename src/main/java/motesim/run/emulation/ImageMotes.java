package motesim.run.emulation;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import motesim.board.chip.EmulatedBoard;
import motesim.boards.cortexm.BoardModel;
import motesim.boards.cortexm.MoteImage;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.simulator.emulator.ChipUsage;
import motesim.simulator.emulator.Device;
import motesim.simulator.schedule.FieldPlan;

/** The motes of one emulation that run the binary image, from the UF2 files of a Feather. */
public final class ImageMotes {
  static final ImageMotes NONE = new ImageMotes(Map.of());

  private final Map<Integer, EmulatedBoard> boards;

  private ImageMotes(Map<Integer, EmulatedBoard> boards) {
    this.boards = boards;
  }

  /** Flashes a board for each mote that is to have one, or says which tool is missing. */
  public static ImageMotes flash(Setup setup, FieldPlan fieldPlan, Messages messages) {
    Set<Integer> addresses = setup.options().boards().places().keySet();
    if (addresses.isEmpty()) {
      return NONE;
    }
    Map<Integer, EmulatedBoard> boards = new HashMap<>();
    try {
      MoteImage image =
          MoteImage.of(BoardModel.FEATHER, messages.notes())
              .sendingAt((int) setup.field().signal().powerDbm());
      for (int address : addresses) {
        byte[] provision = fieldPlan.file(address);
        if (provision.length > MoteImage.MOST_PROVISION_BYTES) {
          throw new BadInputException(MoteImage.tooLarge(setup.plan().id(address), provision));
        }
        boards.put(address, EmulatedBoard.flash(image.with(provision).uf2()));
      }
    } catch (IOException e) {
      throw new RunFailedException(String.valueOf(e.getMessage()), e);
    }
    return new ImageMotes(boards);
  }

  Map<Integer, Device.Factory> devices() {
    return Map.copyOf(boards);
  }

  Map<Integer, ChipUsage> usage() {
    Map<Integer, ChipUsage> usage = new HashMap<>();
    boards.forEach((address, board) -> usage.put(address, board.usage()));
    return usage;
  }
}
