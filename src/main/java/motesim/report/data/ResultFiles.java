package motesim.report.data;

import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.Optional;
import motesim.io.Csv;
import motesim.io.FileSet;
import motesim.run.lockstep.Goals;
import motesim.run.lockstep.Outcome;
import motesim.run.lockstep.Point;
import motesim.scenario.Setup;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.Positions;

/** The data files that {@code --out} writes. */
public final class ResultFiles {

  private ResultFiles() {}

  /** Writes result.json, curve.csv and estimates.csv. */
  public static void write(Outcome outcome, FileSet files) {
    files.write("curve.csv", out -> curve(outcome, out));
    files.write("estimates.csv", out -> estimates(outcome, out));
    files.write("result.json", out -> ResultJson.write(outcome, out));
  }

  private static void curve(Outcome outcome, Writer out) throws IOException {
    Csv.row(
        out, "iteration", "round", "mse", "mse_stderr", "drift", "disagreement", "expected_mse");
    Optional<double[]> expected = outcome.expectedMse();
    for (int i = 0; i < outcome.points().size(); i++) {
      Point point = outcome.points().get(i);
      Csv.row(
          out,
          i,
          point.round(),
          point.mse(),
          point.mseStderr(),
          point.drift(),
          point.disagreement(),
          expected.isPresent() ? expected.get()[i] : Double.NaN);
    }
  }

  private static void estimates(Outcome outcome, Writer out) throws IOException {
    Setup setup = outcome.setup();
    Placement placement = setup.layout().placement();
    Positions at = placement.positions();
    boolean placed = !(placement.shape() instanceof Placement.Unplaced);
    double[] goals = new Goals(setup).of(outcome.measured().estimates());
    int[] counted = outcome.measured().counted();
    Object[] names = {"id", "x", "y", "z", "reading", "estimate", "error", "counted"};
    int columns = counted.length == 0 ? names.length - 1 : names.length;
    Csv.row(out, Arrays.copyOf(names, columns));
    for (int mote = 0; mote < placement.size(); mote++) {
      double estimate = outcome.measured().estimates()[mote];
      Object[] cells = {
        placement.ids().get(mote),
        placed ? at.x()[mote] : Double.NaN,
        placed ? at.y()[mote] : Double.NaN,
        placed ? at.z()[mote] : Double.NaN,
        setup.world().readings()[mote],
        estimate,
        estimate - goals[mote],
        counted.length == 0 || counted[mote] < 0 ? "" : counted[mote]
      };
      Csv.row(out, Arrays.copyOf(cells, columns));
    }
  }
}
