package motesim.experiment.sweep;

import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import motesim.experiment.sweep.PointResult.EmulatedMeasures;
import motesim.experiment.sweep.PointResult.Measures;
import motesim.io.Csv;
import org.jspecify.annotations.Nullable;

/** sweep.csv. Its columns are promised to users; docs/running.md describes them. */
final class SweepCsv {
  private final List<SweepRow> rows;
  private final Map<String, Function<SweepRow, @Nullable Object>> columns = new LinkedHashMap<>();

  SweepCsv(SweepRows sheet) {
    rows = sheet.rows();
    columns.put("format_version", row -> JsonFile.FORMAT_VERSION);
    columns.put("release", row -> sheet.heading().release());
    List<String> varied = sheet.heading().varied();
    for (String key : varied) {
      columns.put(key.replace('-', '_'), row -> row.values().get(varied.indexOf(key)));
    }
    if (sheet.isEmulated()) {
      emulatedColumns();
      if (sheet.hasEmulatedTrials()) {
        trialColumns();
      }
    } else {
      lockStepColumns();
    }
    columns.put("status", row -> row.finding().status());
    columns.put("reason", row -> row.finding().reason());
    columns.put("readings_generated", row -> row.finding().readingsGenerated());
  }

  private void emulatedColumns() {
    emulated("protocol", EmulatedMeasures::protocol);
    emulated("motes", EmulatedMeasures::motes);
    emulated("seconds", EmulatedMeasures::seconds);
    emulated("epochs", EmulatedMeasures::epochs);
    emulated("answered_share", EmulatedMeasures::answeredShare);
    emulated("exact_share", EmulatedMeasures::exactShare);
    emulated("mse", EmulatedMeasures::mse);
    emulated("median_latency", EmulatedMeasures::medianLatency);
    emulated("mean_duty_cycle", EmulatedMeasures::meanDutyCycle);
    emulated("worst_duty_cycle", EmulatedMeasures::worstDutyCycle);
    emulated("battery_days", EmulatedMeasures::batteryDays);
    emulated("packets", EmulatedMeasures::packets);
    emulated("collisions", EmulatedMeasures::collisions);
    emulated("digest", EmulatedMeasures::digest);
  }

  private void trialColumns() {
    emulated("trials", point -> point.all().trials());
    emulated("exact_share_median", point -> point.all().exactShareMedian());
    emulated("exact_share_worst", point -> point.all().exactShareWorst());
    emulated("latency_median", point -> point.all().latencyMedian());
    emulated("latency_worst", point -> point.all().latencyWorst());
    emulated("battery_days_median", point -> point.all().batteryDaysMedian());
    emulated("battery_days_worst", point -> point.all().batteryDaysWorst());
  }

  private void emulated(String name, Function<EmulatedMeasures, @Nullable Object> figure) {
    columns.putIfAbsent(
        name, row -> Optional.ofNullable(row.finding().emulated()).map(figure).orElse(null));
  }

  private void lockStepColumns() {
    measure("protocol", Measures::protocol);
    measure("motes", Measures::motes);
    measure("diameter", Measures::diameter);
    measure("trials", Measures::trials);
    measure("target", Measures::target);
    measure("stop_iteration", Measures::stopIteration);
    measure("stop_round", Measures::stopRound);
    measure("rounds", Measures::rounds);
    measure("mse", Measures::mse);
    measure("mse_stderr", Measures::mseStderr);
    measure("drift", Measures::drift);
    measure("disagreement", Measures::disagreement);
    measure("symbols", Measures::symbols);
    measure("mean_symbol_power", Measures::meanSymbolPower);
    measure("energy_joules", Measures::energyJoules);
    measure("seconds", Measures::seconds);
    measure("digest", Measures::digest);
  }

  /** Adds a column, unless it is there already as a varied setting. */
  private void measure(String name, Function<Measures, @Nullable Object> figure) {
    columns.putIfAbsent(
        name,
        row -> {
          Measures measures = row.finding().measures();
          return measures == null ? null : figure.apply(measures);
        });
  }

  void writeTo(Writer out) throws IOException {
    Csv.row(out, columns.keySet().toArray());
    for (SweepRow row : rows) {
      Csv.row(out, columns.values().stream().map(column -> column.apply(row)).toArray());
    }
  }
}
