package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.DATE;
import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.UNIT;
import static motesim.scenario.input.ColumnRole.VALUE;
import static motesim.scenario.input.ColumnRole.Z;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoublePredicate;
import java.util.function.ObjIntConsumer;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Times;
import motesim.io.table.Units;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import motesim.simulator.layout.ReadingLog;
import org.jspecify.annotations.Nullable;

/** The numbers in a table's rows, and which row counts for each mote: in a log, its latest. */
final class MoteRows {
  /** A reading is stale after this many of the log's usual intervals, and at least an hour. */
  private static final int STALE_INTERVALS = 10;

  private static final int HOUR_SECONDS = 3600;

  final Ids ids = new Ids();

  private final Table table;
  private final ColumnChoice picks;
  private final List<ColumnRole> roles;
  private final Columns flags;
  private final @Nullable Times clock;
  private final LeftOut gaps = new LeftOut();

  /** For a mote that has a row with no reading, the error to give if it has no other. */
  private final Map<Integer, TableRow> firstGaps = new HashMap<>();

  private int count;
  private int[] motes = new int[64];
  private int[] lines = new int[64];
  private double[] times = new double[64];
  private final double[][] numbers;
  private String unit = "";

  /** The row that counts for each mote, or -1. */
  private int[] kept = {};

  /** Prepares to read those roles that the table has. Times matter only if an id repeats. */
  MoteRows(Table table, ColumnChoice picks, List<ColumnRole> wanted, Columns flags) {
    this.table = table;
    this.picks = picks;
    this.flags = flags;
    roles = wanted.stream().filter(picks::has).toList();
    numbers = new double[roles.size()][64];
    boolean timed = picks.has(TIME) && picks.has(ID);
    if (flags.at() != null && !timed) {
      throw picks.lacks("--at needs a log; pick its columns with --id-column and --time-column");
    }
    clock = timed && (flags.at() != null || repeatsAnId()) ? picks.times(table, flags.at()) : null;
    if (clock == null) {
      picks.drop(TIME, DATE);
    }
  }

  private boolean repeatsAnId() {
    Ids seen = new Ids();
    return table
        .rows()
        .filter(row -> !Numbers.isMissing(picks.cell(row, ID)))
        .anyMatch(row -> seen.size() > seen.add(picks.cell(row, ID), table.source, row.line()));
  }

  /** Reads the rows that pass a test. */
  void read(Predicate<TableRow> wanted) {
    read(wanted, (row, mote) -> {});
  }

  /** Does the same, and shows each to another reader with the number of its mote. */
  void read(Predicate<TableRow> wanted, ObjIntConsumer<TableRow> other) {
    String replay = "; run takes each mote's last, and emulate replays them";
    read(wanted, other, flags.at() == null ? replay : "; took each mote's last" + until());
  }

  void read(Predicate<TableRow> wanted, ObjIntConsumer<TableRow> other, String use) {
    if (clock == null && table.isLongerThan(Ids.MAX_MOTES)) {
      throw table.source.error("more rows than the limit, " + Figures.count(Ids.MAX_MOTES, "mote"));
    }
    int[] place = {0};
    table.forEach(
        clock != null,
        row -> {
          place[0]++;
          int before = count;
          if (wanted.test(row)) {
            add(row, picks.has(ID) ? picks.cell(row, ID) : Integer.toString(place[0]));
          }
          if (count > before) {
            other.accept(row, motes[before]);
          }
        });
    if (picks.has(VALUE) && flags.missing().isEmpty()) {
      dropErrorValues();
    }
    kept = new int[ids.size()];
    Arrays.setAll(kept, mote -> clock == null && hasReading(mote) ? mote : -1);
    if (clock != null && count > 0) {
      Times log = clock;
      table.source.found("times", () -> span(log));
      keepLatest(log);
      table.source.note("a log of " + Figures.count(count, "row") + use);
      gaps.tell(table.source, false, "row", "with no reading");
      ids.warnOfCase(table.source);
    }
  }

  private String span(Times log) {
    var all =
        IntStream.range(0, count)
            .filter(this::hasReading)
            .mapToDouble(row -> times[row])
            .summaryStatistics();
    return all.getCount() == 0 ? "none" : log.show(all.getMin()) + " to " + log.show(all.getMax());
  }

  private void add(TableRow row, String id) {
    boolean gap = picks.has(VALUE) && isMissing(picks.cell(row, VALUE));
    if (gap) {
      gaps.add(row.line());
      if (clock != null && Numbers.isMissing(id)) {
        return;
      }
    }
    int mote = ids.add(id, table.source, row.line());
    if (mote < count && clock == null) {
      String header = table.hasHeader() ? "" : "; if the file has no ids, add a header line";
      throw table.source.error(
          row.line(),
          repeated(mote)
              + "; give each mote its own id, pick the ids with --id-column, or a log's --time-column"
              + header);
    }
    if (count == motes.length) {
      int capacity = count + count / 2;
      motes = Arrays.copyOf(motes, capacity);
      lines = Arrays.copyOf(lines, capacity);
      times = Arrays.copyOf(times, capacity);
      Arrays.setAll(numbers, i -> Arrays.copyOf(numbers[i], capacity));
    }
    for (int i = 0; i < roles.size(); i++) {
      ColumnRole role = roles.get(i);
      // A relay's position is in its first row.
      boolean unwanted = gap && (role == VALUE || !flags.relays() || firstGaps.containsKey(mote));
      boolean none = unwanted || (role == Z && ErrorValues.isNoCoordinate(picks.cell(row, Z)));
      numbers[i][count] = none ? Double.NaN : table.number(row, picks.column(role));
    }
    if (gap) {
      firstGaps.putIfAbsent(mote, row);
    } else {
      checkUnit(row);
      times[count] = clock == null ? 0 : clock.of(row);
    }
    motes[count] = mote;
    lines[count++] = row.line();
  }

  private boolean isMissing(String cell) {
    for (String marker : flags.missing()) {
      if (marker.equalsIgnoreCase(cell)
          || Numbers.parse(marker) == Numbers.parse(Units.strip(cell))) {
        return true;
      }
    }
    return Numbers.isGap(cell);
  }

  private void checkUnit(TableRow row) {
    String own = picks.cell(row, UNIT);
    if (!own.isEmpty() && !unit.isEmpty() && !Units.same(own, unit)) {
      throw table.error(
          row,
          picks.column(UNIT),
          "expected readings in one unit, and those above are in " + Source.quote(unit));
    }
    unit = own.isEmpty() ? unit : own;
  }

  private double[] values() {
    return numbers[roles.indexOf(VALUE)];
  }

  private boolean hasReading(int row) {
    return !picks.has(VALUE) || !Double.isNaN(values()[row]);
  }

  private void dropErrorValues() {
    double[] values = values();
    DoublePredicate isError = ErrorValues.among(Arrays.copyOf(values, count));
    LeftOut errors = new LeftOut();
    Set<String> found = new TreeSet<>();
    for (int row = 0; row < count; row++) {
      if (isError.test(values[row])) {
        String value = Figures.digits(values[row], 6);
        if (clock == null) {
          throw table.source.error(
              lines[row],
              picks.name(VALUE)
                  + " is "
                  + value
                  + ", which loggers write for no reading; mend or remove the row, or if it is real say --missing none");
        }
        found.add(value);
        errors.add(lines[row]);
        values[row] = Double.NaN;
      }
    }
    errors.tell(
        table.source,
        true,
        "row",
        "with "
            + Source.list(found)
            + ", which loggers write for no reading; --missing none keeps them");
  }

  private void keepLatest(Times log) {
    if (IntStream.range(0, count).noneMatch(this::hasReading)) {
      return;
    }
    double until = log.until();
    for (int row = 0; row < count; row++) {
      int before = kept[motes[row]];
      if (hasReading(row) && before >= 0 && log.passesMidnight(times[before], times[row])) {
        throw table.source.error(lines[row], "the clock seems to pass midnight; add a date column");
      }
      if (hasReading(row) && times[row] <= until && (before < 0 || times[row] > times[before])) {
        kept[motes[row]] = row;
      }
    }
    for (int row = 0; row < count; row++) {
      int latest = kept[motes[row]];
      for (double[] column : numbers) {
        if (latest >= 0
            && hasReading(row)
            && times[row] == times[latest]
            && Math.abs(column[row] - column[latest]) > 0) {
          throw table.source.error(
              lines[row],
              repeated(latest) + " with the same time and other values; keep one of them");
        }
      }
    }
  }

  private String repeated(int row) {
    return "mote "
        + Source.quote(ids.list().get(motes[row]))
        + " is also on line "
        + table.source.line(lines[row]);
  }

  private String until() {
    return flags.at() == null ? "" : " at or before " + Wording.clipped(flags.at());
  }

  /** Returns a role's number for each mote, or zeros if the table has no such column. */
  double[] column(ColumnRole role) {
    int index = roles.indexOf(role);
    return IntStream.range(0, kept.length)
        .mapToDouble(mote -> index < 0 ? 0 : numbers[index][row(mote)])
        .toArray();
  }

  int line(int mote) {
    return lines[row(mote)];
  }

  /** Returns the row that counts for a mote, or the first of one that has no reading. */
  private int row(int mote) {
    return kept[mote] >= 0 || clock == null
        ? Math.max(kept[mote], mote)
        : IntStream.range(0, count).filter(row -> motes[row] == mote).findFirst().orElseThrow();
  }

  /** Returns the readings of some motes, and refuses those that have none unless they may relay. */
  Readings readings(List<String> wanted) {
    int[] order = wanted.stream().mapToInt(ids::indexOf).toArray();
    List<String> without =
        IntStream.range(0, order.length)
            .filter(i -> order[i] < 0 || kept[order[i]] < 0)
            .mapToObj(wanted::get)
            .toList();
    if (!without.isEmpty() && flags.relays() && without.size() < order.length) {
      table.source.warn(
          "no "
              + picks.name(VALUE)
              + until()
              + " for "
              + Source.list(without)
              + "; a mote with no reading only relays");
    } else if (!without.isEmpty()) {
      String problem =
          "no reading"
              + until()
              + (without.size() == 1 ? " for mote " : " for motes ")
              + Source.list(without);
      TableRow gap = firstGaps.get(ids.indexOf(without.get(0)));
      throw gap == null || flags.at() != null
          ? table.source.error(problem)
          : table.error(gap, picks.column(VALUE), "expected a number, so there is " + problem);
    }
    double[] read =
        Arrays.stream(order)
            .mapToDouble(mote -> mote < 0 || kept[mote] < 0 ? Double.NaN : values()[kept[mote]])
            .toArray();
    double mean = Arrays.stream(read).filter(Double::isFinite).average().orElse(0);
    double[] values =
        Arrays.stream(read).map(value -> Double.isNaN(value) ? mean : value).toArray();
    DoublePredicate odd = ErrorValues.odd(values);
    IntStream.range(0, values.length)
        .filter(i -> odd.test(read[i]))
        .findFirst()
        .ifPresent(
            i ->
                table.source.warn(
                    "line "
                        + table.source.line(line(order[i]))
                        + ": "
                        + Figures.digits(values[i], 6)
                        + " is far from the other readings, and counts in their mean; if it stands for no reading, name it with --missing"));
    table.source.found("unit", () -> unit().isEmpty() ? "not declared" : Wording.clipped(unit()));
    String column = table.heading(picks.column(VALUE));
    Times log = order.length == 0 ? null : clock;
    if (log != null && (!flags.relays() || flags.at() != null)) {
      warnIfStale(log);
    }
    if (log == null || flags.at() != null) {
      return new Readings(
          values, () -> ReadingLog.steady(read), Optional.of(this::samples), column, 0);
    }
    double start =
        IntStream.range(0, count)
            .filter(this::hasReading)
            .mapToDouble(row -> times[row])
            .min()
            .orElseThrow();
    return new Readings(
        values,
        () -> history(order, start, log.unitSeconds()),
        Optional.of(this::samples),
        column,
        start * log.likelyUnitSeconds());
  }

  /** Returns the unit that the file declares, or an empty text. */
  private String unit() {
    return Units.usual(unit.isEmpty() ? table.unit(picks.column(VALUE)) : unit);
  }

  /** Returns all rows that have a reading, or with --at those that count. */
  Samples samples() {
    boolean whole = flags.at() == null;
    double seconds = whole && clock != null ? clock.unitSeconds() : 0;
    List<String> names = ids.list();
    return new Samples(
        table.source,
        unit(),
        IntStream.range(0, count)
            .filter(row -> hasReading(row) && (whole || kept[motes[row]] == row))
            .mapToObj(
                row ->
                    new Samples.Row(
                        names.get(motes[row]), lines[row], times[row] * seconds, values()[row]))
            .toList());
  }

  private void warnIfStale(Times log) {
    double[] before = new double[ids.size()];
    Arrays.fill(before, Double.NaN);
    DoubleStream.Builder steps = DoubleStream.builder();
    for (int row = 0; row < count; row++) {
      if (hasReading(row)) {
        steps.add(Math.abs(times[row] - before[motes[row]]));
        before[motes[row]] = times[row];
      }
    }
    double[] intervals = steps.build().filter(step -> step > 0).sorted().toArray();
    double patience =
        Math.max(
            HOUR_SECONDS / log.likelyUnitSeconds(),
            intervals.length == 0 ? 0 : STALE_INTERVALS * intervals[(intervals.length - 1) / 2]);
    double newest =
        Arrays.stream(kept)
            .filter(row -> row >= 0)
            .mapToDouble(row -> times[row])
            .max()
            .orElseThrow();
    List<String> stale =
        Arrays.stream(kept)
            .filter(row -> row >= 0 && newest - times[row] > patience)
            .mapToObj(row -> ids.list().get(motes[row]) + " (" + log.show(times[row]) + ")")
            .toList();
    if (!stale.isEmpty()) {
      table.source.warn(
          "some readings are much older than the newest, of "
              + log.show(newest)
              + ": "
              + Source.list(stale)
              + "; --at picks a time");
    }
  }

  private ReadingLog history(int[] order, double start, double unitSeconds) {
    List<TreeMap<Double, Double>> byMote =
        Stream.generate(TreeMap<Double, Double>::new).limit(ids.size()).toList();
    IntStream.range(0, count)
        .filter(this::hasReading)
        .forEach(row -> byMote.get(motes[row]).put(times[row], values()[row]));
    List<TreeMap<Double, Double>> logs =
        Arrays.stream(order)
            .mapToObj(mote -> mote < 0 ? new TreeMap<Double, Double>() : byMote.get(mote))
            .toList();
    return new ReadingLog(
        logs.stream()
            .map(
                log ->
                    log.keySet().stream()
                        .mapToDouble(time -> (time - start) * unitSeconds)
                        .toArray())
            .toArray(double[][]::new),
        logs.stream()
            .map(log -> log.values().stream().mapToDouble(value -> value).toArray())
            .toArray(double[][]::new));
  }
}
