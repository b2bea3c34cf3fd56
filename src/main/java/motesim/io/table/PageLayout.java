package motesim.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;

/** Finds the table in rows that people laid out, with titles above it and totals below. */
final class PageLayout {
  private static final Set<String> SUMMARIES =
      Set.of(
          "total",
          "totals",
          "grand total",
          "sum",
          "mean",
          "average",
          "avg",
          "median",
          "min",
          "max",
          "minimum",
          "maximum",
          "count",
          "std",
          "stdev");

  private final Source source;
  private final Headings headings;

  PageLayout(Source source, Headings headings) {
    this.source = source;
    this.headings = headings;
  }

  /** Returns the table in a sheet's rows. */
  Table inSheet(List<TableRow> rows) {
    return find(rows::stream, Table.NO_SEPARATOR, first -> List.of(), 0);
  }

  /**
   * Returns the table in delimited text.
   *
   * @param mayBeOneColumn whether {@code 25,1} could be a whole row's one number
   */
  Table inText(String text, boolean mayBeOneColumn) {
    char separator = Separator.of(source, text, mayBeOneColumn, headings);
    Supplier<Stream<TableRow>> rows = () -> new RowCursor(source, text, separator).stream();
    refuseHashIds(text, separator);
    return find(
        rows, separator, sample -> namesInComment(text, separator, sample), lineCount(text));
  }

  private static int lineCount(String text) {
    int lines = 1;
    for (int at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) {
      lines++;
    }
    return lines;
  }

  /** Among numbered rows, "#3,1,2" is a row that was struck out. Elsewhere "#3" may be a name. */
  private void refuseHashIds(String text, char separator) {
    RowCursor cursor = new RowCursor(source.silent(), text, separator);
    boolean numbered =
        cursor.stream().limit(Table.SAMPLE_ROWS).anyMatch(row -> Numbers.isNumber(row.cell(0)));
    if (!numbered && cursor.numberInComment() > 0) {
      throw source.error(
          cursor.numberInComment(),
          "this may be a comment, or a row whose name starts with #; put the name in quotes, or a"
              + " space after the #");
    }
  }

  private Table find(
      Supplier<Stream<TableRow>> rows,
      char separator,
      Function<List<TableRow>, List<String>> otherNames,
      long mostRows) {
    List<TableRow> first = rows.get().limit(Table.SAMPLE_ROWS).toList();
    if (first.isEmpty()) {
      throw source.error("the file has no rows");
    }
    TableHeader header = TableHeader.find(first, headings);
    List<TableRow> sample = first.subList(header.firstRow(), first.size());
    if (sample.isEmpty()) {
      throw source.error("the file has no rows of data");
    }
    if (header.titleRows() > 0) {
      source.note("skipped " + Figures.count(header.titleRows(), "line") + " above the table");
    }
    int described = header.firstRow() - header.titleRows() - 1;
    if (described > 1
        || (described == 1 && header.names().equals(first.get(header.titleRows()).cells()))) {
      source.note(
          "took " + Figures.count(described, "line") + " under the header to describe the columns");
    }
    boolean headed = !header.names().isEmpty();
    List<String> names = headed ? header.names() : otherNames.apply(sample);
    List<String> repeat = headed ? first.get(header.titleRows()).cells() : names;
    int firstLine = sample.get(0).line();
    return new Table(
        source,
        names,
        separator,
        () ->
            withoutTotals(
                rows.get().filter(row -> row.line() >= firstLine && !row.cells().equals(repeat)),
                firstLine),
        mostRows);
  }

  /** NumPy and gnuplot write the header as a comment. */
  private List<String> namesInComment(String text, char separator, List<TableRow> sample) {
    String above = new RowCursor(source, text, separator).lineAbove(sample.get(0).line());
    if (!RowCursor.isComment(above)) {
      return List.of();
    }
    TableRow row;
    try {
      row = new RowCursor(source.silent(), above.replaceFirst("^[#%/ ]+", ""), separator).next();
    } catch (BadInputException strayQuote) {
      return List.of();
    }
    if (row == null) {
      return List.of();
    }
    // A logger's first heading may be "#", whose quotes a spreadsheet drops.
    int width = TableHeader.typical(sample).width();
    boolean fits =
        (separator != RowCursor.SPACES && above.startsWith("#" + separator))
            ? row.width() >= width
            : row.width() == width
                && 2 * row.cells().stream().filter(headings.known()).count() >= row.width();
    return fits ? row.cells() : List.of();
  }

  /** A row such as "Total" waits: it is data only if more data follows. */
  private Stream<TableRow> withoutTotals(Stream<TableRow> rows, int firstLine) {
    TableRow end = new TableRow(-1, List.of());
    Set<String> labels = new HashSet<>();
    List<TableRow> held = new ArrayList<>();
    return Stream.concat(rows, Stream.of(end))
        .mapMulti(
            (row, data) -> {
              String label = label(row);
              if (row.line() == end.line()) {
                held.forEach(
                    total ->
                        source.note(
                            "skipped line " + total.line() + ", a summary: " + label(total)));
              } else if (SUMMARIES.contains(label) && labels.add(label) && row.line() > firstLine) {
                held.add(row);
              } else {
                held.forEach(data);
                held.clear();
                data.accept(row);
              }
            });
  }

  private static String label(TableRow row) {
    String cell = "";
    for (int column = 0; cell.isEmpty() && column < row.cells().size(); column++) {
      cell = row.cell(column);
    }
    return cell.isEmpty() || Numbers.endsInDigit(cell) || !Character.isLetter(cell.charAt(0))
        ? ""
        : cell.toLowerCase(Locale.ROOT).replace(":", "");
  }
}
