package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.LATITUDE;
import static motesim.scenario.input.ColumnRole.LONGITUDE;
import static motesim.scenario.input.ColumnRole.QUANTITY;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.UNIT;
import static motesim.scenario.input.ColumnRole.VALUE;
import static motesim.scenario.input.ColumnRole.X;
import static motesim.scenario.input.ColumnRole.Y;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import motesim.io.table.Headings;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.Times;
import motesim.io.table.Units;
import org.jspecify.annotations.Nullable;

/** The evidence for the columns of readings, in a table or log of their own or beside positions. */
final class ReadingColumns {
  /** Headings that may be a quantity's, or as well a kind of mote's. */
  private static final Pattern VAGUE =
      Pattern.compile(
          "(sensor|data|value|measurement|reading)?(type|kind|name)|sensor|field|key|channel|property|topic");

  /** The units of the quantities that have a usual name. */
  private static final Pattern MEASURED = Pattern.compile("(?i)°[CF]|[hk]?Pa|mbar|lux|lx|% ?rh");

  private ReadingColumns() {}

  /** Returns how likely a table is to hold readings: above 2 if its names say so. */
  static int fit(Table table, Columns flags) {
    ColumnChoice picks = new ColumnChoice(table, Columns.NONE);
    picks.settleTime(c -> table.isNumeric(c) || !table.hasHeader());
    if (LinkColumns.hasNamedEnds(table) || picks.free(picks::mayBeReading).isEmpty()) {
      return 0;
    }
    if (flags.value() != null && !picks.find(flags.value()).isEmpty()) {
      return 4;
    }
    return !picks.named(VALUE).isEmpty() || picks.has(TIME) ? 3 : table.hasHeader() ? 2 : 1;
  }

  /** Settles the time of a table of readings, whose large numbers may be the ids of motes. */
  static void settleTime(ColumnChoice picks, Ids motes) {
    Table table = picks.table;
    picks.settleTime(c -> matches(table, c, motes) == 0);
    // Readings need a column too, so a first column of durations is the time only beside another.
    if (picks.free(table::isNumeric).size() > 1) {
      boolean counts =
          ColumnRole.isDuration(table.unit(0))
              || (table.allMatch(0, Times::isSerial) && !picks.looksLikeIds(0));
      picks.settle(TIME, picks.free(c -> c == 0 && counts && table.neverFalls(0)));
    }
  }

  /**
   * Settles every column, and returns the rows of the quantity that is wanted.
   *
   * @param oneMote whether the table is known to be a single mote's, and so needs no ids
   */
  static Table settle(ColumnChoice picks, Ids motes, boolean oneMote) {
    picks.disclose("columns");
    picks.obey(TIME, UNIT);
    obeyValue(picks);
    if (!oneMote) {
      picks.obeyIfHere(ID, picks::looksLikeIds);
    }
    Table rows = settleQuantity(picks, motes);
    settleTime(picks, motes);
    if (!oneMote) {
      settleIds(picks, rows, motes);
    } else {
      picks.settle(TIME, picks.holding(Times::isUnixTime));
    }
    settleReading(picks);
    picks.settle(VALUE, rows.width() == 1 ? picks.free() : List.of());
    if (!picks.has(VALUE)) {
      throw picks.lacks("no column of readings; pick one with --value");
    }
    return rows;
  }

  /** Obeys --value if it is a column, or COLUMN=QUANTITY. Otherwise it is a quantity. */
  static void obeyValue(ColumnChoice picks) {
    String flag = picks.flags.value();
    if (flag != null && !picks.find(flag).isEmpty()) {
      picks.obey(VALUE, flag);
    } else if (flag != null && flag.contains("=")) {
      picks.obey(QUANTITY, flag.substring(0, flag.indexOf('=')));
    }
  }

  /** Settles the column that says what each row measures, and returns the rows that are wanted. */
  static Table settleQuantity(ColumnChoice picks, Ids motes) {
    Table table = picks.table;
    String flag = picks.has(VALUE) ? null : picks.flags.value();
    String wanted =
        flag != null && picks.has(QUANTITY) ? flag.substring(flag.indexOf('=') + 1) : flag;
    List<Integer> texts =
        picks.free(
            c ->
                !table.isNumeric(c) && !table.sample(c).isEmpty() && matches(table, c, motes) == 0);
    if (wanted != null) {
      picks.settleInOrder(
          QUANTITY,
          picks.free(
              c ->
                  texts.contains(c)
                      && Quantities.labels(table, c).stream()
                          .anyMatch(label -> Quantities.means(wanted, label))));
    }
    picks.settleInOrder(
        QUANTITY,
        picks.free(c -> texts.contains(c) && namesQuantities(picks, c)).stream()
            .sorted(Comparator.comparing(c -> Quantities.labels(table, c).size() < 2))
            .toList());
    if (!picks.has(QUANTITY)) {
      picks.settle(VALUE, measuring(picks, wanted));
      picks.obey(VALUE, picks.has(VALUE) ? null : wanted);
      return table;
    }
    return Quantities.rows(table, picks.column(QUANTITY), wanted);
  }

  /** Returns the columns of a quantity, however their headings spell it. */
  static List<Integer> measuring(ColumnChoice picks, @Nullable String wanted) {
    return picks.free(
        c ->
            wanted != null
                && picks.mayBeReading(c)
                && Quantities.isOf(wanted, picks.table.heading(c)));
  }

  private static boolean namesQuantities(ColumnChoice picks, int column) {
    Table table = picks.table;
    String heading = table.heading(column);
    List<Integer> values = picks.has(VALUE) ? List.of(picks.column(VALUE)) : picks.named(VALUE);
    if ((values.isEmpty() && picks.free(picks::mayBeReading).isEmpty())
        || !values.stream().allMatch(c -> Quantities.isNeutral(table, c))) {
      return false;
    }
    List<String> labels = table.sample(column);
    long usual = labels.stream().filter(Quantities::isUsual).count();
    boolean mayBeIds = (column == 0 || ID.isNamed(heading)) && table.isDistinct(column);
    List<Integer> ids = picks.has(ID) ? List.of(picks.column(ID)) : namedIds(picks);
    return QUANTITY.isNamed(heading)
        || (5 * usual >= labels.size() && labels.size() == table.sample().size() && !mayBeIds)
        || (VAGUE.matcher(Headings.bare(heading)).matches()
            && !ids.isEmpty()
            && ids.get(0) != column
            && !mayBeIds
            && Quantities.variesWithin(table, column, ids.get(0)));
  }

  /** Returns the columns whose names suggest ids, the likeliest first. */
  static List<Integer> namedIds(ColumnChoice picks) {
    Table table = picks.table;
    return picks.ranked(
        ID,
        picks.free(
            c ->
                ID.isNamed(table.heading(c))
                    || (ID.isHinted(table.heading(c))
                        && (c == 0 || picks.has(TIME) || table.isDistinct(c)))));
  }

  /** Returns the first column after any times, if nothing speaks against its being the ids. */
  static List<Integer> leadingIds(ColumnChoice picks) {
    Table table = picks.table;
    // Under an empty name, numbers from 0 are the row index that pandas writes.
    return picks.free().stream()
        .limit(1)
        .filter(c -> picks.looksLikeIds(c) && !ColumnRole.isKnown(table.heading(c)))
        .filter(
            c ->
                Stream.of(VALUE, X, Y, LONGITUDE, LATITUDE)
                    .noneMatch(role -> picks.has(role) && picks.column(role) < c))
        .filter(
            c -> !(table.hasHeader() && (table.heading(c) + table.sample(c).get(0)).equals("0")))
        .toList();
  }

  /** The ids are those that name the layout's motes best. */
  private static void settleIds(ColumnChoice picks, Table rows, Ids motes) {
    Comparator<Integer> naming =
        Comparator.<Integer>comparingLong(c -> matches(rows, c, motes))
            .thenComparingLong(c -> known(rows, c, motes).distinct().count());
    picks.settleInOrder(
        ID,
        Stream.concat(
                namedIds(picks).stream(),
                picks.free(c -> !rows.isNumeric(c) && matches(rows, c, motes) > 0).stream())
            .sorted(naming.reversed())
            .toList());
    int spare = picks.free().size() - (picks.has(VALUE) ? 0 : 1);
    for (int first : spare > 0 ? leadingIds(picks) : List.<Integer>of()) {
      // A log's first number is as often a sequence number.
      IntPredicate rival =
          c ->
              picks.has(TIME)
                  && spare > 1
                  && rows.isNumeric(first)
                  && picks.looksLikeIds(c)
                  && !ColumnRole.isKnown(rows.heading(c))
                  && (!rows.hasHeader()
                      || (matches(rows, c, motes) > 0 && naming.compare(c, first) >= 0));
      picks.settle(ID, picks.free(c -> c == first || rival.test(c)));
    }
    // Where several rows share each time, something has to tell them apart.
    long times = picks.moments(picks.table);
    if ((times > 1 && 2 * times <= picks.table.sample().size())
        || (times > 0 && motes.size() == 0)) {
      picks.settle(
          ID,
          picks.free(
              c ->
                  !rows.isNumeric(c)
                      && picks.kinds(c) > 1
                      && !rows.allMatch(c, Times::isTime)
                      && rows.sample(c).size() == rows.sample().size()));
    }
  }

  private static Stream<String> known(Table table, int column, Ids motes) {
    return table.sample(column).stream().filter(id -> motes.indexOf(id) >= 0);
  }

  private static long matches(Table table, int column, Ids motes) {
    return known(table, column, motes).count();
  }

  /** Settles the reading by its name, by its unit, or as the only number left; and its unit. */
  static void settleReading(ColumnChoice picks) {
    Table table = picks.table;
    // Beside current_temperature, a thermostat's temperature is what it was set to.
    List<Integer> named = new ArrayList<>(picks.named(VALUE));
    named.removeIf(c -> ColumnRole.isSetPoint(table.heading(c)));
    boolean unnamed = named.isEmpty();
    for (int c : picks.free()) {
      String quantity = ColumnRole.measured(table.heading(c));
      if (!quantity.isEmpty()
          && (named.removeIf(twin -> Headings.bare(table.heading(twin)).equals(quantity))
              || unnamed)) {
        named.add(c);
      }
    }
    picks.settle(VALUE, named.stream().filter(c -> hasNumbers(table, c)).toList());
    picks.settle(VALUE, named);
    picks.settle(
        VALUE,
        picks.free(
            c ->
                picks.mayBeReading(c)
                    && !Quantities.isDerived(table.heading(c))
                    && MEASURED.matcher(Units.usual(table.unit(c))).matches()));
    if (!picks.has(VALUE)) {
      picks.settle(VALUE, picks.free(picks::mayBeReading));
      warnOfNoMeasure(picks);
    }
    warnOfRivals(picks);
    // A column "unit" may as well name a flat or a device.
    picks.settleInOrder(
        UNIT,
        picks.named(UNIT).stream()
            .filter(
                c ->
                    picks.has(VALUE)
                        && 2 * table.sample(c).stream().filter(Units::isKnown).count()
                            >= table.sample(c).size())
            .toList());
  }

  /** A log that is sorted by quantity may have nothing at the top of a column. */
  static boolean hasNumbers(Table table, int column) {
    return table.sample(column).isEmpty()
        ? table.rows().anyMatch(row -> Numbers.isNumber(Units.strip(row.cell(column))))
        : table.isNumeric(column);
  }

  /** A plain name outranks indoor_temp, which may yet be the one that was meant. */
  private static void warnOfRivals(ColumnChoice picks) {
    List<Integer> rivals = measuring(picks, "temperature");
    if (rivals.isEmpty()
        || !picks.has(VALUE)
        || picks.flags.value() != null
        || picks.has(QUANTITY)) {
      return;
    }
    String quantity = Quantities.in(picks.name(VALUE));
    boolean other = !quantity.isEmpty() && !Quantities.isTemperature(quantity);
    // People set whole and half degrees, and sensors measure what lies between.
    Predicate<String> round = cell -> 2 * Numbers.parse(Units.strip(cell)) % 1 == 0;
    if (other || picks.table.allMatch(picks.column(VALUE), round)) {
      picks.table.source.warn(
          "took %s as the readings; if that is %s, pick %s with --value"
              .formatted(
                  picks.name(VALUE), other ? "not meant" : "a set point", picks.names(rivals)));
    }
  }

  private static void warnOfNoMeasure(ColumnChoice picks) {
    Table table = picks.table;
    boolean yesOrNo = table.allMatch(picks.column(VALUE), cell -> cell.matches("[01]"));
    if (picks.has(VALUE)
        && table.width() > 2
        && (yesOrNo || table.countsRows(picks.column(VALUE)))) {
      table.source.warn(
          "took %s as the readings, though it may only %s; --value picks another column, and --pattern generates them"
              .formatted(picks.name(VALUE), yesOrNo ? "say yes or no" : "count the rows"));
    }
  }

  /** Rows that follow each other in time, with no ids or only a count, are one sensor's. */
  static boolean isOneHistory(ColumnChoice picks, Table rows, int motes) {
    int count = rows.sample().size();
    String flag = picks.flags.id();
    String first = picks.cell(rows.sample().get(0), ID);
    return count > 1
        && (flag == null || !picks.find(flag).contains(picks.column(ID)))
        && picks.moments(rows) == count
        && (!picks.has(ID)
            || (rows.risesByOne(picks.column(ID))
                && (!ID.isNamed(picks.name(ID))
                    || Headings.bare(picks.name(ID)).equals("record")
                    || (motes > 0 && count > 2 * motes))
                && rows.rows().skip(1).noneMatch(row -> picks.cell(row, ID).equals(first))));
  }
}
