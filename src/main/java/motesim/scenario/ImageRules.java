package motesim.scenario;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import motesim.boards.cortexm.BoardModel;
import motesim.boards.cortexm.MoteImage;
import motesim.boards.cortexm.OwnFirmware;
import motesim.firmware.protocol.Mesh;
import motesim.io.UserFirmware;
import motesim.simulator.Figures;
import motesim.simulator.energy.Profile;

/** What a scenario must be like for its motes to run the nRF52840's image. */
public final class ImageRules {
  /** What {@code --board} calls that image. */
  static final String CHIP = FieldOptions.DEFAULT_PROFILE;

  private static final String LOOP_CHIP = CHIP + "-loop";

  /** Each emulated chip takes about 5 MB outside Java's heap. */
  public static final int MOST_EMULATED = 500;

  private static final double BITS_PER_SECOND = 250_000;

  private ImageRules() {}

  /** Returns whether a board's place is an emulated chip that motesim flashes itself. */
  static boolean isChip(String place) {
    return place.equals(CHIP) || place.equals(LOOP_CHIP);
  }

  /** Returns whether a board's place is a user's UF2 file. */
  public static boolean isFile(String place) {
    return place.matches("(?i)\\P{Cc}*\\.uf2");
  }

  /** Returns whether, in an emulation, a board's place is a deployed image and not in the loop. */
  public static boolean isDeployed(String place) {
    return place.equals(CHIP) || isFile(place);
  }

  /** Returns settings in which motes sleep, unless they say otherwise. */
  public static Settings deployed(Settings settings) {
    return settings.has(Setting.PERIOD)
        ? settings
        : settings.withDefault(Setting.PROTOCOL, Mesh.NAME);
  }

  /** Returns the model that a built-in profile is the whole board of, if it is one. */
  public static Optional<BoardModel> modelOf(Profile profile) {
    return Arrays.stream(BoardModel.values())
        .filter(model -> model.toString().equals(profile.name()))
        .findFirst();
  }

  /** Returns whether a profile is that of the image's chip, or of a board that it is made for. */
  public static boolean hasImage(Profile profile) {
    return profile.name().equals(CHIP) || modelOf(profile).isPresent();
  }

  /** Returns what the image must carry of the scenario's jar. */
  public static Optional<OwnFirmware> own(Setup setup) {
    return setup.world().firmware() instanceof UserFirmware jar
        ? ownClasses(setup).stream().findFirst().map(name -> new OwnFirmware(jar.path(), name))
        : Optional.empty();
  }

  private static List<String> ownClasses(Setup setup) {
    List<String> classes = new ArrayList<>(setup.field().sensors().ownDrivers());
    if (setup.world().firmware() instanceof UserFirmware jar) {
      jar.classOf(setup.plan().protocol()).ifPresent(classes::add);
    }
    if (!setup.field().sensing().aggregate().isEmpty()) {
      classes.add(setup.field().sensing().aggregate());
    }
    return classes;
  }

  /** Returns why the image cannot run a scenario's provisions, if it cannot. */
  public static Optional<String> obstacle(Setup setup) {
    if (!setup.field().sleeps()) {
      return Optional.of(
          "the image runs only motes that sleep; give a --period, such as 5m, or --protocol mesh");
    }
    if (MoteImage.POWERS.stream().noneMatch(dbm -> dbm == setup.field().signal().powerDbm())) {
      return Optional.of(
          "the nRF52840 cannot send with that --tx-power; it has "
              + MoteImage.POWERS.stream().map(String::valueOf).collect(Collectors.joining(", "))
              + " dBm");
    }
    if (ownClasses(setup).size() > 1) {
      return Optional.of(
          "an image carries one class of --firmware, and this needs "
              + String.join(" and ", ownClasses(setup)));
    }
    Profile profile = setup.profile().orElseThrow();
    return profile.radioSleeps() && profile.bitsPerSecond() == BITS_PER_SECOND
        ? Optional.empty()
        : Optional.of(
            "the profile " + profile.name() + " has another kind of radio; use --profile " + CHIP);
  }

  /** Refuses a board that the command cannot run. */
  static void checkBoards(Settings settings, Setup.Use use, Setup setup) {
    Collection<String> places = setup.options().boards().places().values();
    long chips = places.stream().filter(place -> isChip(place) || isFile(place)).count();
    if (chips > MOST_EMULATED) {
      throw settings.error(
          Setting.BOARD,
          ": " + Figures.count(chips, "image") + " are over the limit of " + MOST_EMULATED);
    }
    if (use != Setup.Use.EMULATE || places.isEmpty()) {
      if (places.stream().anyMatch(ImageRules::isFile)) {
        throw settings.error(Setting.BOARD, ": only motesim emulate boots a .uf2 file");
      }
      return;
    }
    if (places.contains("qemu")) {
      throw settings.error(
          Setting.BOARD, ": qemu has no room for a whole mote; use " + LOOP_CHIP + " or soft");
    }
    Optional<String> obstacle = obstacle(setup);
    if (obstacle.isPresent() && places.stream().anyMatch(ImageRules::isDeployed)) {
      throw settings.error(Setting.BOARD, ": " + obstacle.get());
    }
    if (setup.noiseVariance() > 0) {
      throw settings.error(
          Setting.BOARD,
          ": noise cannot be added to the symbols inside an image or a board; leave out --sigma and --bits");
    }
  }
}
