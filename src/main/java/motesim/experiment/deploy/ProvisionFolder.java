package motesim.experiment.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import motesim.io.FileNames;
import motesim.io.FileSet;
import motesim.scenario.RosterFile;
import motesim.scenario.Settings;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;
import motesim.simulator.schedule.SleepingFieldPlan;

/**
 * A folder of provisions while it is being changed: what its roster said, and the files that are to
 * come and go. Whatever a change would destroy is first kept in a numbered folder inside it.
 */
final class ProvisionFolder implements AutoCloseable {
  /** How the name of a folder that keeps an earlier set starts. */
  static final String KEPT = "replaced-";

  private static final String SUFFIX = ".provision";
  private static final FileNames FILES = new FileNames("mote-", SUFFIX);

  /** A mote's files differ in these alone. */
  private static final String ANY_SUFFIX = "\\.(provision|uf2|hex)$";

  private final Path path;
  private final FileSet files;
  private final JsonNode earlier;
  private final boolean made;

  private ProvisionFolder(Path path, FileSet files, JsonNode earlier, boolean made) {
    this.made = made;
    this.path = path;
    this.files = files;
    this.earlier = earlier;
  }

  /** Starts a change, once any that a killed process began has been finished or discarded. */
  static ProvisionFolder open(Path path) {
    boolean made = !Files.exists(path);
    FileSet files = FileSet.open(path, name -> false);
    try {
      if (!files.isAlone()) {
        throw new RunFailedException(
            path + ": another motesim is writing into this folder; try again when it has ended");
      }
      Path roster = path.resolve(Roster.FILE_NAME);
      return new ProvisionFolder(
          path,
          files,
          Files.isRegularFile(roster) ? RosterFile.read(roster) : MissingNode.getInstance(),
          made);
    } catch (RuntimeException e) {
      files.close();
      throw e;
    }
  }

  /** Returns the set to which the new files are written. */
  FileSet files() {
    return files;
  }

  /** Returns the roster as it was, or a missing node. */
  JsonNode earlier() {
    return earlier;
  }

  /** Returns the key that the folder keeps, or a new one if it has none or is to lose it. */
  byte[] key(boolean replace) {
    Path file = path.resolve(NetworkKey.FILE_NAME);
    if (replace) {
      return NetworkKey.draw();
    }
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      return NetworkKey.read(file);
    }
    // Release 1.1.0 moved the earlier files there, and nothing finishes a swap that it began.
    for (String name : names(path)) {
      if (name.startsWith(".motesim-earlier-")) {
        throw new BadInputException(
            file
                + " is missing, as a provision was killed here; move the files in "
                + path.resolve(name)
                + " back, and delete that folder");
      }
    }
    if (earlierVersion().isPresent()) {
      throw new BadInputException(
          file
              + " is missing, so no mote could join those of "
              + Roster.FILE_NAME
              + "; restore it, or give --new-key and flash every mote again");
    }
    return NetworkKey.draw();
  }

  /** Returns the number of the network that was provisioned here before. */
  Optional<String> earlierNetwork() {
    return Optional.ofNullable(earlier.path("network").textValue());
  }

  /** Returns the version of the motes that were provisioned here before, if they sleep. */
  Optional<Integer> earlierVersion() {
    return Optional.of(Roster.version(earlier))
        .filter(version -> version >= SleepingFieldPlan.FIRST_VERSION);
  }

  /** Returns the board for which images were written here before. */
  Optional<String> earlierModel() {
    return Optional.ofNullable(earlier.path("model").textValue());
  }

  /** Returns the earlier gateway of a network that sets itself up. */
  Optional<String> earlierGateway() {
    return Optional.ofNullable(earlier.path("gateway").textValue())
        .filter(id -> wasSelfOrganising());
  }

  boolean wasSelfOrganising() {
    return earlier.path("self_organising").asBoolean();
  }

  /**
   * Returns ids by address, for a network that sets itself up. Each earlier mote keeps its address.
   * That of one which has left goes to nobody else, as it may still be switched on.
   */
  List<String> addresses(List<String> ids) {
    Set<String> byAddress =
        new LinkedHashSet<>(wasSelfOrganising() ? Roster.everyId(earlier) : List.of());
    byAddress.addAll(ids);
    return List.copyOf(byAddress);
  }

  /** Returns the name of each mote's provision, by id. */
  Map<String, String> fileNames(List<String> ids) {
    Map<String, String> before = new HashMap<>();
    Roster.entries(earlier).forEach((id, mote) -> before.put(id, mote.path("file").asText()));
    return FILES.of(ids, before);
  }

  /** Has the files of these motes removed, if the earlier roster lists them. */
  void remove(Set<String> ids) {
    filesOf(path, earlier, ids).forEach(files::remove);
  }

  /** Has the files of every mote of the earlier roster removed. */
  void removeAll() {
    remove(Roster.entries(earlier).keySet());
  }

  /** Returns the names of the files in a folder that make up a roster's set, but for itself. */
  static List<String> filesOf(Path folder, JsonNode roster) {
    return Stream.concat(
            filesOf(folder, roster, Roster.entries(roster).keySet()).stream(),
            Stream.of(NetworkKey.FILE_NAME)
                .filter(name -> Files.isRegularFile(folder.resolve(name))))
        .toList();
  }

  private static List<String> filesOf(Path folder, JsonNode roster, Set<String> ids) {
    Set<String> listed = new HashSet<>();
    Roster.entries(roster)
        .forEach((id, mote) -> listed.add(ids.contains(id) ? mote.path("file").asText() : ""));
    return names(folder).stream()
        .filter(name -> name.startsWith("mote-"))
        .filter(name -> listed.contains(name.replaceFirst(ANY_SUFFIX, SUFFIX)))
        .filter(name -> Files.isRegularFile(folder.resolve(name)))
        .toList();
  }

  /** Makes the change, and returns a line that tells how to undo it if anything was replaced. */
  Optional<String> commit(ObjectNode roster) {
    Set<String> kept = new HashSet<>(files.destroyed());
    boolean grows =
        earlier.isMissingNode()
            || (earlier.path("network").equals(roster.path("network"))
                && Roster.entries(roster).keySet().containsAll(Roster.entries(earlier).keySet()));
    files.write(Roster.FILE_NAME, text -> text.write(roster.toPrettyString() + "\n"));
    if (kept.isEmpty() && grows) {
      files.commit();
      return Optional.empty();
    }
    kept.addAll(filesOf(path, earlier));
    if (!earlier.isMissingNode()) {
      kept.add(Roster.FILE_NAME);
    }
    int number = keptNumbers().stream().reduce(0, Math::max) + 1;
    files.keep(KEPT + number, kept);
    files.commit();
    return Optional.of(
        "kept    the files as they were in "
            + path.resolve(KEPT + number)
            + (earlier.isMissingNode()
                ? "; to restore them, copy them back"
                : "; to restore them: motesim provision --restore "
                    + number
                    + " --out "
                    + Settings.shellWord(path.toString())));
  }

  /** Returns the numbers of the sets that the folder keeps, in rising order. */
  List<Integer> keptNumbers() {
    return names(path).stream()
        .filter(name -> name.matches(KEPT + "\\d{1,9}"))
        .map(name -> Integer.valueOf(name.substring(KEPT.length())))
        .sorted()
        .toList();
  }

  private static List<String> names(Path folder) {
    try (Stream<Path> inside = Files.list(folder)) {
      return inside.map(file -> file.getFileName().toString()).toList();
    } catch (IOException e) {
      throw new BadInputException(folder + ": cannot read: " + Wording.reason(e), e);
    }
  }

  /** Discards a change that was not committed, and the folder if it was made only for that. */
  @Override
  public void close() {
    files.close();
    try {
      if (made && names(path).isEmpty()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      // An empty folder does no harm, and the error that ended the change says more.
    }
  }
}
