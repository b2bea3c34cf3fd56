package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.ATTENUATION;
import static motesim.scenario.input.ColumnRole.FLOOR;
import static motesim.scenario.input.ColumnRole.MATERIAL;
import static motesim.scenario.input.ColumnRole.X1;
import static motesim.scenario.input.ColumnRole.X2;
import static motesim.scenario.input.ColumnRole.Y1;
import static motesim.scenario.input.ColumnRole.Y2;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import motesim.io.table.Headings;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Units;
import motesim.simulator.Figures;
import motesim.simulator.signal.Walls;
import motesim.simulator.signal.Walls.Wall;

/** Reads walls: rows of x1, y1, x2, y2, with a loss in dB or a material, and perhaps a floor. */
public final class WallsFile {
  private static final int MOST_WALLS = 100_000;
  private static final double MOST_DB = 200;
  private static final List<ColumnRole> ENDS = List.of(X1, Y1, X2, Y2);

  /** COST 231 counts plasterboard, particle board and thin walls as light. */
  private static final Map<String, Double> MATERIALS =
      new TreeMap<>(
          Map.of(
              "light", Walls.LIGHT_DB,
              "plasterboard", Walls.LIGHT_DB,
              "drywall", Walls.LIGHT_DB,
              "wood", Walls.LIGHT_DB,
              "glass", Walls.LIGHT_DB,
              "heavy", Walls.HEAVY_DB,
              "brick", Walls.HEAVY_DB,
              "concrete", Walls.HEAVY_DB));

  private final Table table;
  private final int[] ends;
  private final double[] metres;
  private final int loss;
  private final int material;
  private final int floor;

  private WallsFile(Table table, Columns flags) {
    this.table = table;
    ColumnChoice picks = new ColumnChoice(table, flags);
    picks.obey(X1, Y1, X2, Y2, ATTENUATION, MATERIAL);
    for (ColumnRole role : List.of(X1, Y1, X2, Y2, ATTENUATION, MATERIAL, FLOOR)) {
      // With no header the columns are in this order, and a material stands in place of a loss.
      picks.settle(role, picks.named(role));
      picks.settleInOrder(role, picks.free(c -> !table.hasHeader() && role != MATERIAL));
    }
    picks.settle(FLOOR, picks.find("level"));
    ends = ENDS.stream().mapToInt(picks::column).toArray();
    loss = picks.column(ATTENUATION);
    material = table.hasHeader() || picks.has(MATERIAL) ? picks.column(MATERIAL) : loss;
    floor = picks.column(FLOOR);
    if (IntStream.of(ends).anyMatch(column -> column < 0) || (loss < 0 && material < 0)) {
      throw table.source.error(
          Math.max(1, table.sample().get(0).line() - 1),
          "expected the columns x1, y1, x2, y2, and loss (in dB) or material");
    }
    metres = IntStream.of(ends).mapToDouble(column -> Units.metres(table.unit(column))).toArray();
  }

  /** Returns the walls in a file of any format, in metres. */
  public static List<Wall> read(Path file, Columns flags, Consumer<String> notes) {
    return UserFile.read(
        file,
        flags,
        notes,
        input ->
            new WallsFile(
                    input.choose(
                        input.document.parts(false),
                        "walls",
                        table -> new ColumnChoice(table, flags).named(X2).isEmpty() ? 0 : 1),
                    flags)
                .walls());
  }

  private List<Wall> walls() {
    List<Wall> walls = new ArrayList<>();
    LeftOut points = new LeftOut();
    table.forEach(
        false,
        row -> {
          Wall wall =
              new Wall(end(row, 0), end(row, 1), end(row, 2), end(row, 3), loss(row), floor(row));
          if (wall.x1() == wall.x2() && wall.y1() == wall.y2()) {
            points.add(row.line());
          } else if (walls.add(wall) && walls.size() > MOST_WALLS) {
            throw table.source.error(
                row.line(), "more walls than the limit, " + Figures.count(MOST_WALLS));
          }
        });
    points.tell(table.source, true, "wall", "of no length");
    return walls;
  }

  private double end(TableRow row, int index) {
    return table.number(row, ends[index]) * metres[index];
  }

  private double loss(TableRow row) {
    boolean named =
        loss == material
            ? !Numbers.isNumber(Units.strip(row.cell(loss)))
            : material >= 0 && Numbers.isGap(row.cell(loss));
    Double known = MATERIALS.get(Headings.bare(row.cell(named ? material : loss)));
    if (known != null) {
      return known;
    }
    if (named) {
      throw table.error(
          row,
          material,
          "expected a loss in dB, or one of " + String.join(", ", MATERIALS.keySet()));
    }
    double decibels = table.number(row, loss);
    if (decibels < 0 || decibels > MOST_DB) {
      throw table.error(row, loss, "expected a loss from 0 to " + (int) MOST_DB + " dB");
    }
    return decibels;
  }

  private OptionalInt floor(TableRow row) {
    if (Numbers.isGap(row.cell(floor))) {
      return OptionalInt.empty();
    }
    double storey = table.number(row, floor);
    if (!Walls.isFloor(storey)) {
      throw table.error(row, floor, "expected a floor's number, or nothing for every floor");
    }
    return OptionalInt.of((int) storey);
  }
}
