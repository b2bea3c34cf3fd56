package motesim.io.table;

import static motesim.io.table.TimeFormat.DMY;
import static motesim.io.table.TimeFormat.MDY;
import static motesim.io.table.TimeFormat.YMD;

import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The three numbers of a date, in the order of its text.
 *
 * @param orders those that its spelling allows, the most usual first
 * @param dotted whether points part the numbers, which hardly anyone writes with the month first
 */
record WrittenDate(int first, int middle, int last, List<TimeFormat> orders, boolean dotted) {
  /** An order that spreads a log this many times wider than another is not plausible. */
  private static final int SCATTER = 12;

  /** Returns the days since 1970, or NaN if there is no such date. */
  double days(TimeFormat order) {
    int written = order == YMD ? first : last;
    int year = written < 100 ? 2000 + written : written;
    int month = order == MDY ? first : middle;
    int day = order == DMY ? first : order == MDY ? middle : last;
    return orders.contains(order)
            && month >= 1
            && month <= 12
            && YearMonth.of(year, month).isValidDay(day)
        ? (double) LocalDate.of(year, month, day).toEpochDay()
        : Double.NaN;
  }

  /**
   * Returns the orders in which a log's dates can plausibly be read, the likeliest first.
   *
   * @param dates each one once, as they first appear
   */
  static List<TimeFormat> plausible(List<WrittenDate> dates) {
    List<TimeFormat> orders = new ArrayList<>(dates.get(0).orders);
    orders.removeIf(order -> Double.isNaN(span(dates, order)));
    if (dates.get(0).dotted && orders.contains(DMY)) {
      orders.remove(MDY);
    }
    orders.sort(Comparator.comparingDouble(order -> span(dates, order)));
    if (orders.size() < 2 || dates.size() == 1) {
      return orders;
    }
    // A year of two digits seldom leads, so that reading has to be better than the usual one.
    double tightest = span(dates, orders.get(0));
    if (orders.get(0) != YMD
        || (span(dates, orders.get(1)) < SCATTER * tightest
            && isSorted(dates, orders.get(1))
            && !isSorted(dates, YMD))) {
      orders.remove(YMD);
    } else if (!sortAlike(dates, orders)) {
      orders.removeIf(order -> span(dates, order) >= SCATTER * tightest);
    }
    return orders;
  }

  /** Returns whether dates lie far closer together if their month comes first. */
  static boolean areCloserByMonth(List<WrittenDate> dates) {
    return dates.size() > 1 && SCATTER * span(dates, MDY) <= span(dates, DMY);
  }

  /** Returns whether some orders all put the dates in the same sequence. */
  static boolean sortAlike(List<WrittenDate> dates, List<TimeFormat> orders) {
    return orders.stream()
            .map(
                order ->
                    dates.stream()
                        .sorted(Comparator.comparingDouble(date -> date.days(order)))
                        .toList())
            .distinct()
            .count()
        == 1;
  }

  private static double[] days(List<WrittenDate> dates, TimeFormat order) {
    return dates.stream().mapToDouble(date -> date.days(order)).toArray();
  }

  private static double span(List<WrittenDate> dates, TimeFormat order) {
    var days = Arrays.stream(days(dates, order)).summaryStatistics();
    return days.getMax() - days.getMin();
  }

  private static boolean isSorted(List<WrittenDate> dates, TimeFormat order) {
    double[] days = days(dates, order);
    return IntStream.range(1, days.length).mapToObj(i -> days[i] > days[i - 1]).distinct().count()
        < 2;
  }
}
