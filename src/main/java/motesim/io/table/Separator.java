package motesim.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import motesim.io.Source;

/** Works out what separates a table's cells. */
final class Separator {
  private static final int SAMPLE_LINES = 200;
  private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern WORD = Pattern.compile("\\p{L}{5,}");

  private Separator() {}

  /**
   * Returns the separator, or {@link RowCursor#SPACES}.
   *
   * @param mayBeOneColumn whether {@code 25,1} could be a whole row's one number
   */
  static char of(Source source, String text, boolean mayBeOneColumn, Headings headings) {
    List<String> lines = new ArrayList<>();
    RowCursor rows = new RowCursor(source, text, RowCursor.SPACES);
    for (String line = rows.nextContent();
        line != null && lines.size() < SAMPLE_LINES;
        line = rows.nextContent()) {
      lines.add((line.contains("\"") ? QUOTED.matcher(line).replaceAll("q") : line).strip());
    }
    if (lines.isEmpty()) {
      return ',';
    }
    // Titles are at the top, so the lower half is the better witness.
    List<String> body = lines.subList(lines.size() / 2, lines.size());
    boolean commas =
        most(body, ",") && !hasOnlyDecimalCommas(lines, mayBeOneColumn, source, headings);
    for (String separator : List.of(";", "\t", "|")) {
      if (most(body, separator)
          && !(commas && (most(body, ",\t") || headerLacks(lines, separator)))) {
        return separator.equals("\t") && tabsOnlyAlign(body)
            ? RowCursor.SPACES
            : separator.charAt(0);
      }
    }
    if (commas) {
      return ',';
    }
    // In a single column, a name such as "Air temperature" is one cell.
    return most(body, " ") || most(body, "\t") ? RowCursor.SPACES : ';';
  }

  private static boolean most(List<String> lines, String separator) {
    int count = 0;
    for (String line : lines) {
      count += line.contains(separator) ? 1 : 0;
    }
    return 2 * count >= lines.size();
  }

  /** Returns whether the first line fits the last by its commas, and has no other separator. */
  private static boolean headerLacks(List<String> lines, String separator) {
    String first = lines.get(0);
    int commas = first.split(",", -1).length;
    return !first.contains(separator)
        && lines.stream().allMatch(line -> line.split(",", -1).length == commas);
  }

  /** Returns whether tabs are mixed with spaces, or repeated to line columns up. */
  private static boolean tabsOnlyAlign(List<String> body) {
    for (String line : body) {
      for (String cell : line.split("\t", -1)) {
        List<String> words = List.of(SPACES.split(cell.strip(), -1));
        if (words.size() > 1
            && words.stream().allMatch(Numbers::isNumber)
            && !Numbers.isNumber(cell)) {
          return true;
        }
      }
    }
    return body.stream().map(line -> line.split("\t", -1).length).distinct().count() > 1
        && body.stream().map(line -> SPACES.split(line, -1).length).distinct().count() == 1;
  }

  /** Returns whether the commas are those of "1 21,5 23", rather than those of "1,21.5,23". */
  private static boolean hasOnlyDecimalCommas(
      List<String> lines, boolean mayBeOneColumn, Source source, Headings headings) {
    int start = lines.size();
    while (start > 0 && fitsDecimalCommas(lines.get(start - 1))) {
      start--;
    }
    List<String> data = lines.subList(start, lines.size());
    String above = start == 0 ? "" : lines.get(start - 1);
    int comma = above.indexOf(',');
    // "Temperature, °C" is one name, and "seconds,celsius" is two.
    String after = above.substring(comma + 1);
    boolean oneName = comma < 0 || (Units.isUnit(after.strip()) && !WORD.matcher(after).matches());
    if (data.isEmpty() || !oneName) {
      return false;
    }
    if (most(data, " ") || most(data, "\t")) {
      return true;
    }
    if (!mayBeOneColumn) {
      return false;
    }
    if (headings.known().test(above) || data.stream().anyMatch(line -> !line.contains(","))) {
      return true;
    }
    boolean numbered =
        IntStream.range(0, data.size()).allMatch(i -> data.get(i).startsWith((i + 1) + ","));
    if (!numbered && above.isEmpty()) {
      throw source.error(
          Source.quote(data.get(0))
              + " may be one number or two; add a header line, \"value\" or \"id,value\"");
    }
    return !numbered;
  }

  private static boolean fitsDecimalCommas(String line) {
    boolean hasNumber = false;
    for (String word : SPACES.split(line, -1)) {
      boolean number = Numbers.isNumber(Units.strip(word));
      if (word.contains(",")
          && (!number
              || word.indexOf(',') != word.lastIndexOf(',')
              || word.indexOf('.') > word.indexOf(','))) {
        return false;
      }
      hasNumber |= number || Numbers.isMissing(word);
    }
    return hasNumber;
  }
}
