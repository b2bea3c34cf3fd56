package motesim.scenario.input;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import motesim.io.Source;
import motesim.io.table.Element;
import motesim.io.table.Table;
import motesim.io.table.TableRow;

/** The YAML that OpenThread's simulator OTNS saves and loads. Positions keep its own unit. */
record Otns(Source source, Element root) implements ForeignScenario {
  private static final double FARTHEST = 1e9;

  static boolean recognises(Element root) {
    List<Element> nodes = root.items("nodes");
    return !nodes.isEmpty()
        && nodes.stream().allMatch(node -> node.get("pos").isPresent())
        && (root.get("network").isPresent()
            || nodes.stream()
                .allMatch(node -> node.items("pos").size() == 3 && node.get("type").isPresent()));
  }

  private Element network() {
    return root.get("network").orElse(Element.NONE);
  }

  /** The network's pos-shift moves all nodes alike, so it changes no distance and is left out. */
  @Override
  public Table motes() {
    long base = (long) network().number(source, "base-id", 0, -FARTHEST, FARTHEST);
    List<TableRow> rows = new ArrayList<>();
    for (Element node : root.items("nodes")) {
      List<Element> position = node.items("pos");
      if (position.size() < 2 || position.size() > 3) {
        throw source.error(node.line(), "expected a position, as pos: [x, y, z]");
      }
      long id = base + (long) node.number(source, "id", rows.size() + 1, 0, FARTHEST);
      String z = position.size() == 3 ? position.get(2).text() : "0";
      rows.add(
          new TableRow(
              node.line(),
              List.of(Long.toString(id), position.get(0).text(), position.get(1).text(), z)));
    }
    return Table.of(source, List.of("id", "x", "y", "z"), rows::stream);
  }

  /** The file names no radio model, so a range that all nodes share is taken as a plain disk. */
  @Override
  public Optional<PropagationModel> medium() {
    double usual = network().number(source, "radio-range", 0, 0, FARTHEST);
    List<Double> ranges =
        root.items("nodes").stream()
            .map(node -> node.number(source, "radio-range", usual, 0, FARTHEST))
            .distinct()
            .toList();
    if (ranges.size() > 1) {
      source.warn("left out radio-range, as the nodes differ in it; --range gives one for all");
    }
    return ranges.size() > 1 || ranges.get(0) == 0
        ? Optional.empty()
        : Optional.of(new PropagationModel.Disk(ranges.get(0), ranges.get(0), 1, 1));
  }
}
