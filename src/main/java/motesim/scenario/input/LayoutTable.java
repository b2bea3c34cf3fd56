package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.FLOOR;
import static motesim.scenario.input.ColumnRole.LATITUDE;
import static motesim.scenario.input.ColumnRole.LONGITUDE;
import static motesim.scenario.input.ColumnRole.VALUE;
import static motesim.scenario.input.ColumnRole.X;
import static motesim.scenario.input.ColumnRole.Y;
import static motesim.scenario.input.ColumnRole.Z;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Units;
import motesim.simulator.Figures;
import motesim.simulator.signal.Walls;

/** Reads motes from a table. */
final class LayoutTable {
  private final Columns flags;
  private final boolean wantReadings;
  private final Table whole;
  private final ColumnChoice picks;
  private String lengthUnit = "";

  LayoutTable(Table table, Columns flags, boolean wantReadings) {
    this.flags = flags;
    this.wantReadings = wantReadings;
    whole = table;
    picks = new ColumnChoice(table, flags);
  }

  /** Reads the motes. The columns are in doubt unless a scenario's format settles them. */
  MoteFile read(boolean inDoubt) {
    SensorColumn.reserve(picks);
    Table table = new MoteColumns(picks).settle(wantReadings);
    checkUnits();
    Quantities.checkUnnamed(table, picks);
    noteSpareNumber();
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
    SensorColumn sensors = SensorColumn.of(picks);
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
        },
        (row, mote) -> sensors.take(mote, row, table.source));
    unplaced.tell(
        table.source, true, "row", "with no position" + (originIsNoFix ? ", or at 0, 0" : ""));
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
    table.source.found("motes", () -> Ids.summary(ids));
    double metres = flags.sited() && !geographic ? Units.metres(lengthUnit) : 1;
    Stream.of(x, y, z).forEach(axis -> Arrays.setAll(axis, i -> axis[i] * metres));
    return new MoteFile(ids, x, y, z, floors(rows), sensors, readings, null, null);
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
  static boolean lookLikeDegrees(double[] x, double[] y, boolean manyDecimals) {
    DoubleSummaryStatistics a = Arrays.stream(x).summaryStatistics();
    DoubleSummaryStatistics b = Arrays.stream(y).summaryStatistics();
    double span = Math.max(a.getMax() - a.getMin(), b.getMax() - b.getMin());
    double across = Math.max(a.getMax(), -a.getMin());
    double along = Math.max(b.getMax(), -b.getMin());
    return span > 0
        && Math.max(across, along) <= 180
        && Math.min(across, along) <= 90
        && Math.max(across, along) > (manyDecimals ? 3 : 50) * span;
  }

  private void warnOfDegrees(double[] x, double[] y) {
    boolean fine =
        whole.sample(picks.column(X)).stream().anyMatch(cell -> cell.matches(".*[.,]\\d{4}.*"));
    String unit = whole.unit(picks.column(X));
    if (unit.matches("°.*|deg.*") || (!unit.equals("m") && lookLikeDegrees(x, y, fine))) {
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

  private void noteSpareNumber() {
    List<Integer> spare =
        picks.has(VALUE) && flags.value() == null
            ? List.of(picks.column(VALUE))
            : picks.free(whole::isNumeric);
    if (!whole.hasHeader() && !picks.has(Z) && spare.size() == 1) {
      whole.source.note(
          "if column " + (spare.get(0) + 1) + " is a height, say --z-column " + (spare.get(0) + 1));
    }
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
}
