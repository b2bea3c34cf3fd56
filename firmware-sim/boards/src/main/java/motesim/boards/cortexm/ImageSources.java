package motesim.boards.cortexm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import motesim.firmware.Firmware;
import org.jspecify.annotations.Nullable;

/** What every image is made from: the firmware's classes, this package's, and the ports' C. */
final class ImageSources {
  private static final String PACKAGE = "motesim/boards/cortexm";

  private static byte @Nullable [] digest;

  private ImageSources() {}

  /** Writes the ports' C into a folder. */
  static void unpack(Path folder) throws IOException {
    for (Map.Entry<String, byte[]> source : read(Image.class, PACKAGE + "/c").entrySet()) {
      Path file = folder.resolve(source.getKey());
      Files.createDirectories(file.getParent());
      Files.write(file, source.getValue());
    }
  }

  /** Returns a word that changes whenever the sources do, or what is asked of them. */
  static synchronized String fingerprint(String asked) throws IOException {
    MessageDigest all = sha256();
    if (digest == null) {
      read(Firmware.class, "motesim/firmware").values().forEach(all::update);
      read(Image.class, PACKAGE).values().forEach(all::update);
      digest = all.digest();
    }
    all.update(digest);
    return HexFormat.of().formatHex(all.digest(asked.getBytes(UTF_8)), 0, 8);
  }

  static MessageDigest sha256() {
    try {
      return MessageDigest.getInstance("SHA-256");
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }

  /** Returns the files under a folder of the jar, or the folder of classes, that holds a class. */
  private static SortedMap<String, byte[]> read(Class<?> holder, String folder) throws IOException {
    Path origin;
    try {
      origin = Path.of(holder.getProtectionDomain().getCodeSource().getLocation().toURI());
    } catch (URISyntaxException e) {
      throw new IOException("cannot find the sources of the Cortex-M image", e);
    }
    if (Files.isDirectory(origin)) {
      return read(origin.resolve(folder));
    }
    try (FileSystem jar = FileSystems.newFileSystem(origin)) {
      return read(jar.getPath(folder));
    }
  }

  private static SortedMap<String, byte[]> read(Path folder) throws IOException {
    SortedMap<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file : paths.filter(Files::isRegularFile).toList()) {
        files.put(folder.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
    }
    return files;
  }
}
