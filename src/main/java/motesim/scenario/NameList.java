package motesim.scenario;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import motesim.io.TextFile;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import motesim.simulator.schedule.FieldPlan;

/** The ids of motes that have no layout. */
public final class NameList {
  private static final long MOST_BYTES = 16 << 20;

  private NameList() {}

  /** Returns the ids from 1 to a count. */
  public static List<String> numbered(int count) {
    if (count < 2 || count > FieldPlan.MAX_MOTES) {
      throw new BadInputException(
          "--count is "
              + count
              + "; expected from 2 to "
              + Figures.count(FieldPlan.MAX_MOTES)
              + " motes");
    }
    return IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList();
  }

  /** Returns the ids in a list with commas, or else in the file that the text names. */
  public static List<String> listed(String text) {
    boolean isPath = new Syntax.Location().accepts(text);
    boolean isFile = isPath && (!text.contains(",") || Files.exists(Path.of(text)));
    String[] words =
        isFile ? TextFile.read(Path.of(text), MOST_BYTES).split("\n", -1) : text.split(",", -1);
    Set<String> ids = new LinkedHashSet<>();
    for (int i = 0; i < words.length; i++) {
      String id = words[i].strip();
      if (!id.isEmpty() && !id.startsWith("#") && !ids.add(id)) {
        throw new BadInputException(
            (isFile ? text + ", line " + (i + 1) : "--names")
                + ": the id "
                + Wording.quoted(id)
                + " comes twice");
      }
    }
    if (ids.size() < 2) {
      throw new BadInputException(
          (isFile ? text : "--names") + ": too few motes; averaging needs at least 2");
    }
    return List.copyOf(ids);
  }
}
