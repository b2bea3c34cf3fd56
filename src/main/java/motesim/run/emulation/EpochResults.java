package motesim.run.emulation;

import java.nio.DoubleBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import motesim.firmware.aggregate.SensingSettings;
import motesim.firmware.aggregate.Statistics;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.QuantityFigures;
import motesim.run.gateway.ReportCodec;
import motesim.run.gateway.Sensed;

/** Keeps the figures that the gateway wrote to its line in a row of the {@link EpochLog}. */
final class EpochResults {
  /** Whether there are figures, and then as many as any aggregate has. */
  static final int DOUBLES = 1 + SensingSettings.MOST_QUANTITIES * Statistics.FIGURES;

  // The same in every answer of a run.
  private List<String> quantities = List.of();
  private List<String> figures = List.of();

  /** Adds the answer in a stretch of the gateway's line to a row. */
  void put(byte[] line, DoubleBuffer row) {
    Sensed answer =
        ReportCodec.line(line).stream()
            .filter(MoteReport::byGateway)
            .map(MoteReport::sensed)
            .findFirst()
            .orElse(Sensed.NOTHING);
    boolean any = !answer.quantities().isEmpty() || !answer.figures().isEmpty();
    row.put(any ? 1 : 0);
    if (any) {
      quantities = List.copyOf(answer.quantities().keySet());
      figures = List.copyOf(answer.figures().keySet());
    }
    for (QuantityFigures one : answer.quantities().values()) {
      row.put(one.mean()).put(one.min()).put(one.max());
      row.put(one.minAddress()).put(one.maxAddress()).put(one.counted());
    }
    answer.figures().values().forEach(row::put);
  }

  /** Returns the built-in aggregate's figures, from a place in a row. */
  Map<String, QuantityFigures> quantities(double[] row, int at) {
    return row[at] == 0 ? Map.of() : QuantityFigures.of(quantities, i -> row[at + 1 + i]);
  }

  /** Returns those of a user's aggregate. */
  Map<String, Double> figures(double[] row, int at) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < figures.size() && row[at] != 0; i++) {
      named.put(figures.get(i), row[at + 1 + i]);
    }
    return Collections.unmodifiableMap(named);
  }
}
