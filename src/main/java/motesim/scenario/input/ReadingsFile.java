package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.VALUE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import motesim.io.Source;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;

/** A table or a log of readings, or a folder of logs. */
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
    return readAll(new Source(file, notes), Ids.of(moteIds), flags, notes);
  }

  /** Returns the files of a folder of logs, and refuses a folder beyond the limits. */
  public static List<Path> filesIn(Path folder) {
    return LogFolder.files(new Source(folder, note -> {}));
  }

  /** Returns the readings of some motes, or with none of those that the file names. */
  static Readings readAll(Source source, Ids motes, Columns flags, Consumer<String> notes) {
    if (Files.isDirectory(source.file())) {
      return read(new LogFolder(source, flags, table -> flags, notes).read(motes), motes);
    }
    return UserFile.read(
        source,
        flags,
        input -> {
          Table table = table(input);
          Optional<ColumnChoice> unfolded = WideLog.unfold(table, motes, flags);
          if (unfolded.isPresent()) {
            return read(unfolded.get(), motes);
          }
          ColumnChoice picks = new ColumnChoice(table, flags);
          Table rows = ReadingColumns.settle(picks, motes, false);
          if (ReadingColumns.isOneHistory(picks, rows, motes.size())) {
            if (motes.size() > 0) {
              throw oneHistory(picks);
            }
            source.note("one sensor's log; --readings takes a folder with one for each mote");
            return read(new LogFolder(source, flags, own -> flags, notes).read(motes), motes);
          }
          Quantities.checkUnnamed(rows, picks);
          MoteRows read = new MoteRows(rows, picks, List.of(VALUE), flags);
          picks.report("neither an id nor the reading, which --value picks");
          return join(read, rows, picks, motes);
        });
  }

  private static BadInputException oneHistory(ColumnChoice picks) {
    return picks.table.source.error(
        picks.has(ID)
            ? "each row has its own time, and %s only counts them, like the history of one sensor; if it numbers the motes, say --id-column %d"
                .formatted(picks.name(ID), picks.column(ID) + 1)
            : "each row has its own time and no id, like the history of one sensor; add a column of ids, name a column after each mote, or give a folder with a file for each");
  }

  /** Returns the table of a file's readings. */
  static Table table(UserFile file) {
    if (file.scenario().isPresent()) {
      throw file.source.error("another simulator's scenario has no readings");
    }
    return Influx.read(file)
        .orElseGet(
            () ->
                Influx.withTags(
                    file.choose(
                        file.document.parts(true),
                        "readings",
                        found -> ReadingColumns.fit(found, file.flags))));
  }

  private static Readings read(ColumnChoice log, Ids motes) {
    return join(new MoteRows(log.table, log, List.of(VALUE), log.flags), log.table, log, motes);
  }

  private static Readings join(MoteRows rows, Table table, ColumnChoice picks, Ids motes) {
    boolean joined =
        picks.has(ID) && table.rows().anyMatch(row -> motes.indexOf(picks.cell(row, ID)) >= 0);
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
    table.source.found("motes", () -> Ids.summary(rows.ids.list()));
    if (!strangers.isEmpty()) {
      table.source.note("left out ids that are not in the layout: " + Source.list(strangers));
    }
    if (joined || motes.size() == 0) {
      return rows.readings(joined ? motes.list() : rows.ids.list());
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
}
