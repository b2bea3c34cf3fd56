package motesim.experiment.deploy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import motesim.firmware.field.FieldProvision;
import motesim.io.Source;
import motesim.io.Spelling;
import motesim.io.TextFile;
import motesim.scenario.Messages;
import motesim.scenario.RosterFile;
import motesim.scenario.Settings;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.SleepingFieldPlan;
import motesim.simulator.sensor.SensorChoice;

/**
 * Changes a folder of provisions with no scenario. A new mote's file is made from another mote's,
 * which holds every setting of the network, whichever release wrote it.
 */
public final class FolderEdit {
  private static final int MOST_PROVISION_BYTES = 1 << 20;

  private final Path path;
  private final ProvisionFolder folder;
  private final Messages messages;
  private final Set<String> present;
  private final List<String> lines = new ArrayList<>();

  /** Why a mote's file cannot give the network's settings. */
  private static final class UnsoundFile extends Exception {
    private static final long serialVersionUID = 1;

    UnsoundFile(String fault) {
      super(fault);
    }
  }

  private FolderEdit(Path path, ProvisionFolder folder, Messages messages) {
    this.path = path;
    this.folder = folder;
    this.messages = messages;
    present = Set.copyOf(ProvisionFolder.filesOf(path, folder.earlier()));
  }

  /**
   * Adds and retires motes, and returns the lines that tell what was done.
   *
   * @param added ids, or lists of them with commas; so is {@code retired}
   * @param sensor that of the added motes, if it is not the usual one
   */
  public static List<String> change(
      Path path,
      List<String> added,
      List<String> retired,
      Optional<String> sensor,
      Messages messages) {
    return edit(path, messages, edit -> edit.change(added, retired, sensor));
  }

  /** Brings back a set that the folder keeps, and returns the lines that tell what was done. */
  public static List<String> restore(Path path, int number, Messages messages) {
    return edit(path, messages, edit -> edit.restore(number));
  }

  /** Brings a network to the latest version, and returns the lines that tell what was done. */
  public static List<String> upgrade(Path path, Messages messages) {
    return edit(path, messages, FolderEdit::upgrade);
  }

  /** Returns the line that names the version of a folder's provisions. */
  static String versionLine(int version, Path path) {
    return "version "
        + version
        + (version == SleepingFieldPlan.FIRST_VERSION
            ? ", which works beside motes of 1.1.0; for the latest: motesim provision --upgrade --out "
                + Settings.shellWord(path.toString())
            : "");
  }

  private static List<String> edit(
      Path path, Messages messages, Function<FolderEdit, ObjectNode> newRoster) {
    if (!Files.isDirectory(path)) {
      throw noNetwork(path);
    }
    try (ProvisionFolder folder = ProvisionFolder.open(path)) {
      var edit = new FolderEdit(path, folder, messages);
      ObjectNode roster = newRoster.apply(edit);
      edit.lines.add(
          0,
          "network "
              + roster.path("network").asText()
              + ": "
              + Figures.count(Roster.entries(roster).size(), "mote"));
      edit.lines.add(1, versionLine(Roster.version(roster), path));
      folder.commit(roster).ifPresent(edit.lines::add);
      return edit.lines;
    }
  }

  private static BadInputException noNetwork(Path path) {
    return new BadInputException(
        path + " has no " + Roster.FILE_NAME + "; give --out the folder of a provisioned network");
  }

  private ObjectNode change(List<String> toAdd, List<String> toRetire, Optional<String> sensor) {
    if (!(folder.earlier() instanceof ObjectNode earlier)) {
      throw noNetwork(path);
    }
    List<String> known = Roster.everyId(earlier);
    Set<String> added = ids("--add", toAdd, known);
    Set<String> retired = ids("--retire", toRetire, known);
    Map<String, ObjectNode> members = Roster.entries(earlier);
    for (String id : added) {
      if (members.containsKey(id)) {
        throw new BadInputException(
            "--add: there is a mote "
                + Wording.quoted(id)
                + " already. A board that replaces it takes the same file, "
                + path.resolve(members.get(id).path("file").asText()));
      }
    }
    retired.forEach(id -> checkRetirable(id, members.keySet(), known));
    List<String> byAddress = added.isEmpty() ? known : add(added, members, sensor);
    members.keySet().removeAll(retired);
    if (members.size() < 2) {
      throw new BadInputException("--retire: too few motes would stay; averaging needs at least 2");
    }
    folder.remove(retired);
    for (String id : retired) {
      lines.add("retired " + Wording.clipped(id) + "; switch it off, as it still has the key");
    }
    if (!retired.isEmpty() && !folder.wasSelfOrganising()) {
      messages
          .warnings()
          .accept(
              "the other motes' plan stays as it is, so to them a retired mote is a dead one;"
                  + " to plan without it, provision again from the new layout");
    }
    return Roster.listing(earlier, byAddress, members);
  }

  /** An id from a layout may hold a comma, so one that the roster knows is taken whole. */
  private static Set<String> ids(String flag, List<String> words, List<String> known) {
    Set<String> ids = new LinkedHashSet<>();
    for (String word : words) {
      for (String part : known.contains(word) ? new String[] {word} : word.split(",", -1)) {
        String id = known.contains(part) ? part : part.strip();
        if (id.isEmpty()) {
          throw new BadInputException(flag + ": an id is empty");
        }
        if (!ids.add(id)) {
          throw new BadInputException(flag + ": the id " + Wording.quoted(id) + " comes twice");
        }
      }
    }
    return ids;
  }

  private void checkRetirable(String id, Collection<String> members, List<String> everyId) {
    if (!members.contains(id)) {
      throw new BadInputException(
          "--retire: "
              + (everyId.contains(id)
                  ? "mote " + Wording.quoted(id) + " is retired already"
                  : "no mote has the id "
                      + Wording.quoted(id)
                      + Spelling.nearest(id, members)
                          .map(near -> "; did you mean " + Wording.quoted(near) + "?")
                          .orElse("")));
    }
    if (id.equals(folder.earlier().path("gateway").asText())) {
      throw new BadInputException(
          "--retire: mote "
              + Wording.quoted(id)
              + " is the gateway. Put its file on another board, or first provision again with"
              + " another --gateway");
    }
  }

  /** Writes the new motes' files, makes them members, and returns all ids by address. */
  private List<String> add(
      Set<String> added, Map<String, ObjectNode> members, Optional<String> asked) {
    if (!folder.wasSelfOrganising()) {
      throw new BadInputException(
          "--add: the motes in "
              + path
              + " follow a plan of their links, which a new mote changes; provision again from"
              + " the new layout. Only mesh takes a mote with no change to the others");
    }
    List<String> byAddress = folder.addresses(List.copyOf(added));
    FieldPlan.requireAddresses(byAddress.size());
    byte[] pattern = pattern(members.values());
    SensorChoice sensor = AddedSensor.choose(asked, members.values(), this::pattern);
    ImageFiles images = ImageFiles.like(folder, messages);
    List<String> ids = new ArrayList<>(members.keySet());
    ids.addAll(added);
    Map<String, String> names = folder.fileNames(ids);
    for (int address = 0; address < byAddress.size(); address++) {
      String id = byAddress.get(address);
      String name = names.get(id);
      if (name != null && added.contains(id)) {
        byte[] provision = SleepingFieldPlan.fileLike(pattern, address, id, sensor);
        folder.files().writePrivate(name, provision);
        images.write(id, name, provision, folder.files());
        members.put(
            id, Roster.withSensor(JsonNodeFactory.instance.objectNode().put("file", name), sensor));
        lines.add(
            "added   "
                + Wording.clipped(id)
                + (sensor.name().isEmpty() ? "" : ", with the sensor " + sensor.name())
                + ", in "
                + path.resolve(name));
      }
    }
    images.advice().ifPresent(lines::add);
    return byAddress;
  }

  /** Returns the first provision that is sound and of the roster's network. */
  private byte[] pattern(Collection<ObjectNode> members) {
    String fault = path + " has no mote's .provision file";
    for (JsonNode mote : members) {
      String name = mote.path("file").asText();
      if (present.contains(name)) {
        try {
          return provision(name);
        } catch (UnsoundFile e) {
          fault = String.valueOf(e.getMessage());
        }
      }
    }
    throw new BadInputException(
        "--add takes the settings from another mote's file, but " + fault + "; restore one");
  }

  /** Reads a mote's provision, which must be there, sound and of the roster's network. */
  private byte[] provision(String name) throws UnsoundFile {
    if (!present.contains(name)) {
      throw new UnsoundFile(path + " has no " + Wording.quoted(name));
    }
    Path file = path.resolve(name);
    String network = folder.earlierNetwork().orElseThrow();
    byte[] bytes = TextFile.bytes(new Source(file, messages.notes()), MOST_PROVISION_BYTES);
    try {
      if (Roster.name(new FieldProvision(bytes).network).equals(network)) {
        return bytes;
      }
    } catch (IllegalArgumentException e) {
      throw new UnsoundFile(file + ": " + e.getMessage());
    }
    throw new UnsoundFile(file + " is not of network " + network);
  }

  private ObjectNode upgrade() {
    if (!(folder.earlier() instanceof ObjectNode earlier)) {
      throw noNetwork(path);
    }
    if (folder.earlierVersion().isEmpty()) {
      throw new BadInputException(
          "--upgrade: the motes in "
              + path
              + " are of version 1, and have no period or key to keep;"
              + " provision again with --period or --protocol mesh");
    }
    if (Roster.version(earlier) == SleepingFieldPlan.LATEST_VERSION) {
      lines.add("nothing to upgrade; no mote needs a new file");
      return earlier;
    }
    Map<String, ObjectNode> members = Roster.entries(earlier);
    Iterator<byte[]> upgraded =
        SleepingFieldPlan.upgraded(everyProvision(members.values())).iterator();
    ImageFiles images = ImageFiles.like(folder, messages);
    ObjectNode roster = earlier.deepCopy();
    folder.removeAll();
    members.forEach(
        (id, mote) -> {
          String name = mote.path("file").asText();
          byte[] provision = upgraded.next();
          folder.files().writePrivate(name, provision);
          images.write(id, name, provision, folder.files());
          roster.put("network", Roster.name(new FieldProvision(provision).network));
        });
    lines.add(
        "every mote needs its new file: those of network "
            + earlier.path("network").asText()
            + " cannot talk to these");
    images.advice().ifPresent(lines::add);
    // Where a new roster has it: before the motes.
    roster.remove("motes");
    roster.put(RosterFile.PROVISION_VERSION, SleepingFieldPlan.LATEST_VERSION);
    return Roster.listing(roster, Roster.everyId(earlier), members);
  }

  private List<byte[]> everyProvision(Collection<ObjectNode> members) {
    List<byte[]> provisions = new ArrayList<>();
    try {
      for (JsonNode mote : members) {
        provisions.add(provision(mote.path("file").asText()));
      }
    } catch (UnsoundFile e) {
      throw new BadInputException(
          "--upgrade takes each mote's settings from its file, but "
              + e.getMessage()
              + "; restore it, or provision again with --provision-version "
              + SleepingFieldPlan.LATEST_VERSION,
          e);
    }
    return provisions;
  }

  private ObjectNode restore(int number) {
    Path kept = path.resolve(ProvisionFolder.KEPT + number);
    List<Integer> numbers = folder.keptNumbers();
    if (!numbers.contains(number)) {
      throw new BadInputException(
          "--restore: there is no "
              + kept
              + (numbers.isEmpty()
                  ? "; nothing has been replaced here"
                  : numbers.stream()
                      .map(String::valueOf)
                      .collect(Collectors.joining(", ", "; the folder keeps ", ""))));
    }
    ObjectNode roster = (ObjectNode) RosterFile.read(kept.resolve(Roster.FILE_NAME));
    folder.removeAll();
    ProvisionFolder.filesOf(kept, roster).forEach(name -> folder.files().copy(kept.resolve(name)));
    lines.add("restored the files of " + kept);
    // A mote that has been added since may be switched on, so its address stays taken.
    List<String> then = Roster.everyId(roster);
    List<String> now = folder.addresses(List.of());
    boolean grown = now.size() > then.size() && now.subList(0, then.size()).equals(then);
    return grown ? Roster.listing(roster, now, Roster.entries(roster)) : roster;
  }
}
