package motesim.report.data;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import motesim.run.gateway.Alert;

/** Alerts as the live page's data and the broker both have them. */
public final class AlertJson {
  private static final int MOST_MOTES = 500;

  private AlertJson() {}

  /** Adds the key {@code alerts}. */
  public static void put(ObjectNode json, List<Alert> alerts) {
    ArrayNode list = json.putArray("alerts");
    for (Alert alert : alerts) {
      ArrayNode motes =
          list.addObject()
              .put("kind", alert.kind().key())
              .put("text", alert.text())
              .putArray("motes");
      alert.motes().stream().limit(MOST_MOTES).forEach(motes::add);
    }
  }
}
