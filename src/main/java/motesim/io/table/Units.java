package motesim.io.table;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Units of measure, as they are written in headings and after numbers. */
public final class Units {
  private static final Set<String> NAMES =
      Set.of(
          "m", "metres", "meters", "deg", "s", "ms", "utc", "c", "f", "pa", "hpa", "db", "dbm",
          "km", "cm", "mm", "ft", "k", "lux", "ppm");

  /** Those that may follow a number with no space. Other letters there make a code, as in 12b. */
  private static final Set<String> SYMBOLS =
      Set.of(
          "C", "F", "K", "degC", "degF", "m", "cm", "mm", "km", "ft", "Pa", "hPa", "kPa", "mbar",
          "bar", "lx", "lux", "ppm", "ppb", "V", "mV", "mA", "W", "kW", "kWh", "dB", "dBm", "m/s");

  private static final Pattern BRACKETED = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]]");
  private static final Pattern QUANTITY =
      Pattern.compile("([-+−–]?[\\d.,]{1,40}+)(\\h?)([\\p{L}°%‰℃℉][^\\s,;'\"′]{0,11})");

  private Units() {}

  static boolean isName(String word) {
    return NAMES.contains(word);
  }

  /** Returns the metres in a unit of length, or 1 for any other text. */
  public static double metres(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "mm" -> 0.001;
      case "cm" -> 0.01;
      case "km" -> 1000;
      case "ft", "feet" -> 0.3048;
      default -> 1;
    };
  }

  /** Returns whether a cell is a unit, such as m, °C or [hPa]. */
  static boolean isUnit(String cell) {
    return isName(cell.toLowerCase(Locale.ROOT))
        || cell.equals("%")
        || cell.startsWith("°")
        || BRACKETED.matcher(cell).matches();
  }

  /** Returns whether a cell is a unit in any of its usual spellings. */
  public static boolean isKnown(String cell) {
    return isUnit(cell) || isSymbol(cell) || isName(plain(cell)) || cell.contains("/");
  }

  /** Returns the unit that follows a cell's number, or an empty text. */
  public static String after(String cell) {
    if (cell.isEmpty() || (cell.charAt(0) > '9' && cell.charAt(0) < 0x2000)) {
      return "";
    }
    Matcher quantity = QUANTITY.matcher(cell);
    return quantity.matches()
            && Numbers.isNumber(quantity.group(1))
            && (!quantity.group(2).isEmpty() || isSymbol(quantity.group(3)))
        ? quantity.group(3)
        : "";
  }

  /** Returns whether a unit is surely one, and not just a word. */
  static boolean isSymbol(String unit) {
    return SYMBOLS.contains(unit) || "°º%‰℃℉µμ".indexOf(unit.charAt(0)) >= 0;
  }

  /** Returns a cell without the unit after its number. */
  public static String strip(String cell) {
    return RowCursor.trim(cell.substring(0, cell.length() - after(cell).length()));
  }

  /** Returns what a heading has in brackets, or else the unit that ends it, or an empty text. */
  public static String inHeading(String heading) {
    Matcher bracketed = BRACKETED.matcher(heading);
    if (bracketed.find()) {
      return heading.substring(bracketed.start() + 1, bracketed.end() - 1).strip();
    }
    List<String> words = Headings.words(heading);
    String last = words.size() > 1 ? words.get(words.size() - 1) : "";
    return isName(last) ? last : "";
  }

  /** Returns a heading without what it has in brackets. */
  public static String withoutBrackets(String heading) {
    return BRACKETED.matcher(heading).replaceAll("").strip();
  }

  /** Returns whether two units are spellings of one, as °C, degC and Celsius are. */
  public static boolean same(String a, String b) {
    return a.equals(b) || plain(a).equals(plain(b));
  }

  private static String plain(String unit) {
    return Normalizer.normalize(unit.replace('º', '°'), Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("°|deg(rees?)?|\\s|elsius|ahrenheit|elvin", "");
  }
}
