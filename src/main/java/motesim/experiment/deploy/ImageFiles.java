package motesim.experiment.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.File;
import java.io.IOException;
import java.util.Optional;
import motesim.boards.cortexm.FlashContents;
import motesim.boards.cortexm.MoteImage;
import motesim.boards.cortexm.OwnFirmware;
import motesim.boards.cortexm.SoftDevice;
import motesim.boards.cortexm.UnfitFirmwareException;
import motesim.io.FileSet;
import motesim.scenario.ImageRules;
import motesim.scenario.Messages;
import motesim.scenario.RosterFile;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;

/**
 * The .uf2 and .hex files that go with provisions for the nRF52840.
 *
 * @param image empty if there are to be none
 */
record ImageFiles(Optional<MoteImage> image) {
  private static final ImageFiles NONE = new ImageFiles(Optional.empty());

  private static final String FIRMWARE_KEY = "firmware";

  /** A mote's files take half a megabyte, so for more motes than this they must be asked for. */
  private static final int MOST_UNASKED = 500;

  /**
   * Decides whether to write them. What stands in the way is an error if a model was asked for, and
   * otherwise a warning. Images that a folder has are never dropped for want of the compiler.
   *
   * @param earlier the target of the folder's present images
   */
  static ImageFiles choose(
      Setup setup,
      ImageTarget.Asked asked,
      Optional<ImageTarget> earlier,
      int motes,
      Messages messages) {
    boolean wanted = asked.isPresent() || earlier.isPresent();
    ImageTarget target = asked.complete(setup.profile().flatMap(ImageRules::modelOf), earlier);
    if (!wanted && setup.profile().filter(ImageRules::hasImage).isEmpty()) {
      return NONE;
    }
    Optional<String> obstacle = ImageRules.obstacle(setup);
    if (obstacle.isPresent() && asked.isPresent()) {
      throw new BadInputException(
          (asked.softDevice().isPresent() ? "--softdevice: " : "--model: ") + obstacle.get());
    }
    if (obstacle.isPresent()) {
      return none(obstacle.get(), messages);
    }
    if (!wanted && motes > MOST_UNASKED) {
      return none(
          "they would take about " + Figures.count(motes / 2) + " MB; give --model to have them",
          messages);
    }
    try {
      return of(target, ImageRules.own(setup), (int) setup.field().signal().powerDbm(), messages);
    } catch (IOException e) {
      String reason = String.valueOf(e.getMessage());
      if (wanted) {
        throw e instanceof UnfitFirmwareException
            ? new BadInputException(reason, e)
            : new RunFailedException(reason, e);
      }
      return none(reason, messages);
    }
  }

  /** Returns the files for one more mote of a folder, like those of the others. */
  static ImageFiles like(ProvisionFolder folder, Messages messages) {
    Optional<ImageTarget> target = ImageTarget.earlier(folder);
    JsonNode power = folder.earlier().path(RosterFile.POWER);
    if (!power.isMissingNode() && !(power.isInt() && MoteImage.POWERS.contains(power.intValue()))) {
      throw new BadInputException(
          Roster.FILE_NAME + ": " + RosterFile.POWER + " is not one of " + MoteImage.POWERS);
    }
    try {
      return target.isEmpty()
          ? NONE
          : of(target.get(), earlierFirmware(folder), power.intValue(), messages);
    } catch (IOException e) {
      throw new RunFailedException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Returns the firmware of a folder's images, which a new mote must have too. */
  private static Optional<OwnFirmware> earlierFirmware(ProvisionFolder folder) throws IOException {
    JsonNode noted = folder.earlier().path(FIRMWARE_KEY);
    if (noted.isMissingNode()) {
      return Optional.empty();
    }
    File jar = new File(noted.path("jar").asText());
    if (jar.isFile()) {
      OwnFirmware own = new OwnFirmware(jar.toPath(), noted.path("class").asText());
      if (own.hash().equals(noted.path("sha256").asText())) {
        return Optional.of(own);
      }
    }
    throw new BadInputException(
        Roster.FILE_NAME
            + ": the motes carry "
            + jar
            + ", which has since changed or gone; put it back, or provision again with --firmware");
  }

  private static ImageFiles of(
      ImageTarget target, Optional<OwnFirmware> own, int powerDbm, Messages messages)
      throws IOException {
    return new ImageFiles(
        Optional.of(
            MoteImage.of(target.model(), target.softDevice(), own, messages.notes())
                .sendingAt(powerDbm)));
  }

  private static ImageFiles none(String reason, Messages messages) {
    messages.warnings().accept("no .uf2 or .hex files: " + reason);
    return NONE;
  }

  /** Notes in the roster what a mote that is added later must be given. */
  void describeIn(ObjectNode roster) {
    image.ifPresent(chosen -> ImageTarget.of(chosen).describeIn(roster));
    image
        .filter(chosen -> chosen.powerDbm() != 0)
        .ifPresent(chosen -> roster.put(RosterFile.POWER, chosen.powerDbm()));
    image.flatMap(MoteImage::own).ifPresent(own -> describe(own, roster.putObject(FIRMWARE_KEY)));
  }

  private static void describe(OwnFirmware own, ObjectNode noted) {
    try {
      noted.put("jar", own.jar().toAbsolutePath().normalize().toString());
      noted.put("class", own.className()).put("sha256", own.hash());
    } catch (IOException e) {
      throw new BadInputException(own.jar() + ": cannot read: " + Wording.reason(e), e);
    }
  }

  /** Returns the lines that tell what to do with them. */
  Optional<String> advice() {
    return image.map(
        chosen ->
            "flash   copy a mote's "
                + ImageTarget.of(chosen).suffix()
                + " to its "
                + chosen.model()
                + (chosen.powerDbm() == 0 ? "" : ", to send at " + chosen.powerDbm() + " dBm")
                + (chosen.softDevice() == SoftDevice.NONE ? "" : "; the .hex is for a debug probe")
                + chosen.own().map(own -> ", with the symbols in " + chosen.elf()).orElse("")
                + System.lineSeparator()
                + ImageTarget.of(chosen).caution());
  }

  /** Writes a mote's two files beside its provision. They hold the key too. */
  void write(String id, String provisionName, byte[] provision, FileSet files) {
    if (image.isEmpty()) {
      return;
    }
    Optional<String> obstacle = image.get().obstacle(id, provision);
    if (obstacle.isPresent()) {
      throw new BadInputException(obstacle.get());
    }
    FlashContents flash = image.get().with(provision);
    String stem = provisionName.substring(0, provisionName.lastIndexOf('.'));
    ImageTarget.of(image.get())
        .files(flash)
        .forEach((suffix, bytes) -> files.writePrivate(stem + suffix, bytes));
  }
}
