package motesim.report.data;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;
import java.util.function.IntFunction;
import motesim.run.gateway.QuantityFigures;

/**
 * The figures of a network's aggregate as JSON. Its keys are promised; a figure with no value is
 * null.
 */
public final class SensedJson {
  private SensedJson() {}

  /** Returns each quantity's figures by its name, given the id of the mote at each address. */
  public static ObjectNode quantities(Map<String, QuantityFigures> all, IntFunction<String> ids) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    all.forEach(
        (name, figures) -> {
          ObjectNode one = json.putObject(name);
          number(one, "mean", figures.mean());
          number(one, "min", figures.min());
          number(one, "max", figures.max());
          boolean any = figures.counted() > 0;
          one.put("min_id", any ? ids.apply(figures.minAddress()) : null);
          one.put("max_id", any ? ids.apply(figures.maxAddress()) : null);
          one.put("counted", figures.counted());
        });
    return json;
  }

  /** Returns the figures of a user's aggregate by name. */
  public static ObjectNode figures(Map<String, Double> figures) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    figures.forEach((name, value) -> number(json, name, value));
    return json;
  }

  private static void number(ObjectNode json, String key, double value) {
    json.put(key, Double.isFinite(value) ? Double.valueOf(value) : null);
  }
}
