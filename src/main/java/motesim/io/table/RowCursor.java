package motesim.io.table;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.simulator.Figures;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** A cursor over the records of a text, which passes over comments and empty rows. */
final class RowCursor {
  /** The separator that stands for any run of spaces and tabs. */
  static final char SPACES = ' ';

  /** The separator that splits nothing. */
  static final char WHOLE_LINES = '\n';

  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("#(N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\\?)");
  private static final int MAX_RECORD_CHARACTERS = 1_000_000;

  private final Source source;
  private final String text;
  private final char separator;
  private int offset;
  private int line;
  private int rowInComment;
  private int rowsInComments;
  private int numberInComment;
  private @Nullable QuotedRecords quoted;

  RowCursor(Source source, String text, char separator) {
    this.source = source;
    this.text = text;
    this.separator = separator;
  }

  /** Returns the rows that are left, and at their end tells of comments that may be rows. */
  Stream<TableRow> stream() {
    return Stream.iterate(
            Optional.ofNullable(next()), Optional::isPresent, row -> Optional.ofNullable(next()))
        .map(Optional::get);
  }

  /** Returns the next row, or null at the end. */
  @Nullable TableRow next() {
    for (String content = nextContent(); content != null; content = nextContent()) {
      int first = line;
      List<String> cells = separator == WHOLE_LINES ? List.of(trim(content)) : split(content);
      TableRow row = new TableRow(first, cells == null ? unquote(content) : cells);
      if (row.width() > 0 && !row.cell(0).startsWith("# ")) {
        return row;
      }
    }
    if (rowsInComments > 0) {
      source.note(
          "took line "
              + rowInComment
              + (rowsInComments == 1
                  ? " as a comment"
                  : " and " + (rowsInComments - 1) + " more as comments")
              + "; quote an id that starts with #");
    }
    return null;
  }

  /** Returns the next line that is neither blank nor a comment, or null at the end. */
  @Nullable String nextContent() {
    while (offset < text.length()) {
      String content = nextLine();
      String trimmed = trim(content);
      if (!trimmed.isEmpty() && !isComment(trimmed) && !isRule(trimmed)) {
        return content;
      }
      if (Numbers.endsInDigit(trimmed)
          && trimmed.indexOf(separator) > 0
          && trimmed.charAt(1) != ' ') {
        rowInComment = rowsInComments++ == 0 ? line : rowInComment;
        int digits = Numbers.afterDigits(trimmed, 1);
        if (numberInComment == 0
            && trimmed.charAt(0) == '#'
            && digits > 1
            && digits == trimmed.indexOf(separator)) {
          numberInComment = line;
        }
      }
    }
    return null;
  }

  /** Returns the last line above a given one that is not blank, or an empty text. */
  String lineAbove(int below) {
    String last = "";
    while (line < below - 1) {
      String content = trim(nextLine());
      last = content.isEmpty() ? last : content;
    }
    return last;
  }

  /** Returns the line of the first comment so far that starts as "#3,1,2" does, or 0. */
  int numberInComment() {
    return numberInComment;
  }

  /** Tells the line under the header of a table in Markdown or from a database's shell. */
  private static boolean isRule(String line) {
    return !Numbers.endsInDigit(line)
        && line.length() > 4
        && line.contains("---")
        && line.chars().allMatch(c -> "-|+: ".indexOf(c) >= 0);
  }

  static boolean isComment(String line) {
    return (line.startsWith("#") && !SPREADSHEET_ERROR.matcher(line).lookingAt())
        || line.startsWith("%")
        || line.startsWith("//");
  }

  /** Strips white space, and the no-break and zero-width spaces that pasted text brings. */
  static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    String trimmed = text.substring(start, end);
    // East Asian keyboards type numbers in full-width forms.
    return start < end
            && text.charAt(start) >= 0xFF0B
            && trimmed.chars().allMatch(c -> c >= 0xFF0B && c <= 0xFF19)
        ? Normalizer.normalize(trimmed, Normalizer.Form.NFKC)
        : trimmed;
  }

  private static boolean isSpace(char c) {
    return c <= ' ' || (c >= 0xA0 && (Character.isSpaceChar(c) || c == 0x200B));
  }

  private String nextLine() {
    int end = text.indexOf('\n', offset);
    end = end < 0 ? text.length() : end;
    line++;
    if (end - offset > MAX_RECORD_CHARACTERS) {
      throw source.error(
          line, "longer than the limit, " + Figures.count(MAX_RECORD_CHARACTERS, "character"));
    }
    String content = text.substring(offset, end);
    offset = end + 1;
    return content;
  }

  /** Splits a line, or returns null if it has quotes that do more than wrap a plain cell. */
  private @Nullable List<String> split(String content) {
    List<String> cells = new ArrayList<>();
    int start = 0;
    if (separator != SPACES && content.indexOf('"') < 0) {
      for (int end = 0; end >= 0; start = end + 1) {
        end = content.indexOf(separator, start);
        cells.add(trim(content.substring(start, end < 0 ? content.length() : end)));
      }
      return cells;
    }
    for (int i = 0; i <= content.length(); i++) {
      char c = i < content.length() ? content.charAt(i) : separator;
      if (separator == SPACES ? isSpace(c) : c == separator) {
        String cell = trim(content.substring(start, i));
        int quote = cell.indexOf('"');
        if (quote > 0 || (quote == 0 && cell.indexOf('"', 1) != cell.length() - 1)) {
          return null;
        }
        if (!add(cells, quote < 0 ? cell : cell.substring(1, cell.length() - 1))) {
          break;
        }
        start = i + 1;
      }
    }
    return cells;
  }

  /** Adds a cell, or returns false if a comment starts here. */
  private boolean add(List<String> cells, String cell) {
    if (separator == SPACES && cell.equals("#")) {
      return false;
    }
    if (separator == SPACES
        && !cells.isEmpty()
        && !cells.get(cells.size() - 1).contains(" ")
        && (cell.startsWith("(") || cell.startsWith("["))
        && Units.isUnit(cell)) {
      // "x (m)" is one name.
      cells.set(cells.size() - 1, cells.get(cells.size() - 1) + " " + cell);
    } else if (separator == SPACES
        && (cell.startsWith("°") || cell.equals("%"))
        && !cells.isEmpty()
        && Numbers.isNumber(cells.get(cells.size() - 1))) {
      cells.set(cells.size() - 1, cells.get(cells.size() - 1) + cell);
    } else if (separator != SPACES || !cell.isEmpty()) {
      cells.add(trim(cell));
    }
    return true;
  }

  private List<String> unquote(String content) {
    int first = line;
    try {
      if (quoted == null) {
        quoted = new QuotedRecords();
      }
      List<String> cells = new ArrayList<>();
      for (String cell : quoted.parse(separator == SPACES ? content.replace('\t', ' ') : content)) {
        if (!add(cells, cell)) {
          break;
        }
      }
      return cells;
    } catch (IOException | UncheckedIOException e) {
      throw source.error(first, "a quotation mark is not closed at the end of its cell");
    }
  }

  /**
   * Commons CSV, loaded only for a file that needs it. It is fed a line at a time, so that it draws
   * on further lines only for a cell that spans them, and the cursor's line count stays true.
   */
  private final class QuotedRecords extends Reader {
    private final Iterator<CSVRecord> records;
    private String pending = "";
    private int taken;
    private int recordOffset;

    QuotedRecords() throws IOException {
      CSVFormat.Builder format = CSVFormat.RFC4180.builder().setDelimiter(separator);
      records = format.setIgnoreSurroundingSpaces(separator != SPACES).get().parse(this).iterator();
    }

    List<String> parse(String firstLine) {
      pending = firstLine + "\n";
      taken = 0;
      recordOffset = offset;
      return List.of(records.next().values());
    }

    @Override
    public int read(char[] buffer, int start, int length) {
      if (taken == pending.length()) {
        if (offset >= text.length() || offset - recordOffset > MAX_RECORD_CHARACTERS) {
          return -1;
        }
        pending = nextLine() + "\n";
        taken = 0;
      }
      int count = Math.min(length, pending.length() - taken);
      pending.getChars(taken, taken + count, buffer, start);
      taken += count;
      return count;
    }

    @Override
    public void close() {
      // The text is in memory.
    }
  }
}
