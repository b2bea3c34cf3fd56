package motesim.io.table;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import motesim.io.Source;
import motesim.simulator.Figures;

/** Gathers records, whose keys may differ, into a table that is held in memory. */
public final class Records {
  private static final long MAX_CELLS = 20_000_000;

  private final Source source;
  private final Map<String, Integer> columns = new LinkedHashMap<>();
  private final List<TableRow> rows = new ArrayList<>();
  private long cells;

  public Records(Source source) {
    this.source = source;
  }

  /** Adds a record, and a column for each key that is new. */
  public void add(int line, Map<String, String> record) {
    record.keySet().forEach(key -> columns.putIfAbsent(key, columns.size()));
    cells += columns.size();
    requireRoom(source, cells);
    String[] row = new String[columns.size()];
    Arrays.fill(row, "");
    record.forEach((key, value) -> row[requireNonNull(columns.get(key))] = RowCursor.trim(value));
    if (!record.isEmpty()) {
      rows.add(new TableRow(line, Arrays.asList(row)));
    }
  }

  public boolean isEmpty() {
    return rows.isEmpty();
  }

  /** Refuses more cells than a table that is held in memory may have. */
  public static void requireRoom(Source source, long cells) {
    if (cells > MAX_CELLS) {
      throw source.error(
          "more than the limit, " + Figures.count(MAX_CELLS, "cell") + "; save the table as CSV");
    }
  }

  /** Returns the table under a name, or nothing if it has no rows. */
  public List<Document.Part> named(String name) {
    return rows.isEmpty() ? List.of() : List.of(new Document.Part(name, this::table));
  }

  /** Returns the table. A path such as position.x is called x, if no other ends so. */
  public Table table(Source part) {
    Map<String, Long> uses =
        columns.keySet().stream()
            .collect(Collectors.groupingBy(Records::leaf, Collectors.counting()));
    List<String> names =
        columns.keySet().stream()
            .map(key -> uses.getOrDefault(leaf(key), 0L) == 1 ? leaf(key) : key)
            .map(key -> key.isEmpty() ? "(no name)" : key.replace(JsonTables.STEP, '.'))
            .toList();
    return Table.of(part, names, rows::stream);
  }

  private static String leaf(String key) {
    return key.substring(key.lastIndexOf(JsonTables.STEP) + 1);
  }
}
