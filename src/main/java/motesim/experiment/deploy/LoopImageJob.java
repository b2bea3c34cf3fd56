package motesim.experiment.deploy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import motesim.boards.cortexm.FlashContents;
import motesim.boards.cortexm.LoopImage;
import motesim.boards.cortexm.OwnFirmware;
import motesim.boards.cortexm.UnfitFirmwareException;
import motesim.io.FileSet;
import motesim.scenario.Messages;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;

/** Writes the files that put an nRF52840 in the loop. They are the same for every mote. */
public final class LoopImageJob {
  private LoopImageJob() {}

  /** Takes the flags that provision has for a board, and returns the lines that say what to do. */
  public static List<String> run(
      Optional<String> model,
      Optional<String> softDevice,
      Optional<OwnFirmware> own,
      Path folder,
      Messages messages) {
    ImageTarget target =
        ImageTarget.Asked.of(model, softDevice).complete(Optional.empty(), Optional.empty());
    FlashContents flash;
    try {
      flash = LoopImage.of(target.model(), target.softDevice(), own, messages.notes());
    } catch (UnfitFirmwareException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw new RunFailedException(String.valueOf(e.getMessage()), e);
    }
    String stem = "loop-" + target.model();
    try (FileSet files = FileSet.open(folder, name -> false)) {
      target.files(flash).forEach((suffix, bytes) -> files.write(stem + suffix, bytes));
      files.commit();
    }
    return List.of(
        "flash   copy "
            + folder.resolve(stem + target.suffix()).normalize()
            + " to the board's drive",
        target.caution(),
        "then    give --board ID=PORT to run or emulate; it plays "
            + own.map(carried -> carried.className() + " alone").orElse("the built-in protocols"));
  }
}
