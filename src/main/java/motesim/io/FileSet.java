package motesim.io;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import motesim.simulator.RunFailedException;

/**
 * Files that replace an earlier set in a folder, all of them or none. They are written into a
 * hidden folder, and {@link #commit} moves the earlier set out before it moves this one in. So even
 * a process that is killed never leaves files of two sets side by side, and the next set that is
 * opened there first finishes its swap, or discards its drafts.
 */
public final class FileSet implements AutoCloseable {
  private final Path folder;
  private final Predicate<String> ours;
  private final DraftFolder hidden;
  private final Path drafts;
  private final boolean alone;

  /** The files that are added or removed. */
  private final Set<String> names = new HashSet<>();

  private final Map<String, Writer> streamed = new LinkedHashMap<>();

  private FileSet(Path folder, Predicate<String> ours, DraftFolder hidden, boolean alone) {
    this.folder = folder;
    this.ours = ours;
    this.hidden = hidden;
    this.alone = alone;
    drafts = hidden.drafts();
  }

  /**
   * Starts a set, and makes its folder or refuses one that cannot be written.
   *
   * @param ours tells by its name whether a file is of an earlier set, and so is to be removed
   */
  public static FileSet open(Path folder, Predicate<String> ours) {
    try {
      Files.createDirectories(folder);
      DraftFolder hidden = DraftFolder.create(folder);
      return new FileSet(folder, ours, hidden, DraftFolder.recover(folder) == 1);
    } catch (IOException e) {
      throw WholeFile.refusal(folder, e);
    }
  }

  /** Returns whether no other set was being written into the folder when this one was opened. */
  public boolean isAlone() {
    return alone;
  }

  /** Adds a file of text, in UTF-8. */
  public void write(String name, WholeFile.Text text) {
    try (Writer out = Files.newBufferedWriter(draft(name))) {
      text.writeTo(out);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Adds a file of bytes. */
  public void write(String name, byte[] bytes) {
    try {
      Files.write(draft(name), bytes);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Adds a file that only its owner can read, where the file system has POSIX permissions. */
  public void writePrivate(String name, byte[] bytes) {
    try {
      Path draft = draft(name);
      if (draft.getFileSystem().supportedFileAttributeViews().contains("posix")) {
        Files.createFile(
            draft,
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
      }
      Files.write(draft, bytes);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /**
   * Adds a file to be written bit by bit, and returns its buffered writer, which the set closes.
   */
  public Writer stream(String name) {
    try {
      Writer out = Files.newBufferedWriter(draft(name));
      streamed.put(name, out);
      return out;
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Adds a copy of a file from another folder, which is as private as that. */
  public void copy(Path file) {
    String name = file.getFileName().toString();
    try {
      Files.copy(file, draft(name), StandardCopyOption.COPY_ATTRIBUTES);
    } catch (IOException e) {
      throw failure(name, e);
    }
  }

  /** Has a file of the folder removed, unless the set has one to replace it. */
  public void remove(String name) {
    names.add(name);
  }

  /** Returns the files of the folder that the set, as it stands, would remove or change. */
  public List<String> destroyed() {
    try {
      List<String> destroyed = new ArrayList<>();
      for (String name : leaving()) {
        Path draft = drafts.resolve(name);
        if (!Files.exists(draft) || Files.mismatch(draft, folder.resolve(name)) >= 0) {
          destroyed.add(name);
        }
      }
      return destroyed;
    } catch (IOException e) {
      throw WholeFile.failure(folder, e);
    }
  }

  /**
   * Adds a new subfolder that holds files of the folder as they are now. Where the file system has
   * hard links, they take no room twice.
   */
  public void keep(String subfolder, Collection<String> files) {
    try {
      Path kept = Files.createDirectory(draft(subfolder));
      if (Files.getFileAttributeView(folder, PosixFileAttributeView.class) != null) {
        Files.setPosixFilePermissions(kept, PosixFilePermissions.fromString("rwx------"));
      }
      for (String name : files) {
        Path file = folder.resolve(name).toRealPath();
        kept.resolve(name).toFile().deleteOnExit();
        try {
          Files.createLink(kept.resolve(name), file);
        } catch (IOException | UnsupportedOperationException noLinks) {
          Files.copy(file, kept.resolve(name), StandardCopyOption.COPY_ATTRIBUTES);
        }
      }
    } catch (IOException e) {
      throw failure(subfolder, e);
    }
  }

  /** Returns the error to throw when a write to one of the files fails. */
  public RunFailedException failure(String name, IOException e) {
    return WholeFile.failure(folder.resolve(name), e);
  }

  private Path draft(String name) {
    Path draft = drafts.resolve(name);
    if (!drafts.equals(draft.getParent())) {
      throw new IllegalArgumentException(name + " is not the name of a file");
    }
    WholeFile.requireReplaceable(folder.resolve(name));
    draft.toFile().deleteOnExit();
    names.add(name);
    return draft;
  }

  /** Puts the files in place, and removes the rest of the earlier set. */
  public void commit() {
    streamed.forEach(
        (name, out) -> {
          try {
            out.close();
          } catch (IOException e) {
            throw failure(name, e);
          }
        });
    CtrlC.postpone(this::swap);
  }

  private void swap() {
    try {
      hidden.swap(leaving());
    } catch (IOException e) {
      throw WholeFile.failure(folder, e);
    }
  }

  private List<String> leaving() throws IOException {
    return DraftFolder.list(folder).stream()
        .filter(Files::isRegularFile)
        .map(file -> file.getFileName().toString())
        .filter(name -> names.contains(name) || ours.test(name))
        .toList();
  }

  /** Discards the files unless they were committed. */
  @Override
  public void close() {
    for (Writer out : streamed.values()) {
      try {
        out.close();
      } catch (IOException full) {
        // The file is being discarded.
      }
    }
    try {
      hidden.discard();
    } catch (IOException e) {
      throw WholeFile.failure(folder, e);
    }
  }
}
