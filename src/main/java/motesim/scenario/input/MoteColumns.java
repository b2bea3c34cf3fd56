package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.DATE;
import static motesim.scenario.input.ColumnRole.FLOOR;
import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.LATITUDE;
import static motesim.scenario.input.ColumnRole.LONGITUDE;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.UNIT;
import static motesim.scenario.input.ColumnRole.VALUE;
import static motesim.scenario.input.ColumnRole.X;
import static motesim.scenario.input.ColumnRole.Y;
import static motesim.scenario.input.ColumnRole.Z;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import motesim.io.table.Document;
import motesim.io.table.Table;
import motesim.io.table.Times;
import motesim.io.table.WellKnownText;

/** The evidence for the columns of a table of motes. */
final class MoteColumns {
  /** A number with something about it, as in "<0.5", "20.1*" or "12ug/m3", but not "2nd". */
  private static final Pattern MEASURE =
      Pattern.compile(
          "[<>~≈≤≥]\\h?[-+]?\\d[^:]*|[-+−]?\\d+([.,]\\d+([^\\d.,:].*)?|\\h*[^\\p{L}\\d\\h.,:/_-].*|\\h*\\p{L}+/.*)|=.*");

  private final ColumnChoice picks;
  private final Table table;

  MoteColumns(ColumnChoice picks) {
    this.picks = picks;
    table = picks.table;
  }

  /** Returns how likely a table is to hold motes. */
  static int fit(Table table, Columns flags) {
    ColumnChoice picks = new ColumnChoice(table, flags);
    String picked = flags.x() != null ? flags.x() : flags.longitude();
    boolean named =
        picked == null
            ? isPlaced(picks) || !picks.holding(WellKnownText::isPoint).isEmpty()
            : !picks.find(picked).isEmpty();
    return named ? 2 : !table.hasHeader() && picks.free(table::isNumeric).size() > 1 ? 1 : 0;
  }

  static boolean isPlaced(ColumnChoice picks) {
    return !picks.named(X).isEmpty() || !picks.named(LONGITUDE).isEmpty();
  }

  /** Settles every column, and returns the rows that are to be read. */
  Table settle(boolean wantReadings) {
    picks.disclose("columns");
    picks.obey(X, Y, Z, LONGITUDE, LATITUDE);
    Table rows = table;
    if (wantReadings) {
      picks.obey(ID, TIME, UNIT);
      ReadingColumns.obeyValue(picks);
      rows = ReadingColumns.settleQuantity(picks, new Ids());
    } else {
      picks.obeyIfHere(ID, picks::looksLikeIds);
    }
    picks.settleTime(c -> table.isNumeric(c) ? c > 0 || !table.isDistinct(c) : !table.hasHeader());
    if (table.hasHeader()) {
      settlePositionByName();
    } else {
      settlePositionByPlace();
    }
    boolean geographic = picks.has(LONGITUDE) || picks.has(LATITUDE);
    if (geographic && (picks.has(X) || picks.has(Y))) {
      throw table.source.error("pick x and y, or longitude and latitude, but not both");
    }
    for (ColumnRole role : geographic ? List.of(LONGITUDE, LATITUDE) : List.of(X, Y)) {
      if (!picks.has(role)) {
        throw picks.lacks("no column for " + role.label + "; pick one with " + role.flag);
      }
    }
    if (picks.flags.sited()) {
      picks.obey(FLOOR);
      picks.settle(FLOOR, picks.named(FLOOR));
    }
    if (table.hasHeader() && !picks.has(ID)) {
      settleIds(rows);
    }
    if (wantReadings && !(picks.flags.generate() && picks.named(VALUE).isEmpty())) {
      settleReading();
    }
    return rows;
  }

  private void settleReading() {
    ReadingColumns.settleReading(picks);
    List<Integer> doubtful = picks.has(VALUE) ? List.of() : picks.free(this::mayHoldMeasures);
    if (!doubtful.isEmpty()) {
      throw table.source.error(
          picks.names(doubtful)
              + " may hold readings; pick them with --value, or ask for generated ones with --pattern random");
    }
  }

  private boolean mayHoldMeasures(int column) {
    String heading = table.heading(column);
    if (table.sample(column).isEmpty()) {
      return ReadingColumns.hasNumbers(table, column);
    }
    return !ColumnRole.isPosition(heading)
        && !ColumnRole.isAny(heading, TIME, DATE)
        && !heading.matches("(?i).*(version|firmware).*")
        && table.sample(column).stream()
            .anyMatch(
                cell ->
                    MEASURE.matcher(cell).matches() && !Ids.isWhole(cell) && !Times.isTime(cell));
  }

  /** An id names one place. A name that motes at several places share is a group's. */
  private void settleIds(Table rows) {
    List<Integer> named = ReadingColumns.namedIds(picks);
    List<Integer> likely = named.isEmpty() ? ReadingColumns.leadingIds(picks) : named;
    if (likely.isEmpty()) {
      return;
    }
    int first = likely.get(0);
    boolean usual = ID.isNamed(table.heading(first));
    boolean gaps = rows.sample(first).size() < rows.sample().size();
    boolean counter = picks.has(TIME) && rows.countsRows(first);
    boolean shared =
        ID.rank(table.heading(first)) > ID.rank("address") && !namesPlaces(rows, first);
    List<Integer> texts =
        picks.free(c -> (gaps || !usual) && !rows.isNumeric(c) && !rows.allMatch(c, Times::isTime));
    if (gaps || counter || shared) {
      picks.settleInOrder(
          ID,
          Stream.concat(named.stream(), texts.stream())
              .filter(c -> c != first && rows.sample(c).size() == rows.sample().size())
              .filter(c -> namesPlaces(rows, c) && !(counter && rows.isDistinct(c)))
              .toList());
    }
    String flaw =
        table.name(first)
            + (counter
                ? " only counts the rows"
                : gaps ? " has gaps" : " is shared by motes at different places")
            + "; --id-column picks";
    if (picks.has(ID)) {
      table.source.note("took the ids from " + picks.name(ID) + ", as " + flaw);
    } else if (shared && named.isEmpty() && !picks.has(TIME) && !rows.isNumeric(first)) {
      table.source.warn("numbered the motes from 1, as " + flaw);
    } else {
      picks.settle(ID, List.of(first));
      if (picks.has(TIME) && !namesPlaces(rows, first)) {
        table.source.warn(
            "took rows with one "
                + table.name(first)
                + " as one mote that moves; if that names a group, pick the ids with --id-column");
      }
    }
  }

  private boolean namesPlaces(Table rows, int column) {
    Map<String, List<String>> places = new HashMap<>();
    return rows.sample().stream()
        .allMatch(
            row -> {
              List<String> place =
                  Stream.of(X, Y, LONGITUDE, LATITUDE).map(role -> picks.cell(row, role)).toList();
              return places.computeIfAbsent(row.cell(column), id -> place).equals(place);
            });
  }

  private void settlePositionByName() {
    boolean geographic = picks.has(LONGITUDE) || picks.has(LATITUDE);
    if (!picks.has(X) && !picks.has(Y) && !geographic) {
      List<ColumnRole> point = List.of(LONGITUDE, LATITUDE, Z);
      for (int i = 0; i < point.size(); i++) {
        picks.settle(point.get(i), headed(Document.GEOMETRY.get(i)));
      }
      // accel_x beside a latitude is no position, so only a plain x outranks degrees.
      geographic =
          picks.has(LONGITUDE)
              || (!picks.named(LONGITUDE).isEmpty()
                  && picks.free(c -> X.isNamed(table.heading(c))).isEmpty());
    }
    for (ColumnRole role : geographic ? List.of(LONGITUDE, LATITUDE) : List.of(X, Y)) {
      picks.settle(role, picks.named(role));
    }
    IntPredicate filled = c -> !table.sample(c).isEmpty();
    if (picks.has(X)) {
      String sibling = table.heading(picks.column(X)).replace('x', 'z').replace('X', 'Z');
      picks.settle(Z, headed(sibling).stream().filter(filled::test).toList());
    }
    picks.settle(Z, picks.named(Z).stream().filter(filled::test).toList());
  }

  private List<Integer> headed(String heading) {
    return picks.free(c -> !heading.isEmpty() && table.heading(c).equals(heading));
  }

  /** With no header, the columns are "x y", "id x y" or "id x y reading". */
  private void settlePositionByPlace() {
    boolean picked = Stream.of(X, Y, LONGITUDE, LATITUDE).anyMatch(picks::has);
    // Cooja's mobility files have "node time x y", which has the shape of "id x y reading".
    boolean mobility =
        !picked
            && table.width() == 4
            && picks.free(table::isNumeric).size() == 4
            && table.allMatch(0, Ids::isWhole)
            && table.neverFalls(1);
    boolean instant = mobility && table.sample().size() > 2 && picks.kinds(1) == 1;
    if (mobility && (!table.isDistinct(0) || (instant && !table.isDistinct(2)))) {
      table.source.warn(
          "took the columns as node, time, x, y, as in Cooja's mobility files; if they are id, x, y, reading, say --x-column 2 --y-column 3");
      picks.settle(ID, List.of(0));
      picks.settle(TIME, List.of(1));
    } else if (instant) {
      table.source.warn(
          "took the columns as id, x, y, reading; if they are node, time, x, y, say --id-column 1 --time-column 2");
    }
    if (picked || picks.free().size() > 2) {
      List<Integer> leading = ReadingColumns.leadingIds(picks);
      boolean log =
          picks.has(TIME) && picks.free().size() > 2 && leading.stream().anyMatch(table::isNumeric);
      // A log's first number is as often a sequence number.
      picks.settle(ID, log ? picks.free(picks::looksLikeIds) : leading);
    }
    if (!picked && table.width() > 1) {
      picks.settleInOrder(X, picks.free(table::isNumeric));
      picks.settleInOrder(Y, picks.free(table::isNumeric));
    }
  }
}
