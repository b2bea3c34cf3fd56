package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.DATE;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.VALUE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import motesim.io.table.Headings;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * A log of temperatures. It is read as one of readings is, except that its series need not be the
 * motes', and that what is named as a temperature is taken whatever --value says.
 */
public final class TemperatureFile {
  private static final Pattern WORD =
      Pattern.compile("(air)?temp(eratur[ae]?)?[cfk]?\\d*|celsius|fahrenheit|kelvin");

  private TemperatureFile() {}

  /**
   * Returns the temperatures as they are written.
   *
   * @param given flags that may be meant for other files, and so apply where they fit
   */
  public static Samples read(
      Path file, List<String> moteIds, Columns given, Consumer<String> notes) {
    return UserFile.read(
        file,
        given,
        notes,
        input -> {
          if (input.scenario().isPresent()) {
            throw input.source.error("another simulator's scenario has no temperatures");
          }
          Table table =
              input.choose(
                  input.document.parts(true),
                  "temperatures",
                  found -> ReadingsFile.fit(found, given));
          Ids motes = Ids.of(moteIds);
          Columns flags = fitting(table, given);
          return WideLog.unfold(table, motes, flags)
              .or(() -> withoutIds(table, flags))
              .map(unfolded -> read(unfolded, false, motes, fitting(unfolded, given)))
              .orElseGet(() -> read(table, true, motes, flags));
        });
  }

  private static Columns fitting(Table table, Columns given) {
    ColumnChoice all = new ColumnChoice(table);
    String id = given.id() == null || all.find(given.id()).isEmpty() ? null : given.id();
    String time = given.time() == null || all.find(given.time()).isEmpty() ? null : given.time();
    return new Columns(
        id,
        null,
        null,
        null,
        null,
        null,
        choice(table, given.value()),
        time,
        null,
        null,
        given.sheets(),
        given.missing(),
        given.encoding(),
        false,
        false);
  }

  /** Returns the column or the quantity that is the temperature, as --value would name it. */
  private static @Nullable String choice(Table table, @Nullable String flag) {
    ColumnChoice all = new ColumnChoice(table);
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
    List<String> quantities =
        labels.stream().filter(label -> WORD.matcher(Headings.bare(label)).matches()).toList();
    if (quantities.size() == 1) {
      return quantities.get(0);
    }
    return flag != null && (!picked.isEmpty() || labels.contains(flag)) ? flag : null;
  }

  private static boolean isSomethingElse(String heading) {
    return Quantities.isUsual(heading) && !isTemperature(heading);
  }

  private static boolean isTemperature(String heading) {
    return Headings.words(heading).stream().anyMatch(WORD.asMatchPredicate());
  }

  /**
   * Returns the long form of a log in which each row has its own time, and a column is a series.
   */
  private static Optional<Table> withoutIds(Table table, Columns flags) {
    ColumnChoice picks = new ColumnChoice(table);
    picks.pick(TIME, flags.time());
    picks.findTime(c -> false);
    if (!picks.has(TIME)
        || flags.id() != null
        || !isOneRowATime(table, picks)
        || picks.namedIds().stream().anyMatch(c -> !table.risesByOne(c))
        || picks.free(c -> true).stream().limit(1).anyMatch(c -> hasLabels(table, c))) {
      return Optional.empty();
    }
    List<Integer> numbers =
        picks.free(c -> picks.mayBeReading(c) && !isSomethingElse(table.heading(c)));
    List<Integer> named = numbers.stream().filter(c -> isTemperature(table.heading(c))).toList();
    List<Integer> picked = flags.value() == null ? List.of() : picks.find(flags.value());
    List<Integer> series = !named.isEmpty() ? named : !picked.isEmpty() ? picked : numbers;
    if (series.size() > 1 && table.hasHeader()) {
      return WideLog.unfold(
          table, Ids.of(series.stream().map(table::heading).distinct().toList()), flags);
    }
    return series.size() == 1
        ? Optional.of(oneSeries(table, picks, series.get(0)))
        : Optional.empty();
  }

  /** Returns whether a column may name each row's mote, in a log whose motes take turns. */
  private static boolean hasLabels(Table table, int column) {
    return !table.isNumeric(column) && table.sample(column).stream().distinct().count() > 1;
  }

  private static boolean isOneRowATime(Table table, ColumnChoice picks) {
    return table.sample().stream()
            .map(row -> picks.cell(row, DATE) + picks.cell(row, TIME))
            .distinct()
            .count()
        > 0.9 * table.sample().size();
  }

  private static Table oneSeries(Table table, ColumnChoice picks, int column) {
    table.source.note("one series, in " + table.name(column));
    List<Integer> rest = picks.free(c -> !ColumnRole.UNIT.isNamed(table.heading(c)));
    List<Integer> kept =
        IntStream.range(0, table.width()).filter(c -> !rest.contains(c)).boxed().toList();
    List<String> names = new ArrayList<>();
    for (int c : kept) {
      boolean unnamed = c == picks.column(TIME) && !ColumnRole.isAny(table.heading(c), TIME, DATE);
      names.add(unnamed ? "time (" + table.unit(c) + ")" : table.heading(c));
    }
    String unit = table.unit(column);
    names.addAll(List.of("id", unit.isEmpty() ? "temperature" : "temperature (" + unit + ")"));
    return table.reshaped(
        names,
        () ->
            table
                .checkedRows()
                .map(
                    row -> {
                      List<String> cells = new ArrayList<>(kept.stream().map(row::cell).toList());
                      cells.addAll(List.of(table.name(column), row.cell(column)));
                      return new TableRow(row.line(), cells);
                    }));
  }

  private static Samples read(Table whole, boolean ownColumns, Ids motes, Columns flags) {
    ColumnChoice picks = new ColumnChoice(whole);
    picks.pick(TIME, flags.time());
    picks.pickIdIfHere(flags.id());
    Table table = Quantities.pick(whole, picks, flags.value());
    ReadingsFile.pick(table, picks, motes);
    if (isSomethingElse(table.heading(picks.column(VALUE)))) {
      throw picks.lacks("no column of temperatures");
    }
    MoteRows rows = new MoteRows(table, picks, List.of(VALUE), flags);
    if (ownColumns) {
      picks.report("neither an id nor the temperature");
    }
    rows.read(row -> true);
    return rows.samples();
  }
}
