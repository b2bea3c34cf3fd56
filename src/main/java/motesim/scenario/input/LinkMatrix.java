package motesim.scenario.input;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import motesim.io.Source;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Units;
import motesim.simulator.Figures;
import org.jspecify.annotations.Nullable;

/** Turns a square matrix, with a row for each sender and a column for each receiver, into links. */
final class LinkMatrix {
  private LinkMatrix() {}

  /** Returns nothing if the table is no matrix. */
  static Optional<LinkTable> read(Table table, @Nullable List<String> moteIds) {
    int width = table.sample().stream().mapToInt(TableRow::width).reduce(table.width(), Math::max);
    if (width < 3 || LinkColumns.hasNamedEnds(table)) {
      return Optional.empty();
    }
    List<TableRow> rows = new ArrayList<>(table.rows().limit(width + 1L).toList());
    List<String> top =
        IntStream.range(0, table.width())
            .mapToObj(table.hasHeader() ? table::heading : rows.get(0)::cell)
            .toList();
    List<TableRow> below = rows.subList(table.hasHeader() ? 0 : 1, rows.size());
    boolean labelled =
        below.size() == top.size() - 1
            && below.stream()
                .map(row -> row.cell(0))
                .collect(Collectors.toSet())
                .equals(new HashSet<>(top.subList(1, top.size())))
            && (table.hasHeader() || !Numbers.isNumber(top.get(0)));
    if (labelled) {
      return Optional.of(
          links(
              table,
              below.stream()
                  .map(row -> new TableRow(row.line(), row.cells().subList(1, row.cells().size())))
                  .toList(),
              below.stream().map(row -> row.cell(0)).toList(),
              top.subList(1, top.size())));
    }
    // Three links with their ratios are square too, but have ids above 1 or no even diagonal.
    boolean square =
        rows.size() == width
            && IntStream.range(0, width)
                    .mapToDouble(i -> figure(rows.get(i).cell(i)))
                    .distinct()
                    .count()
                == 1
            && (width > 3
                || rows.stream()
                    .flatMap(row -> row.cells().stream())
                    .allMatch(cell -> figure(cell) <= 1));
    if (!square) {
      return Optional.empty();
    }
    List<String> ids =
        table.hasHeader() && top.size() == width
            ? top
            : moteIds != null
                ? moteIds
                : IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
    if (ids.size() != width) {
      throw table.source.error(
          "a matrix of "
              + Figures.count(width, "row")
              + " for "
              + Figures.count(ids.size(), "mote"));
    }
    return Optional.of(links(table, rows, ids, ids));
  }

  private static double figure(String cell) {
    return Numbers.isGap(cell) ? 0 : Numbers.parse(Units.strip(cell)) + 0.0;
  }

  private static LinkTable links(
      Table table, List<TableRow> rows, List<String> senders, List<String> receivers) {
    List<TableRow> edges = new ArrayList<>();
    for (int from = 0; from < rows.size(); from++) {
      TableRow row = rows.get(from);
      for (int to = 0; to < receivers.size(); to++) {
        double figure = figure(row.cell(to));
        if (!(figure <= 1) && !row.cell(to).endsWith("%")) {
          throw table.source.error(
              row.line(),
              "this matrix holds "
                  + Source.quote(row.cell(to))
                  + "; expected 0 or 1, a delivery ratio, a percentage with its %, or dBm");
        }
        if (figure != 0 && !senders.get(from).equals(receivers.get(to))) {
          edges.add(
              new TableRow(
                  row.line(), List.of(senders.get(from), receivers.get(to), row.cell(to))));
        }
      }
    }
    table.source.note("a matrix; took its rows as senders and its columns as receivers");
    int columns = edges.stream().allMatch(edge -> Numbers.parse(edge.cell(2)) == 1) ? 2 : 3;
    String kind = edges.stream().allMatch(edge -> figure(edge.cell(2)) < 0) ? "RSSI" : "delivery";
    return new LinkTable(
        table.reshaped(
            List.of("from", "to", kind).subList(0, columns),
            () ->
                edges.stream()
                    .map(edge -> new TableRow(edge.line(), edge.cells().subList(0, columns)))),
        LinkTable.Unlisted.DEAD_IF_DIRECTED,
        Table.of(
            table.source,
            List.of("id"),
            () -> senders.stream().map(id -> new TableRow(0, List.of(id)))));
  }
}
