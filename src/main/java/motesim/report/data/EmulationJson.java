package motesim.report.data;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.Writer;
import motesim.io.Release;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.emulation.EpochLog;
import motesim.scenario.Setup;
import motesim.simulator.emulator.RadioTime;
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
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void motes() throws IOException {
    Plan plan = emulated.setup().plan();
    json.writeArrayFieldStart("per_mote");
    for (int mote = 0; mote < plan.size(); mote++) {
      int address = plan.addressOf(mote);
      RadioTime radio = emulated.radios().get(address);
      json.writeStartObject();
      json.writeStringField("id", plan.id(address));
      number("powered_seconds", radio.seconds());
      number("send_seconds", radio.sendSeconds());
      number("listen_seconds", radio.listenSeconds());
      number("duty_cycle", radio.dutyCycle());
      number("battery_days", radio.batteryDays(emulated.profile()));
      number("settled_duty_cycle", emulated.settled().get(address).dutyCycle());
      number("settled_battery_days", emulated.batteryDays(address));
      var chip = emulated.chips().get(address);
      if (chip != null) {
        json.writeNumberField("instructions", chip.instructions());
        json.writeNumberField("missed_slots", chip.missedSlots());
        json.writeNumberField("stack_bytes", chip.stackBytes());
        number("processor_seconds", chip.awakeSeconds());
        number("crystal_seconds", chip.crystalSeconds());
        number("longest_computation", chip.longestMicros() / 1e6);
        number("least_spare", chip.leastSpareMicros() / 1e6);
      }
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void number(String key, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(key, value);
    } else {
      json.writeNullField(key);
    }
  }
}
