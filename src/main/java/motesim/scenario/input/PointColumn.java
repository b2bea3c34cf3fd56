package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.X;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.io.table.Document;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.WellKnownText;

/** Spreads a column of points in well-known text over a column for each coordinate. */
final class PointColumn {
  private PointColumn() {}

  /** Returns the table as it is, unless such points are its only positions. */
  static Table unfold(Table table, Columns flags) {
    ColumnChoice picks = new ColumnChoice(table, flags);
    List<Integer> points =
        picks.free(c -> table.sample(c).stream().anyMatch(WellKnownText::isPoint));
    String flag = flags.longitude() != null ? flags.longitude() : flags.x();
    if (flag == null ? MoteColumns.isPlaced(picks) : !points.containsAll(picks.find(flag))) {
      return table;
    }
    picks.settle(X, flag == null ? points : picks.find(flag));
    if (!picks.has(X)) {
      return table;
    }
    int column = picks.column(X);
    boolean degrees = flag == null ? areDegrees(table, column) : flags.longitude() != null;
    List<String> names = new ArrayList<>(degrees ? Document.GEOMETRY : List.of("x", "y", "z"));
    boolean raised =
        table.sample().stream()
            .anyMatch(row -> !WellKnownText.coordinates(table, row, column).get(2).isEmpty());
    int axes = raised ? 3 : 2;
    // The first coordinate takes the points' place, and their name if a flag has to find it.
    List<String> headings =
        new ArrayList<>(IntStream.range(0, table.width()).mapToObj(table::heading).toList());
    headings.set(column, flag == null ? names.get(0) : table.heading(column));
    headings.addAll(names.subList(1, axes));
    return table.reshaped(
        headings,
        () ->
            table
                .checkedRows()
                .map(
                    row -> {
                      List<String> point = WellKnownText.coordinates(table, row, column);
                      List<String> cells =
                          new ArrayList<>(
                              IntStream.range(0, table.width()).mapToObj(row::cell).toList());
                      cells.set(column, point.get(0));
                      cells.addAll(point.subList(1, axes));
                      return new TableRow(row.line(), cells);
                    }));
  }

  /** Only PostGIS names the coordinate system. Other points are judged by their figures. */
  private static boolean areDegrees(Table table, int column) {
    String system = WellKnownText.system(table.sample(column).get(0));
    if (system.equals("3857")) {
      table.source.warn(
          "the points are in Web Mercator, which stretches distances by 1/cos(latitude); export them in degrees");
    }
    if (!system.isEmpty()) {
      return system.matches("4326|4258|4269|4979");
    }
    List<List<String>> points =
        table.sample().stream()
            .map(row -> WellKnownText.coordinates(table, row, column))
            .filter(point -> !point.get(0).isEmpty())
            .toList();
    double[] x = points.stream().mapToDouble(point -> Numbers.parse(point.get(0))).toArray();
    double[] y = points.stream().mapToDouble(point -> Numbers.parse(point.get(1))).toArray();
    boolean whole = Stream.of(x, y).flatMapToDouble(Arrays::stream).allMatch(v -> 2 * v % 1 == 0);
    if (whole
        || Arrays.stream(x).anyMatch(v -> Math.abs(v) > 180)
        || Arrays.stream(y).anyMatch(v -> Math.abs(v) > 90)) {
      return false;
    }
    if (!LayoutTable.lookLikeDegrees(
        x, y, points.stream().anyMatch(point -> point.get(0).matches(".*\\.\\d{4}.*")))) {
      throw table.source.error(
          "the points in %s may be degrees or lie in a plane; say --lon-column %d or --x-column %2$d"
              .formatted(table.name(column), column + 1));
    }
    table.source.note("took the points in " + table.name(column) + " as longitude and latitude");
    return true;
  }
}
