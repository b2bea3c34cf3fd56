package motesim.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;

/** A file that is written beside its destination, and takes that name only once it is whole. */
public final class WholeFile implements AutoCloseable {
  private final Path destination;
  private final Path draft;
  private final OutputStream stream;

  /** Writes a file's text. */
  public interface Text {
    void writeTo(Writer writer) throws IOException;
  }

  private WholeFile(Path destination) throws IOException {
    this.destination = destination;
    long process = ProcessHandle.current().pid();
    draft = destination.resolveSibling("." + destination.getFileName() + "." + process + ".part");
    stream = new BufferedOutputStream(Files.newOutputStream(draft), 1 << 16);
    draft.toFile().deleteOnExit();
  }

  /** Opens a file to be streamed, or refuses a destination that cannot be written. */
  public static WholeFile open(Path destination) {
    requireReplaceable(destination);
    try {
      return new WholeFile(destination);
    } catch (IOException e) {
      throw new BadInputException(destination + ": cannot write: " + Wording.reason(e), e);
    }
  }

  /** Refuses a destination that is a folder or a device. */
  public static void requireReplaceable(Path destination) {
    if (Files.exists(destination) && !Files.isRegularFile(destination)) {
      throw new BadInputException(destination + ": cannot write: it is not an ordinary file");
    }
  }

  /** Makes a folder for results, or refuses it, so that no run is wasted on it. */
  public static void prepareFolder(Path folder) {
    try {
      Files.createDirectories(folder);
      Files.delete(Files.createTempFile(folder, ".probe", ".part"));
    } catch (IOException e) {
      throw refusal(folder, e);
    }
  }

  static BadInputException refusal(Path folder, IOException e) {
    return new BadInputException(
        folder + ": cannot write into this folder: " + Wording.reason(e), e);
  }

  /** Writes a whole file in UTF-8. */
  public static void write(Path destination, Text text) {
    try (WholeFile file = open(destination)) {
      Writer writer = new BufferedWriter(new OutputStreamWriter(file.stream, UTF_8));
      text.writeTo(writer);
      writer.close();
      file.commit();
    } catch (IOException e) {
      throw failure(destination, e);
    }
  }

  /** Writes a whole file of bytes. */
  public static void write(Path destination, byte[] bytes) {
    try (WholeFile file = open(destination)) {
      file.stream.write(bytes);
      file.commit();
    } catch (IOException e) {
      throw failure(destination, e);
    }
  }

  /** Returns the buffered stream to write to. */
  public OutputStream stream() {
    return stream;
  }

  /** Puts the file in place. */
  public void commit() {
    try {
      stream.close();
      Files.move(draft, destination, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(destination, e);
    }
  }

  /** Discards the file unless it was committed. */
  @Override
  public void close() {
    try {
      try {
        stream.close();
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw failure(destination, e);
    }
  }

  static RunFailedException failure(Path destination, IOException e) {
    return new RunFailedException(destination + ": cannot write: " + Wording.reason(e), e);
  }
}
