package motesim.boards.cortexm;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.stream.Stream;

/**
 * The protocol, aggregate or driver of a user's jar that an image carries. The rest of the jar is
 * left out, unless that class reaches it.
 */
public record OwnFirmware(Path jar, String className) {
  /**
   * Returns the SHA-256 of the jar, or of the names and files in a folder of classes, in
   * hexadecimal.
   */
  public String hash() throws IOException {
    MessageDigest digest = ImageSources.sha256();
    try (Stream<Path> files = Files.walk(jar, FileVisitOption.FOLLOW_LINKS)) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        digest.update(jar.relativize(file).toString().getBytes(StandardCharsets.UTF_8));
        digest.update(Files.readAllBytes(file));
      }
    }
    return HexFormat.of().formatHex(digest.digest());
  }
}
