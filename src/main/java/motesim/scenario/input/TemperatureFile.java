package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.UNIT;
import static motesim.scenario.input.ColumnRole.VALUE;
import static motesim.scenario.input.Quantities.isTemperature;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Headings;
import motesim.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * A log of temperatures. It is read as one of readings is, except that its series need not be the
 * motes', and that what is named as a temperature is taken whatever --value says.
 */
public final class TemperatureFile {
  private TemperatureFile() {}

  /**
   * Returns the temperatures as they are written.
   *
   * @param given flags that may be meant for other files, and so apply where they fit
   */
  public static Samples read(
      Path file, List<String> moteIds, Columns given, Consumer<String> notes) {
    Ids motes = Ids.of(moteIds);
    if (Files.isDirectory(file)) {
      Columns flags = with(given, null, null, "temperature");
      LogFolder folder =
          new LogFolder(new Source(file, notes), flags, table -> inFolder(table, given), notes);
      return samples(folder.read(motes));
    }
    return UserFile.read(
        file,
        given,
        notes,
        input -> {
          Table table = ReadingsFile.table(input);
          Columns flags = fitting(table, given);
          return WideLog.unfold(
                  table, motes, flags, WideLog.most(motes), all -> among(all, given.value()))
              .or(() -> withoutIds(table, flags))
              .map(TemperatureFile::samples)
              .orElseGet(() -> read(table, motes, flags));
        });
  }

  /** A file that has only another quantity is asked for its temperature, and so is left out. */
  private static Columns inFolder(Table table, Columns given) {
    Columns flags = fitting(table, given);
    boolean other =
        flags.value() == null
            && Stream.concat(
                    Headings.words(String.valueOf(table.source.file().getFileName())).stream(),
                    IntStream.range(0, table.width()).mapToObj(table::heading))
                .anyMatch(TemperatureFile::isSomethingElse);
    return other ? flags.withValue("temperature") : flags;
  }

  private static Columns fitting(Table table, Columns given) {
    ColumnChoice all = new ColumnChoice(table, Columns.NONE);
    String id = given.id() == null || all.find(given.id()).isEmpty() ? null : given.id();
    String time = given.time() == null || all.find(given.time()).isEmpty() ? null : given.time();
    return with(given, id, time, choice(table, given.value()));
  }

  private static Columns with(
      Columns given, @Nullable String id, @Nullable String time, @Nullable String value) {
    return new Columns(
        id,
        null,
        null,
        null,
        null,
        null,
        value,
        time,
        null,
        null,
        given.sheets(),
        given.missing(),
        given.encoding(),
        false,
        false,
        null,
        null,
        List.of(),
        null,
        given.timeFormat(),
        false);
  }

  /** Returns the column or the quantity that is the temperature, as --value would name it. */
  private static @Nullable String choice(Table table, @Nullable String flag) {
    ColumnChoice all = new ColumnChoice(table, Columns.NONE);
    List<Integer> picked = flag == null ? List.of() : all.find(flag);
    List<Integer> columns = all.free(c -> table.isNumeric(c) && isTemperature(table.heading(c)));
    if (!columns.isEmpty()) {
      return columns.size() == 1 ? table.heading(columns.get(0)) : picked.isEmpty() ? null : flag;
    }
    List<String> labels =
        all.free(c -> !table.isNumeric(c)).stream()
            .flatMap(c -> table.sample(c).stream())
            .distinct()
            .toList();
    String quantity = among(labels, flag);
    return quantity == null && !picked.isEmpty() ? flag : quantity;
  }

  private static @Nullable String among(List<String> labels, @Nullable String flag) {
    List<String> quantities =
        labels.stream().filter(label -> isTemperature(Headings.bare(label))).toList();
    if (quantities.size() == 1) {
      return quantities.get(0);
    }
    return flag != null && labels.contains(flag) ? flag : null;
  }

  private static boolean isSomethingElse(String heading) {
    return Quantities.isUsual(heading) && !isTemperature(heading);
  }

  /**
   * Returns the long form of a log in which each row has its own time, and a column is a series.
   */
  private static Optional<ColumnChoice> withoutIds(Table table, Columns flags) {
    ColumnChoice picks = new ColumnChoice(table, flags);
    picks.obey(TIME);
    ReadingColumns.settleTime(picks, new Ids());
    if (flags.id() != null
        || picks.moments(table) <= 0.9 * table.sample().size()
        || ReadingColumns.namedIds(picks).stream().anyMatch(c -> !table.risesByOne(c))
        || picks.free().stream().limit(1).anyMatch(c -> hasLabels(table, c))) {
      return Optional.empty();
    }
    List<Integer> numbers =
        picks.free(c -> picks.mayBeReading(c) && !isSomethingElse(table.heading(c)));
    List<Integer> named = numbers.stream().filter(c -> isTemperature(table.heading(c))).toList();
    List<Integer> picked = flags.value() == null ? List.of() : picks.find(flags.value());
    List<Integer> series = !named.isEmpty() ? named : !picked.isEmpty() ? picked : numbers;
    if (series.size() > 1 && table.hasHeader()) {
      return WideLog.unfold(
          table,
          Ids.of(series.stream().map(table::heading).distinct().toList()),
          flags.withValue(null));
    }
    return series.size() == 1
        ? Optional.of(oneSeries(table, picks, series.get(0)))
        : Optional.empty();
  }

  /** Returns whether a column may name each row's mote, in a log whose motes take turns. */
  private static boolean hasLabels(Table table, int column) {
    return !table.isNumeric(column) && table.sample(column).stream().distinct().count() > 1;
  }

  private static ColumnChoice oneSeries(Table table, ColumnChoice picks, int column) {
    table.source.note("one series, in " + table.name(column));
    picks.settleInOrder(UNIT, picks.named(UNIT));
    String unit = table.unit(column);
    Table rows =
        table.reshaped(
            LongLog.headings(picks, table.name(column)),
            () ->
                table
                    .checkedRows()
                    .map(
                        row ->
                            LongLog.row(
                                row.line(),
                                table.name(column),
                                picks.has(UNIT) ? picks.cell(row, UNIT) : unit,
                                row.cell(column),
                                picks.timeOf(row))));
    return LongLog.columns(rows, picks.flags, true);
  }

  private static Samples read(Table whole, Ids motes, Columns flags) {
    ColumnChoice picks = new ColumnChoice(whole, flags);
    Table table = ReadingColumns.settle(picks, motes, false);
    if (isSomethingElse(table.heading(picks.column(VALUE)))) {
      throw picks.lacks("no column of temperatures");
    }
    MoteRows rows = new MoteRows(table, picks, List.of(VALUE), flags);
    picks.report("neither an id nor the temperature");
    return samples(rows);
  }

  private static Samples samples(ColumnChoice log) {
    return samples(new MoteRows(log.table, log, List.of(VALUE), log.flags));
  }

  private static Samples samples(MoteRows rows) {
    rows.read(row -> true, (row, mote) -> {}, "");
    return rows.samples();
  }
}
