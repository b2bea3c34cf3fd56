package motesim.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * The hidden folder in which a {@link FileSet} waits. The name of the folder of files inside it
 * says how far the swap has come, so whoever finds it after its process was killed can carry on.
 *
 * <pre>
 * drafts    still being written, and so to be discarded
 * ready     whole; the files that "leaving" lists are being moved to "earlier"
 * arriving  those have left, and these are being moved in
 * </pre>
 */
final class DraftFolder {
  private static final String PREFIX = ".motesim-set-";

  /** The names of this process's own. Closing any channel to a file would drop its lock on it. */
  private static final Set<Path> OWN = ConcurrentHashMap.newKeySet();

  private record Move(Path from, Path to) {}

  private final Path folder;
  private final Path hidden;
  private final FileChannel lock;
  private final Deque<Move> moves = new ArrayDeque<>();

  private DraftFolder(Path folder, Path hidden) throws IOException {
    this.folder = folder;
    this.hidden = hidden;
    lock =
        FileChannel.open(
            hidden.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
  }

  /** Makes one in a folder. Only its owner can look inside. */
  static synchronized DraftFolder create(Path folder) throws IOException {
    var made = new DraftFolder(folder, Files.createTempDirectory(folder, PREFIX));
    OWN.add(made.hidden.getFileName());
    made.claim();
    Files.createDirectory(made.drafts());
    for (String name : List.of("", "lock", "drafts")) {
      made.hidden.resolve(name).toFile().deleteOnExit();
    }
    return made;
  }

  /**
   * Finishes or discards what killed processes left in a folder.
   *
   * @return how many sets are still being written there
   */
  static synchronized int recover(Path folder) throws IOException {
    int live = 0;
    for (Path hidden : list(folder)) {
      if (!hidden.getFileName().toString().startsWith(PREFIX)
          || !Files.isDirectory(hidden, NOFOLLOW_LINKS)) {
        continue;
      }
      if (OWN.contains(hidden.getFileName()) || !Files.isWritable(hidden)) {
        live++;
        continue;
      }
      var found = new DraftFolder(folder, hidden);
      try (found.lock) {
        if (found.claim()) {
          found.advance();
          found.discard();
        } else {
          live++;
        }
      }
    }
    return live;
  }

  /** The system takes a lock back from a process that dies. */
  private boolean claim() {
    try {
      return lock.tryLock() != null;
    } catch (IOException noLocks) {
      return true; // As on some network drives, where writers must take turns by themselves.
    }
  }

  /** Returns where the files are to be written. */
  Path drafts() {
    return hidden.resolve("drafts");
  }

  /** Takes files out of the folder and moves the drafts in. If a move fails, all are undone. */
  void swap(Collection<String> leaving) throws IOException {
    Files.write(hidden.resolve("leaving"), leaving);
    Files.createDirectory(hidden.resolve("earlier"));
    try {
      move(drafts(), hidden.resolve("ready"));
      advance();
    } catch (IOException e) {
      for (Move move : moves) {
        Files.move(move.to(), move.from(), StandardCopyOption.ATOMIC_MOVE);
      }
      throw e;
    }
  }

  private void advance() throws IOException {
    Path ready = hidden.resolve("ready");
    Path arriving = hidden.resolve("arriving");
    if (Files.exists(ready)) {
      Set<String> leaving = Set.copyOf(Files.readAllLines(hidden.resolve("leaving")));
      for (Path file : list(folder)) {
        if (leaving.contains(file.getFileName().toString())) {
          move(file, hidden.resolve("earlier").resolve(file.getFileName()));
        }
      }
      move(ready, arriving);
    }
    if (Files.exists(arriving)) {
      for (Path file : list(arriving)) {
        move(file, folder.resolve(file.getFileName()));
      }
      Files.delete(arriving);
    }
  }

  private void move(Path from, Path to) throws IOException {
    Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
    moves.push(new Move(from, to));
  }

  /** Deletes it, unless a swap could be neither finished nor undone: that is left to the next. */
  void discard() throws IOException {
    synchronized (DraftFolder.class) {
      try (lock) {
        if (Files.exists(hidden.resolve("ready")) || Files.exists(hidden.resolve("arriving"))) {
          return;
        }
        delete(drafts());
        delete(hidden.resolve("earlier"));
      } finally {
        OWN.remove(hidden.getFileName());
      }
      delete(hidden);
    }
  }

  private static void delete(Path path) throws IOException {
    if (Files.isDirectory(path, NOFOLLOW_LINKS)) {
      for (Path inside : list(path)) {
        delete(inside);
      }
    }
    Files.deleteIfExists(path);
  }

  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.toList();
    }
  }
}
