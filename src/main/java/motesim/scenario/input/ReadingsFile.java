package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.DATE;
import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.VALUE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import motesim.io.Source;
import motesim.io.table.Headings;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.simulator.Figures;

/** A table or a log of readings. */
public final class ReadingsFile {
  private ReadingsFile() {}

  /** Returns each mote's reading alone. */
  public static double[] read(
      Path file, List<String> moteIds, Columns flags, Consumer<String> notes) {
    return readAll(file, moteIds, flags, notes).values();
  }

  /**
   * Returns the motes' readings: joined by id if the file has ids, else taken in order.
   *
   * @param notes takes short lines for the user
   */
  public static Readings readAll(
      Path file, List<String> moteIds, Columns flags, Consumer<String> notes) {
    return UserFile.read(
        file,
        flags,
        notes,
        input -> {
          if (input.scenario().isPresent()) {
            throw input.source.error("another simulator's scenario has no readings");
          }
          Ids motes = Ids.of(moteIds);
          Table table =
              input.choose(input.document.parts(true), "readings", found -> fit(found, flags));
          Optional<Table> unfolded = WideLog.unfold(table, motes, flags);
          return read(unfolded.orElse(table), unfolded.isEmpty(), motes, flags);
        });
  }

  /** Returns how likely a table is to hold readings: above 2 if its names say so. */
  static int fit(Table table, Columns flags) {
    ColumnChoice picks = new ColumnChoice(table);
    picks.findTime(c -> false);
    if (LinkTable.hasNamedEnds(table) || picks.free(picks::mayBeReading).isEmpty()) {
      return 0;
    }
    if (flags.value() != null && !picks.find(flags.value()).isEmpty()) {
      return 4;
    }
    return !picks.named(VALUE).isEmpty() || picks.has(TIME) ? 3 : table.hasHeader() ? 2 : 1;
  }

  private static Readings read(Table whole, boolean ownColumns, Ids motes, Columns flags) {
    ColumnChoice picks = new ColumnChoice(whole);
    picks.pick(TIME, flags.time());
    if (flags.value() != null && !picks.find(flags.value()).isEmpty()) {
      picks.pick(VALUE, flags.value());
    }
    picks.pickIdIfHere(flags.id());
    boolean idsArePicked = picks.has(ID);
    Table table = Quantities.pick(whole, picks, picks.has(VALUE) ? null : flags.value());
    pick(table, picks, motes);
    if (!idsArePicked) {
      refuseOneHistory(table, picks, motes.size());
    }
    if (flags.value() == null) {
      Quantities.checkUnnamed(table, picks);
    }
    boolean joined =
        picks.has(ID) && table.rows().anyMatch(row -> motes.indexOf(picks.cell(row, ID)) >= 0);
    MoteRows rows = new MoteRows(table, picks, List.of(VALUE), flags);
    if (ownColumns) {
      picks.report("neither an id nor the reading, which --value picks");
    }
    Set<String> strangers = new LinkedHashSet<>();
    rows.read(
        row -> {
          String id = picks.cell(row, ID);
          boolean known = !joined || Numbers.isMissing(id) || motes.indexOf(id) >= 0;
          if (!known) {
            strangers.add(id);
          }
          return known;
        });
    if (!strangers.isEmpty()) {
      table.source.note("left out ids that are not in the layout: " + Source.list(strangers));
    }
    if (joined) {
      return rows.readings(motes.list());
    }
    boolean numbered =
        IntStream.range(0, motes.size())
            .allMatch(i -> motes.list().get(i).equals(Integer.toString(i + 1)));
    if (picks.has(ID) && (!numbered || rows.ids.size() != motes.size())) {
      throw table.source.error(
          "none of its ids, such as "
              + Source.quote(picks.cell(table.sample().get(0), ID))
              + ", is a mote's, such as "
              + Source.quote(motes.list().get(0))
              + "; pick the ids with --id-column");
    }
    Quantities.checkIds(table.source, rows.ids.list());
    Readings readings = rows.readings(rows.ids.list());
    if (rows.ids.size() != motes.size()) {
      throw table.source.error(
          Figures.count(rows.ids.size(), "reading")
              + " for "
              + Figures.count(motes.size(), "mote")
              + "; give one for each mote in order, or add a column of ids");
    }
    table.source.note("no ids to join by; took the readings in order");
    return readings;
  }

  static void pick(Table table, ColumnChoice picks, Ids motes) {
    ToIntFunction<Integer> matches =
        c -> (int) table.sample(c).stream().filter(id -> motes.indexOf(id) >= 0).count();
    picks.findTime(c -> matches.applyAsInt(c) > 0);
    List<Integer> candidates = new ArrayList<>(picks.namedIds());
    candidates.addAll(picks.free(c -> !table.isNumeric(c) && matches.applyAsInt(c) > 0));
    candidates.sort(
        Comparator.comparingInt(matches)
            .thenComparingLong(
                c ->
                    table.sample(c).stream()
                        .distinct()
                        .filter(id -> motes.indexOf(id) >= 0)
                        .count())
            .reversed());
    picks.takeFirst(ID, candidates);
    if (picks.has(VALUE) || picks.free(c -> true).size() > 1) {
      picks.takeFirstColumnAsId();
    }
    picks.findReading();
    if (table.width() == 1 && !picks.has(ID)) {
      picks.takeFirst(VALUE, picks.free(c -> true));
    }
    if (!picks.has(VALUE)) {
      throw picks.lacks("no column of readings; pick one with --value");
    }
  }

  /** Rows that follow each other in time, with no ids or only a count, are one sensor's. */
  private static void refuseOneHistory(Table table, ColumnChoice picks, int motes) {
    if (!picks.has(TIME)
        || table.sample().size() < 2
        || table.sample().stream()
                .map(row -> picks.cell(row, DATE) + picks.cell(row, TIME))
                .distinct()
                .count()
            < table.sample().size()) {
      return;
    }
    if (!picks.has(ID)) {
      throw table.source.error(
          "each row has its own time and no id, like the history of one sensor; add a column of ids, or name a column after each mote");
    }
    if (table.risesByOne(picks.column(ID))
        && (!ID.isNamed(picks.name(ID))
            || Headings.bare(picks.name(ID)).equals("record")
            || table.sample().size() > 2 * motes)
        && table
                .rows()
                .map(row -> picks.cell(row, ID))
                .filter(picks.cell(table.sample().get(0), ID)::equals)
                .count()
            == 1) {
      throw table.source.error(
          "each row has its own time, and "
              + picks.name(ID)
              + " only counts them, like the history of one sensor; if it numbers the motes, say --id-column "
              + (picks.column(ID) + 1));
    }
  }
}
