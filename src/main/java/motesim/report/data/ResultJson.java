package motesim.report.data;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import motesim.io.Release;
import motesim.run.lockstep.Ending;
import motesim.run.lockstep.Outcome;
import motesim.run.lockstep.Point;
import motesim.scenario.Setup;
import motesim.simulator.channel.Tally;
import motesim.simulator.energy.Energy;
import motesim.simulator.plan.Theory;

/** The JSON result. Its keys are promised to users; docs/running.md describes them. */
public final class ResultJson {
  /** The version of the JSON result and of the CSV files beside it. */
  public static final int FORMAT_VERSION = 1;

  private final Outcome outcome;
  private final Setup setup;
  private final JsonGenerator json;

  private ResultJson(Outcome outcome, JsonGenerator json) {
    this.outcome = outcome;
    this.json = json;
    setup = outcome.setup();
  }

  /** Writes the result, ending with a line break. */
  public static void write(Outcome outcome, Writer out) throws IOException {
    try (JsonGenerator json = generator(out)) {
      ResultJson result = new ResultJson(outcome, json);
      json.writeStartObject();
      result.scenario();
      result.ending();
      result.traffic();
      result.crashes();
      result.curves();
      result.theory();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  static JsonGenerator generator(Writer out) throws IOException {
    return new JsonFactory()
        .createGenerator(out)
        .disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET)
        .setPrettyPrinter(new DefaultPrettyPrinter());
  }

  private void scenario() throws IOException {
    json.writeNumberField("format_version", FORMAT_VERSION);
    json.writeStringField("release", Release.name());
    json.writeStringField("protocol", setup.plan().protocol());
    json.writeNumberField("motes", setup.plan().size());
    json.writeNumberField("trials", outcome.last().trials());
    json.writeNumberField("seed", setup.seed());
    json.writeNumberField("true_mean", setup.trueMean());
    json.writeBooleanField("readings_generated", setup.readingsGenerated());
    json.writeNumberField("target", setup.target());
    json.writeNumberField("noise_variance", setup.noiseVariance());
    json.writeNumberField("retries", setup.world().retries());
    json.writeNumberField("diameter", setup.layout().extent().diameter());
    json.writeBooleanField("diameter_exact", setup.layout().extent().exact());
    if (setup.topology().rangeNeeded().isPresent()) {
      json.writeNumberField("range_needed", setup.topology().rangeNeeded().getAsDouble());
    }
    fields(setup.plan().results());
  }

  private void fields(Map<?, ?> values) throws IOException {
    for (Map.Entry<?, ?> entry : values.entrySet()) {
      json.writeFieldName(entry.getKey().toString());
      if (entry.getValue() instanceof Map<?, ?> inner) {
        json.writeStartObject();
        fields(inner);
        json.writeEndObject();
      } else {
        json.writeObject(entry.getValue());
      }
    }
  }

  private void ending() throws IOException {
    Ending ending = outcome.measured().ending();
    json.writeStringField("status", ending.kind().key());
    if (!ending.reason().isEmpty()) {
      json.writeStringField("reason", ending.reason());
    }
    OptionalInt stop = outcome.stop();
    if (stop.isPresent()) {
      json.writeObjectFieldStart("stop");
      json.writeNumberField("iteration", stop.getAsInt());
      json.writeNumberField("round", outcome.points().get(stop.getAsInt()).round());
      json.writeEndObject();
    } else {
      json.writeNullField("stop");
    }
    json.writeStringField("digest", outcome.last().digest());
    Optional<IntSummaryStatistics> counts = outcome.measured().counts();
    if (counts.isPresent()) {
      json.writeObjectFieldStart("counted");
      json.writeNumberField("least", counts.get().getMin());
      json.writeNumberField("most", counts.get().getMax());
      json.writeEndObject();
    }
  }

  private void traffic() throws IOException {
    Tally traffic = outcome.last().traffic();
    json.writeNumberField("symbols", traffic.symbols);
    json.writeNumberField("mean_symbol_power", outcome.last().meanSymbolPower());
    json.writeNumberField("symbols_lost", traffic.symbolsLost);
    json.writeNumberField("symbols_clipped", traffic.clipped);
    json.writeNumberField("frames_dropped", traffic.dropped);
    if (outcome.energy().isPresent()) {
      Energy energy = outcome.energy().get();
      json.writeNumberField("energy_joules", energy.joules());
      json.writeNumberField("seconds", energy.seconds());
      json.writeBooleanField("radio_sleeps", energy.sleeps());
      json.writeNumberField("provision_version", setup.provisionVersion());
      json.writeObjectFieldStart("worst_mote");
      json.writeStringField("id", setup.plan().id(energy.worstMote()));
      json.writeNumberField("joules", energy.worstJoules());
      json.writeNumberField("battery_days", energy.batteryDays());
      json.writeEndObject();
    }
  }

  private void crashes() throws IOException {
    if (!setup.world().outages().isEmpty()) {
      ids("dead", outcome.dead());
      ids("cut_off", outcome.cutOff());
      json.writeNumberField("survivors_mean", outcome.survivorsMean());
      curve("mse_survivors", Point::survivorMse);
    }
  }

  private void curves() throws IOException {
    long[] rounds = outcome.points().stream().mapToLong(Point::round).toArray();
    json.writeFieldName("rounds");
    json.writeArray(rounds, 0, rounds.length);
    curve("mse", Point::mse);
    curve("mse_stderr", Point::mseStderr);
    curve("drift", Point::drift);
    curve("disagreement", Point::disagreement);
  }

  private void theory() throws IOException {
    if (setup.theory().isEmpty()) {
      return;
    }
    Theory theory = setup.theory().get();
    Optional<double[]> expected = outcome.expectedMse();
    if (expected.isPresent()) {
      numbers("expected_mse", expected.get());
    }
    json.writeNumberField("drift_floor", theory.driftFloor());
    if (theory.hasBounds()) {
      json.writeNumberField("drift_bound", theory.driftBound());
      numbers(
          "disagreement_bound",
          IntStream.range(0, outcome.points().size())
              .mapToDouble(theory::disagreementBound)
              .toArray());
    }
  }

  private void curve(String key, ToDoubleFunction<Point> figure) throws IOException {
    numbers(key, outcome.points().stream().mapToDouble(figure).toArray());
  }

  private void numbers(String key, double[] values) throws IOException {
    json.writeFieldName(key);
    json.writeArray(values, 0, values.length);
  }

  private void ids(String key, BitSet addresses) throws IOException {
    String[] ids = outcome.ids(addresses).toArray(String[]::new);
    json.writeFieldName(key);
    json.writeArray(ids, 0, ids.length);
  }
}
