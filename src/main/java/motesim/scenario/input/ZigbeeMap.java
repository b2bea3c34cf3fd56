package motesim.scenario.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Document;
import motesim.io.table.Element;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * Zigbee2MQTT's network map, in its forms raw, graphviz and plantuml, alone or inside the bridge's
 * response. A link runs from a neighbour to the device that heard it, and has that device's LQI.
 */
final class ZigbeeMap {
  private static final String ADDRESS = "(0x\\p{XDigit}{16})";

  /** The lines of a drawing: graphviz's, then plantuml's. */
  private static final Pattern DEVICE =
      Pattern.compile(
          "\"" + ADDRESS + "\" \\[.*?label=\"\\{([^|]*+)\\|.*|card " + ADDRESS + " \\[");

  private static final Pattern LINK =
      Pattern.compile(
          "\"?"
              + ADDRESS
              + "\"? --?> \"?"
              + ADDRESS
              + "(?:\" \\[.*?label=\"|: )(\\d++)(?: \\(|\"|$).*");

  private final Source source;

  /** Each device's address, and the name that its owner gave it. */
  private final Map<String, String> devices = new LinkedHashMap<>();

  private final List<TableRow> links = new ArrayList<>();

  private ZigbeeMap(Source source) {
    this.source = source;
  }

  /** Returns nothing if the file is no such map. */
  static Optional<LinkTable> read(UserFile file, @Nullable List<String> moteIds) {
    Document document = file.document;
    ZigbeeMap map = new ZigbeeMap(file.source);
    String start = document.start();
    if (document.isJson()
        && (document.text().contains("\"ieeeAddr\"") || start.contains("\"data\""))) {
      Element root = document.root();
      Element value = root.get("data").flatMap(data -> data.get("value")).orElse(root);
      if (value.shape() == Element.Shape.VALUE) {
        map.addDrawing(value.text(), false);
      } else {
        map.addRaw(value);
      }
    } else if (start.contains("shape=record") || start.contains("@startuml")) {
      map.addDrawing(document.text(), true);
    }
    return map.links.isEmpty() || map.devices.isEmpty()
        ? Optional.empty()
        : Optional.of(map.table(moteIds, file.flags.quality()));
  }

  private void addRaw(Element map) {
    map.items("nodes").stream()
        .filter(node -> node.get("ieeeAddr").isPresent())
        .forEach(node -> devices.put(node.text("ieeeAddr"), node.text("friendlyName")));
    for (Element link : map.items("links")) {
      String lqi = link.text(link.get("lqi").isPresent() ? "lqi" : "linkquality");
      links.add(new TableRow(link.line(), List.of(end(link, "source"), end(link, "target"), lqi)));
    }
  }

  private static String end(Element link, String end) {
    return link.get(end).map(node -> node.text("ieeeAddr")).orElse(link.text(end + "IeeeAddr"));
  }

  /** The drawing's weights and pen widths show routes, and say nothing of a link's quality. */
  private void addDrawing(String text, boolean numbered) {
    List<String> lines =
        text.lines().map(String::strip).filter(line -> line.length() < 10_000).toList();
    for (int i = 0; i < lines.size(); i++) {
      Matcher link = LINK.matcher(lines.get(i));
      Matcher device = DEVICE.matcher(lines.get(i));
      int line = numbered ? i + 1 : 0;
      if (link.matches()) {
        links.add(new TableRow(line, List.of(link.group(1), link.group(2), link.group(3))));
      } else if (device.matches() && device.group(1) != null) {
        devices.put(device.group(1), device.group(2));
      } else if (device.matches()) {
        devices.put(device.group(3), lines.get(Math.min(i + 1, lines.size() - 1)));
      } else if (lines.get(i).contains("->")
          && !devices.isEmpty()
          && !devices.containsValue(lines.get(i))) {
        throw source.error(line, "expected a link between two addresses, with its LQI");
      }
    }
    if (!links.isEmpty() && !text.stripTrailing().endsWith("}") && !text.contains("@enduml")) {
      throw source.error("the map is cut short");
    }
  }

  private LinkTable table(@Nullable List<String> moteIds, @Nullable String quality) {
    source.found("format", () -> "a Zigbee2MQTT map");
    Ids layout = Ids.of(moteIds == null ? List.of() : moteIds);
    // A layout may know a device by its name.
    Function<String, String> id =
        address -> {
          String name = devices.getOrDefault(address, address);
          return layout.indexOf(address) < 0 && layout.indexOf(name) >= 0 ? name : address;
        };
    LeftOut strays = new LeftOut();
    List<TableRow> rows = new ArrayList<>();
    for (TableRow link : links) {
      if (devices.containsKey(link.cell(0)) && devices.containsKey(link.cell(1))) {
        rows.add(
            new TableRow(
                link.line(),
                List.of(id.apply(link.cell(0)), id.apply(link.cell(1)), link.cell(2))));
      } else {
        strays.add(link.line());
      }
    }
    strays.tell(source, false, "link", "of devices that are not in the map");
    // --quality may call the column what the file calls it.
    String name =
        Stream.of("label", "linkquality")
            .filter(own -> quality != null && quality.startsWith(own))
            .map(own -> own + " (LQI)")
            .findFirst()
            .orElse("lqi");
    return new LinkTable(
        Table.of(source, List.of("source", "target", name), rows::stream),
        LinkTable.Unlisted.MIRRORED,
        Table.of(
            source,
            List.of("id"),
            () -> devices.keySet().stream().map(address -> new TableRow(0, List.of(address)))));
  }
}
