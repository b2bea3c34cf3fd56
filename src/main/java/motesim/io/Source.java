package motesim.io;

import java.nio.file.Path;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Wording;

/** A file that is being read, or one table of it, and the wording of what the user is told. */
public final class Source {
  private static final int MAX_LISTED = 24;

  private final Path file;
  private final String part;
  private final Consumer<String> notes;
  private final Set<String> said = new HashSet<>();
  private final Map<String, Supplier<String>> findings;

  /** In a folder, the files' lines are numbered on: each file under the number before its first. */
  private final NavigableMap<Integer, Path> members = new TreeMap<>();

  /** Names a file. Its notes, which are short lines for the user, go to a consumer. */
  public Source(Path file, Consumer<String> notes) {
    this(file, "", notes, new LinkedHashMap<>());
  }

  private Source(
      Path file, String part, Consumer<String> notes, Map<String, Supplier<String>> findings) {
    this.findings = findings;
    this.file = file;
    this.part = part;
    this.notes = notes;
  }

  public Path file() {
    return file;
  }

  /** Returns the source of one of several tables in the file, such as a sheet. */
  public Source part(String name) {
    return new Source(file, " (" + Wording.clipped(name) + ")", notes, findings);
  }

  /** Returns the same source with no notes, for a look that may come to nothing. */
  public Source silent() {
    return new Source(file, part, note -> {}, new LinkedHashMap<>());
  }

  /** Returns the source of a file in this folder. */
  public Source member(Path inside, Consumer<String> ownNotes) {
    return new Source(inside, "", ownNotes, findings);
  }

  /** Says that the lines after a number are those of a file in this folder. */
  public void continueWith(Path inside, int linesBefore) {
    members.put(linesBefore, inside);
  }

  /** Returns what to call a line after the word "line": "4", or in a folder "4 of hall.csv". */
  public String line(int line) {
    var member = members.lowerEntry(line);
    return member == null
        ? Integer.toString(line)
        : (line - member.getKey()) + " of " + member.getValue().getFileName();
  }

  /** Keeps a fact about how the file is understood, which is worded only if it is asked for. */
  public void found(String what, Supplier<String> fact) {
    findings.put(what, fact);
  }

  /** Returns those facts, in the order in which they were first found. */
  public Map<String, Supplier<String>> findings() {
    return Collections.unmodifiableMap(findings);
  }

  public BadInputException error(String problem) {
    return error(0, problem);
  }

  /** Makes an error at a line, which is 0 if the format's parser does not tell. */
  public BadInputException error(int line, String problem) {
    String where = line > 0 ? ", line " + line(line) : "";
    return new BadInputException(file + part + where + ": " + problem);
  }

  /** Says what was taken or left out: once, however often the rows are gone through. */
  public void note(String text) {
    say("", text);
  }

  /** Says why the result may not be the one that was meant. */
  public void warn(String text) {
    say("warning: ", text);
  }

  private void say(String prefix, String text) {
    if (said.add(text)) {
      notes.accept(prefix + file.getFileName() + part + ": " + text);
    }
  }

  public static String quote(String text) {
    return text.isEmpty() ? "empty" : Wording.quoted(text);
  }

  /** Returns the first few of a user's names. */
  public static String list(Collection<String> names) {
    int shown = Math.min(names.size(), MAX_LISTED);
    String first = String.join(", ", names.stream().limit(shown).map(Wording::clipped).toList());
    return shown == names.size()
        ? first
        : first + " and " + Figures.count(names.size() - shown, "other");
  }
}
