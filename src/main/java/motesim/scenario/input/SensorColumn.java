package motesim.scenario.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import motesim.io.Source;
import motesim.io.table.Headings;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.simulator.BadInputException;

/** The column of a layout that says which sensor each mote has. */
public final class SensorColumn {
  /** What a file without one has. */
  public static final SensorColumn ABSENT = new SensorColumn(-1, Map.of());

  private static final Predicate<String> BUILT_IN =
      Pattern.compile("(?i)none|chip|sht4[x015]").asMatchPredicate();

  private final int column;
  private final Map<Integer, Cell> cells;

  /** What a mote's row says. */
  public record Cell(String text, Source source, int line) {
    /** Returns an error that names its place. */
    public BadInputException error(String problem) {
      return source.error(line, problem);
    }
  }

  private SensorColumn(int column, Map<Integer, Cell> cells) {
    this.column = column;
    this.cells = cells;
  }

  /** "Sensor" is a usual heading for ids too, so this keeps one that plainly holds none apart. */
  static void reserve(ColumnChoice picks) {
    headed(picks).stream()
        .filter(column -> picks.table.sample(column).stream().anyMatch(BUILT_IN))
        .forEach(column -> picks.setAside(column, "sensor"));
  }

  private static List<Integer> headed(ColumnChoice picks) {
    Table table = picks.table;
    return IntStream.range(0, table.width())
        .filter(c -> Headings.bare(table.heading(c)).equals("sensor"))
        .boxed()
        .toList();
  }

  /** Finds it, once the other columns are settled. */
  static SensorColumn of(ColumnChoice picks) {
    return headed(picks).stream()
        .filter(column -> column != picks.column(ColumnRole.ID) && !picks.table.isNumeric(column))
        .findFirst()
        .map(column -> new SensorColumn(column, new LinkedHashMap<>()))
        .orElse(ABSENT);
  }

  void take(int mote, TableRow row, Source source) {
    if (column >= 0 && !row.cell(column).isBlank()) {
      cells.put(mote, new Cell(row.cell(column).strip(), source, row.line()));
    }
  }

  /** Returns the cells that are not empty, by the mote's place in the layout. */
  public Map<Integer, Cell> cells() {
    return cells;
  }
}
