package motesim.scenario.input;

import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import motesim.io.Source;
import motesim.simulator.Figures;

/** Counts the rows that are left out for one reason, and remembers where the first few are. */
final class LeftOut {
  private static final int MAX_LINES = 5;

  private final Set<Integer> lines = new LinkedHashSet<>();
  private int count;

  void add(int line) {
    count++;
    if (line > 0 && lines.size() < MAX_LINES) {
      lines.add(line);
    }
  }

  /** Says, if there are any, something like "left out 2 rows with no position (lines 4, 9)". */
  void tell(Source source, boolean warn, String noun, String reason) {
    if (count > 0) {
      String first = lines.stream().map(source::line).collect(Collectors.joining(", "));
      String where =
          (lines.size() == 1 ? " (line " : " (lines ")
              + first
              + (count > MAX_LINES ? ", ...)" : ")");
      Consumer<String> notes = warn ? source::warn : source::note;
      notes.accept(
          "left out " + Figures.count(count, noun) + " " + reason + (lines.isEmpty() ? "" : where));
    }
  }
}
