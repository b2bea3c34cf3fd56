package motesim.report.data;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import motesim.io.Release;
import motesim.run.emulation.Batteries;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.emulation.EpochLog;
import motesim.run.emulation.TrialFigures;
import motesim.scenario.Setup;
import motesim.simulator.energy.Drain;
import motesim.simulator.energy.Ledger;
import motesim.simulator.layout.Layout;
import motesim.simulator.layout.WeakPoint;
import motesim.simulator.plan.Plan;

/**
 * The result of an emulation as JSON. Its keys are promised to users. A figure with no value is
 * null.
 */
public final class EmulationJson {
  private static final int FORMAT_VERSION = 1;

  private final EmulationOutcome emulated;
  private final JsonGenerator json;

  private EmulationJson(EmulationOutcome emulated, JsonGenerator json) {
    this.emulated = emulated;
    this.json = json;
  }

  /** Writes the result, ending with a line break. */
  public static void write(EmulationOutcome emulated, Writer out) throws IOException {
    try (JsonGenerator json = ResultJson.generator(out)) {
      EmulationJson result = new EmulationJson(emulated, json);
      json.writeStartObject();
      result.totals();
      result.trials();
      result.weakPoints();
      result.epochs();
      result.motes();
      json.writeEndObject();
      json.writeRaw('\n');
    }
  }

  private void totals() throws IOException {
    Setup setup = emulated.setup();
    json.writeNumberField("format_version", FORMAT_VERSION);
    json.writeStringField("release", Release.name());
    json.writeStringField("protocol", setup.plan().protocol());
    json.writeNumberField("motes", setup.plan().size());
    json.writeStringField("profile", emulated.profile().name());
    json.writeNumberField("provision_version", emulated.fieldPlan().version());
    json.writeBooleanField("radio_sleeps", emulated.sleeps());
    number("seconds", emulated.seconds());
    number("period", emulated.fieldPlan().periodSeconds());
    json.writeNumberField("seed", setup.seed());
    json.writeBooleanField("readings_generated", setup.readingsGenerated());
    json.writeStringField("world", emulated.assumptions().line());
    json.writeArrayFieldStart("world_kind_in");
    for (String topic : emulated.assumptions().kindTopics()) {
      json.writeString(topic);
    }
    json.writeEndArray();
    json.writeStringField("status", emulated.failure().isPresent() ? "failed" : "done");
    json.writeStringField("reason", emulated.failure().map(Throwable::getMessage).orElse(""));
    json.writeStringField("digest", emulated.digest());
    json.writeNumberField("packets", emulated.packets());
    json.writeNumberField("collisions", emulated.collisions());
    number("exact_share", emulated.epochs().exactShare());
    number("mse", emulated.epochs().mse());
    number("median_latency", emulated.epochs().medianLatency());
    json.writeObjectFieldStart("first_battery");
    json.writeStringField("id", setup.plan().id(emulated.batteries().first()));
    number("days", emulated.completed() ? emulated.batteryDays() : Double.NaN);
    json.writeEndObject();
  }

  private void trials() throws IOException {
    json.writeArrayFieldStart("trials");
    for (TrialFigures trial : emulated.trials().all()) {
      json.writeStartObject();
      json.writeNumberField("seed", trial.seed());
      number("exact_share", trial.exactShare());
      number("median_latency", trial.medianLatency());
      number("battery_days", trial.batteryDays());
      if (trial.failure().isPresent()) {
        json.writeStringField("reason", trial.failure().get());
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void weakPoints() throws IOException {
    Layout layout = emulated.setup().layout();
    json.writeArrayFieldStart("weak_points");
    for (WeakPoint point : emulated.weakPoints()) {
      json.writeStartObject();
      json.writeStringField("id", layout.id(point.mote()));
      json.writeNumberField("cuts_off", point.cutsOff());
      json.writeArrayFieldStart("among_them");
      for (int mote : point.some()) {
        json.writeString(layout.id(mote));
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void epochs() throws IOException {
    json.writeArrayFieldStart("epochs");
    for (long index = 0; index < emulated.epochs().size(); index++) {
      EpochLog.Entry epoch = emulated.epochs().get(index);
      json.writeStartObject();
      number("start", epoch.start());
      json.writeNumberField("alive", epoch.alive());
      json.writeNumberField("answered", epoch.answered());
      json.writeNumberField("exact", epoch.exact());
      number("true_mean", epoch.trueMean());
      number("mse", epoch.mse());
      number("latency", epoch.latency());
      json.writeNumberField("collisions", epoch.collisions());
      answer(epoch);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void answer(EpochLog.Entry epoch) throws IOException {
    if (emulated.fieldPlan().carriesStates()) {
      boolean own = !emulated.fieldPlan().sensing().aggregate().isEmpty();
      ObjectNode answer =
          own
              ? SensedJson.figures(epoch.figures())
              : SensedJson.quantities(epoch.quantities(), emulated::idOnAir);
      json.writeFieldName(own ? "figures" : "quantities");
      json.writeRawValue(answer.isEmpty() ? "null" : answer.toString());
    }
  }

  private void leftOut(int address) throws IOException {
    List<String> names = emulated.fieldPlan().sensing().names();
    json.writeObjectFieldStart("left_out");
    for (int i = 0; i < names.size(); i++) {
      json.writeNumberField(names.get(i), emulated.epochs().leftOut(address, i));
    }
    json.writeEndObject();
  }

  private void motes() throws IOException {
    Plan plan = emulated.setup().plan();
    json.writeArrayFieldStart("per_mote");
    for (int mote = 0; mote < plan.size(); mote++) {
      int address = plan.addressOf(mote);
      json.writeStartObject();
      json.writeStringField("id", plan.id(address));
      ledger(address);
      leftOut(address);
      var chip = emulated.chips().get(address);
      if (chip != null) {
        json.writeNumberField("instructions", chip.instructions());
        json.writeNumberField("missed_slots", chip.missedSlots());
        json.writeNumberField("stack_bytes", chip.stackBytes());
        number("longest_computation", chip.longestMicros() / 1e6);
        number("least_spare", chip.leastSpareMicros() / 1e6);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void ledger(int address) throws IOException {
    Batteries batteries = emulated.batteries();
    Ledger whole = batteries.whole().get(address);
    Ledger settled = batteries.settled().get(address);
    number("powered_seconds", whole.seconds());
    number("send_seconds", whole.sendSeconds());
    number("listen_seconds", whole.listenSeconds());
    number("processor_seconds", whole.processorSeconds());
    number("crystal_seconds", whole.crystalSeconds());
    number("duty_cycle", whole.dutyCycle());
    number("battery_days", whole.batteryDays(emulated.profile()));
    number("settled_duty_cycle", settled.dutyCycle());
    number("settled_battery_days", settled.batteryDays(emulated.profile()));
    json.writeNumberField("boots", whole.boots());
    json.writeBooleanField("mains", address == batteries.gateway());
    number("empty_at", batteries.emptied().getOrDefault(address, Double.NaN));
    json.writeObjectFieldStart("charge");
    for (Drain drain : Drain.values()) {
      number(drain.key(), whole.milliampHours(drain, emulated.profile()));
    }
    json.writeEndObject();
  }

  private void number(String key, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(key, value);
    } else {
      json.writeNullField(key);
    }
  }
}
