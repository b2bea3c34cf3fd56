package motesim.simulator.layout;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import motesim.simulator.KeyedRandom;

/** The motes of a network, before it is settled who hears whom. */
public record Placement(List<String> ids, Positions positions, Shape shape) {
  /** What is known about how the motes were placed. */
  public sealed interface Shape {}

  /** Rows of motes one unit apart. The first mote is at the bottom left. */
  public record Grid(int rows, int columns) implements Shape {}

  /** A ring of motes one unit apart. */
  public record Cycle() implements Shape {}

  /** Motes drawn uniformly from the unit square. */
  public record UnitSquare() implements Shape {}

  /** A real deployment. */
  public record Surveyed() implements Shape {}

  /** Motes known only from a list of links. Their positions serve for drawing alone. */
  public record Unplaced() implements Shape {}

  /** Returns a grid with ids from 1, row by row. */
  public static Placement grid(int rows, int columns) {
    int motes = Math.multiplyExact(rows, columns);
    double[] x = new double[motes];
    double[] y = new double[motes];
    for (int mote = 0; mote < motes; mote++) {
      int row = mote / columns;
      x[mote] = mote % columns;
      y[mote] = row;
    }
    return numbered(new Positions(x, y, new double[motes]), new Grid(rows, columns));
  }

  /** Returns a ring with ids from 1. */
  public static Placement cycle(int motes) {
    return numbered(ring(motes), new Cycle());
  }

  /** Returns the motes of a random geometric graph, with ids from 1. */
  public static Placement unitSquare(int motes, long seed) {
    double[] x = new double[motes];
    double[] y = new double[motes];
    Arrays.setAll(x, mote -> KeyedRandom.uniform(seed, 2L * mote));
    Arrays.setAll(y, mote -> KeyedRandom.uniform(seed, 2L * mote + 1));
    return numbered(new Positions(x, y, new double[motes]), new UnitSquare());
  }

  /** Returns motes that have no positions. */
  public static Placement unplaced(List<String> ids) {
    return new Placement(ids, ring(ids.size()), new Unplaced());
  }

  /** Returns how many motes there are. */
  public int size() {
    return ids.size();
  }

  private static Positions ring(int motes) {
    double radius = 0.5 / StrictMath.sin(Math.PI / motes);
    double[] x = new double[motes];
    double[] y = new double[motes];
    Arrays.setAll(x, mote -> radius * StrictMath.cos(2 * Math.PI * mote / motes));
    Arrays.setAll(y, mote -> radius * StrictMath.sin(2 * Math.PI * mote / motes));
    return new Positions(x, y, new double[motes]);
  }

  private static Placement numbered(Positions positions, Shape shape) {
    List<String> ids =
        new AbstractList<>() {
          @Override
          public String get(int mote) {
            return Integer.toString(Objects.checkIndex(mote, size()) + 1);
          }

          @Override
          public int size() {
            return positions.size();
          }
        };
    return new Placement(ids, positions, shape);
  }
}
