package motesim.report.mqtt;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import motesim.report.data.AlertJson;
import motesim.report.data.SensedJson;
import motesim.run.gateway.Alert;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.MoteTable;
import motesim.run.gateway.Sensed;
import org.jspecify.annotations.Nullable;

/** What is published for one network, and where. */
record Topics(int network) {
  private static final int FORMAT_VERSION = 1;
  private static final HexFormat ESCAPES = HexFormat.of().withPrefix("%").withUpperCase();
  private static final Set<String> OWN_KEYS =
      Set.of("format_version", "id", "time", "epoch", "left_out", "volts", "silent", "figures");

  /** A message. All are retained, and an empty one takes back the last. */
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
    json.put("mean", finite(answer.estimate()));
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

  /** Returns an epoch's figures, if its answer has any. */
  Optional<Publication> summary(Instant time, MoteReport answer, MoteTable motes) {
    Sensed sensed = answer.sensed();
    if (sensed.quantities().isEmpty() && sensed.figures().isEmpty()) {
      return Optional.empty();
    }
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("format_version", FORMAT_VERSION)
        .put("time", time.toString())
        .put("epoch", answer.epoch());
    SensedJson.quantities(sensed.quantities(), motes::label)
        .properties()
        .forEach(quantity -> json.set(key(quantity.getKey()), quantity.getValue()));
    if (!sensed.figures().isEmpty()) {
      json.set("figures", SensedJson.figures(sensed.figures()));
    }
    return Optional.of(new Publication(topic("summary"), json.toString()));
  }

  /** Returns a mote's latest report. A reading that is not valid is kept apart, as null. */
  Publication mote(String id, MoteTable.Status mote) {
    MoteReport report = mote.report();
    Sensed sensed = report == null ? Sensed.NOTHING : report.sensed();
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("format_version", FORMAT_VERSION).put("id", id);
    json.put("time", Objects.toString(mote.heard(), null));
    json.put("epoch", report == null ? null : report.epoch());
    sensed
        .readings()
        .forEach(
            reading ->
                json.put(
                    key(reading.quantity()), reading.leftOut() ? null : finite(reading.value())));
    ObjectNode leftOut = json.putObject("left_out");
    sensed.leftOut().forEach(reading -> leftOut.put(reading.quantity(), finite(reading.value())));
    json.put("volts", finite(sensed.volts())).put("silent", mote.silent());
    return new Publication(moteTopic(id), json.toString());
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }

  /** Returns a quantity's key, which is its name unless a message has another use for that. */
  static String key(String quantity) {
    return OWN_KEYS.contains(quantity) ? quantity + "_reading" : quantity;
  }

  /** Returns a mote's topic. Whatever its id holds, that is one level, and no wildcard. */
  String moteTopic(String id) {
    StringBuilder level = new StringBuilder();
    id.codePoints()
        .forEach(
            character -> {
              String text = Character.toString(character);
              boolean plain =
                  (Character.isBmpCodePoint(character) && Character.isLetterOrDigit(character))
                      || "-_.: ".contains(text);
              level.append(plain ? text : ESCAPES.formatHex(text.getBytes(StandardCharsets.UTF_8)));
            });
    return topic("mote/" + level);
  }

  String topic(String leaf) {
    return "motesim/" + name() + "/" + leaf;
  }

  String name() {
    return HexFormat.of().toHexDigits(network);
  }
}
