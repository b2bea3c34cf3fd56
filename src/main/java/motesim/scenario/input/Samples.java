package motesim.scenario.input;

import java.util.List;
import motesim.io.Source;

/**
 * Every reading of a table or a log, as it is written.
 *
 * @param unit empty if the file does not say
 * @param rows in the order of the file
 */
public record Samples(Source source, String unit, List<Row> rows) {
  /**
   * One reading.
   *
   * @param seconds on the file's own clock; 0 in a table without times
   */
  public record Row(String id, int line, double seconds, double value) {}
}
