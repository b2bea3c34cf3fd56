package motesim.scenario.input;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import motesim.io.Source;
import motesim.io.table.Document;
import motesim.io.table.Table;
import motesim.io.table.TableRow;

/** The movement file of ns-2 and ns-3, of which the starting positions are taken. */
record Ns2(Source source, Document document) implements ForeignScenario {
  private static final Pattern POSITION =
      Pattern.compile("\\$\\w+\\((\\d+)\\)\\h+set\\h+([XYZ])_\\h+([^\\s;]+)\\h*;?(\\h*#.*)?");

  static boolean recognises(Document document) {
    return document.text().contains("X_")
        && document.lines().anyMatch(line -> POSITION.matcher(line.cell(0)).matches());
  }

  @Override
  public Table motes() {
    Map<String, TableRow> nodes = new LinkedHashMap<>();
    LeftOut others = new LeftOut();
    document
        .lines()
        .forEach(
            line -> {
              Matcher position = POSITION.matcher(line.cell(0));
              if (position.matches()) {
                nodes
                    .computeIfAbsent(
                        position.group(1),
                        id -> new TableRow(line.line(), Arrays.asList(id, "", "", "0")))
                    .cells()
                    .set(1 + "XYZ".indexOf(position.group(2)), position.group(3));
              } else {
                others.add(line.line());
              }
            });
    others.tell(source, true, "ns-2 command", "that set no starting position; motes do not move");
    return Table.of(source, List.of("id", "x", "y", "z"), nodes.values()::stream);
  }
}
