package motesim.run.emulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import motesim.board.chip.EmulatedBoard;
import motesim.board.chip.GdbServer;
import motesim.boards.cortexm.BoardModel;
import motesim.boards.cortexm.MoteImage;
import motesim.boards.cortexm.UnfitFirmwareException;
import motesim.scenario.ImageRules;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.simulator.emulator.ChipUsage;
import motesim.simulator.emulator.Device;
import motesim.simulator.schedule.FieldPlan;

/** The motes of one emulation that run the binary image, from the UF2 files of a Feather. */
public final class ImageMotes {
  static final ImageMotes NONE = new ImageMotes(Map.of(), Path.of(""));

  private static final BoardModel MODEL = BoardModel.FEATHER;

  private final Map<Integer, EmulatedBoard> boards;
  private final Path elf;

  private ImageMotes(Map<Integer, EmulatedBoard> boards, Path elf) {
    this.boards = boards;
    this.elf = elf;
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
          MoteImage.of(MODEL, MODEL.softDevice, ImageRules.own(setup), messages.notes())
              .sendingAt((int) setup.field().signal().powerDbm());
      for (int address : addresses) {
        byte[] provision = fieldPlan.file(address);
        Optional<String> obstacle = image.obstacle(setup.plan().id(address), provision);
        if (obstacle.isPresent()) {
          throw new BadInputException(obstacle.get());
        }
        boards.put(address, EmulatedBoard.flash(image.with(provision).uf2()));
      }
      return new ImageMotes(boards, image.elf());
    } catch (UnfitFirmwareException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw new RunFailedException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Returns the program of every board, with its symbols. */
  public Path elf() {
    return elf;
  }

  /** Gives one of the boards a debugger. */
  public void debug(int address, GdbServer server) {
    Objects.requireNonNull(boards.get(address)).debugWith(server);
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
