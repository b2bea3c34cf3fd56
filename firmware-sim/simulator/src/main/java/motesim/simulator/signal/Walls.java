package motesim.simulator.signal;

import java.util.List;
import java.util.OptionalInt;
import java.util.TreeMap;
import motesim.simulator.layout.Positions;

/**
 * The walls and floors between motes, each of which costs a signal that goes straight through it a
 * fixed loss, as in COST 231's multi-wall model.
 *
 * @param floors the storey of each mote; empty if all are on one
 */
public record Walls(List<Wall> list, int[] floors) {
  public static final Walls NONE = new Walls(List.of(), new int[0]);

  public static final double LIGHT_DB = 3.4;
  public static final double HEAVY_DB = 6.9;
  public static final double FLOOR_DB = 18.3;

  /** Crossings that are within this share of a path, or of a wall, are at the same place. */
  private static final double HAIR = 1e-9;

  /**
   * A straight wall, in metres.
   *
   * @param floor empty if it stands on every floor
   */
  public record Wall(double x1, double y1, double x2, double y2, double lossDb, OptionalInt floor) {
    /** Returns the share of a path at which it passes through this wall, or NaN. */
    private double crossing(double x, double y, double dx, double dy) {
      double cross = dx * (y2 - y1) - dy * (x2 - x1);
      double alongPath = ((x1 - x) * (y2 - y1) - (y1 - y) * (x2 - x1)) / cross;
      double alongWall = ((x1 - x) * dy - (y1 - y) * dx) / cross;
      // A mote that is on a wall is taken to be on whichever side the other is.
      return alongPath > HAIR && alongPath < 1 - HAIR && alongWall > -HAIR && alongWall < 1 + HAIR
          ? alongPath
          : Double.NaN;
    }
  }

  /** Returns whether a number can be a storey's. */
  public static boolean isFloor(double number) {
    return number == Math.rint(number) && Math.abs(number) < 1000;
  }

  /** Returns the storey of a mote. */
  public int floor(int mote) {
    return floors.length == 0 ? 0 : floors[mote];
  }

  /** Returns whether a wall is on a storey. */
  public boolean standsOn(Wall wall, int floor) {
    return floors.length == 0 || wall.floor.orElse(floor) == floor;
  }

  /**
   * Returns the loss between two motes. Where walls meet, or one is listed for each of its rooms,
   * only the heaviest counts.
   */
  public double lossDb(Positions positions, int a, int b) {
    int rise = floor(b) - floor(a);
    double loss = FLOOR_DB * Math.abs(rise);
    if (list.isEmpty()) {
      return loss;
    }
    double x = positions.x()[a];
    double y = positions.y()[a];
    TreeMap<Double, Double> crossed = new TreeMap<>();
    for (Wall wall : list) {
      double at = wall.crossing(x, y, positions.x()[b] - x, positions.y()[b] - y);
      if (!Double.isNaN(at) && standsOn(wall, (int) Math.round(floor(a) + at * rise))) {
        Double near = crossed.ceilingKey(at - HAIR);
        crossed.merge(near != null && near < at + HAIR ? near : at, wall.lossDb, Math::max);
      }
    }
    for (double wallDb : crossed.values()) {
      loss += wallDb;
    }
    return loss;
  }
}
