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
          "m",
          "metres",
          "meters",
          "deg",
          "s",
          "ms",
          "utc",
          "c",
          "f",
          "pa",
          "hpa",
          "db",
          "dbm",
          "km",
          "cm",
          "mm",
          "ft",
          "k",
          "lux",
          "ppm",
          "celsius",
          "fahrenheit",
          "kelvin",
          "degc",
          "degf");

  /** Those that may follow a number with no space. Other letters there make a code, as in 12b. */
  private static final Set<String> SYMBOLS =
      Set.of(
          "C", "F", "K", "degC", "degF", "m", "cm", "mm", "km", "ft", "Pa", "hPa", "kPa", "mbar",
          "bar", "lx", "lux", "ppm", "ppb", "V", "mV", "mA", "W", "kW", "kWh", "dB", "dBm", "m/s");

  private static final Pattern BRACKETED = Pattern.compile("[(\\[][^()\\[\\]]*+[)\\]]");
  private static final Pattern QUANTITY =
      Pattern.compile("([-+−–]?[\\d.,]{1,40}+)(\\h?)([\\p{L}°%‰℃℉][^\\s,;'\"′]{0,11})");

  private static final Pattern DEGREES = Pattern.compile("[°º]\\h?[CF]\\b|[℃℉]");

  private Units() {}

  /** Returns the seconds in the first unit of time among some words, or 0 if they have none. */
  public static double seconds(String text) {
    for (String word : Headings.words(text)) {
      double seconds =
          switch (word) {
            case "s", "sec", "secs", "second", "seconds" -> 1;
            case "ns" -> 1e-9;
            case "us", "\u00b5s", "micros" -> 1e-6;
            case "ms", "millis", "milliseconds" -> 1e-3;
            case "min", "mins", "minute", "minutes" -> 60;
            case "h", "hour", "hours" -> 3600;
            case "d", "day", "days" -> 86_400;
            default -> 0;
          };
      if (seconds > 0) {
        return seconds;
      }
    }
    return 0;
  }

  /** Returns °C, °F or K for any spelling of those, and any other unit as it is. */
  public static String usual(String unit) {
    return switch (plain(unit)) {
      case "c" -> "°C";
      case "f" -> "°F";
      case "k" -> "K";
      default -> unit;
    };
  }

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

  /**
   * Returns a heading's unit, or an empty text. Brackets hold one, unless they number or label a
   * channel, as in "T(3)" and "Temp, °C (LBL: hall)".
   */
  public static String inHeading(String heading) {
    Matcher degrees = DEGREES.matcher(heading);
    if (degrees.find()) {
      return degrees.group();
    }
    for (Matcher bracketed = BRACKETED.matcher(heading); bracketed.find(); ) {
      String inside = heading.substring(bracketed.start() + 1, bracketed.end() - 1).strip();
      if (!inside.contains(":") && !Numbers.isNumber(inside)) {
        return inside;
      }
    }
    List<String> words = Headings.words(heading);
    String last = words.isEmpty() ? "" : words.get(words.size() - 1);
    // Alone, "m" or "c" is a name, but "Celsius" is a unit.
    if (words.size() == 1 && !last.matches("celsius|fahrenheit|kelvin")) {
      return "";
    }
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
        .replaceAll("^o(?=[cf]$)|°|deg(rees?)?|\\s|elsius|ahrenheit|elvin", "");
  }
}
