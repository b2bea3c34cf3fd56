package motesim.run.lockstep;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import motesim.scenario.Setup;
import motesim.simulator.Figures;
import motesim.simulator.RunFailedException;
import motesim.simulator.bus.Outage;
import motesim.simulator.energy.Energy;

/**
 * Everything that is known after a run.
 *
 * @param energy present with a profile
 */
public record Outcome(Setup setup, Measurements measured, Optional<Energy> energy) {
  /** Returns the curve. Point 0 is before the first iteration. */
  public List<Point> points() {
    return measured.points();
  }

  /** Returns the final point. */
  public Point last() {
    return measured.last();
  }

  /** Returns the index of the point at which the target was first met. */
  public OptionalInt stop() {
    return measured.firstWithin(setup.target());
  }

  /** Returns the exact expected MSE at each point, where theory gives it. */
  public Optional<double[]> expectedMse() {
    boolean clipped = last().traffic().clipped > 0;
    return setup
        .theory()
        .filter(theory -> theory.isExact() && !clipped)
        .map(theory -> theory.expectedMse(points().size() - 1));
  }

  /** Returns the addresses of the motes that are dead at the end. */
  public BitSet dead() {
    BitSet dead = new BitSet();
    for (Outage outage : setup.world().outages()) {
      if (Double.isNaN(measured.estimates()[setup.plan().moteAt(outage.address())])) {
        dead.set(outage.address());
      }
    }
    return dead;
  }

  /** Returns the addresses of the live motes that the dead ones cut off. */
  public BitSet cutOff() {
    return dead().isEmpty() ? new BitSet() : setup.plan().cutOff(dead());
  }

  /** Returns the ids of some addresses, in the order of the layout. */
  public List<String> ids(BitSet addresses) {
    return addresses.stream()
        .map(setup.plan()::moteAt)
        .sorted()
        .mapToObj(setup.layout()::id)
        .toList();
  }

  /** Returns the mean of the live motes' readings. */
  public double survivorsMean() {
    return setup
        .plan()
        .truthAmong(mote -> !Double.isNaN(measured.estimates()[mote]), setup.world().readings());
  }

  /** Returns why the run counts as failed: a stall, a failure, or an expectation missed. */
  public Optional<RunFailedException> failure() {
    if (measured.ending().isFailure()) {
      return measured
          .cause()
          .or(() -> Optional.of(new RunFailedException(measured.ending().reason())));
    }
    double expected = setup.options().expectedMse();
    return last().mse() <= expected
        ? Optional.empty()
        : Optional.of(
            new RunFailedException(
                "the final MSE is "
                    + Figures.digits(last().mse(), 6)
                    + ", and at most "
                    + Figures.digits(expected, 6)
                    + " was expected"));
  }
}
