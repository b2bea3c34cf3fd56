package motesim.experiment.deploy;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import motesim.boards.cortexm.BoardModel;
import motesim.boards.cortexm.FlashContents;
import motesim.boards.cortexm.MoteImage;
import motesim.boards.cortexm.SoftDevice;
import motesim.io.Spelling;
import motesim.io.TextFile;
import motesim.simulator.BadInputException;
import motesim.simulator.Wording;

/** The board that images are for, and its SoftDevice, which sets where they start in flash. */
record ImageTarget(BoardModel model, SoftDevice softDevice) {
  private static final String INFO_FILE = "INFO_UF2.TXT";
  private static final int MOST_INFO_BYTES = 4096;
  private static final String ROSTER_KEY = "softdevice";

  /** Such as 7, 6.1.1 or "S140 version 6.1.1". */
  private static final Pattern VERSION =
      Pattern.compile("(?i)(?:s140[ _-]*(?:version *)?)?v?(\\d{1,3})(?:\\.[\\dx]+){0,2}");

  private static final Pattern VERSION_IN_INFO =
      Pattern.compile("(?i)\\bs140 +(?:version +)?(\\d{1,3})\\.");

  /** What the flags ask for. */
  record Asked(Optional<BoardModel> model, Optional<SoftDevice> softDevice) {
    /** Reads {@code --model}, and {@code --softdevice}: a version, a drive or its INFO_UF2.TXT. */
    static Asked of(Optional<String> modelName, Optional<String> given) {
      Optional<BoardModel> model = modelName.map(ImageTarget::named);
      if (given.isEmpty()) {
        return new Asked(model, Optional.empty());
      }
      Matcher version = VERSION.matcher(given.get().strip());
      if (version.matches()) {
        return new Asked(model, Optional.of(numbered(version.group(1), "--softdevice")));
      }
      Path file = infoFile(given.get());
      String info = TextFile.read(file, MOST_INFO_BYTES);
      Optional<BoardModel> found = modelIn(info);
      if (model.isPresent() && found.isPresent() && !model.equals(found)) {
        throw new BadInputException(
            file + " is that of a " + found.get() + ", but --model is " + model.get());
      }
      return new Asked(model.or(() -> found), Optional.of(softDeviceIn(info, file)));
    }

    boolean isPresent() {
      return model.isPresent() || softDevice.isPresent();
    }

    /** Fills in the rest: from the profile, else from the folder, else with what is usual. */
    ImageTarget complete(Optional<BoardModel> ofProfile, Optional<ImageTarget> earlier) {
      BoardModel chosen =
          model
              .or(() -> ofProfile)
              .or(() -> earlier.map(ImageTarget::model))
              .orElse(BoardModel.FEATHER);
      return new ImageTarget(
          chosen,
          softDevice
              .or(() -> earlier.filter(was -> was.model == chosen).map(ImageTarget::softDevice))
              .orElse(chosen.softDevice));
    }
  }

  static ImageTarget of(MoteImage image) {
    return new ImageTarget(image.model(), image.softDevice());
  }

  /**
   * Returns that of a folder's present images. A roster names only a SoftDevice that is unusual.
   */
  static Optional<ImageTarget> earlier(ProvisionFolder folder) {
    return folder
        .earlierModel()
        .map(ImageTarget::named)
        .map(
            model ->
                new ImageTarget(
                    model,
                    folder.earlier().has(ROSTER_KEY)
                        ? numbered(folder.earlier().path(ROSTER_KEY).asText(), Roster.FILE_NAME)
                        : model.softDevice));
  }

  void describeIn(ObjectNode roster) {
    roster.put("model", model.toString());
    if (softDevice != model.softDevice) {
      roster.put(ROSTER_KEY, softDevice.major);
    }
  }

  /** Returns the suffix of the file that the board's drive takes. */
  String suffix() {
    return softDevice == SoftDevice.NONE ? ".hex" : ".uf2";
  }

  /** Returns an image's files by suffix. A UF2 from address 0 would only harm other boards. */
  Map<String, byte[]> files(FlashContents flash) {
    return softDevice == SoftDevice.NONE
        ? Map.of(".hex", flash.hex())
        : Map.of(".hex", flash.hex(), ".uf2", flash.uf2());
  }

  /** Returns a line that says which boards may have the files. */
  String caution() {
    if (softDevice == SoftDevice.NONE) {
      return "check   that it is a DK: the image starts at address 0, over any SoftDevice or bootloader";
    }
    return "check   that its "
        + INFO_FILE
        + " names "
        + softDevice
        + (softDevice == SoftDevice.V6
            ? "; the files would overwrite the end of 7.x, which needs --softdevice 7"
            : "; the files would not start after 6.x, which needs --softdevice 6");
  }

  private static BoardModel named(String name) {
    for (BoardModel model : BoardModel.values()) {
      if (model.toString().equalsIgnoreCase(name.replace('!', '-'))) {
        return model;
      }
    }
    List<String> names = Arrays.stream(BoardModel.values()).map(BoardModel::toString).toList();
    throw new BadInputException("--model: " + Spelling.unknown("model", name, names));
  }

  private static SoftDevice numbered(String major, String where) {
    return Arrays.stream(SoftDevice.values())
        .filter(known -> known != SoftDevice.NONE && String.valueOf(known.major).equals(major))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    where
                        + ": the SoftDevice's version is "
                        + Wording.quoted(major)
                        + "; there are images for S140 6 and 7"));
  }

  private static Path infoFile(String given) {
    String refusal =
        "--softdevice is "
            + Wording.quoted(given)
            + "; expected 6, 7, or the board's drive, with its "
            + INFO_FILE
            + ". Press reset twice quickly for the drive to appear";
    try {
      Path path = Path.of(given);
      Path file = Files.isDirectory(path) ? path.resolve(INFO_FILE) : path;
      if (!Files.isRegularFile(file)) {
        throw new BadInputException(refusal);
      }
      return file;
    } catch (InvalidPathException e) {
      throw new BadInputException(refusal, e);
    }
  }

  private static SoftDevice softDeviceIn(String info, Path file) {
    List<String> lines = info.lines().toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher version = VERSION_IN_INFO.matcher(lines.get(i));
      String where = file + ", line " + (i + 1);
      if (version.find()) {
        return numbered(version.group(1), where);
      }
      if (lines.get(i).startsWith("SoftDevice:")) {
        throw new BadInputException(
            where
                + " is "
                + Wording.quoted(lines.get(i).strip())
                + "; the image needs S140 6 or 7, so install the bootloader with one");
      }
    }
    throw new BadInputException(
        file + " names no SoftDevice; update the bootloader, or give --softdevice 6 or 7");
  }

  /** Other Feathers have other pins, so only the Express counts. */
  private static Optional<BoardModel> modelIn(String info) {
    String text = info.toLowerCase(Locale.ROOT);
    return Arrays.stream(BoardModel.values())
        .filter(
            model ->
                text.contains(
                    switch (model) {
                      case FEATHER -> "feather nrf52840 express";
                      case NICE_NANO -> "nice!nano";
                      case XIAO -> "xiao nrf52840";
                      case DK -> "pca10056";
                    }))
        .findFirst();
  }
}
