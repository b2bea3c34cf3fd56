package motesim.testing;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import motesim.Scenario;

/** Four motes a, b, c and d in a ring. They read 1, 2, 3 and what a test says. */
public final class Square {
  private Square() {}

  /** Writes their layout into a folder, and returns their scenario. */
  public static Scenario in(Path folder, double last) {
    String motes = "id,x,y,value\na,0,0,1\nb,1,0,2\nc,1,1,3\nd,0,1," + last + "\n";
    try {
      return Scenario.of("motes", Files.writeString(folder.resolve("square.csv"), motes))
          .with("range", 1.1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
