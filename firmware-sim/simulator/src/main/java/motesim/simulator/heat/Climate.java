package motesim.simulator.heat;

import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import motesim.simulator.Figures;

/** The temperature at every mote. */
public interface Climate {
  /** Returns each mote's temperature in the world of one seed, in the order of the layout. */
  List<TemperatureCurve> curves(int motes, long seed);

  /** Returns a few words that name it. */
  String words();

  /** Returns whether any mote's temperature ever changes. */
  boolean changes();

  /** The same temperature everywhere and always. */
  record Steady(double celsius) implements Climate {
    @Override
    public List<TemperatureCurve> curves(int motes, long seed) {
      return Collections.nCopies(motes, TemperatureCurve.steady(celsius));
    }

    @Override
    public String words() {
      return "a steady " + Figures.brief(celsius) + " C";
    }

    @Override
    public boolean changes() {
      return false;
    }
  }

  /**
   * Temperatures that were logged.
   *
   * @param byMote in the order of the layout
   * @param spanSeconds the time of the last value
   */
  record Logged(List<TemperatureCurve> byMote, double spanSeconds) implements Climate {
    @Override
    public List<TemperatureCurve> curves(int motes, long seed) {
      return byMote;
    }

    @Override
    public String words() {
      DoubleSummaryStatistics all = new DoubleSummaryStatistics();
      byMote.forEach(curve -> all.combine(curve.range()));
      return (changes() ? "logged" : "steady")
          + " temperatures of "
          + Figures.brief(all.getMin())
          + " to "
          + Figures.brief(all.getMax())
          + " C";
    }

    @Override
    public boolean changes() {
      return byMote.stream()
          .map(TemperatureCurve::range)
          .anyMatch(own -> own.getMin() < own.getMax());
    }
  }
}
