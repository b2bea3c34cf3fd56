package motesim.report.mqtt;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.firmware.aggregate.SensingSettings;
import motesim.io.Release;
import motesim.report.mqtt.Topics.Publication;
import motesim.run.gateway.Sensed;
import motesim.simulator.sensor.Measurand;

/**
 * The messages from which Home Assistant makes a device for a network and one for each mote, as
 * home-assistant.io/integrations/mqtt describes discovery. Their topics and ids may hold only
 * letters, digits, - and _, so motes go by address and quantities by number.
 */
record HomeAssistant(Topics topics) {
  private static final String SENSOR = "sensor";
  private static final String BINARY = "binary_sensor";
  private static final String VOLTS = "volts";
  private static final String SILENT = "silent";

  /** Returns the network's entities that are known before any answer. */
  List<Publication> network() {
    String alerts = topics.topic("alerts");
    ObjectNode problem = state(alerts, "'ON' if value_json.alerts else 'OFF'");
    problem.put("device_class", "problem").put("json_attributes_topic", alerts);
    return List.of(
        ofNetwork(
            SENSOR,
            "counted",
            "Readings counted",
            number(topics.topic("mean"), "value_json.counted", "")),
        ofNetwork(BINARY, "alerts", "Needs attention", problem));
  }

  /** Returns those that follow from what an answer has. */
  List<Publication> figures(Sensed answer) {
    String first = answer.readings().isEmpty() ? "" : answer.readings().get(0).quantity();
    List<Publication> all = new ArrayList<>();
    all.add(
        ofNetwork(SENSOR, "mean", "Mean", number(topics.topic("mean"), "value_json.mean", first)));
    String summary = topics.topic("summary");
    List<String> names = List.copyOf(answer.quantities().keySet());
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      String value = "value_json" + member(Topics.key(name));
      for (String figure : i == 0 ? List.of("min", "max") : List.of("mean", "min", "max")) {
        String key = quantity(i) + "_" + figure;
        String title = title(name) + " " + figure;
        all.add(ofNetwork(SENSOR, key, title, number(summary, value + member(figure), name)));
        if (!figure.equals("mean")) {
          all.add(
              ofNetwork(
                  SENSOR,
                  key + "_id",
                  title + " at",
                  state(summary, value + member(figure + "_id"))));
        }
      }
    }
    List<String> figures = List.copyOf(answer.figures().keySet());
    for (int i = 0; i < figures.size(); i++) {
      String value = "value_json.figures" + member(figures.get(i));
      all.add(ofNetwork(SENSOR, "figure_" + i, title(figures.get(i)), number(summary, value, "")));
    }
    return all;
  }

  /** Returns a mote's entities: whether it is silent, and what its report has. */
  List<Publication> mote(int address, String id, Sensed report, boolean senses) {
    String topic = topics.moteTopic(id);
    List<Publication> all = new ArrayList<>();
    ObjectNode silent = state(topic, "'ON' if value_json.silent else 'OFF'");
    silent.put("device_class", "problem").put("entity_category", "diagnostic");
    all.add(ofMote(address, id, BINARY, SILENT, "Silent", silent));
    for (int i = 0; i < report.readings().size() && senses; i++) {
      String name = report.readings().get(i).quantity();
      ObjectNode reading = number(topic, "value_json" + member(Topics.key(name)), name);
      all.add(ofMote(address, id, SENSOR, quantity(i), title(name), whileHeard(reading, topic)));
    }
    if (!Double.isNaN(report.volts())) {
      ObjectNode volts = number(topic, "value_json.volts", VOLTS);
      volts.put("entity_category", "diagnostic").put("suggested_display_precision", 2);
      all.add(ofMote(address, id, SENSOR, VOLTS, "Cell", whileHeard(volts, topic)));
    }
    return all;
  }

  /** Returns what removes every entity that a mote can have had, and so its device. */
  List<Publication> withdrawal(int address) {
    String device = device(address);
    return Stream.concat(
            IntStream.range(0, SensingSettings.MOST_QUANTITIES)
                .mapToObj(i -> config(SENSOR, device, quantity(i))),
            Stream.of(config(SENSOR, device, VOLTS), config(BINARY, device, SILENT)))
        .map(topic -> new Publication(topic, ""))
        .toList();
  }

  private static String quantity(int index) {
    return "quantity_" + index;
  }

  private static String title(String name) {
    return name.isEmpty()
        ? name
        : name.substring(0, 1).toUpperCase(Locale.ROOT) + name.substring(1);
  }

  /** A string in JSON is one in a template too, whatever it holds. */
  private static String member(String key) {
    return "[" + TextNode.valueOf(key) + "]";
  }

  private static ObjectNode state(String topic, String expression) {
    ObjectNode json = JsonNodeFactory.instance.objectNode().put("state_topic", topic);
    return json.put("value_template", "{{ " + expression + " }}");
  }

  /** A device class is refused without one of its units, so it has both or neither. */
  private static ObjectNode number(String topic, String expression, String quantity) {
    ObjectNode json = state(topic, expression).put("state_class", "measurement");
    Measurand.of(quantity)
        .ifPresent(
            kind ->
                unit(kind, quantity)
                    .ifPresent(
                        unit ->
                            json.put("device_class", kind.name().toLowerCase(Locale.ROOT))
                                .put("unit_of_measurement", unit)));
    return json;
  }

  private static Optional<String> unit(Measurand kind, String name) {
    return switch (kind) {
      case TEMPERATURE ->
          Optional.of(
              says(name, "f|tempf|degf|fahrenheit") ? "°F" : says(name, "k|kelvin") ? "K" : "°C");
      case HUMIDITY -> Optional.of("%").filter(unit -> !says(name, "abs|absolute|g"));
      case PRESSURE ->
          Stream.of("hPa", "kPa", "Pa", "mbar").filter(unit -> says(name, unit)).findFirst();
      case VOLTAGE -> Optional.of(says(name, "mv") ? "mV" : "V");
      case ILLUMINANCE -> Optional.of("lx").filter(unit -> says(name, "lx|lux|illuminance"));
      case CARBON_DIOXIDE -> Optional.of("ppm");
    };
  }

  private static boolean says(String name, String words) {
    return Pattern.compile("(?i)(?<!\\p{L})(" + words + ")(?!\\p{L})").matcher(name).find();
  }

  private ObjectNode whileHeard(ObjectNode json, String moteTopic) {
    ArrayNode all = json.put("availability_mode", "all").putArray("availability");
    all.addObject().put("topic", topics.topic("status"));
    all.addObject()
        .put("topic", moteTopic)
        .put("value_template", "{{ 'offline' if value_json.silent else 'online' }}");
    return json;
  }

  private Publication ofNetwork(String component, String key, String title, ObjectNode json) {
    json.putObject("device").put("name", "motesim " + topics.name());
    return entity(component, device(), key, title, json);
  }

  private Publication ofMote(
      int address, String id, String component, String key, String title, ObjectNode json) {
    json.putObject("device").put("name", id).put("via_device", device());
    return entity(component, device(address), key, title, json);
  }

  private Publication entity(
      String component, String device, String key, String title, ObjectNode json) {
    json.put("name", title).put("unique_id", device + "_" + key);
    if (!json.has("availability")) {
      json.put("availability_topic", topics.topic("status"));
    }
    json.withObjectProperty("device").putArray("identifiers").add(device);
    json.putObject("origin").put("name", "motesim").put("sw_version", Release.name());
    return new Publication(config(component, device, key), json.toString());
  }

  private static String config(String component, String device, String key) {
    return "homeassistant/" + component + "/" + device + "/" + key + "/config";
  }

  private String device() {
    return "motesim_" + topics.name();
  }

  private String device(int address) {
    return device() + "_" + address;
  }
}
