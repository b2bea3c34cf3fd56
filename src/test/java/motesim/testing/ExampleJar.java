package motesim.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.spi.ToolProvider;
import motesim.firmware.Protocol;

/** Builds the worked example into a jar, against the firmware alone. */
public final class ExampleJar {
  public static final Path SOURCE =
      Path.of("examples/own-firmware/src/main/java/example/Diffusion.java");

  private ExampleJar() {}

  /** Returns the jar. The edits are pairs of a piece of the text and its replacement. */
  public static Path build(Path folder, String... edits) throws IOException, URISyntaxException {
    String text = Files.readString(SOURCE);
    for (int i = 0; i < edits.length; i += 2) {
      assertThat(text).contains(edits[i]);
      text = text.replace(edits[i], edits[i + 1]);
    }
    return compile(folder, Files.writeString(folder.resolve("Diffusion.java"), text));
  }

  /** Returns the jar of another class of the example, as it is. */
  public static Path of(Path folder, String className) throws URISyntaxException {
    return compile(folder, SOURCE.resolveSibling(className + ".java"));
  }

  private static Path compile(Path folder, Path source) throws URISyntaxException {
    Path firmware =
        Path.of(Protocol.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path classes = folder.resolve("classes");
    Path jar = folder.resolve("my firmware.jar");
    tool("javac", "-g", "--release", 17, "-cp", firmware, "-d", classes, source);
    // With a fixed date, the same text gives the same jar, whose image is then built only once.
    tool("jar", "--create", "--date=2000-01-01T00:00:00Z", "--file", jar, "-C", classes, ".");
    return jar;
  }

  public static void tool(String name, Object... args) {
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
        .isZero();
  }
}
