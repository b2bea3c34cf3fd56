package motesim.experiment.sweep;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;

/** A file that points read, and what it held when the sweep began. */
public record InputFile(String path, String sha256) implements Serializable {
  /** The same as the readers' own limit, so that a larger file is refused before it is hashed. */
  private static final long MOST_BYTES = 1_000_000_000;

  static InputFile of(String path) {
    Path file = Path.of(path);
    try {
      if (Files.exists(file) && !Files.isRegularFile(file)) {
        throw new BadInputException(
            path + ": not an ordinary file; a sweep reads its inputs again for each point");
      }
      if (Files.size(file) > MOST_BYTES) {
        throw new BadInputException(
            path + ": larger than the limit, " + Figures.count(MOST_BYTES) + " bytes");
      }
      return new InputFile(path, hash(file));
    } catch (IOException e) {
      throw new BadInputException(path + ": cannot read: " + Wording.reason(e), e);
    }
  }

  /** Returns the name without its folder. It counts, because an ending can choose the format. */
  public String name() {
    return String.valueOf(Path.of(path).getFileName());
  }

  /** Returns the content, to send to another machine, or fails if it has changed. */
  public byte[] bytes() {
    try {
      byte[] bytes = Files.readAllBytes(Path.of(path));
      requireSame(Sha256.of(bytes));
      return bytes;
    } catch (IOException e) {
      throw lost(e);
    }
  }

  void requireUnchanged() {
    try {
      requireSame(hash(Path.of(path)));
    } catch (IOException e) {
      throw lost(e);
    }
  }

  private void requireSame(String now) {
    if (!now.equals(sha256)) {
      throw new RunFailedException(path + " changed during the sweep; start the sweep again");
    }
  }

  private RunFailedException lost(IOException e) {
    return new RunFailedException(path + ": cannot read it any more: " + Wording.reason(e), e);
  }

  private static String hash(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return Sha256.of(in);
    }
  }
}
