package motesim.io.table;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import motesim.io.Source;
import motesim.simulator.Figures;
import org.jspecify.annotations.Nullable;

/** The times of one log, as numbers that can be compared. */
public final class Times {
  private static final int DAY_SECONDS = 86_400;
  private static final LocalDate SERIAL_ZERO = LocalDate.of(1899, 12, 30);
  private static final Pattern COMPACT =
      Pattern.compile(
          "((?:19|20)\\d\\d)(0[1-9]|1[0-2])([0-3]\\d)(?:([0-2]\\d)([0-5]\\d)([0-5]\\d)?)?");

  private static final Pattern DECLARED =
      Pattern.compile(
          "\\b(DD?[-/.]MM?[-/.]Y{2,4}|MM?[-/.]DD?[-/.]Y{2,4}|Y{2,4}[-/.]MM?[-/.]DD?)\\b");

  /** Times of different kinds cannot be compared. */
  private enum Kind {
    NUMBER,
    CLOCK,
    DATE,
    /** A spreadsheet's day number. */
    SERIAL,
    /** A date in digits alone, as 20240301143000. */
    COMPACT
  }

  private final Table table;
  private final int timeColumn;
  private final Function<TableRow, String> timeOf;
  private final @Nullable String at;
  private final @Nullable TimeFormat format;
  private @Nullable Kind kind;
  private String example = "";
  private @Nullable String lastText;
  private double lastTime;
  private List<TimeFormat> orders = List.of();
  private boolean mayBeSerial;
  private @Nullable ZoneOffset firstZone;

  /**
   * Prepares to read a table's times.
   *
   * @param timeOf gives a row's time, which may be spread over more columns than the one named
   * @param at a time that the user asked for
   * @param format what the user said of the times
   */
  public Times(
      Table table,
      int timeColumn,
      Function<TableRow, String> timeOf,
      @Nullable String at,
      @Nullable TimeFormat format) {
    this.table = table;
    this.timeColumn = timeColumn;
    this.timeOf = timeOf;
    this.at = at == null ? null : RowCursor.trim(at);
    this.format = format != null ? format : declaredOrder(table.heading(timeColumn));
  }

  /** Returns the order that a heading such as "Time (MM/DD/YYYY)" declares, or null. */
  private static @Nullable TimeFormat declaredOrder(String heading) {
    Matcher order = DECLARED.matcher(heading.toUpperCase(Locale.ROOT));
    return order.find()
        ? TimeFormat.valueOf(order.group().replaceAll("(.)\\1*+[-/.]?", "$1"))
        : null;
  }

  /** Returns whether a cell could be a Unix time from 2001 to 2039, in seconds or a finer unit. */
  public static boolean isUnixTime(String cell) {
    double number = Numbers.parse(cell);
    return DoubleStream.of(1e9, 1e12, 1e15, 1e18)
        .anyMatch(unit -> number >= unit && number < 2.2 * unit);
  }

  /** Returns whether a cell could be a spreadsheet's day number, from 1968 to 2105. */
  public static boolean isSerial(String cell) {
    double number = Numbers.parse(cell);
    return number > 25_000 && number < 75_000;
  }

  /** Returns whether a cell could be a date in digits alone. */
  public static boolean isCompact(String cell) {
    return COMPACT.matcher(cell).matches();
  }

  /** Returns a date as 2024-03-01 if it is a spreadsheet's day number or 20240301. */
  public static String spellDate(String cell) {
    if (isSerial(cell)) {
      return SERIAL_ZERO.plusDays((long) Numbers.parse(cell)).toString();
    }
    return !isCompact(cell)
        ? cell
        : COMPACT
            .matcher(cell)
            .replaceFirst(
                cell.length() == 8
                    ? "$1-$2-$3"
                    : cell.length() == 12 ? "$1-$2-$3 $4:$5" : "$1-$2-$3 $4:$5:$6");
  }

  public static boolean isTime(String cell) {
    return kindOf(cell) != Kind.NUMBER;
  }

  public static boolean isClock(String cell) {
    return kindOf(cell) == Kind.CLOCK;
  }

  public static boolean isDate(String cell) {
    return kindOf(cell) == Kind.DATE;
  }

  private static Kind kindOf(String text) {
    Moment moment = Moment.of(text);
    return moment == null ? Kind.NUMBER : moment.date() == null ? Kind.CLOCK : Kind.DATE;
  }

  /** Returns a row's time. */
  public double of(TableRow row) {
    String text = timeOf.apply(row);
    if (text.equals(lastText)) {
      return lastTime;
    }
    if (kind == null) {
      example = text;
      kind = Numbers.isNumber(text) ? kindOfNumbers() : kindOf(text);
    }
    double time = parse(text);
    if (Double.isNaN(time)) {
      String expected =
          text.equals(example)
              ? "a number, or a time such as 2024-03-01 14:30:00"
              : "a time like " + Source.quote(example);
      throw table.source.error(
          row.line(), "the time is " + Source.quote(text) + "; expected " + expected);
    }
    lastText = text;
    lastTime = kind == Kind.NUMBER ? table.number(row, timeColumn) : time;
    return lastTime;
  }

  /** The flag settles what numbers count, or else the heading, or else how far apart they lie. */
  private Kind kindOfNumbers() {
    if (format == TimeFormat.DAYS || format == TimeFormat.SECONDS) {
      return format == TimeFormat.DAYS ? Kind.SERIAL : Kind.NUMBER;
    }
    List<String> words = Headings.words(table.heading(timeColumn));
    boolean dated = words.contains("date") || words.contains("datetime") || words.contains("datum");
    if (declaredSeconds() > 0 || !(isSerial(example) || isCompact(example))) {
      return Kind.NUMBER;
    }
    if (isCompact(example)) {
      return dated || example.length() > 8 ? Kind.COMPACT : Kind.NUMBER;
    }
    double[] all =
        table
            .rows()
            .mapToDouble(row -> Numbers.parse(timeOf.apply(row)))
            .filter(Double::isFinite)
            .sorted()
            .distinct()
            .toArray();
    double span = all[all.length - 1] - all[0];
    // As seconds, such a log would start half a day in, and step by fractions of one.
    boolean near = span < 10 * 366 && isSerial(Double.toString(all[all.length - 1]));
    if (dated || (near && (span < all.length - 1 || (at != null && isDate(at))))) {
      table.source.note("took the times as a spreadsheet's day numbers; --time-format picks");
      return Kind.SERIAL;
    }
    mayBeSerial = near && span > 0 && span <= 7.5 * (all.length - 1);
    return Kind.NUMBER;
  }

  /** Returns the time that the user asked for, or infinity. A row has been read before. */
  public double until() {
    if (at == null) {
      return Double.POSITIVE_INFINITY;
    }
    double time = parse(at);
    // Where the dates may be read in another order, only the log's own spelling is safe.
    if (orders.size() > 1 && Numbers.afterDigits(at, 0) == 4 && !isOnADayOfTheLog(at)) {
      throw table.source.error(
          "--at is "
              + Source.quote(at)
              + "; expected a time like "
              + Source.quote(example)
              + ", or "
              + choices());
    }
    if (Double.isNaN(time)) {
      throw table.source.error(
          "--at is " + Source.quote(at) + "; expected a time like " + Source.quote(example));
    }
    return time;
  }

  private boolean isOnADayOfTheLog(String text) {
    WrittenDate asked = dateOf(text);
    return asked != null && isAmong(asked, dates(), orders.get(0));
  }

  private static boolean isAmong(WrittenDate asked, List<WrittenDate> dates, TimeFormat order) {
    return dates.stream().anyMatch(date -> date.days(order) == asked.days(asked.orders().get(0)));
  }

  /** Returns whether a step back in time is more likely a clock that passed midnight. */
  public boolean passesMidnight(double earlierRow, double laterRow) {
    return kind == Kind.CLOCK && earlierRow - laterRow > DAY_SECONDS / 2.0;
  }

  /** Returns the seconds in one unit of time, and refuses a log that leaves them open. */
  public double unitSeconds() {
    if (mayBeSerial) {
      throw table.source.error(
          "times such as "
              + Source.quote(example)
              + " may be seconds or a spreadsheet's days; say --time-format seconds or days");
    }
    return likelyUnitSeconds();
  }

  /** Returns the seconds in one unit of time, by the size of its numbers or by its heading. */
  public double likelyUnitSeconds() {
    if (kind != Kind.NUMBER || format == TimeFormat.SECONDS) {
      return 1;
    }
    if (isUnixTime(example)) {
      return Math.pow(1000, -Math.floor(Math.log10(Numbers.parse(example)) / 3 - 3));
    }
    return declaredSeconds() > 0 ? declaredSeconds() : 1;
  }

  private double declaredSeconds() {
    return Units.seconds(table.unit(timeColumn) + " " + table.heading(timeColumn));
  }

  /** Returns a time for a message. */
  public String show(double time) {
    boolean unix = kind == Kind.NUMBER && isUnixTime(example);
    double seconds = time * likelyUnitSeconds();
    if ((kind == Kind.NUMBER && !unix) || Math.abs(seconds) > 1e12) {
      return Figures.digits(time, 15);
    }
    LocalDateTime moment =
        LocalDateTime.ofEpochSecond(
            (long) (seconds + 1e-3), 0, Objects.requireNonNullElse(firstZone, ZoneOffset.UTC));
    return kind == Kind.CLOCK
        ? moment.toLocalTime().toString()
        : moment.toString().replace('T', ' ') + (unix ? " UTC" : "");
  }

  /** Returns NaN for text that is no time of this log's kind. Only --at may date a Unix time. */
  private double parse(String text) {
    if (kind == Kind.NUMBER && !(text.equals(at) && isUnixTime(example) && isDate(text))) {
      return Numbers.parse(Units.strip(text));
    }
    if (kind == Kind.SERIAL && Numbers.isNumber(text)) {
      // Six decimals of a day miss the second that was meant by up to 0.04 s.
      double ticks = text.length() > "45691.4166667".length() ? 1000 : 1;
      double days = Numbers.parse(text) + SERIAL_ZERO.toEpochDay();
      return Math.rint(days * DAY_SECONDS * ticks) / ticks;
    }
    Moment moment = Moment.of(kind == Kind.COMPACT && isCompact(text) ? spellDate(text) : text);
    if (moment == null || (moment.date() == null) != (kind == Kind.CLOCK)) {
      return Double.NaN;
    }
    WrittenDate date = moment.date();
    double days = date == null ? 0 : date.days(order(date));
    // A time that names no zone is in that of the log's first row.
    if (firstZone == null) {
      boolean local = kind != Kind.NUMBER && kind != Kind.SERIAL;
      firstZone = local && moment.zone() != null ? moment.zone() : ZoneOffset.UTC;
    }
    ZoneOffset zone = Objects.requireNonNullElse(moment.zone(), firstZone);
    return (days * DAY_SECONDS + moment.seconds() - zone.getTotalSeconds()) / likelyUnitSeconds();
  }

  /** Settles 01/02/24 by the flag, or else by the log's other dates. */
  private TimeFormat order(WrittenDate date) {
    if (date.orders().size() == 1) {
      return date.orders().get(0);
    }
    if (format != null && date.orders().contains(format)) {
      return format;
    }
    if (orders.isEmpty()) {
      settleOrder(date);
    }
    return orders.get(0);
  }

  private void settleOrder(WrittenDate date) {
    List<WrittenDate> dates = dates();
    WrittenDate asked = at == null ? null : dateOf(at);
    orders = new ArrayList<>(WrittenDate.plausible(dates.isEmpty() ? List.of(date) : dates));
    if (orders.isEmpty()) {
      // No order fits all dates, so the row that does not fit the first one's will be refused.
      orders = WrittenDate.plausible(List.of(date));
      orders = orders.isEmpty() ? date.orders() : orders;
      return;
    }
    if (asked != null && asked.orders().size() == 1) {
      orders.sort(Comparator.comparing(order -> !isAmong(asked, dates, order)));
    } else if (asked != null && orders.stream().anyMatch(order -> asked.days(order) >= 0)) {
      orders.removeIf(order -> Double.isNaN(asked.days(order)));
    }
    if (orders.size() > 1 && (dates.isEmpty() || !WrittenDate.sortAlike(dates, orders))) {
      throw table.source.error(
          "cannot tell the day from the "
              + (orders.contains(TimeFormat.YMD) ? "year" : "month")
              + " in dates such as "
              + Source.quote(dates.isEmpty() ? String.valueOf(at) : example)
              + "; say "
              + choices());
    }
    if (orders.equals(List.of(TimeFormat.DMY)) && WrittenDate.areCloserByMonth(dates)) {
      table.source.warn(
          "took the day to come first in dates such as "
              + Source.quote(example)
              + ", which puts them months apart; if the month does, say --time-format mdy");
    } else if (dates.size() > 1 && (orders.size() > 1 || orders.get(0) == TimeFormat.YMD)) {
      String first =
          switch (orders.get(0)) {
            case YMD -> "year";
            case MDY -> "month";
            default -> "day";
          };
      table.source.note("took the " + first + " to come first in dates; --time-format picks");
    }
  }

  private String choices() {
    return orders.stream()
        .map(order -> order.name().toLowerCase(Locale.ROOT))
        .collect(Collectors.joining(" or ", "--time-format ", ""));
  }

  /** Returns the log's dates whose spelling leaves their order open, as they first appear. */
  private List<WrittenDate> dates() {
    Set<WrittenDate> dates = new LinkedHashSet<>();
    String[] before = {""};
    table.forEach(
        true,
        row -> {
          String text = timeOf.apply(row);
          WrittenDate date = text.equals(before[0]) ? null : dateOf(text);
          before[0] = text;
          if (date != null && date.orders().size() > 1) {
            dates.add(date);
          }
        });
    return List.copyOf(dates);
  }

  private static @Nullable WrittenDate dateOf(String text) {
    Moment moment = Moment.of(text);
    return moment == null ? null : moment.date();
  }
}
