package motesim.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** Which release of motesim this is. A seed reproduces a run within one release. */
public final class Release {
  private Release() {}

  /** Returns the version, such as 1.0.0. */
  public static String name() {
    // Asked through the class, Java would first search all of its own modules.
    try (InputStream in = Release.class.getModule().getResourceAsStream("motesim/release.txt")) {
      return new String(requireNonNull(in).readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
