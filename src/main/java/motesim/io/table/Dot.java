package motesim.io.table;

import static java.util.Objects.requireNonNull;

import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.simulator.BadInputException;
import org.jgrapht.nio.Attribute;
import org.jgrapht.nio.ImportException;
import org.jgrapht.nio.dot.DOTEventDrivenImporter;
import org.jspecify.annotations.Nullable;

/** Reads Graphviz's DOT as a table of nodes and one of edges. The parser tells no lines. */
final class Dot {
  private static final Pattern REMARK =
      Pattern.compile("(?s)^(-?[\\d.]++%?)\\h*+(?:[(\\[\n]|\\\\[nlr]).*");

  private Dot() {}

  static List<Document.Part> read(Source source, String text) {
    Map<String, Map<String, String>> nodes = new LinkedHashMap<>();
    Records edges = new Records(source);
    DOTEventDrivenImporter importer = new DOTEventDrivenImporter(true, false);
    importer.addVertexConsumer(id -> nodes.put(id, new LinkedHashMap<>(Map.of("id", id))));
    importer.addVertexAttributeConsumer(
        (key, value) -> put(requireNonNull(nodes.get(key.getFirst())), key.getSecond(), value));
    importer.addEdgeWithAttributesConsumer(
        (ends, attributes) -> {
          Map<String, String> edge = new LinkedHashMap<>();
          edge.put("source", ends.getFirst());
          edge.put("target", ends.getSecond());
          new TreeMap<>(attributes).forEach((key, value) -> put(edge, key, value));
          // A label may go on after its figure, as in "250 (routes: 3)".
          edge.computeIfPresent("label", (key, label) -> REMARK.matcher(label).replaceFirst("$1"));
          edges.add(0, edge);
        });
    try {
      importer.importInput(new StringReader(text));
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      Matcher line = Pattern.compile("line (\\d{1,9}):").matcher(String.valueOf(e.getMessage()));
      throw source.error(
          e instanceof ImportException && line.find() ? Integer.parseInt(line.group(1)) : 0,
          "the DOT is broken, cut short or nested too deeply");
    }
    Records table = new Records(source);
    for (Map<String, String> node : nodes.values()) {
      String[] position = node.getOrDefault("pos", "").replace("!", "").split(",", -1);
      if (position.length == 2 || position.length == 3) {
        node.remove("pos");
        for (int axis = 0; axis < position.length; axis++) {
          node.put("xyz".substring(axis, axis + 1), position[axis]);
        }
      }
      // These size the drawing of a node, and are no measurements.
      node.keySet().removeAll(Set.of("width", "height", "fontsize", "penwidth"));
      table.add(0, node);
    }
    return Stream.concat(table.named("nodes").stream(), edges.named("edges").stream()).toList();
  }

  private static void put(Map<String, String> record, String key, @Nullable Attribute value) {
    if (!List.of("id", "source", "target").contains(key)) {
      record.put(key, value == null ? "" : value.getValue());
    }
  }
}
