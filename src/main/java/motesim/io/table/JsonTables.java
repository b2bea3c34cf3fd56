package motesim.io.table;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import motesim.io.Source;
import motesim.io.table.Element.Shape;
import motesim.simulator.Wording;

/** Finds the tables in JSON, JSON Lines, GeoJSON and YAML. */
final class JsonTables {
  /** Joins the keys on the way to a nested value. A key may hold a point itself, as PM2.5 does. */
  static final char STEP = '\u001f';

  private static final int MAX_DEPTH = 100;
  private static final List<String> AXES = List.of("x", "y", "z");

  private final Source source;
  private final Headings headings;
  private final List<Document.Part> parts = new ArrayList<>();
  private List<String> coordinates = Document.GEOMETRY;

  private JsonTables(Source source, Headings headings) {
    this.source = source;
    this.headings = headings;
  }

  static List<Document.Part> read(Source source, String text, boolean yaml, Headings headings) {
    JsonTables tables = new JsonTables(source, headings);
    List<Element> first = new ArrayList<>();
    Records lines = new Records(source);
    parse(
        source,
        text,
        yaml,
        root -> {
          if (first.size() < 2) {
            first.add(root);
          }
          if (first.size() == 2) {
            tables.addLine(lines, first.set(0, Element.NONE));
            tables.addLine(lines, root);
          }
        });
    if (first.size() == 1) {
      tables.search(first.get(0));
    }
    tables.parts.addAll(lines.named("lines"));
    if (tables.parts.isEmpty()) {
      throw source.error(
          "no table in this "
              + (yaml ? "YAML" : "JSON")
              + "; expected a list of objects, one for each row");
    }
    return tables.parts;
  }

  private void addLine(Records lines, Element root) {
    if (root.shape() != Shape.OBJECT) {
      throw source.error(root.line(), "expected an object on each line of JSON Lines");
    }
    lines.add(root.line(), record(root));
  }

  /** Returns the first value at the top of a text. */
  static Element first(Source source, String text, boolean yaml) {
    List<Element> roots = new ArrayList<>();
    parse(source, text, yaml, roots::add);
    return roots.isEmpty() ? Element.NONE : roots.get(0);
  }

  /** Visits each value at the top of a text. */
  private static void parse(Source source, String text, boolean yaml, Consumer<Element> roots) {
    StreamReadConstraints limits =
        StreamReadConstraints.builder().maxNestingDepth(MAX_DEPTH).build();
    try (JsonParser json = yaml ? Yaml.parser(source, text, limits) : parser(text, limits)) {
      while (json.nextToken() != null) {
        roots.accept(element(json, ""));
      }
    } catch (JsonProcessingException e) {
      // What follows the first bracket or colon is advice for programmers.
      String cause = String.valueOf(e.getOriginalMessage()).split(" \\(|:|\n", 2)[0];
      throw source.error(
          e.getLocation() == null ? 0 : e.getLocation().getLineNr(),
          "not valid " + (yaml ? "YAML" : "JSON") + ": " + Wording.clipped(cause));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static JsonParser parser(String text, StreamReadConstraints limits) throws IOException {
    return JsonFactory.builder()
        .enable(
            JsonReadFeature.ALLOW_JAVA_COMMENTS,
            JsonReadFeature.ALLOW_YAML_COMMENTS,
            JsonReadFeature.ALLOW_TRAILING_COMMA,
            JsonReadFeature.ALLOW_SINGLE_QUOTES,
            JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
        .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
        .streamReadConstraints(limits)
        .build()
        .createParser(text);
  }

  private static Element element(JsonParser json, String name) throws IOException {
    int line = json.currentTokenLocation().getLineNr();
    JsonToken token = json.currentToken();
    if (token.isScalarValue()) {
      String text = token == JsonToken.VALUE_NULL ? "" : RowCursor.trim(json.getText());
      return new Element(name, line, Shape.VALUE, text, List.of());
    }
    boolean object = token == JsonToken.START_OBJECT;
    List<Element> children = new ArrayList<>();
    while (!json.nextValue().isStructEnd()) {
      children.add(element(json, object ? json.currentName() : name));
    }
    return new Element(name, line, object ? Shape.OBJECT : Shape.LIST, "", children);
  }

  private void search(Element at) {
    List<Element> children = at.children();
    boolean root = at.name().isEmpty();
    boolean object = at.shape() == Shape.OBJECT;
    Records records = new Records(source);
    if (at.get("crs").filter(crs -> !isWgs84(crs)).isPresent()) {
      coordinates = AXES;
    }
    if (!object && all(children, Shape.OBJECT)) {
      children.forEach(item -> records.add(item.line(), record(item)));
    } else if (!object && (all(children, Shape.LIST) || (root && all(children, Shape.VALUE)))) {
      addGrid(at);
    } else if (object && isByColumn(children)) {
      addByColumn(children, records);
    } else if (object && isKeyed(children, root)) {
      for (Element item : children) {
        Map<String, String> record =
            item.shape() == Shape.VALUE
                ? new LinkedHashMap<>(Map.of("value", item.text()))
                : record(item);
        record.put(record.containsKey("id") ? "key" : "id", item.name());
        records.add(item.line(), record);
      }
    } else if (object) {
      children.stream().filter(child -> !child.name().equals("crs")).forEach(this::search);
    } else if (children.stream().anyMatch(item -> item.shape() == Shape.OBJECT)) {
      throw source.error(at.line(), "this list mixes objects with other values");
    }
    parts.addAll(records.named(at.name()));
  }

  private static boolean all(List<Element> elements, Shape shape) {
    return !elements.isEmpty() && elements.stream().allMatch(element -> element.shape() == shape);
  }

  /** Older GeoJSON may name a projection, whose coordinates are not degrees. */
  private static boolean isWgs84(Element crs) {
    return crs.find("name").allMatch(name -> name.text().matches(".*(CRS84|4326|4258|4269)"));
  }

  /** Tells {"x": [1, 2], "y": [3, 4]}, and the like with objects, which pandas writes. */
  private boolean isByColumn(List<Element> children) {
    return children.stream().filter(child -> headings.known().test(child.name())).count() >= 2
        && children.stream().allMatch(child -> all(child.children(), Shape.VALUE))
        && children.stream().map(child -> child.children().size()).distinct().count() == 1;
  }

  private static void addByColumn(List<Element> columns, Records records) {
    Map<String, Map<String, String>> rows = new LinkedHashMap<>();
    for (Element column : columns) {
      for (int i = 0; i < column.children().size(); i++) {
        Element cell = column.children().get(i);
        String key = column.shape() == Shape.LIST ? Integer.toString(i) : cell.name();
        rows.computeIfAbsent(key, unused -> new LinkedHashMap<>()).put(column.name(), cell.text());
      }
    }
    boolean named = rows.keySet().stream().anyMatch(key -> !Numbers.isNumber(key));
    rows.forEach(
        (key, row) -> {
          if (named) {
            row.putIfAbsent("id", key);
          }
          records.add(0, row);
        });
  }

  /** Tells {"a": {"x": 1}, "b": {"x": 2}} and {"a": 1, "b": 2}, whose keys name the rows. */
  private static boolean isKeyed(List<Element> children, boolean root) {
    return children.size() > 1
        && ((root && all(children, Shape.VALUE))
            || (all(children, Shape.OBJECT)
                && children.get(0).children().stream()
                    .anyMatch(field -> children.get(1).get(field.name()).isPresent())));
  }

  private void addGrid(Element list) {
    List<TableRow> rows = new ArrayList<>();
    for (Element item : list.children()) {
      List<Element> cells = item.shape() == Shape.LIST ? item.children() : List.of(item);
      rows.add(new TableRow(item.line(), cells.stream().map(JsonTables::cell).toList()));
    }
    // Rows may share a line, so only the first can be a header.
    boolean headed = rows.get(0).cells().stream().filter(headings.known()).count() >= 2;
    List<String> names = headed ? rows.remove(0).cells() : List.of();
    parts.add(new Document.Part(list.name(), part -> Table.of(part, names, rows::stream)));
  }

  private static String cell(Element element) {
    return element.children().isEmpty() ? element.text() : "[...]";
  }

  private Map<String, String> record(Element object) {
    Map<String, String> record = new LinkedHashMap<>();
    Element geometry = object.get("geometry").orElse(Element.NONE);
    if (!object.text("type").equals("Feature") && geometry.get("coordinates").isEmpty()) {
      flatten(object, "", record);
      return record;
    }
    flatten(object.get("properties").orElse(object), "", record);
    object.get("id").ifPresent(id -> record.putIfAbsent("id", id.text()));
    List<Element> point =
        all(geometry.items("coordinates"), Shape.VALUE) ? geometry.items("coordinates") : List.of();
    for (int i = 0; i < Math.max(2, Math.min(3, point.size())); i++) {
      record.put(coordinates.get(i), i < point.size() ? cell(point.get(i)) : "");
    }
    return record;
  }

  private static void flatten(Element object, String path, Map<String, String> record) {
    for (Element field : object.children()) {
      String key = path + field.name();
      List<Element> items = field.children();
      if (field.shape() == Shape.OBJECT) {
        flatten(field, key + STEP, record);
      } else if (all(items, Shape.VALUE) && items.size() <= AXES.size()) {
        for (int i = 0; i < items.size(); i++) {
          String suffix = field.name().matches("pos|position") ? STEP + AXES.get(i) : " " + (i + 1);
          record.put(key + suffix, items.get(i).text());
        }
      } else {
        record.put(key, cell(field));
      }
    }
  }
}
