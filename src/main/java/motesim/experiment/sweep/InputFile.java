package motesim.experiment.sweep;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import motesim.scenario.input.ReadingsFile;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;

/**
 * A file that points read, and what it held when the sweep began.
 *
 * @param members the logs in it, if it is a folder
 */
public record InputFile(String path, String sha256, List<InputFile> members)
    implements Serializable {
  /** The same as the readers' own limit, so that a larger file is refused before it is hashed. */
  private static final long MOST_BYTES = 1_000_000_000;

  /** Describes an ordinary file. */
  public InputFile(String path, String sha256) {
    this(path, sha256, List.of());
  }

  static InputFile ofFolder(String path) {
    List<InputFile> logs =
        ReadingsFile.filesIn(Path.of(path)).stream().map(log -> of(log.toString())).toList();
    String all =
        logs.stream().map(log -> log.name() + "/" + log.sha256()).collect(Collectors.joining("/"));
    return new InputFile(path, Sha256.of(all), logs);
  }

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
    return members.isEmpty() ? String.valueOf(Path.of(path).getFileName()) : "folder";
  }

  /** Returns the ordinary files that this stands for. */
  public List<InputFile> files() {
    return members.isEmpty() ? List.of(this) : members;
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
      requireSame(members.isEmpty() ? hash(Path.of(path)) : ofFolder(path).sha256());
    } catch (IOException e) {
      throw lost(e);
    } catch (BadInputException e) {
      throw new RunFailedException(String.valueOf(e.getMessage()), e);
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
