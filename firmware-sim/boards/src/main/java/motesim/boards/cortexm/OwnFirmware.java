package motesim.boards.cortexm;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;

/**
 * The protocol or the aggregate of a user's jar that an image carries. The rest of the jar is left
 * out, unless that class reaches it.
 */
public record OwnFirmware(Path jar, String className) {
  /** Returns the jar's SHA-256, in hexadecimal. */
  public String hash() throws IOException {
    MessageDigest digest = ImageSources.sha256();
    return HexFormat.of().formatHex(digest.digest(Files.readAllBytes(jar)));
  }
}
