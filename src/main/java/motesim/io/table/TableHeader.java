package motesim.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The top of a table.
 *
 * @param names the columns' names, or none
 * @param firstRow the index of the first row of data among all rows
 * @param titleRows how many rows come before the names, or before the data if there are none
 */
record TableHeader(List<String> names, int firstRow, int titleRows) {
  private static final int MOST_DESCRIPTIONS = 12;

  /** Tells titles, names and data apart in the first rows of a file. */
  static TableHeader find(List<TableRow> rows, Headings headings) {
    TableRow typical = typical(rows);
    int header = plainHeader(rows, typical, headings);
    if (header < 0) {
      int data = 0;
      while (!isData(rows.get(data), typical, headings)) {
        data++;
      }
      header = wordsAbove(rows.subList(0, data), typical, headings);
      if (header < 0) {
        return new TableHeader(List.of(), data, data);
      }
    }
    List<String> names = new ArrayList<>(rows.get(header).cells());
    int data = header + 1;
    if (data < rows.size() && isUnits(rows.get(data))) {
      addUnits(names, rows.get(data++), Units::isUnit);
    }
    while (data < Math.min(header + MOST_DESCRIPTIONS, rows.size() - 1)
        && describes(rows.get(data), typical)) {
      addUnits(names, rows.get(data++), cell -> !cell.isEmpty() && Units.isKnown(cell));
    }
    tellApart(names, rows.subList(0, data), header);
    return new TableHeader(names, data, header);
  }

  /** Loggers describe their columns in rows with no time, such as "S/N,,812341". */
  private static boolean describes(TableRow row, TableRow typical) {
    List<Integer> times =
        IntStream.range(0, typical.width())
            .filter(
                c -> Times.isTime(typical.cell(c)) || (c == 0 && Times.isUnixTime(typical.cell(c))))
            .boxed()
            .toList();
    return !times.isEmpty()
        && times.stream().allMatch(c -> row.cell(c).chars().noneMatch(Character::isDigit))
        && (numbers(row) == 0 || (isWord(row.cell(0)) && !isWord(typical.cell(0))));
  }

  /** Where names repeat, other rows of the header may say whose each column is. */
  private static void tellApart(List<String> names, List<TableRow> top, int header) {
    Map<String, List<Integer>> alike =
        IntStream.range(0, names.size()).boxed().collect(Collectors.groupingBy(names::get));
    alike.remove("");
    for (int i = 0; i < top.size(); i++) {
      TableRow row = top.get(i);
      String label = row.cell(0).isEmpty() ? "label" : row.cell(0);
      for (List<Integer> columns : alike.values()) {
        if (i != header
            && row.width() == top.get(header).width()
            && columns.stream().map(row::cell).distinct().count() > 1) {
          columns.forEach(
              c -> names.set(c, "%s (%s: %s)".formatted(names.get(c), label, row.cell(c))));
        }
      }
    }
  }

  private static void addUnits(List<String> names, TableRow units, Predicate<String> isUnit) {
    for (int c = 0; c < names.size(); c++) {
      if (isUnit.test(units.cell(c)) && !names.get(c).isEmpty()) {
        names.set(c, names.get(c) + " (" + units.cell(c).replaceAll("[()\\[\\]]", "") + ")");
      }
    }
  }

  /** Returns a row of data: that of median width, then most numbers, in the lower half. */
  static TableRow typical(List<TableRow> rows) {
    List<TableRow> lower = rows.subList(rows.size() / 2, rows.size());
    int width = lower.stream().mapToInt(TableRow::width).sorted().toArray()[lower.size() / 2];
    TableRow typical = lower.get(0);
    long most = -1;
    for (TableRow row : lower) {
      long numbers = row.width() == width ? numbers(row) : -1;
      if (numbers > most) {
        typical = row;
        most = numbers;
      }
    }
    return typical;
  }

  /**
   * Returns the row that usual names mark as the header, or -1. It may lie below lines such as
   * "Site,12", which alone would pass for data.
   */
  private static int plainHeader(List<TableRow> rows, TableRow typical, Headings headings) {
    int best = -1;
    long mostKnown = 0;
    for (int i = 0; i < rows.size(); i++) {
      TableRow row = rows.get(i);
      long known = count(row, headings.known());
      if (known >= mostKnown && namesColumns(row, known, typical, headings)) {
        best = i;
        mostKnown = known;
      } else if (isLike(row, typical)) {
        break;
      }
    }
    return best;
  }

  /** Returns the last of the rows above the data that could name its columns best, or -1. */
  private static int wordsAbove(List<TableRow> above, TableRow typical, Headings headings) {
    int best = -1;
    long mostKnown = 0;
    for (int i = 0; i < above.size(); i++) {
      TableRow row = above.get(i);
      long known = count(row, headings.known());
      // Usual names of the wrong width still count, so that the rows are refused and not misread.
      boolean fits = row.width() >= typical.width() || (known >= 2 && 2 * known > row.width());
      boolean units =
          isUnits(row) || 2 * count(row, c -> !c.isEmpty() && Units.isKnown(c)) > row.width();
      if (fits && numbers(row) == 0 && known >= mostKnown && (best < 0 || !units)) {
        best = i;
        mostKnown = row.width() == typical.width() ? known : 0;
      }
    }
    return best;
  }

  private static boolean namesColumns(
      TableRow row, long known, TableRow typical, Headings headings) {
    // A title such as "Mote temperature readings" has usual names too, but not the right width.
    if (row.width() != typical.width()) {
      return false;
    }
    if (numbers(row) == 0) {
      return known >= 2;
    }
    // A log may have a column for each numbered thing, as in "time,1,2".
    if (Times.isTime(typical.cell(0))
        ? row.cell(0).chars().noneMatch(Character::isDigit) && numbers(row) > 1
        : isNumber(typical.cell(0)) && headings.key().test(row.cell(0)) && numbers(row) > 1) {
      return true;
    }
    // Columns may be named by year, as in "station,2023,2024".
    return known > count(typical, headings.known())
        && known + numbers(row) == row.width()
        && (known >= 2 || headings.key().test(row.cell(0)));
  }

  /** Returns whether two rows have their numbers and their times in the same columns. */
  private static boolean isLike(TableRow row, TableRow typical) {
    return row.width() == typical.width()
        && IntStream.range(0, row.width())
            .allMatch(c -> isNumber(row.cell(c)) == isNumber(typical.cell(c)))
        && timeColumns(row).equals(timeColumns(typical));
  }

  private static List<Integer> timeColumns(TableRow row) {
    return IntStream.range(0, row.width()).filter(c -> Times.isTime(row.cell(c))).boxed().toList();
  }

  /** A row with a slip in it is still data, so that it is refused and not skipped. */
  private static boolean isData(TableRow row, TableRow typical, Headings headings) {
    // In a log, the time tells a row of data, whatever stands for its reading.
    List<Integer> times = timeColumns(typical);
    if (!times.isEmpty() && times.equals(timeColumns(row)) && row.width() == typical.width()) {
      return true;
    }
    if (times.stream().map(row::cell).anyMatch(TableHeader::isWord) || describes(row, typical)) {
      return false;
    }
    boolean named = count(row, headings.known()) > 0;
    long filled =
        count(
            row,
            cell ->
                isNumber(cell)
                    || (!cell.isEmpty()
                        && (named ? Numbers.isMissing(cell) : Numbers.isGap(cell))));
    if (numbers(typical) == 0) {
      return row.width() >= typical.width();
    }
    if (filled == 0 || isUnits(row)) {
      return false;
    }
    boolean sameWidth = row.width() == typical.width();
    if (!isNumber(typical.cell(0))) {
      return sameWidth || filled >= Math.min(row.width() - 1, numbers(typical));
    }
    if (isNumber(row.cell(0))) {
      return sameWidth || 2 * filled >= row.width();
    }
    // Among numbered motes, "sink 0 0" is data and "Lab motes 2024" is not.
    return filled >= numbers(typical) - (sameWidth ? 1 : 0);
  }

  private static boolean isWord(String cell) {
    return !Numbers.isGap(cell) && Character.isLetter(cell.charAt(0)) && !Times.isTime(cell);
  }

  private static boolean isUnits(TableRow row) {
    return row.cells().stream().allMatch(c -> c.isEmpty() || c.equals("-") || Units.isUnit(c));
  }

  private static boolean isNumber(String cell) {
    return Numbers.isNumber(cell) || !Units.after(cell).isEmpty() || WellKnownText.isPoint(cell);
  }

  private static long numbers(TableRow row) {
    return count(row, TableHeader::isNumber);
  }

  private static long count(TableRow row, Predicate<String> test) {
    long count = 0;
    for (String cell : row.cells()) {
      count += test.test(cell) ? 1 : 0;
    }
    return count;
  }
}
