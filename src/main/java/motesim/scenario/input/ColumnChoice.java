package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.DATE;
import static motesim.scenario.input.ColumnRole.FROM;
import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.TO;

import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Headings;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Times;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Decides which column of a table plays which role. No column plays two.
 *
 * <p>There is one rule, {@link #settle}. A role is offered candidates on ever weaker evidence: the
 * user's flag, a usual name, a declared unit, and last the content. The first evidence that any
 * column has decides, and if several columns have it the file is refused. {@link MoteColumns},
 * {@link ReadingColumns} and {@link LinkColumns} list the evidence for each kind of table.
 */
final class ColumnChoice {
  private static final int ABSENT = -1;

  final Table table;
  final Columns flags;
  private final Map<ColumnRole, Integer> columns = new EnumMap<>(ColumnRole.class);

  /** What the columns hold that have no role of their own: parts of a date, or a mote's series. */
  private final Map<Integer, String> parts = new HashMap<>();

  /** The columns of year, month, day and so on, where a log spreads its time over them. */
  private List<Integer> calendar = List.of();

  /** A table that turns out to be no log needs no time, so this doubt waits. */
  private List<Integer> rivalTimes = List.of();

  ColumnChoice(Table table, Columns flags) {
    this.table = table;
    this.flags = flags;
  }

  /** Gives a role its one candidate, unless it has a column. Several are refused. */
  void settle(ColumnRole role, List<Integer> candidates) {
    if (has(role) || candidates.isEmpty()) {
      return;
    }
    int first = candidates.get(0);
    if (!candidates.stream().allMatch(c -> c == first || agree(role, first, c))) {
      if (role != TIME) {
        throw doubt(role, candidates);
      }
      rivalTimes = candidates;
    }
    columns.put(role, first);
  }

  /** Settles a role by the first of some candidates, whose order is their rank. */
  void settleInOrder(ColumnRole role, List<Integer> ranked) {
    settle(role, ranked.stream().limit(1).toList());
  }

  /** Columns that tell the same rows apart, as a node's address and its name do, are one. */
  private boolean agree(ColumnRole role, int a, int b) {
    return List.of(ID, TIME, FROM, TO).contains(role)
        && Stream.of(a, b).allMatch(c -> !table.isNumeric(c) || role.isHinted(table.heading(c)))
        && kinds(a) == kinds(a, b)
        && kinds(b) == kinds(a, b);
  }

  /** Returns how many different values, or sets of values, the top of some columns has. */
  long kinds(int... some) {
    return kinds(table, some);
  }

  private static long kinds(Table rows, int... some) {
    return rows.sample().stream()
        .map(row -> Arrays.stream(some).mapToObj(row::cell).toList())
        .distinct()
        .count();
  }

  /** Returns how many different times the top of the table has, or of a choice of its rows. */
  long moments(Table rows) {
    return has(TIME) ? kinds(rows, column(TIME), column(DATE)) : 0;
  }

  private BadInputException doubt(ColumnRole role, List<Integer> candidates) {
    return table.source.error(
        "several columns could be the %s: %s; pick one with %s"
            .formatted(role.label, names(candidates), role.flag));
  }

  /** Gives some roles the columns that the user picked for them, if any. */
  void obey(ColumnRole... roles) {
    for (ColumnRole role : roles) {
      obey(role, flags.of(role));
    }
  }

  void obey(ColumnRole role, @Nullable String choice) {
    if (choice == null) {
      return;
    }
    List<Integer> found = find(choice);
    if (found.isEmpty()) {
      throw lacks("no column " + Source.quote(choice) + " for " + role.flag);
    }
    if (found.size() > 1) {
      throw table.source.error(
          "several columns are named %s; give %s a number from 1"
              .formatted(Source.quote(choice), role.flag));
    }
    if (columns.containsValue(found.get(0))) {
      throw table.source.error(
          role.flag + " picks " + table.name(found.get(0)) + ", which another flag picks too");
    }
    settle(role, found);
  }

  /**
   * Obeys a flag that may be meant for another file. A number fits almost any file, so the column
   * at that place has to pass a test.
   */
  void obeyIfHere(ColumnRole role, IntPredicate fits) {
    String choice = flags.of(role);
    if (choice == null) {
      return;
    }
    List<Integer> found = free(find(choice)::contains);
    if (table.width() > 1
        && found.stream()
            .anyMatch(
                c ->
                    !Numbers.isNumber(choice)
                        || role.isNamed(table.heading(c))
                        || (!ColumnRole.isKnown(table.heading(c)) && fits.test(c)))) {
      obey(role, choice);
    } else if (role == ID) {
      table.source.note("--id-column " + Wording.clipped(choice) + " does not fit this file");
    }
  }

  /** Returns the columns that a flag's value means: by name, by number, or by name less unit. */
  List<Integer> find(String choice) {
    String name = choice.strip();
    String bare = Headings.bare(name);
    return Stream.<IntPredicate>of(
            c -> table.heading(c).equals(name),
            c -> table.heading(c).equalsIgnoreCase(name),
            c -> Integer.toString(c + 1).equals(name),
            c -> !bare.isEmpty() && Headings.bare(table.heading(c)).equals(bare))
        .map(test -> IntStream.range(0, table.width()).filter(test).boxed().toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  /** Returns the columns with no role yet that pass a test. */
  List<Integer> free(IntPredicate test) {
    return IntStream.range(0, table.width())
        .filter(c -> !columns.containsValue(c) && !parts.containsKey(c) && test.test(c))
        .boxed()
        .toList();
  }

  List<Integer> free() {
    return free(c -> true);
  }

  /** Returns the free columns whose values, at the top, all pass a test. */
  List<Integer> holding(Predicate<String> test) {
    return free(c -> table.allMatch(c, test));
  }

  /** Returns the free columns with a usual name for a role, or else those with a telling word. */
  List<Integer> named(ColumnRole role) {
    List<Integer> named = free(c -> role.isNamed(table.heading(c)));
    return named.isEmpty() ? free(c -> role.isHinted(table.heading(c))) : named;
  }

  /** Returns some columns with the surest name for a role first. */
  List<Integer> ranked(ColumnRole role, List<Integer> some) {
    return some.stream().sorted(Comparator.comparingInt(c -> role.rank(table.heading(c)))).toList();
  }

  boolean looksLikeIds(int column) {
    return table.isNumeric(column)
        ? table.allMatch(column, cell -> Ids.isWhole(cell) || !Numbers.isNumber(cell))
        : !table.sample(column).isEmpty();
  }

  /** Returns whether a column has numbers that do more than name, count or place the rows. */
  boolean mayBeReading(int column) {
    String heading = table.heading(column);
    return table.isNumeric(column)
        && !(table.hasHeader()
            && (ColumnRole.isPosition(heading)
                || ColumnRole.isAny(heading, ID, TIME, DATE)
                || ColumnRole.isCounter(heading)
                || ColumnRole.isSetPoint(heading)
                || table.allMatch(column, Times::isCompact)
                || (ColumnRole.isLabel(heading) && table.allMatch(column, Ids::isWhole))));
  }

  /**
   * Settles the time, which may be a date and a time of day, or lie in a column for each part.
   *
   * @param byContent whether a column of dates, or of numbers that could be times, may be it
   */
  void settleTime(IntPredicate byContent) {
    obeyIfHere(DATE, c -> table.allMatch(c, cell -> Times.isDate(Times.spellDate(cell))));
    settleInOrder(TIME, free(c -> TIME.isNamed(table.heading(c))));
    settle(TIME, named(TIME));
    List<Integer> clocks = holding(cell -> cell.contains(":") && Times.isTime(cell));
    settle(TIME, clocks.stream().filter(named(DATE)::contains).toList());
    settle(TIME, clocks);
    ColumnRole day = has(TIME) ? DATE : TIME;
    if (day == TIME || table.allMatch(column(TIME), Times::isClock)) {
      settleInOrder(day, ranked(DATE, free(c -> DATE.isNamed(table.heading(c)))));
      settle(
          day, free(c -> (day == DATE || byContent.test(c)) && table.allMatch(c, Times::isDate)));
      settle(DATE, day == DATE ? named(DATE) : List.of());
    }
    List<Integer> numbers =
        holding(Times::isUnixTime).stream()
            .filter(c -> !ColumnRole.isKnown(table.heading(c)) && !ID.isHinted(table.heading(c)))
            .toList();
    if (numbers.size() == 1 && table.width() > 2 && byContent.test(numbers.get(0))) {
      settle(TIME, numbers);
    }
    if (has(TIME) && Headings.bare(name(has(DATE) ? DATE : TIME)).equals("day")) {
      calendar =
          Stream.of("year", "month", "day", "hour", "minute", "second")
              .map(this::find)
              .takeWhile(found -> found.size() == 1)
              .map(found -> found.get(0))
              .toList();
      calendar.forEach(c -> setAside(c, "part of the date"));
    }
  }

  /** Keeps a column from every role, as it holds something else. */
  void setAside(int column, String what) {
    parts.put(column, what);
  }

  /** Returns a role's column, or {@link #ABSENT}. */
  int column(ColumnRole role) {
    Integer column = columns.get(role);
    return column == null ? ABSENT : column;
  }

  boolean has(ColumnRole role) {
    return columns.containsKey(role);
  }

  /** Returns a row's cell for a role, which is empty if no column plays it. */
  String cell(TableRow row, ColumnRole role) {
    return row.cell(column(role));
  }

  String name(ColumnRole role) {
    return table.name(column(role));
  }

  /** Frees the columns of roles that turn out not to be needed. */
  void drop(ColumnRole... roles) {
    Arrays.stream(roles).forEach(columns::remove);
  }

  /** Returns a reader of the times in this table's rows, or in a choice of them. */
  Times times(Table rows, @Nullable String at) {
    return new Times(rows, column(TIME), this::timeOf, at, flags.timeFormat());
  }

  /** Returns the text of a row's time. */
  String timeOf(TableRow row) {
    if (!rivalTimes.isEmpty()) {
      throw doubt(TIME, rivalTimes);
    }
    if (calendar.size() < 3) {
      return has(DATE) ? Times.spellDate(cell(row, DATE)) + " " + cell(row, TIME) : cell(row, TIME);
    }
    StringBuilder time = new StringBuilder(row.cell(calendar.get(0)));
    for (int i = 1; i < (has(DATE) ? 3 : 6); i++) {
      String field = i < calendar.size() ? row.cell(calendar.get(i)) : "0";
      time.append("-- ::".charAt(i - 1)).append(field.length() == 1 ? "0" : "").append(field);
    }
    return has(DATE) ? time + " " + cell(row, TIME) : time.toString();
  }

  /** Returns an error that goes on to list the columns. */
  BadInputException lacks(String problem) {
    List<Integer> all = IntStream.range(0, table.width()).boxed().toList();
    String columnsThere =
        table.hasHeader()
            ? "the columns are " + names(all)
            : "the file has " + Figures.count(table.width(), "column") + " and no header";
    return table.source.error(problem + "; " + columnsThere);
  }

  /** Makes these the columns that an inspection shows, as far as they come to be settled. */
  void disclose(String what) {
    table.source.found(
        what,
        () ->
            IntStream.range(0, table.width())
                .mapToObj(c -> (c + 1) + ". " + table.name(c) + ": " + roleOf(c))
                .collect(Collectors.joining("\n")));
  }

  private String roleOf(int column) {
    return columns.keySet().stream()
        .filter(role -> column(role) == column)
        .map(role -> role.label)
        .findFirst()
        .orElse(parts.getOrDefault(column, "not used"));
  }

  /** Tells the user which columns were taken, and which were left out for a reason. */
  void report(String reason) {
    List<String> taken =
        columns.keySet().stream().map(role -> role.label + " = " + name(role)).toList();
    table.source.note(
        String.join(", ", taken) + (calendar.size() < 3 ? "" : "; dates from " + names(calendar)));
    List<Integer> rest = free(c -> !table.heading(c).isEmpty() || !table.sample(c).isEmpty());
    if (!rest.isEmpty()) {
      table.source.note("left out " + names(rest) + ": " + reason);
    }
  }

  String names(List<Integer> candidates) {
    return Source.list(candidates.stream().map(table::name).toList());
  }
}
