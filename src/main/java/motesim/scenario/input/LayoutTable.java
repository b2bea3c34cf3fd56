package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.DATE;
import static motesim.scenario.input.ColumnRole.FLOOR;
import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.LATITUDE;
import static motesim.scenario.input.ColumnRole.LONGITUDE;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.VALUE;
import static motesim.scenario.input.ColumnRole.X;
import static motesim.scenario.input.ColumnRole.Y;
import static motesim.scenario.input.ColumnRole.Z;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Document;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Times;
import motesim.io.table.Units;
import motesim.simulator.Figures;
import motesim.simulator.signal.Walls;

/** Reads motes from a table. */
final class LayoutTable {
  /** A number with something about it, as in "<0.5", "20.1*" or "12ug/m3", but not "2nd". */
  private static final Pattern MEASURE =
      Pattern.compile(
          "[<>~≈≤≥]\\h?[-+]?\\d[^:]*|[-+−]?\\d+([.,]\\d+([^\\d.,:].*)?|\\h*[^\\p{L}\\d\\h.,:/_-].*|\\h*\\p{L}+/.*)");

  private final Columns flags;
  private final boolean wantReadings;
  private final Table whole;
  private final ColumnChoice picks;
  private String lengthUnit = "";

  LayoutTable(Table table, Columns flags, boolean wantReadings) {
    this.flags = flags;
    this.wantReadings = wantReadings;
    whole = table;
    picks = new ColumnChoice(table);
  }

  /** Returns how likely a table is to hold motes. */
  static int fit(Table table, Columns flags) {
    ColumnChoice picks = new ColumnChoice(table);
    String picked = flags.x() != null ? flags.x() : flags.longitude();
    boolean named =
        picked == null
            ? !picks.named(X).isEmpty() || !picks.named(LONGITUDE).isEmpty()
            : !picks.find(picked).isEmpty();
    return named ? 2 : !table.hasHeader() && picks.free(table::isNumeric).size() > 1 ? 1 : 0;
  }

  /** Reads the motes. The columns are in doubt unless a scenario's format settles them. */
  MoteFile read(boolean inDoubt) {
    Table table = pick();
    boolean geographic = picks.has(LONGITUDE);
    ColumnRole east = geographic ? LONGITUDE : X;
    ColumnRole north = geographic ? LATITUDE : Y;
    MoteRows rows =
        new MoteRows(
            table,
            picks,
            List.of(east, north, Z, FLOOR, VALUE),
            wantReadings ? flags : Columns.NONE);
    if (inDoubt) {
      picks.report(
          wantReadings
              ? "neither an id, a position nor the reading, which --value picks"
              : "neither an id nor a position");
    }
    // Before it has a fix, a receiver gives 0, 0. Motes that are really there have others near.
    List<TableRow> fixed =
        !geographic
            ? List.of()
            : table.sample().stream().filter(row -> fromOrigin(row) > 0).toList();
    boolean originIsNoFix = fixed.size() > 1 && fixed.stream().allMatch(row -> fromOrigin(row) > 1);
    LeftOut unplaced = new LeftOut();
    rows.read(
        row -> {
          boolean placed =
              !(ErrorValues.isNoCoordinate(picks.cell(row, east))
                      && ErrorValues.isNoCoordinate(picks.cell(row, north)))
                  && !(originIsNoFix && fromOrigin(row) == 0);
          if (!placed) {
            unplaced.add(row.line());
          }
          return placed;
        });
    unplaced.tell(
        table.source::warn, "row", "with no position" + (originIsNoFix ? ", or at 0, 0" : ""));
    List<String> ids = rows.ids.list();
    Readings readings = picks.has(VALUE) ? rows.readings(ids) : null;
    double[] x = rows.column(east);
    double[] y = rows.column(north);
    double[] z = heights(rows);
    if (geographic) {
      checkDegrees(rows, x, y);
      Globe.toLocalMetres(x, y, z);
    } else if (inDoubt && flags.x() == null) {
      warnOfDegrees(x, y);
    }
    if (x.length > 1
        && IntStream.range(0, x.length)
            .allMatch(i -> x[i] == x[0] && y[i] == y[0] && z[i] == z[0])) {
      table.source.warn("all motes are at the same point, so all hear each other at any range");
    }
    double metres = flags.sited() && !geographic ? Units.metres(lengthUnit) : 1;
    Stream.of(x, y, z).forEach(axis -> Arrays.setAll(axis, i -> axis[i] * metres));
    return new MoteFile(ids, x, y, z, floors(rows), readings, null, null);
  }

  private int[] floors(MoteRows rows) {
    double[] floors = picks.has(FLOOR) ? rows.column(FLOOR) : new double[0];
    for (int i = 0; i < floors.length; i++) {
      if (!Walls.isFloor(floors[i])) {
        throw whole.source.error(rows.line(i), picks.name(FLOOR) + " is not a floor's number");
      }
    }
    return Arrays.stream(floors).mapToInt(floor -> (int) floor).toArray();
  }

  private double fromOrigin(TableRow row) {
    return Math.hypot(
        Numbers.parse(Units.strip(picks.cell(row, LONGITUDE))),
        Numbers.parse(Units.strip(picks.cell(row, LATITUDE))));
  }

  /** A height of 0 would put a mote that has none far below the rest, so it gets their median. */
  private double[] heights(MoteRows rows) {
    double[] z = rows.column(Z);
    double[] known = Arrays.stream(z).filter(height -> !Double.isNaN(height)).toArray();
    if (known.length == z.length) {
      return z;
    }
    Arrays.sort(known);
    double median = known.length == 0 ? 0 : known[known.length / 2];
    List<String> without =
        IntStream.range(0, z.length)
            .filter(i -> Double.isNaN(z[i]))
            .mapToObj(rows.ids.list()::get)
            .toList();
    whole.source.warn(
        "no "
            + picks.name(Z)
            + " for "
            + Source.list(without)
            + "; took the others' median, "
            + Figures.digits(median, 6));
    return Arrays.stream(z).map(height -> Double.isNaN(height) ? median : height).toArray();
  }

  private void checkDegrees(MoteRows rows, double[] x, double[] y) {
    int west = whole.unit(picks.column(LONGITUDE)).matches("°?W") ? -1 : 1;
    int south = whole.unit(picks.column(LATITUDE)).matches("°?S") ? -1 : 1;
    for (int i = 0; i < x.length; i++) {
      x[i] *= west;
      y[i] *= south;
      if (x[i] < -180 || x[i] > 360 || Math.abs(y[i]) > 90) {
        throw whole.source.error(
            rows.line(i),
            "longitude "
                + x[i]
                + ", latitude "
                + y[i]
                + "; expected degrees, from -180 to 360 and from -90 to 90");
      }
    }
  }

  /** Degrees are small numbers with many decimals, and lie close together far from 0. */
  private void warnOfDegrees(double[] x, double[] y) {
    DoubleSummaryStatistics a = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics b = Arrays.stream(y).summaryStatistics();
    double span = Math.max(a.getMax() - a.getMin(), b.getMax() - b.getMin());
    double across = Math.max(a.getMax(), -a.getMin());
    double along = Math.max(b.getMax(), -b.getMin());
    boolean fine =
        whole.sample(picks.column(X)).stream().anyMatch(cell -> cell.matches(".*[.,]\\d{4}.*"));
    if (whole.unit(picks.column(X)).matches("°.*|deg.*")
        || (span > 0
            && Math.max(across, along) <= 180
            && Math.min(across, along) <= 90
            && Math.max(across, along) > (fine ? 3 : 50) * span
            && !whole.unit(picks.column(X)).equals("m"))) {
      int first = picks.column(X) + 1;
      int second = picks.column(Y) + 1;
      whole.source.warn(
          "took "
              + picks.name(X)
              + " and "
              + picks.name(Y)
              + " as a plane, but they look like degrees; if so, say --lon-column "
              + first
              + " --lat-column "
              + second
              + " (or the reverse), and if not, --x-column "
              + first
              + " --y-column "
              + second);
    }
  }

  /** Gives the columns their roles, and returns the rows that are to be read. */
  private Table pick() {
    picks.pick(X, flags.x());
    picks.pick(Y, flags.y());
    picks.pick(Z, flags.z());
    picks.pick(LONGITUDE, flags.longitude());
    picks.pick(LATITUDE, flags.latitude());
    if (wantReadings) {
      picks.pick(ID, flags.id());
      picks.pick(TIME, flags.time());
    } else {
      picks.pickIdIfHere(flags.id());
    }
    Table table = wantReadings ? Quantities.pick(whole, picks, flags.value()) : whole;
    picks.findTime(c -> c == 0 && whole.isDistinct(c));
    if (whole.hasHeader()) {
      findPositionByName();
    } else {
      findPositionByPlace();
    }
    boolean geographic = picks.has(LONGITUDE) || picks.has(LATITUDE);
    if (geographic && (picks.has(X) || picks.has(Y))) {
      throw whole.source.error("pick x and y, or longitude and latitude, but not both");
    }
    for (ColumnRole role : geographic ? List.of(LONGITUDE, LATITUDE) : List.of(X, Y)) {
      if (!picks.has(role)) {
        throw picks.lacks("no column for " + role.label + "; pick one with " + role.flag);
      }
    }
    checkUnits();
    if (flags.sited()) {
      picks.takeOnly(FLOOR, picks.free(c -> FLOOR.isNamed(whole.heading(c))));
    }
    if (whole.hasHeader() && !picks.has(ID)) {
      findIds(table);
    }
    if (wantReadings) {
      findReading();
      if (flags.value() == null && picks.has(VALUE)) {
        Quantities.checkUnnamed(table, picks);
      }
    }
    List<Integer> spare =
        picks.has(VALUE) && flags.value() == null
            ? List.of(picks.column(VALUE))
            : picks.free(whole::isNumeric);
    if (!whole.hasHeader() && !picks.has(Z) && spare.size() == 1) {
      whole.source.note(
          "if column " + (spare.get(0) + 1) + " is a height, say --z-column " + (spare.get(0) + 1));
    }
    return table;
  }

  private void findReading() {
    if (flags.generate() && picks.named(VALUE).isEmpty()) {
      return;
    }
    picks.findReading();
    List<Integer> doubtful = picks.has(VALUE) ? List.of() : picks.free(this::mayHoldMeasures);
    if (!doubtful.isEmpty()) {
      throw whole.source.error(
          picks.names(doubtful)
              + " may hold readings; pick them with --value, or ask for generated ones with --pattern random");
    }
  }

  private boolean mayHoldMeasures(int column) {
    List<String> cells = whole.sample(column);
    if (cells.isEmpty()) {
      return whole.rows().anyMatch(row -> Numbers.isNumber(Units.strip(row.cell(column))));
    }
    String heading = whole.heading(column);
    return !picks.isPosition(column)
        && !ColumnRole.isAny(heading, TIME, DATE)
        && !heading.matches("(?i).*(version|firmware).*")
        && cells.stream()
            .anyMatch(
                cell ->
                    (MEASURE.matcher(cell).matches() && !Ids.isWhole(cell) && !Times.isTime(cell))
                        || cell.startsWith("="));
  }

  /** An id names one place. A name that motes at several places share is a group's. */
  private void findIds(Table table) {
    List<Integer> named = picks.namedIds();
    picks.takeFirst(ID, named);
    picks.takeFirstColumnAsId();
    if (!picks.has(ID)) {
      return;
    }
    int first = picks.column(ID);
    boolean gaps = table.sample(first).size() < table.sample().size();
    boolean sure = ID.rank(table.heading(first)) <= ID.rank("address");
    List<Integer> others =
        Stream.concat(
                named.stream(),
                picks
                    .free(
                        c ->
                            (gaps || !ID.isNamed(table.heading(first)))
                                && !table.isNumeric(c)
                                && !table.allMatch(c, Times::isTime))
                    .stream())
            .filter(
                c ->
                    c != first
                        && table.sample(c).size() == table.sample().size()
                        && namesPlaces(table, c))
            .toList();
    boolean counter = picks.has(TIME) && table.countsRows(first);

    List<Integer> better =
        counter
            ? others.stream().filter(c -> !table.isDistinct(c)).toList()
            : !gaps && (sure || namesPlaces(table, first)) ? List.of() : others;
    if (!better.isEmpty()) {
      picks.drop(ID);
      picks.takeFirst(ID, better);
      whole.source.note(
          "took the ids from "
              + picks.name(ID)
              + ", as "
              + table.name(first)
              + (counter
                  ? " only counts the rows"
                  : gaps ? " has gaps" : " is shared by motes at different places")
              + "; --id-column picks");
    } else if (picks.has(TIME) && !namesPlaces(table, first)) {
      whole.source.warn(
          "took rows with one "
              + table.name(first)
              + " as one mote that moves; if that names a group, pick the ids with --id-column");
    }
  }

  private boolean namesPlaces(Table table, int column) {
    Map<String, List<String>> places = new HashMap<>();
    return table.sample().stream()
        .allMatch(
            row -> {
              List<String> place =
                  Stream.of(X, Y, LONGITUDE, LATITUDE).map(role -> picks.cell(row, role)).toList();
              return places.computeIfAbsent(row.cell(column), id -> place).equals(place);
            });
  }

  private void findPositionByName() {
    boolean planar = picks.has(X) || picks.has(Y);
    boolean geographic = picks.has(LONGITUDE) || picks.has(LATITUDE);
    if (!planar && !geographic) {
      List<ColumnRole> point = List.of(LONGITUDE, LATITUDE, Z);
      for (int i = 0; i < point.size(); i++) {
        String name = Document.GEOMETRY.get(i);
        picks.takeFirst(point.get(i), picks.free(c -> whole.heading(c).equals(name)));
      }
      // accel_x beside a latitude is no position, so only a plain x outranks degrees.
      geographic =
          picks.has(LONGITUDE)
              || (!picks.named(LONGITUDE).isEmpty()
                  && picks.free(c -> X.isNamed(whole.heading(c))).isEmpty());
    }
    for (ColumnRole role : geographic ? List.of(LONGITUDE, LATITUDE) : List.of(X, Y)) {
      picks.takeOnly(role, picks.named(role));
    }
    if (picks.has(X)) {
      String sibling = whole.heading(picks.column(X)).replace('x', 'z').replace('X', 'Z');
      picks.takeFirst(
          Z,
          picks.free(
              c ->
                  !sibling.isEmpty()
                      && whole.heading(c).equals(sibling)
                      && !whole.sample(c).isEmpty()));
    }
    picks.takeOnly(Z, picks.named(Z).stream().filter(c -> !whole.sample(c).isEmpty()).toList());
  }

  /** Distances would be wrong, with no sign of it, if x were in metres and z in feet. */
  private void checkUnits() {
    List<String> units =
        Stream.of(X, Y, Z)
            .filter(picks::has)
            .map(
                role ->
                    whole.unit(picks.column(role)).toLowerCase(Locale.ROOT).replace("feet", "ft"))
            .filter(unit -> unit.matches("[mck]?m|ft"))
            .distinct()
            .toList();
    if (units.size() > 1 || (picks.has(LONGITUDE) && !units.isEmpty() && !units.contains("m"))) {
      throw picks.lacks("the positions mix units; give them all in metres");
    }
    if (!units.isEmpty() && !units.contains("m")) {
      lengthUnit = units.get(0);
      whole.source.note(
          "positions are in "
              + lengthUnit
              + (flags.sited() ? "; took them to metres" : ", and so is the range"));
    }
  }

  private void findPositionByPlace() {
    boolean picked = Stream.of(X, Y, LONGITUDE, LATITUDE).anyMatch(picks::has);
    // Cooja's mobility files have "node time x y", which has the shape of "id x y reading".
    boolean mobility =
        !picked
            && whole.width() == 4
            && picks.free(whole::isNumeric).size() == 4
            && whole.allMatch(0, Ids::isWhole)
            && whole.neverFalls(1);
    boolean instant =
        mobility && whole.sample().size() > 2 && new HashSet<>(whole.sample(1)).size() == 1;
    if (mobility && (!whole.isDistinct(0) || (instant && !whole.isDistinct(2)))) {
      whole.source.warn(
          "took the columns as node, time, x, y, as in Cooja's mobility files; if they are id, x, y, reading, say --x-column 2 --y-column 3");
      picks.takeFirst(ID, List.of(0));
      picks.takeFirst(TIME, List.of(1));
    } else if (instant) {
      whole.source.warn(
          "took the columns as id, x, y, reading; if they are node, time, x, y, say --id-column 1 --time-column 2");
    }
    if (picked || picks.free(c -> true).size() > 2) {
      picks.takeFirstColumnAsId();
    }
    if (!picked && whole.width() > 1) {
      picks.takeFirst(X, picks.free(whole::isNumeric));
      picks.takeFirst(Y, picks.free(whole::isNumeric));
    }
  }
}
