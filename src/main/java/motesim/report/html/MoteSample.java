package motesim.report.html;

import java.util.BitSet;
import motesim.scenario.Setup;
import motesim.simulator.KeyedRandom;
import motesim.simulator.layout.Placement;

/**
 * The motes that a map shows.
 *
 * @param motes in the order of the layout
 * @param stride on a grid, every so many rows and columns are shown
 */
record MoteSample(int[] motes, int stride) {
  /** Networks up to this size are shown whole. */
  static final int MOST_MOTES = 10_000;

  /** A sample also has so many of the motes that crash, as those are what a reader looks for. */
  private static final int MOST_CRASHES = 500;

  static MoteSample of(Setup setup) {
    Placement placement = setup.layout().placement();
    BitSet chosen = new BitSet();
    int stride = 1;
    if (placement.shape() instanceof Placement.Grid grid) {
      while (every(stride, grid.rows()) * every(stride, grid.columns()) > MOST_MOTES) {
        stride++;
      }
      for (int row = 0; row < grid.rows(); row += stride) {
        for (int column = 0; column < grid.columns(); column += stride) {
          chosen.set(row * grid.columns() + column);
        }
      }
    } else {
      // Knuth's selection sampling: every n-th line of a file could follow a pattern in it.
      for (int mote = 0, wanted = MOST_MOTES; mote < placement.size(); mote++) {
        if (KeyedRandom.uniform(0, mote) * (placement.size() - mote) < wanted) {
          chosen.set(mote);
          wanted--;
        }
      }
    }
    setup.world().outages().stream()
        .limit(MOST_CRASHES)
        .forEach(outage -> chosen.set(setup.plan().moteAt(outage.address())));
    return new MoteSample(chosen.stream().toArray(), stride);
  }

  private static int every(int stride, int count) {
    return (count + stride - 1) / stride;
  }
}
