package motesim.io.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people and spreadsheets write them. */
public final class Numbers {
  /** The largest size of a number. Sums of its squares stay finite. */
  public static final double LIMIT = 1e50;

  private static final char MINUS_SIGN = 0x2212;
  private static final char EN_DASH = 0x2013;
  private static final Set<String> MISSING =
      Set.of("", "-", "--", "?", "na", "n/a", "#n/a", "nan", "null", "none");

  private static final Set<String> GAPS =
      Set.of(
          "unavailable",
          "unknown",
          "undefined",
          "missing",
          "offline",
          "no data",
          "nodata",
          "error",
          "err",
          "nil",
          "n.a.",
          "---",
          "\u2014",
          "\u2013",
          "\\n",
          "<na>",
          "#div/0!",
          "#value!",
          "#ref!",
          "#num!",
          "#name?",
          "#null!");

  /** A number with marks between its thousands. Its group 1 is that mark. */
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,'\u2019\\h])\\d{3}(\\1\\d{3}){0,9}((?!\\1)[.,]\\d+)?");

  private Numbers() {}

  public static boolean isNumber(String cell) {
    return isPlain(cell) || !Double.isNaN(parse(cell));
  }

  /** Returns whether a cell says that there is no value. */
  public static boolean isMissing(String cell) {
    return cell.length() <= 4
        && !endsInDigit(cell)
        && MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  /** Returns whether a cell has no value, or has what a logger or a spreadsheet writes for none. */
  public static boolean isGap(String cell) {
    return isMissing(cell)
        || (cell.length() <= 12
            && !endsInDigit(cell)
            && GAPS.contains(cell.toLowerCase(Locale.ROOT)));
  }

  /** Returns a cell's number, or NaN. A lone point or comma is taken as the decimal mark. */
  public static double parse(String cell) {
    double quick = parseShort(cell);
    if (!Double.isNaN(quick)) {
      return quick;
    }
    String text = withHyphens(cell);
    if (!isPlain(text)) {
      if (afterDigits(text, afterSign(text, 0)) == afterSign(text, 0)) {
        return Double.NaN;
      }
      Matcher grouped = GROUPED.matcher(text);
      if (!grouped.matches()) {
        return Double.NaN;
      }
      text = text.replace(grouped.group(1), "");
    }
    return Double.parseDouble(text.replace(',', '.'));
  }

  /**
   * Returns a plain number of up to 15 characters, or NaN. Its digits and its power of ten are
   * exact as doubles, so their quotient is rounded just as Java's slower parser would.
   */
  private static double parseShort(String cell) {
    int start = afterSign(cell, 0);
    if (cell.length() > 15 || !endsInDigit(cell)) {
      return Double.NaN;
    }
    long digits = 0;
    long scale = 0;
    for (int i = start; i < cell.length(); i++) {
      char c = cell.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        scale *= 10;
      } else if ((c == '.' || c == ',') && scale == 0) {
        scale = 1;
      } else {
        return Double.NaN;
      }
    }
    double size = (double) digits / (double) Math.max(1, scale);
    return cell.charAt(0) == '-' ? -size : size;
  }

  static boolean endsInDigit(String text) {
    return !text.isEmpty() && afterDigits(text, text.length() - 1) == text.length();
  }

  /** Returns whether a number is like 1,234 or 1.234, whose mark may set off thousands. */
  static boolean isAmbiguous(String number, char mark) {
    int at = number.length() - 4;
    return at > 0
        && number.indexOf(mark) == at
        && number.indexOf(mark == '.' ? ',' : '.') < 0
        && GROUPED.matcher(withHyphens(number)).matches();
  }

  /** Returns whether a cell is a number whose decimal mark can only be the given one. */
  static boolean proves(String cell, char mark) {
    int at = cell.indexOf(mark);
    return at >= 0
        && at == Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','))
        && isNumber(cell)
        && !isAmbiguous(cell, mark);
  }

  private static String withHyphens(String cell) {
    return cell.replace(MINUS_SIGN, '-').replace(EN_DASH, '-');
  }

  /** Java's own parser would also take "1f", "0x1p3" and "Infinity". */
  private static boolean isPlain(String text) {
    int start = afterSign(text, 0);
    int end = afterDigits(text, start);
    int digits = end - start;
    if (end < text.length() && (text.charAt(end) == '.' || text.charAt(end) == ',')) {
      start = end + 1;
      end = afterDigits(text, start);
      digits += end - start;
    }
    if (end < text.length() && (text.charAt(end) == 'e' || text.charAt(end) == 'E')) {
      start = afterSign(text, end + 1);
      end = afterDigits(text, start);
      digits = end == start ? 0 : digits;
    }
    return digits > 0 && end == text.length();
  }

  private static int afterSign(String text, int at) {
    return at < text.length() && (text.charAt(at) == '-' || text.charAt(at) == '+') ? at + 1 : at;
  }

  /** Returns the end of the run of ASCII digits that starts at an index. */
  public static int afterDigits(String text, int start) {
    int end = start;
    while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
      end++;
    }
    return end;
  }
}
