package motesim.io.table;

import java.time.DateTimeException;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date, a time of day or both, as one cell spells them.
 *
 * @param date null for a time of day alone
 * @param seconds since midnight; NaN if the clock or the zone cannot be
 * @param zone null if the text names none
 */
record Moment(@Nullable WrittenDate date, double seconds, @Nullable ZoneOffset zone) {
  private static final int LONGEST = 120;
  private static final String COMMONEST = "0000-00-00T00:00:00Z";
  private static final List<TimeFormat> YEAR_FIRST = List.of(TimeFormat.YMD);
  private static final String MONTHS = "jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec";
  private static final String MONTH = "(?:" + MONTHS + ")[a-z]{0,6}";

  /** Hours east of Greenwich. Names that several zones share, such as CST and IST, are not here. */
  private static final Map<String, Integer> ZONES =
      Map.ofEntries(
          Map.entry("Z", 0),
          Map.entry("UTC", 0),
          Map.entry("GMT", 0),
          Map.entry("WET", 0),
          Map.entry("WEST", 1),
          Map.entry("CET", 1),
          Map.entry("CEST", 2),
          Map.entry("EET", 2),
          Map.entry("EEST", 3),
          Map.entry("JST", 9),
          Map.entry("EST", -5),
          Map.entry("EDT", -4),
          Map.entry("MST", -7),
          Map.entry("MDT", -6),
          Map.entry("PST", -8),
          Map.entry("PDT", -7));

  private static final Pattern PLAIN =
      Pattern.compile(
          "(?=.)(?:(?<a>\\d{1,4})(?<mark>[-/. ])(?<b>\\d\\d?|"
              + MONTH
              + ")\\k<mark>(?<c>\\d{1,4}))?(?:(?:^|[T_]|,?\\h+(?:at |- )?)"
              + "(?<hour>\\d\\d?):(?<minute>\\d\\d)(?::(?<second>\\d\\d(?:[.,]\\d+)?))?"
              + "\\h?(?<half>[AP]\\.?M\\.?)?\\h?(?<name>"
              + String.join("|", ZONES.keySet())
              + ")?(?:\\h?(?<hours>[-+]\\d\\d?)(?::?(?<minutes>\\d\\d))?"
              // JavaScript, Java and Go name the zone once more, after its offset.
              + "(?: \\([^()]*\\)|\\[[^\\]]*\\]| [A-Z]{3,5})?)?)?",
          Pattern.CASE_INSENSITIVE);

  private record Respelling(Pattern from, String to) {
    Respelling(String from, String to) {
      this(Pattern.compile(from, Pattern.CASE_INSENSITIVE), to);
    }
  }

  /** These steps, in order, turn other spellings into the plain one. */
  private static final List<Respelling> RESPELLINGS =
      List.of(
          new Respelling("^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6}\\.?,? +", ""),
          // C's ctime and the date command put the year last.
          new Respelling("^(" + MONTH + " +\\d\\d?) (\\d\\d:.*) (\\d{4})$", "$1 $3 $2"),
          new Respelling("^(" + MONTH + ")\\.?[-/ ]+(\\d\\d?)(?:st|nd|rd|th)?,?[-/ ]", "$2 $1 "),
          new Respelling("^(\\d\\d?)(?:st|nd|rd|th|\\.)? (" + MONTH + ")[.,]? ", "$1 $2 "),
          new Respelling("^(\\d{4})年(\\d\\d?)月(\\d\\d?)日 ?", "$1-$2-$3 "),
          new Respelling(
              "^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)[T_ -](\\d\\d):?(\\d\\d):?(\\d\\d)",
              "$1-$2-$3 $4:$5:$6"));

  /** Returns null for text that is not spelt like a time. */
  static @Nullable Moment of(String text) {
    if (isCommonest(text)) {
      int hour = number(text, 11, 2);
      int minute = number(text, 14, 2);
      int second = number(text, 17, 2);
      return new Moment(
          new WrittenDate(
              number(text, 0, 4), number(text, 5, 2), number(text, 8, 2), YEAR_FIRST, false),
          hour < 24 && minute < 60 ? 3600 * hour + 60 * minute + second : Double.NaN,
          text.length() == COMMONEST.length() ? ZoneOffset.UTC : null);
    }
    if (text.length() < 4 || text.length() > LONGEST || Numbers.isNumber(text)) {
      return null;
    }
    Matcher plain = PLAIN.matcher(text);
    if (!plain.matches() && !(hasFourDigits(text) && plain.reset(respelt(text)).matches())) {
      return null;
    }
    WrittenDate date = plain.group("a") == null ? null : date(plain);
    try {
      return new Moment(date, plain.group("hour") == null ? 0 : seconds(plain), zone(plain));
    } catch (DateTimeException e) {
      return new Moment(date, Double.NaN, null);
    }
  }

  /** Most large logs are spelt so, and a pattern would take half of the time to read them. */
  private static boolean isCommonest(String text) {
    if (text.length() != COMMONEST.length() && text.length() != COMMONEST.length() - 1) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      char form = COMMONEST.charAt(i);
      if (form == '0' ? c < '0' || c > '9' : c != form && !(form == 'T' && c == ' ')) {
        return false;
      }
    }
    return true;
  }

  private static int number(String text, int start, int digits) {
    return Integer.parseInt(text, start, start + digits, 10);
  }

  private static boolean hasFourDigits(String text) {
    return text.chars().filter(Character::isDigit).count() >= 4;
  }

  private static String respelt(String text) {
    String plain = text;
    for (Respelling step : RESPELLINGS) {
      plain = step.from().matcher(plain).replaceFirst(step.to());
    }
    return plain.strip();
  }

  private static WrittenDate date(Matcher plain) {
    String first = plain.group("a");
    String middle = plain.group("b");
    String last = plain.group("c");
    boolean byName = middle.length() > 2;
    return new WrittenDate(
        Integer.parseInt(first),
        byName
            ? MONTHS.indexOf(middle.substring(0, 3).toLowerCase(Locale.ROOT)) / 4 + 1
            : Integer.parseInt(middle),
        Integer.parseInt(last),
        first.length() > 2
            ? YEAR_FIRST
            : byName
                ? List.of(TimeFormat.DMY)
                : last.length() == 2 && first.length() == 2
                    ? List.of(TimeFormat.DMY, TimeFormat.MDY, TimeFormat.YMD)
                    : List.of(TimeFormat.DMY, TimeFormat.MDY),
        plain.group("mark").equals("."));
  }

  private static double seconds(Matcher plain) {
    int hour = Integer.parseInt(plain.group("hour"));
    String half = plain.group("half");
    if (half != null) {
      hour = hour % 12 + (Character.toUpperCase(half.charAt(0)) == 'P' ? 12 : 0);
    }
    String second = plain.group("second");
    return LocalTime.of(hour, Integer.parseInt(plain.group("minute"))).toSecondOfDay()
        + (second == null ? 0 : Numbers.parse(second));
  }

  private static @Nullable ZoneOffset zone(Matcher plain) {
    String hours = plain.group("hours");
    if (hours == null) {
      String name = plain.group("name");
      return name == null
          ? null
          : ZoneOffset.ofHours(ZONES.getOrDefault(name.toUpperCase(Locale.ROOT), 0));
    }
    String minutes = plain.group("minutes");
    return ZoneOffset.ofHoursMinutes(
        Integer.parseInt(hours), minutes == null ? 0 : Integer.parseInt(hours.charAt(0) + minutes));
  }
}
