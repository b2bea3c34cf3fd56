package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.UNIT;
import static motesim.scenario.input.ColumnRole.VALUE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Headings;
import motesim.io.table.Numbers;
import motesim.io.table.Records;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Units;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import org.jspecify.annotations.Nullable;

/** Turns a folder with a log for each mote, named after it, into one log. */
final class LogFolder {
  private static final int MAX_FILES = 100_000;
  private static final long MAX_BYTES = 1_000_000_000;

  /** The day and hour of a download, whose numbers are no ids. */
  private static final Pattern STAMP =
      Pattern.compile(
          "(?<!\\d)((19|20)\\d\\d[-_.]\\d\\d?[-_.]\\d\\d?|\\d\\d?[-_.]\\d\\d?[-_.](19|20)\\d\\d)(?!\\d)([T_ -]\\d\\d([-_.:]\\d\\d){1,2})?");

  private final Source source;
  private final Columns flags;
  private final Function<Table, Columns> fitted;
  private final Consumer<String> notes;
  private final Set<String> said = new HashSet<>();
  private final List<TableRow> rows = new ArrayList<>();
  private final List<String> strangers = new ArrayList<>();
  private final List<String> others = new ArrayList<>();
  private final Set<String> quantities = new LinkedHashSet<>();
  private List<String> headings = List.of();
  private int lines;

  /** Prepares to read a folder, with flags that a function may fit to each file's table. */
  LogFolder(Source source, Columns flags, Function<Table, Columns> fitted, Consumer<String> notes) {
    this.fitted = fitted;
    this.source = source;
    this.flags = flags;
    this.notes = notes;
  }

  /**
   * Reads the logs of a layout's motes, or with none of all that the folder has. A lone file counts
   * as a folder.
   */
  ColumnChoice read(Ids layout) {
    boolean folder = Files.isDirectory(source.file());
    List<Path> files = folder ? files(source) : List.of(source.file());
    if (folder) {
      source.found(
          "folder",
          () ->
              Figures.count(files.size(), "file")
                  + "; the format and columns are those of the last that was read");
    }
    List<String> names = files.stream().map(LogFolder::stem).toList();
    Ids motes = layout.size() > 0 ? layout : Ids.of(names.stream().distinct().toList());
    List<Optional<MoteInName>> named = MoteInName.of(source, names, motes);
    for (int i = 0; i < files.size(); i++) {
      Source member = source.member(files.get(i), this::sayOnce);
      Optional<MoteInName> mote = named.get(i);
      if (mote.isPresent()) {
        UserFile.read(member, flags, file -> addLogger(ReadingsFile.table(file), mote.get()));
      } else if (!addShared(member, motes)) {
        strangers.add(String.valueOf(files.get(i).getFileName()));
      }
    }
    if (!strangers.isEmpty()) {
      source.warn("left out files that name no mote: " + Source.list(strangers));
    }
    if (!others.isEmpty()) {
      source.note("left out files without what --value picks: " + Source.list(others));
    }
    if (rows.isEmpty()) {
      throw source.error(
          others.isEmpty()
              ? "no file is named after a mote, such as " + Source.quote(motes.list().get(0))
              : "no file has " + Source.quote(String.valueOf(flags.value())) + " for --value");
    }
    if (flags.value() == null && quantities.size() > 1) {
      Quantities.choose(source, "its files", List.copyOf(quantities), null);
    }
    return LongLog.columns(Table.of(source, headings, rows::stream), flags, true);
  }

  static List<Path> files(Source source) {
    try (Stream<Path> entries = Files.list(source.file())) {
      List<Path> files =
          entries
              .filter(Files::isRegularFile)
              .filter(file -> !String.valueOf(file.getFileName()).matches("(?s)(\\.|~\\$).*"))
              .limit(MAX_FILES + 1)
              .sorted()
              .toList();
      long bytes = 0;
      for (Path file : files) {
        bytes += Files.size(file);
      }
      if (files.size() > MAX_FILES || bytes > MAX_BYTES) {
        throw source.error(
            "more than the limit, %s or %s in all"
                .formatted(Figures.count(MAX_FILES, "file"), Figures.count(MAX_BYTES, "byte")));
      }
      if (files.isEmpty()) {
        throw source.error("this folder has no files; expected a log for each mote");
      }
      return files;
    } catch (IOException e) {
      throw new BadInputException(source.file() + ": cannot read: " + Wording.reason(e), e);
    }
  }

  private static String stem(Path file) {
    String name =
        String.valueOf(file.getFileName()).replaceFirst("(?i)(\\.[a-z]{2,6})?(\\.gz)?$", "");
    String undated = STAMP.matcher(name).replaceAll("").replaceAll("^[-_ ]+|[-_ ]+$", "");
    return undated.isEmpty() ? name : undated;
  }

  /** The files of one logger are alike, so what is said of the first holds for the rest. */
  private void sayOnce(String note) {
    if (note.startsWith("warning: ") || said.add(note.substring(note.indexOf(": ") + 1))) {
      notes.accept(note);
    }
  }

  /** Adds one mote's log, unless it is of a quantity that is not wanted. */
  private boolean addLogger(Table table, MoteInName mote) {
    Columns fit = fitted.apply(table);
    String wanted = fit.value();

    ColumnChoice picks = new ColumnChoice(table, fit);
    if (wanted != null && picks.find(wanted).isEmpty()) {
      if (Headings.words(mote.rest()).contains(wanted.toLowerCase(Locale.ROOT))
          || (Quantities.isOf(wanted, mote.rest())
              && ReadingColumns.measuring(picks, wanted).isEmpty())) {
        picks = new ColumnChoice(table, fit.withValue(null));
      } else if (!wanted.contains("=")
          && ReadingColumns.measuring(picks, wanted).isEmpty()
          && table
              .rows()
              .flatMap(row -> row.cells().stream())
              .noneMatch(wanted::equalsIgnoreCase)) {
        others.add(String.valueOf(table.source.file().getFileName()));
        return false;
      }
    }
    Table own = ReadingColumns.settle(picks, new Ids(), true);
    if (!picks.has(TIME)) {
      throw picks.lacks("no column of times; pick one with --time-column");
    }
    boolean neutral = Quantities.isNeutral(own, picks.column(VALUE));
    quantities.add(Quantities.in(neutral ? mote.rest() : own.heading(picks.column(VALUE))));
    quantities.remove("");
    picks.report("neither the time nor the reading, which --value picks");
    add(picks, own, mote.id());
    return true;
  }

  /** Adds a log whose rows or columns name the motes, as a gateway writes for each day. */
  private boolean addShared(Source member, Ids motes) {
    Table table;
    try {
      table = UserFile.read(member, flags, ReadingsFile::table);
    } catch (BadInputException noTable) {
      return false;
    }
    Columns fit = fitted.apply(table);
    Optional<ColumnChoice> wide = WideLog.unfold(table, motes, fit, 2, all -> fit.value());
    if (wide.filter(log -> log.has(TIME)).isPresent()) {
      add(wide.get(), wide.get().table, null);
      return true;
    }
    ColumnChoice look = new ColumnChoice(table, fit);
    look.obeyIfHere(TIME, c -> true);
    ReadingColumns.settleTime(look, motes);
    boolean oneHistory = look.moments(table) == table.sample().size();
    if (!look.has(TIME)
        || look
            .free(
                c ->
                    !table.isNumeric(c)
                        || (ID.isNamed(table.heading(c)) && !(oneHistory && table.risesByOne(c))))
            .stream()
            .flatMap(c -> table.sample(c).stream())
            .noneMatch(id -> motes.indexOf(id) >= 0)) {
      return false;
    }
    ColumnChoice picks = new ColumnChoice(table, fit);
    Table own = ReadingColumns.settle(picks, motes, false);
    picks.report("neither an id nor the reading, which --value picks");
    add(picks, own, null);
    return true;
  }

  /** Each file settles its own decimal mark and unit. The order of dates is settled for all. */
  private void add(ColumnChoice picks, Table table, @Nullable String id) {
    List<String> own = LongLog.headings(picks, "the reading");
    headings = headings.isEmpty() ? own : headings;
    if (Units.seconds(own.get(3)) != Units.seconds(headings.get(3))) {
      throw table.source.error(
          "its times are under %s, and those of the files before it under %s; expected one unit"
              .formatted(Source.quote(own.get(3)), Source.quote(headings.get(3))));
    }
    int before = lines;
    int column = picks.column(VALUE);
    String unit = LongLog.unit(table, column);
    source.continueWith(table.source.file(), before);
    table.forEach(
        true,
        row -> {
          String cell = row.cell(column);
          lines = Math.max(lines, before + row.line());
          Records.requireRoom(source, 2L * rows.size());
          rows.add(
              LongLog.row(
                  row.line() == 0 ? 0 : before + row.line(),
                  id == null ? picks.cell(row, ID) : id,
                  picks.has(UNIT) ? picks.cell(row, UNIT) : unit,
                  Numbers.isNumber(Units.strip(cell))
                      ? Double.toString(table.number(row, column))
                      : cell,
                  picks.timeOf(row)));
        });
  }
}
