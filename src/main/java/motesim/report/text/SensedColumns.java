package motesim.report.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import motesim.firmware.aggregate.SensingSettings;
import motesim.report.data.SensedJson;
import motesim.run.gateway.QuantityFigures;
import motesim.run.gateway.Sensed;

/**
 * The columns of a {@link ReportLog} for what version 3 motes sense. The header is written before
 * any report names the quantities, so it numbers them.
 */
final class SensedColumns {
  private static final List<String> EACH =
      List.of(
          "quantity",
          "reading",
          "left_out",
          "mean",
          "min",
          "min_id",
          "min_address",
          "max",
          "max_id",
          "max_address",
          "counted");

  static final String HEADER =
      IntStream.rangeClosed(1, SensingSettings.MOST_QUANTITIES)
          .boxed()
          .flatMap(number -> EACH.stream().map(column -> column + "_" + number))
          .collect(Collectors.joining(",", "volts,figures,", ""));

  static final int COUNT = 2 + SensingSettings.MOST_QUANTITIES * EACH.size();

  private SensedColumns() {}

  /** Returns the cells, as far as there are quantities. */
  static List<Object> cells(Sensed sensed, IntFunction<String> ids) {
    List<Object> cells = new ArrayList<>();
    cells.add(sensed.volts());
    cells.add(sensed.figures().isEmpty() ? "" : SensedJson.figures(sensed.figures()).toString());
    for (Sensed.Reading reading : sensed.readings()) {
      cells.addAll(List.of(reading.quantity(), reading.value(), reading.leftOut() ? 1 : 0));
      QuantityFigures all = sensed.quantities().get(reading.quantity());
      if (all == null || all.counted() == 0) {
        cells.addAll(Collections.nCopies(7, ""));
      } else {
        cells.addAll(List.of(all.mean(), all.min(), ids.apply(all.minAddress()), all.minAddress()));
        cells.addAll(List.of(all.max(), ids.apply(all.maxAddress()), all.maxAddress()));
      }
      cells.add(all == null ? "" : all.counted());
    }
    return cells;
  }

  /**
   * Reads such cells back from a place in a row, all but the figures of a user's aggregate.
   *
   * @throws NumberFormatException if they are spoilt
   */
  static Sensed read(String[] row, int start) {
    List<Sensed.Reading> readings = new ArrayList<>();
    Map<String, QuantityFigures> quantities = new LinkedHashMap<>();
    for (int at = start + 2; at < start + COUNT && !row[at].isEmpty(); at += EACH.size()) {
      // The log guards a name that could be a formula.
      String name = row[at].replaceFirst("^'(?=\\s*[=+\\-@])", "");
      readings.add(new Sensed.Reading(name, number(row[at + 1]), row[at + 2].equals("1")));
      if (!row[at + 10].isEmpty()) {
        quantities.put(
            name,
            new QuantityFigures(
                number(row[at + 3]),
                number(row[at + 4]),
                number(row[at + 7]),
                address(row[at + 6]),
                address(row[at + 9]),
                Integer.parseInt(row[at + 10])));
      }
    }
    return new Sensed(
        number(row[start]),
        List.copyOf(readings),
        Collections.unmodifiableMap(quantities),
        Map.of());
  }

  static double number(String cell) {
    return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
  }

  private static int address(String cell) {
    return cell.isEmpty() ? -1 : Integer.parseUnsignedInt(cell) & 0xFFFF;
  }
}
