package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.QUANTITY;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.VALUE;

import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import motesim.io.Source;
import motesim.io.table.Headings;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.Units;
import motesim.simulator.Wording;
import org.jspecify.annotations.Nullable;

/** Keeps the quantities of a long table apart, where a column says what each row measures. */
final class Quantities {
  private static final Pattern USUAL =
      Pattern.compile(
          "(air|soil|relative|rel)?(temp(eratur[ea]?)?|hum(idity)?|rh|pressure|moisture|light|illuminance|voltage|battery|rssi|co2|no2|o3|pm10|pm25|(luft)?(druck|feuchte))");

  /** Headings that say nothing of what was measured. */
  private static final Pattern NEUTRAL =
      Pattern.compile("values?|val|readings?|measurement|result|state|data|wert");

  /** Headings that may be a quantity's, or as well a kind of mote's. */
  private static final Pattern VAGUE =
      Pattern.compile(
          "(sensor|data|value|measurement|reading)?(type|kind|name)|sensor|field|key|channel|property|topic");

  private static final int MAX_LABELS = 1000;
  private static final int MAX_QUANTITIES = 12;

  private Quantities() {}

  /**
   * Applies --value, which is a column, a quantity or COLUMN=QUANTITY, and returns the rows that
   * are left.
   *
   * @param flag null if the flag was not given
   */
  static Table pick(Table table, ColumnChoice picks, @Nullable String flag) {
    String[] pair =
        flag == null || !picks.find(flag).isEmpty() ? new String[0] : flag.split("=", 2);
    String choice = pair.length == 2 ? pair[1] : flag;
    if (pair.length == 2) {
      picks.pick(QUANTITY, pair[0]);
    }
    boolean isColumn = choice == null || (pair.length < 2 && !picks.find(choice).isEmpty());
    if (isColumn) {
      picks.pick(VALUE, choice);
    }
    Predicate<String> chosen =
        label ->
            choice != null
                && (label.equalsIgnoreCase(choice)
                    || (!Headings.bare(choice).isEmpty()
                        && Headings.bare(label).equals(Headings.bare(choice))));
    List<Integer> texts = picks.free(c -> !table.isNumeric(c) && !table.sample(c).isEmpty());
    if (!isColumn) {
      picks.takeFirst(
          QUANTITY,
          texts.stream()
              .filter(c -> table.rows().anyMatch(row -> chosen.test(row.cell(c))))
              .toList());
    }
    picks.takeFirst(
        QUANTITY,
        texts.stream()
            .filter(c -> namesQuantities(table, picks, c))
            .sorted(Comparator.comparing(c -> labels(table, c).size() < 2))
            .toList());
    if (!picks.has(QUANTITY)) {
      picks.pick(VALUE, isColumn ? null : choice);
      return table;
    }
    int column = picks.column(QUANTITY);
    List<String> labels = labels(table, column);
    if (isColumn
        && labels.stream().map(label -> label.toLowerCase(Locale.ROOT)).distinct().count() == 1) {
      return table;
    }
    List<String> taken = labels.stream().filter(label -> label.equalsIgnoreCase(choice)).toList();
    Set<String> kept =
        Set.copyOf(taken.isEmpty() ? labels.stream().filter(chosen).toList() : taken);
    if (isColumn || kept.isEmpty() || (taken.isEmpty() && kept.size() > 1)) {
      throw table.source.error(
          table.name(column)
              + " says that the rows measure "
              + Source.list(labels)
              + "; pick one with --value");
    }
    List<String> others = labels.stream().filter(label -> !kept.contains(label)).toList();
    if (!others.isEmpty()) {
      table.source.note(
          "left out the rows of " + Source.list(others) + ", as --value picks another quantity");
    }
    return table.filtered(row -> kept.contains(row.cell(column)));
  }

  /** Looks in a log for a column whose labels part each mote's values into ranges far apart. */
  static void checkUnnamed(Table table, ColumnChoice picks) {
    if (!picks.has(TIME) || !picks.has(ID)) {
      return;
    }
    for (int c :
        picks.free(
            c ->
                picks.looksLikeIds(c)
                    && !table.isDistinct(c)
                    && new HashSet<>(table.sample(c)).size() <= MAX_QUANTITIES)) {
      Map<String, DoubleSummaryStatistics> ranges = new LinkedHashMap<>();
      table
          .rows()
          .takeWhile(row -> ranges.size() <= MAX_QUANTITIES)
          .forEach(
              row -> {
                double value = Numbers.parse(Units.strip(picks.cell(row, VALUE)));
                if (Double.isFinite(value) && !ErrorValues.isUsual(value)) {
                  ranges
                      .computeIfAbsent(row.cell(c), label -> new DoubleSummaryStatistics())
                      .accept(value);
                }
              });
      List<DoubleSummaryStatistics> rising =
          ranges.values().stream()
              .filter(range -> range.getCount() > 1)
              .sorted(Comparator.comparingDouble(DoubleSummaryStatistics::getMin))
              .toList();
      if (ranges.size() <= MAX_QUANTITIES
          && IntStream.range(1, rising.size())
              .anyMatch(i -> areFarApart(rising.get(i - 1), rising.get(i)))
          && variesWithin(table, c, picks.column(ID))) {
        String doubt =
            "the values differ so much by "
                + table.name(c)
                + " ("
                + Source.list(ranges.keySet())
                + ") that they may be several quantities; pick one with --value "
                + table.name(c)
                + "="
                + Wording.clipped(ranges.keySet().iterator().next())
                + ", or all with --value "
                + (picks.column(VALUE) + 1);
        if (isNeutral(table, picks.column(VALUE))) {
          throw table.source.error(doubt);
        }
        table.source.warn(doubt);
      }
    }
  }

  private static boolean areFarApart(DoubleSummaryStatistics low, DoubleSummaryStatistics high) {
    double widths = low.getMax() - low.getMin() + high.getMax() - high.getMin();
    return high.getMin() - low.getMax() > Math.max(widths, Math.abs(high.getMin()) / 4);
  }

  /** Refuses ids such as "hall_temperature" beside "hall_humidity", which name no motes. */
  static void checkIds(Source source, List<String> ids) {
    List<String> named =
        ids.stream()
            .limit(MAX_LABELS)
            .flatMap(id -> Headings.words(id).stream())
            .filter(USUAL.asMatchPredicate())
            .distinct()
            .toList();
    if (named.size() > 1) {
      throw source.error(
          "its ids name several quantities, "
              + Source.list(named)
              + "; give a layout with the ids of one");
    }
  }

  /** Returns whether a heading names one of the quantities that motes usually measure. */
  static boolean isUsual(String heading) {
    return USUAL.matcher(Headings.bare(heading)).matches();
  }

  private static boolean isNeutral(Table table, int column) {
    return !table.hasHeader() || NEUTRAL.matcher(Headings.bare(table.heading(column))).matches();
  }

  private static List<String> labels(Table table, int column) {
    return table
        .rows()
        .map(row -> row.cell(column))
        .filter(label -> !label.isEmpty())
        .distinct()
        .limit(MAX_LABELS)
        .toList();
  }

  private static boolean namesQuantities(Table table, ColumnChoice picks, int column) {
    String heading = table.heading(column);
    List<Integer> values = picks.has(VALUE) ? List.of(picks.column(VALUE)) : picks.named(VALUE);
    if ((values.isEmpty() && picks.free(picks::mayBeReading).isEmpty())
        || !values.stream().allMatch(c -> isNeutral(table, c))) {
      return false;
    }
    List<String> labels = table.sample(column);
    long usual =
        labels.stream().filter(label -> USUAL.matcher(Headings.bare(label)).matches()).count();
    boolean mayBeIds = (column == 0 || ID.isNamed(heading)) && table.isDistinct(column);
    List<Integer> ids = picks.has(ID) ? List.of(picks.column(ID)) : picks.namedIds();
    return QUANTITY.isNamed(heading)
        || (5 * usual >= labels.size() && labels.size() == table.sample().size() && !mayBeIds)
        || (VAGUE.matcher(Headings.bare(heading)).matches()
            && !ids.isEmpty()
            && ids.get(0) != column
            && !mayBeIds
            && variesWithin(table, column, ids.get(0)));
  }

  private static boolean variesWithin(Table table, int column, int id) {
    Map<String, String> labels = new HashMap<>();
    return table
        .rows()
        .anyMatch(
            row ->
                !labels
                    .computeIfAbsent(row.cell(id), mote -> row.cell(column))
                    .equals(row.cell(column)));
  }
}
