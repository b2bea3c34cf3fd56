package motesim.report.mqtt;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import motesim.io.Release;
import motesim.report.data.AlertJson;
import motesim.run.gateway.Alert;
import motesim.run.gateway.MoteReport;

/** What is published for one network, and where. */
record Topics(int network) {
  private static final int FORMAT_VERSION = 1;

  /** A message. All are retained. */
  record Publication(String topic, String payload) {}

  /** Returns the message that tells whether answers are arriving. */
  Publication status(boolean online) {
    return new Publication(topic("status"), online ? "online" : "offline");
  }

  /** Returns an epoch's message. */
  Publication mean(Instant time, MoteReport answer, boolean afterGap) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("format_version", FORMAT_VERSION).put("time", time.toString());
    json.put("epoch", answer.epoch());
    json.put("mean", Double.isFinite(answer.estimate()) ? answer.estimate() : null);
    json.put("counted", answer.readings()).put("after_gap", afterGap);
    return new Publication(topic("mean"), json.toString());
  }

  /** Returns the message that lists all that needs a person. */
  Publication alerts(Instant time, List<Alert> alerts) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("format_version", FORMAT_VERSION).put("time", time.toString());
    AlertJson.put(json, alerts);
    return new Publication(topic("alerts"), json.toString());
  }

  /** Returns the messages from which Home Assistant makes a device with its sensors. */
  List<Publication> discovery() {
    ObjectNode problem = JsonNodeFactory.instance.objectNode().put("state_topic", topic("alerts"));
    problem.put("value_template", "{{ 'ON' if value_json.alerts else 'OFF' }}");
    problem.put("device_class", "problem").put("json_attributes_topic", topic("alerts"));
    return List.of(
        sensor("mean", "Mean"),
        sensor("counted", "Readings counted"),
        entity("binary_sensor", "alerts", "Needs attention", problem));
  }

  private Publication sensor(String key, String title) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("state_topic", topic("mean")).put("value_template", "{{ value_json." + key + " }}");
    return entity("sensor", key, title, json.put("state_class", "measurement"));
  }

  private Publication entity(String component, String key, String title, ObjectNode json) {
    String device = "motesim_" + name();
    json.put("name", title).put("unique_id", device + "_" + key);
    json.put("availability_topic", topic("status"));
    json.putObject("device").put("name", "motesim " + name()).putArray("identifiers").add(device);
    json.putObject("origin").put("name", "motesim").put("sw_version", Release.name());
    return new Publication(
        "homeassistant/" + component + "/" + device + "/" + key + "/config", json.toString());
  }

  private String topic(String leaf) {
    return "motesim/" + name() + "/" + leaf;
  }

  private String name() {
    return HexFormat.of().toHexDigits(network);
  }
}
