package motesim.scenario.input;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Document;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Times;

/**
 * The topology of RIOT's ZEP dispatcher: lines of "a b [delivery [delivery back]]". The delivery is
 * 1 unless given, and the same both ways unless given twice.
 */
final class RiotTopology {
  private static final Pattern LINK =
      Pattern.compile(
          "([^\\s,;|\"]++)\\h++([^\\s,;|\"]++)(?:\\h++([01]?\\.\\d++|[01]\\.?))?(?:\\h++([01]?\\.\\d++|[01]\\.?))?");

  /** "A := 00:11:22:33:44:55:66:77" ties a node to an address, and a name alone has no link. */
  private static final Pattern NO_LINK = Pattern.compile("[^\\s,;|]++(\\h++:=\\h++\\S++)?");

  private static final int LINES_TO_RECOGNISE = 10_000;

  private RiotTopology() {}

  /** Rows of one width are a plain table, unless they give two ratios and no link twice. */
  static boolean recognises(Document document, Columns flags) {
    // Of a long file, the top is enough to go by, and read checks the rest.
    List<TableRow> lines = lines(document).limit(LINES_TO_RECOGNISE).toList();
    if (flags.picksLinks()
        || lines.isEmpty()
        || !lines.stream().allMatch(line -> LINK.matcher(line.cell(0)).matches())) {
      return false;
    }
    List<List<String>> links = lines.stream().map(RiotTopology::cells).toList();
    List<String> top = links.get(0);
    List<List<String>> rest = links.subList(1, links.size());
    long widths = rest.stream().map(List::size).distinct().count();
    if (top.stream().allMatch(ColumnRole::isKnown)) {
      return false;
    } else if (isMarked(document) || widths > 1) {
      return true;
    } else if (widths == 1 && rest.get(0).size() != top.size()) {
      // Two words above a table are its title.
      return top.size() > 2 || !rest.stream().allMatch(link -> Collections.disjoint(link, top));
    }
    boolean numbered =
        flags.quality() == null
            && links.stream()
                .allMatch(link -> Ids.isWhole(link.get(0)) && Ids.isWhole(link.get(1)));
    Set<List<String>> pairs = new HashSet<>();
    return top.size() == 4
        && (Numbers.isNumber(top.get(0))
            ? numbered && links.stream().anyMatch(link -> link.get(2).contains("."))
            : !Times.isTime(top.get(0)))
        && links.stream().allMatch(link -> pairs.add(link.stream().limit(2).sorted().toList()));
  }

  /** RIOT's generator heads its links so, and no table ties a node to an address. */
  private static boolean isMarked(Document document) {
    return document.text().contains(":=")
        || (document.text().contains("# Connections") && document.text().contains("# Node\t"));
  }

  static LinkTable read(Source source, Document document) {
    source.found("format", () -> "a RIOT topology");
    // Among numbers alone, the fourth could as well be a link's noise.
    boolean doubtful =
        !isMarked(document)
            && lines(document)
                .map(RiotTopology::cells)
                .allMatch(link -> link.size() == 4 && Numbers.isNumber(link.get(0)));
    Consumer<String> say = doubtful ? source::warn : source::note;
    say.accept(
        "took the lines as RIOT's: a, b, the delivery from a and that from b; a header names other columns");
    LeftOut others = new LeftOut();
    document
        .lines()
        .filter(line -> NO_LINK.matcher(line.cell(0)).matches())
        .forEach(line -> others.add(line.line()));
    others.tell(source, false, "line", "with a node and no link");
    Supplier<Stream<TableRow>> directions =
        () ->
            lines(document)
                .mapMulti(
                    (line, rows) -> {
                      if (!LINK.matcher(line.cell(0)).matches()) {
                        throw source.error(
                            line.line(), "expected two names, and at most two ratios from 0 to 1");
                      }
                      List<String> link = cells(line);
                      String there = link.size() > 2 ? link.get(2) : "1";
                      String back = link.size() > 3 ? link.get(3) : there;
                      rows.accept(
                          new TableRow(line.line(), List.of(link.get(0), link.get(1), there)));
                      rows.accept(
                          new TableRow(line.line(), List.of(link.get(1), link.get(0), back)));
                    });
    return new LinkTable(
        Table.of(source, List.of("from", "to", "delivery"), directions),
        LinkTable.Unlisted.DEAD,
        null);
  }

  private static Stream<TableRow> lines(Document document) {
    return document.lines().filter(line -> !NO_LINK.matcher(line.cell(0)).matches());
  }

  private static List<String> cells(TableRow line) {
    return List.of(line.cell(0).split("\\h+", -1));
  }
}
