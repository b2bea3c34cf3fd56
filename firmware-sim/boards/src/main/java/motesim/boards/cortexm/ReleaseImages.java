package motesim.boards.cortexm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.stream.Stream;

/** A step of the build: puts every image into the folder that a release's archive takes. */
final class ReleaseImages {
  private ReleaseImages() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    try (Stream<Path> earlier = Files.list(folder)) {
      for (Path file : earlier.toList()) {
        Files.delete(file);
      }
    }
    try {
      for (SoftDevice softDevice : SoftDevice.values()) {
        copy(Image.nrf52840(softDevice.end), folder);
        copy(Image.nrf52840Loop(softDevice.end), folder);
      }
      Path microbit = copy(Image.MICROBIT, folder);
      Files.write(folder.resolve("microbit.hex"), FlashContents.ofElf(microbit).hex());
    } catch (IOException e) {
      if (System.getenv("MOTESIM_REQUIRE_TOOLS") != null) {
        throw e;
      }
      System.err.println("warning: the archive will lack images: " + e.getMessage());
    }
  }

  private static Path copy(Image image, Path folder) throws IOException {
    Path built = image.in(Image.userCache(), System.out::println);
    return Files.copy(
        built, folder.resolve(built.getFileName()), StandardCopyOption.REPLACE_EXISTING);
  }
}
