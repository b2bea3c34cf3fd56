package motesim.boards.cortexm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * A program for a microcontroller, as an ELF file with its symbols. A release has those with the
 * built-in firmware ready. Any other is translated to C and compiled, once for each version of its
 * sources and of the user's jar.
 *
 * @param name the start of its file's name
 * @param main the class in this package that it starts in
 * @param options what gcc is told
 * @param own what it carries of a user's jar
 */
record Image(String name, Class<?> main, List<String> options, Optional<OwnFirmware> own) {
  static final Image MICROBIT =
      new Image("nrf51822", CortexBoard.class, List.of("@microbit/gcc.options"));

  /** Makes one with the built-in firmware. */
  Image(String name, Class<?> main, List<String> options) {
    this(name, main, options, Optional.empty());
  }

  /** Returns the deployed mote, linked to start at an address. */
  static Image nrf52840(int start) {
    return linked("nrf52840", Nrf52840Board.class, start);
  }

  /** Returns the program for the loop, likewise. */
  static Image nrf52840Loop(int start) {
    return linked("nrf52840-loop", Nrf52840Loop.class, start);
  }

  private static Image linked(String port, Class<?> main, int start) {
    String address = "0x" + Integer.toHexString(start);
    return new Image(
        port + "-" + address,
        main,
        List.of("@" + port + "/gcc.options", "-Wl,--defsym=flash_start=" + address));
  }

  /** Returns the same program with a user's firmware, if there is any. */
  Image carrying(Optional<OwnFirmware> firmware) {
    return new Image(name, main, options, firmware);
  }

  /** Returns the user's cache folder, by the XDG convention. */
  static Path userCache() {
    String chosen = System.getenv().getOrDefault("XDG_CACHE_HOME", "");
    return new File(chosen).isAbsolute()
        ? Path.of(chosen, "motesim")
        : Path.of(System.getProperty("user.home"), ".cache", "motesim");
  }

  /** Returns the file: the release's if there is one, else that in the user's cache. */
  Path file(Consumer<String> log) throws IOException {
    String home = System.getProperty("motesim.home");
    if (home != null) {
      Path released = Path.of(home, "firmware", fileName());
      if (Files.isRegularFile(released)) {
        return released;
      }
    }
    return in(userCache(), log);
  }

  /** Returns the file, which is built unless the cache has it. */
  Path in(Path cache, Consumer<String> log) throws IOException {
    // Trials that start together wait for one build.
    synchronized (Image.class) {
      return cached(cache, log);
    }
  }

  private Path cached(Path cache, Consumer<String> log) throws IOException {
    Path image = cache.resolve(fileName());
    if (Files.isRegularFile(image)) {
      return image;
    }
    Path work = workFolder(cache);
    try {
      log.accept("compiling the Cortex-M image, once, into " + image);
      ImageSources.unpack(work);
      // Another process may be doing the same. Either's image will do, but never half of one.
      Files.move(build(work), image, StandardCopyOption.ATOMIC_MOVE);
      return image;
    } finally {
      delete(work);
    }
  }

  private String fileName() throws IOException {
    String carried = own.isEmpty() ? "" : own.get().hash() + own.get().className();
    return name + "-" + ImageSources.fingerprint(main.getName() + options + carried) + ".elf";
  }

  private static Path workFolder(Path cache) throws IOException {
    try {
      return Files.createTempDirectory(Files.createDirectories(cache), "build");
    } catch (IOException e) {
      throw new IOException(
          "cannot write the Cortex-M image into "
              + cache
              + "; set XDG_CACHE_HOME to another folder",
          e);
    }
  }

  /** Builds it in a folder that has the ports' C, and returns the file. */
  Path build(Path folder) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(
        Tool.find(
                "arm-none-eabi-gcc",
                "gcc-arm-none-eabi and libnewlib-arm-none-eabi (Debian, Ubuntu), or the Arm GNU"
                    + " Toolchain (Homebrew's cask gcc-arm-embedded; for Windows, developer.arm.com)")
            .toString());
    command.addAll(new Translation(main, own).into(folder.resolve("teavm")));
    command.add("-ffile-prefix-map=" + folder.toRealPath() + "=.");
    command.addAll(options);
    Process process =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String said = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
    if (process.onExit().join().exitValue() == 0) {
      return folder.resolve("motesim.elf");
    }
    throw new IOException(
        said.contains("nano.specs")
            ? "arm-none-eabi-gcc has no C library; install the package libnewlib-arm-none-eabi"
            : "arm-none-eabi-gcc could not build the Cortex-M image:\n" + said);
  }

  private static void delete(Path folder) throws IOException {
    List<Path> deepestFirst;
    try (Stream<Path> paths = Files.walk(folder)) {
      deepestFirst = paths.sorted(Comparator.reverseOrder()).toList();
    }
    for (Path path : deepestFirst) {
      Files.delete(path);
    }
  }
}
