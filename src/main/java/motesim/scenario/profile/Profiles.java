package motesim.scenario.profile;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import motesim.io.Spelling;
import motesim.io.TomlFile;
import motesim.simulator.BadInputException;
import motesim.simulator.energy.Profile;

/** Finds a profile by its built-in name, or else by its path. */
public final class Profiles {
  /** The files of hw-profiles/, which a jar cannot list. */
  public static final List<String> BUILT_IN =
      List.of(
          "sun-spot",
          "preon32",
          "pi-zero-xbee",
          "nrf52840",
          "feather",
          "nice-nano",
          "xiao",
          "iot-lab-m3",
          "telosb",
          "micaz");

  private Profiles() {}

  /** Returns a board's figures. */
  public static Profile load(String nameOrPath) {
    return datasheet(nameOrPath).profile();
  }

  /** Returns whether this is a built-in name, in any case, and so is not taken for a path. */
  public static boolean isBuiltIn(String nameOrPath) {
    return BUILT_IN.contains(nameOrPath.toLowerCase(Locale.ROOT));
  }

  /** Returns a board's figures with their sources. */
  public static Datasheet datasheet(String nameOrPath) {
    if (isBuiltIn(nameOrPath)) {
      return builtIn(nameOrPath.toLowerCase(Locale.ROOT));
    }
    Path path;
    try {
      path = Path.of(nameOrPath);
    } catch (InvalidPathException e) {
      throw new BadInputException(Spelling.unknown("profile", nameOrPath, BUILT_IN), e);
    }
    boolean looksLikeFile = path.getParent() != null || nameOrPath.contains(".");
    if (!looksLikeFile && !Files.isRegularFile(path)) {
      throw new BadInputException(Spelling.unknown("profile", nameOrPath, BUILT_IN));
    }
    TomlFile file = TomlFile.read(path);
    return Datasheet.of(String.valueOf(path.getFileName()).replaceFirst("(?i)\\.toml$", ""), file);
  }

  private static Datasheet builtIn(String name) {
    String file = "hw-profiles/" + name + ".toml";
    try (InputStream in = Profiles.class.getResourceAsStream("/motesim/" + file)) {
      byte[] bytes = Objects.requireNonNull(in, file).readAllBytes();
      return Datasheet.of(name, TomlFile.parse(file, new String(bytes, UTF_8)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
