package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.VALUE;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import motesim.io.table.Table;
import motesim.simulator.Wording;
import org.jspecify.annotations.Nullable;

/** Turns a log with a column for each mote into one with a row for each reading. */
final class WideLog {
  /** A column of one mote's readings, and what its heading says besides the id. */
  private record Series(int column, String id, String quantity, String unit) {}

  private WideLog() {}

  /** Returns the long form of a table, if most motes have a column. */
  static Optional<ColumnChoice> unfold(Table table, Ids motes, Columns flags) {
    return unfold(table, motes, flags, most(motes), quantities -> flags.value());
  }

  static int most(Ids motes) {
    return Math.max(2, motes.size()) / 2 + 1;
  }

  /**
   * Does the same if at least so many motes have a column.
   *
   * @param wanted names one of the quantities in the headings, or gives null for the only one
   */
  static Optional<ColumnChoice> unfold(
      Table table,
      Ids motes,
      Columns flags,
      int least,
      Function<List<String>, @Nullable String> wanted) {
    if (!table.hasHeader() || flags.id() != null) {
      return Optional.empty();
    }
    ColumnChoice picks = new ColumnChoice(table, flags);
    picks.obey(TIME);
    ReadingColumns.settleTime(picks, new Ids());
    List<Series> all = series(picks, motes.size() > 0 ? motes : ownMotes(picks));
    Set<Integer> used = all.stream().map(Series::column).collect(Collectors.toSet());
    boolean hasIds =
        picks.free(c -> !used.contains(c) && ID.isNamed(table.heading(c))).stream()
            .anyMatch(
                c ->
                    !picks.has(TIME)
                        || !table.isDistinct(c)
                        || !table.isNumeric(c)
                        || !table.neverFalls(c));
    if (hasIds
        || all.stream().map(Series::id).distinct().count() < least
        || (!picks.has(TIME) && table.sample().size() > 1)) {
      return Optional.empty();
    }
    picks.disclose("columns");
    List<Integer> rest = picks.free(c -> !used.contains(c));
    table.source.note(
        "a column for each mote"
            + (rest.isEmpty() ? "" : "; left out " + picks.names(rest) + ", which name no mote"));
    List<String> quantities = all.stream().map(Series::quantity).distinct().toList();
    Set<String> kept =
        Quantities.choose(table.source, "its columns", quantities, wanted.apply(quantities));
    List<Series> series = all.stream().filter(one -> kept.contains(one.quantity())).toList();
    series.forEach(one -> picks.setAside(one.column(), "readings of " + Wording.clipped(one.id())));
    Table rows =
        table.reshaped(
            LongLog.headings(picks, "value"),
            () ->
                table
                    .checkedRows()
                    .mapMulti(
                        (row, readings) -> {
                          String time = picks.timeOf(row);
                          for (Series one : series) {
                            readings.accept(
                                LongLog.row(
                                    row.line(),
                                    one.id(),
                                    one.unit(),
                                    row.cell(one.column()),
                                    time));
                          }
                        }));
    return Optional.of(LongLog.columns(rows, flags, picks.has(TIME)));
  }

  /** With no layout, a log that has only numbers, and no usual name for them, names its motes. */
  private static Ids ownMotes(ColumnChoice picks) {
    Table table = picks.table;
    List<Integer> numbers = picks.free(picks::mayBeReading);
    List<String> quantities =
        numbers.stream().map(table::heading).map(Quantities::in).filter(q -> !q.isEmpty()).toList();
    boolean wide =
        picks.moments(table) == table.sample().size()
            && picks.named(VALUE).size() != 1
            && ReadingColumns.namedIds(picks).stream().allMatch(table::isDistinct)
            && !quantities.equals(List.of("temperature"))
            && Set.copyOf(quantities).size() < 2;
    return wide
        ? MoteInName.withoutLayout(numbers.stream().map(table::heading).toList())
        : new Ids();
  }

  private static List<Series> series(ColumnChoice picks, Ids motes) {
    Table table = picks.table;
    List<Integer> columns = picks.free();
    List<Optional<MoteInName>> named =
        MoteInName.of(table.source, columns.stream().map(table::heading).toList(), motes);
    List<Series> series = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      int c = columns.get(i);
      named
          .get(i)
          .map(
              mote ->
                  new Series(
                      c,
                      mote.id(),
                      mote.rest().isEmpty() ? "reading" : mote.rest(),
                      LongLog.unit(table, c)))
          .ifPresent(series::add);
    }
    // Two columns of one mote may differ only in brackets, as "hall (°C)" and "hall (%)" do.
    if (series.stream().map(one -> List.of(one.id(), one.quantity())).distinct().count()
        < series.size()) {
      series.replaceAll(
          one ->
              new Series(
                  one.column(),
                  one.id(),
                  (one.quantity() + " " + table.unit(one.column()))
                      .strip()
                      .replaceFirst("^reading ", ""),
                  one.unit()));
    }
    return series;
  }
}
