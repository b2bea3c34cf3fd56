package motesim.run.gateway;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import motesim.firmware.aggregate.Statistics;

/**
 * One quantity over the whole network. With no reading counted, the figures are NaN and the
 * addresses -1.
 */
public record QuantityFigures(
    double mean, double min, double max, int minAddress, int maxAddress, int counted) {
  /** Sorts the figures of the built-in aggregate by quantity, in the order of the names. */
  public static Map<String, QuantityFigures> of(List<String> names, IntToDoubleFunction figures) {
    Map<String, QuantityFigures> all = new LinkedHashMap<>();
    for (int i = 0; i < names.size(); i++) {
      int at = i * Statistics.FIGURES;
      int counted = (int) figures.applyAsDouble(at + Statistics.COUNTED);
      double mean = figures.applyAsDouble(at + Statistics.MEAN);
      all.put(
          names.get(i),
          new QuantityFigures(
              i == 0 ? mean : decimal((float) mean),
              decimal((float) figures.applyAsDouble(at + Statistics.MIN)),
              decimal((float) figures.applyAsDouble(at + Statistics.MAX)),
              counted == 0 ? -1 : (int) figures.applyAsDouble(at + Statistics.MIN_ADDRESS),
              counted == 0 ? -1 : (int) figures.applyAsDouble(at + Statistics.MAX_ADDRESS),
              counted));
    }
    return Collections.unmodifiableMap(all);
  }

  /** Widens a float by its digits, so that a reading of 22.08 does not show as 22.079999924. */
  static double decimal(float value) {
    return Double.parseDouble(Float.toString(value));
  }
}
