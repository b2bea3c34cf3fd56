package motesim.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Wording;

/** Rows of text under optional names. Only the first rows are held; the rest are streamed. */
public final class Table {
  static final int SAMPLE_ROWS = 200;

  /** The separator of a table that was not delimited text. */
  static final char NO_SEPARATOR = 0;

  /** What a number such as 1,234 or 1.234 means in a column. */
  private enum Mark {
    DECIMAL,
    THOUSANDS,
    UNKNOWN
  }

  public final Source source;
  private final List<String> names;
  private final char separator;
  private final Supplier<Stream<TableRow>> rows;
  private final List<TableRow> sample;
  private final int width;

  /** A bound on the rows of a text that is not held as rows, or else 0. */
  private final long mostRows;

  private final Mark[] points;
  private final Mark[] commas;

  /** The unit of the numbers read so far in each column. */
  private final String[] units;

  Table(
      Source source,
      List<String> names,
      char separator,
      Supplier<Stream<TableRow>> rows,
      long mostRows) {
    this.mostRows = mostRows;
    this.source = source;
    this.names = names;
    this.separator = separator;
    this.rows = rows;
    sample = rows.get().limit(SAMPLE_ROWS).toList();
    if (sample.isEmpty()) {
      throw source.error("the file has no rows of data");
    }
    // Between spaces, a log's rows may end early, so that the first can be wider than most.
    int usual =
        Math.max(
            TableHeader.typical(sample).width(),
            separator == RowCursor.SPACES ? sample.get(0).width() : 0);
    width = names.isEmpty() ? usual : new TableRow(0, names).width();
    points = new Mark[width];
    commas = new Mark[width];
    units = new String[width];
  }

  /** Returns a table of rows that were worked out from a file, whose decimal mark is a point. */
  public static Table of(Source source, List<String> names, Supplier<Stream<TableRow>> rows) {
    return new Table(source, names, NO_SEPARATOR, rows, 0);
  }

  /** Returns a table of other rows that are made of this one's cells. */
  public Table reshaped(List<String> otherNames, Supplier<Stream<TableRow>> otherRows) {
    return new Table(
        source, otherNames, separator == RowCursor.SPACES ? '\t' : separator, otherRows, 0);
  }

  /** Returns the table of those rows that pass a test. */
  public Table filtered(Predicate<TableRow> test) {
    return new Table(source, names, separator, () -> rows().filter(test), mostRows);
  }

  /** Returns whether there are more rows than a limit, quickly for a short file. */
  public boolean isLongerThan(int limit) {
    return mostRows > limit && rows().skip(limit).findAny().isPresent();
  }

  public int width() {
    return width;
  }

  public boolean hasHeader() {
    return !names.isEmpty();
  }

  /** Returns a column's name as it is written, which may be empty. */
  public String heading(int column) {
    return hasHeader() ? names.get(column) : "";
  }

  /** Returns what to call a column in a message. */
  public String name(int column) {
    return heading(column).isEmpty() ? "column " + (column + 1) : Wording.clipped(heading(column));
  }

  /** Returns the rows at the top. */
  public List<TableRow> sample() {
    return sample;
  }

  /** Returns the values at the top of a column, without its gaps. */
  public List<String> sample(int column) {
    List<String> cells = new ArrayList<>();
    for (TableRow row : sample) {
      if (!Numbers.isGap(row.cell(column))) {
        cells.add(row.cell(column));
      }
    }
    return cells;
  }

  /** Returns whether the top of a column has values, and all of them pass a test. */
  public boolean allMatch(int column, Predicate<String> test) {
    List<String> cells = sample(column);
    return !cells.isEmpty() && cells.stream().allMatch(test);
  }

  /** Returns whether a column holds numbers, with or without a unit. One slip does not matter. */
  public boolean isNumeric(int column) {
    List<String> cells = sample(column);
    Set<String> words = new HashSet<>();
    int numbers = 0;
    for (String cell : cells) {
      String unit = Units.after(cell);
      numbers += !unit.isEmpty() || Numbers.isNumber(cell) ? 1 : 0;
      if (!unit.isEmpty() && !Units.isSymbol(unit)) {
        words.add(unit);
      }
    }
    // "2 north" and "3 south" are names.
    return numbers > 0 && 2 * numbers >= cells.size() && words.size() < 2;
  }

  /** Returns whether no value repeats at the top of a column. */
  public boolean isDistinct(int column) {
    List<String> cells = sample(column);
    return new HashSet<>(cells).size() == cells.size();
  }

  /** Returns whether the numbers at the top of a column never fall, as times do not. */
  public boolean neverFalls(int column) {
    return IntStream.range(1, sample.size())
        .allMatch(
            i ->
                Numbers.parse(sample.get(i - 1).cell(column))
                    <= Numbers.parse(sample.get(i).cell(column)));
  }

  /** Returns whether a column only counts the rows, from 0 or 1. */
  public boolean countsRows(int column) {
    double first = Numbers.parse(sample.get(0).cell(column));
    return (first == 0 || first == 1) && risesByOne(column);
  }

  /** Returns whether a column counts up from any number. */
  public boolean risesByOne(int column) {
    double first = Numbers.parse(sample.get(0).cell(column));
    return sample.size() > 2
        && IntStream.range(0, sample.size())
            .allMatch(i -> Numbers.parse(sample.get(i).cell(column)) == first + i);
  }

  /** Returns a column's unit, from its cells or its heading, or an empty text. */
  public String unit(int column) {
    return sample(column).stream()
        .map(Units::after)
        .filter(unit -> !unit.isEmpty())
        .findFirst()
        .orElseGet(() -> Units.inHeading(heading(column)));
  }

  /** Returns every row of data, whatever its width. */
  public Stream<TableRow> rows() {
    return rows.get();
  }

  /** Returns every row of data, and refuses one of the wrong width. */
  public Stream<TableRow> checkedRows() {
    return rows().map(row -> checked(row, false));
  }

  /**
   * Visits every row of data, and refuses one of the wrong width.
   *
   * @param mayEndEarly whether a short row between spaces lacks its last cells, not unknown ones
   */
  public void forEach(boolean mayEndEarly, Consumer<TableRow> visitor) {
    rows().forEach(row -> visitor.accept(checked(row, mayEndEarly)));
  }

  private TableRow checked(TableRow row, boolean mayEndEarly) {
    if (row.width() > width
        || (row.width() < width && separator == RowCursor.SPACES && !mayEndEarly)) {
      String hint = separator == ',' ? " (a cell that holds a comma needs quotes)" : "";
      throw source.error(
          row.line(), Figures.count(row.width(), "cell") + "; expected " + width + hint);
    }
    return row;
  }

  /** Returns the finite number in a cell. The numbers of a column must not differ in unit. */
  public double number(TableRow row, int column) {
    String cell = row.cell(column);
    double number = Numbers.parse(cell);
    String unit = Double.isNaN(number) ? Units.after(cell) : "";
    if (!unit.isEmpty()) {
      cell = Units.strip(cell);
      number = Numbers.parse(cell);
    }
    if (Double.isNaN(number)) {
      throw error(row, column, "expected a number");
    }
    if (Math.abs(number) > Numbers.LIMIT) {
      throw error(row, column, "expected a number of at most 1e50 in size");
    }
    checkUnit(row, column, unit);
    char mark = cell.indexOf(',') >= 0 ? ',' : '.';
    Mark[] marks = mark == ',' ? commas : points;
    if (marks[column] == Mark.DECIMAL || !Numbers.isAmbiguous(cell, mark)) {
      return number;
    }
    if (marks[column] == null) {
      marks[column] = meaning(mark, column);
    }
    if (marks[column] == Mark.UNKNOWN) {
      throw error(
          row,
          column,
          "its mark may set off decimals or thousands; save the file with no thousands"
              + " separators and one kind of decimal mark, best a point");
    }
    return marks[column] == Mark.DECIMAL
        ? number
        : Numbers.parse(cell.replace(String.valueOf(mark), ""));
  }

  /** A bare number may stand beside a unit, but 0.2 beside 20% may or may not be a percentage. */
  private void checkUnit(TableRow row, int column, String unit) {
    String before = units[column];
    if (before == null) {
      units[column] = unit;
    } else if (!unit.equals(before)) {
      boolean bare = unit.isEmpty() || before.isEmpty();
      String marked = unit.isEmpty() ? before : unit;
      if (bare ? !Units.isSymbol(marked) || marked.startsWith("%") : !Units.same(unit, before)) {
        String above = before.isEmpty() ? "none" : Source.quote(before);
        throw error(row, column, "expected a number in the unit of those above it, " + above);
      }
      units[column] = marked;
    }
  }

  /** Returns an error that shows a cell. */
  public BadInputException error(TableRow row, int column, String expectation) {
    return source.error(
        row.line(), name(column) + " is " + Source.quote(row.cell(column)) + "; " + expectation);
  }

  /** Judges a mark by the plain cases in its column, else in the table, else by the separator. */
  private Mark meaning(char mark, int column) {
    char other = mark == ',' ? '.' : ',';
    List<String> cells = sample(column).stream().map(Units::strip).toList();
    if (cells.stream().anyMatch(cell -> Numbers.proves(cell, mark))) {
      return Mark.DECIMAL;
    }
    if (cells.stream().anyMatch(cell -> Numbers.proves(cell, other) && cell.indexOf(mark) >= 0)) {
      return Mark.THOUSANDS;
    }
    if (proves(other) && !(separator == NO_SEPARATOR && mark == '.')) {
      return mark == ',' && separator == ',' ? Mark.THOUSANDS : Mark.UNKNOWN;
    }
    return mark == '.' || proves(mark) || (separator == ';' && width > 1)
        ? Mark.DECIMAL
        : Mark.UNKNOWN;
  }

  private boolean proves(char mark) {
    return sample.stream()
        .flatMap(row -> row.cells().stream())
        .anyMatch(cell -> Numbers.proves(Units.strip(cell), mark));
  }
}
