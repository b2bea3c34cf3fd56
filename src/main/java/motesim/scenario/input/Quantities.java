package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.VALUE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  private static final Pattern TEMPERATURE =
      Pattern.compile("(air|soil)?temp(eratur[ae]?)?[cfk]?\\d*|celsius|fahrenheit|kelvin");

  /** What loggers work out from their readings, and write in the same units. */
  private static final Pattern DERIVED =
      Pattern.compile("dew.*|dpt|vpd|heat(stress)?index.*|windchill.*|taupunkt.*");

  /** Headings that say nothing of what was measured. */
  private static final Pattern NEUTRAL =
      Pattern.compile("values?|val|readings?|measurement|result|state|data|wert");

  private static final int MAX_LABELS = 1000;
  private static final int MAX_QUANTITIES = 12;

  private Quantities() {}

  /** Returns the rows of the quantity that is wanted, or with null of the only one. */
  static Table rows(Table table, int column, @Nullable String wanted) {
    List<String> labels = labels(table, column);
    Set<String> kept =
        choose(table.source, table.name(column) + " says that the rows", labels, wanted);
    return wanted == null ? table : table.filtered(row -> kept.contains(row.cell(column)));
  }

  /**
   * Returns the spellings, among some labels, of the quantity that is wanted or of the only one.
   *
   * @param subject starts a sentence that goes on "measure temperature, pressure"
   */
  static Set<String> choose(
      Source source, String subject, List<String> labels, @Nullable String wanted) {
    String exact = wanted == null ? labels.get(0) : wanted;
    List<String> kept = labels.stream().filter(exact::equalsIgnoreCase).toList();
    if (kept.isEmpty()) {
      kept = labels.stream().filter(label -> means(exact, label)).toList();
      kept = kept.isEmpty() ? labels.stream().filter(label -> isOf(exact, label)).toList() : kept;
      kept = kept.size() == 1 ? kept : List.of();
    }
    List<String> others = new ArrayList<>(labels);
    others.removeAll(kept);
    if (kept.isEmpty() || (wanted == null && !others.isEmpty())) {
      throw source.error(subject + " measure " + Source.list(labels) + "; pick one with --value");
    }
    if (!others.isEmpty()) {
      source.note(
          "left out the rows of " + Source.list(others) + ", as --value picks another quantity");
    }
    return Set.copyOf(kept);
  }

  /** Returns whether a label is what the user asked for, less its case, punctuation and unit. */
  static boolean means(String wanted, String label) {
    String bare = Headings.bare(wanted);
    return label.equalsIgnoreCase(wanted) || (!bare.isEmpty() && Headings.bare(label).equals(bare));
  }

  /** Returns the quantity that a heading speaks of, in one spelling, or an empty text. */
  static String in(String heading) {
    if (ColumnRole.isSetPoint(heading) || isDerived(heading)) {
      return "";
    }
    List<String> words = Headings.words(heading);
    if (words.stream().anyMatch(TEMPERATURE.asMatchPredicate())) {
      return "temperature";
    }
    // Failing that, brackets may say it, as in "avg(temp)", unless they hold a label.
    return Stream.concat(
            words.stream(), Headings.words(heading.replaceAll("[(\\[](?![^)\\]]*:)", " ")).stream())
        .filter(USUAL.asMatchPredicate())
        .map(word -> word.replaceFirst(".*temp.*", "temperature"))
        .map(word -> word.replaceFirst(".*hum.*|rh", "humidity"))
        .findFirst()
        .orElse("");
  }

  /** Returns whether a heading speaks of a quantity that is asked for by its plain name. */
  static boolean isOf(String wanted, String heading) {
    String quantity = in(heading);
    return !quantity.isEmpty()
        && quantity.equals(in(wanted))
        && quantity.startsWith(Headings.bare(wanted));
  }

  static boolean isTemperature(String heading) {
    return in(heading).equals("temperature");
  }

  static boolean isDerived(String heading) {
    return DERIVED.matcher(Headings.bare(heading)).matches();
  }

  static boolean isUsual(String label) {
    return USUAL.matcher(Headings.bare(label)).matches();
  }

  /** Looks in a log for a column whose labels part each mote's values into ranges far apart. */
  static void checkUnnamed(Table table, ColumnChoice picks) {
    if (picks.flags.value() != null || !picks.has(VALUE) || !picks.has(TIME) || !picks.has(ID)) {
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

  static boolean isNeutral(Table table, int column) {
    return !table.hasHeader() || NEUTRAL.matcher(Headings.bare(table.heading(column))).matches();
  }

  static List<String> labels(Table table, int column) {
    return table
        .rows()
        .map(row -> row.cell(column))
        .filter(label -> !label.isEmpty())
        .distinct()
        .limit(MAX_LABELS)
        .toList();
  }

  static boolean variesWithin(Table table, int column, int id) {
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
