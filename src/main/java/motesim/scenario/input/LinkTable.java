package motesim.scenario.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Document;
import motesim.io.table.Numbers;
import motesim.io.table.Records;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import org.jspecify.annotations.Nullable;

/**
 * The links of any format, as a table with a row for each direction that the file lists.
 *
 * @param nodes the file's own list of motes, if it has one
 */
record LinkTable(Table edges, Unlisted unlisted, @Nullable Table nodes) {
  private static final Pattern K7 =
      Pattern.compile("(?i)\\s*+(\\{[^\n]*+)\\s*+[^{\\[\n]*\\b(src|pdr)\\b");
  private static final Pattern ARROW =
      Pattern.compile(
          "([^,;\t]{1,200}?)\\h*(?:<->|<=>|-->|->|=>|--|→|↔| - )\\h*([^,;\t]{1,200}?)(?:[\\h:,;]++(-?[\\d.,]++%?))?;?");
  private static final Pattern NETWORKX =
      Pattern.compile("([^\\s,;]++)[\\h,;]++([^\\s,;]++)[\\h,;]++\"?\\{(.*)\\}\"?");
  private static final Pattern ATTRIBUTE =
      Pattern.compile("['\"]([^'\"]*+)['\"]\\h*+:\\h*+(?:np\\.\\w++\\()?['\"]?([^,'\")]*+)");
  private static final int LINES_TO_RECOGNISE = 20;

  /** The columns of the file that Cooja imports links from. */
  private static final List<String> COOJA =
      List.of(
          "src",
          "dst",
          "prr",
          "prr's interval",
          "packets sent",
          "packets received",
          "rssi",
          "rssi min",
          "rssi max");

  /** What a direction that the file does not list delivers. */
  enum Unlisted {
    /** What the other direction does, unless the file is a log. */
    MIRRORED,
    /** Nothing, unless the file lists no link both ways. */
    DEAD_IF_DIRECTED,
    DEAD
  }

  /** Returns whether a file is a K7 trace: a line of JSON above a table. */
  static boolean isTrace(Document document) {
    Matcher k7 = K7.matcher(document.text());
    return k7.lookingAt() && k7.group(1).contains("}");
  }

  /** Returns whether a file is in a format that can only hold links. */
  static boolean hasOwnFormat(UserFile file) {
    Document document = file.document;
    return isTrace(document)
        || ZigbeeMap.read(file, null).isPresent()
        || (document.isPlainText()
            && (Tossim.recognises(document)
                || lineForm(document).isPresent()
                || RiotTopology.recognises(document, file.flags)));
  }

  private static Optional<Pattern> lineForm(Document document) {
    List<TableRow> first = document.lines().limit(LINES_TO_RECOGNISE).toList();
    return Stream.of(NETWORKX, ARROW)
        .filter(
            form ->
                2 * first.stream().filter(line -> form.matcher(line.cell(0)).matches()).count()
                    >= Math.max(1, first.size()))
        .findFirst();
  }

  /**
   * Finds the links in a file.
   *
   * @param moteIds the layout's, by which the rows of a bare matrix are named
   */
  static LinkTable of(UserFile file, @Nullable List<String> moteIds) {
    Document document = file.document;
    if (isTrace(document)) {
      // Its first line is blanked, so that the rows keep their numbers.
      String rows = document.text().replaceFirst("\\{[^\n]*", "");
      file.source.found("format", () -> "a K7 trace");
      file.source.note("a K7 trace; took its rows, and nothing from its line of JSON");
      return new LinkTable(
          file.choose(document.withText(rows).parts(false), "links", LinkColumns::fit),
          Unlisted.DEAD,
          null);
    }
    Optional<LinkTable> map = ZigbeeMap.read(file, moteIds);
    if (map.isPresent()) {
      return map.get();
    }
    Optional<ForeignScenario> scenario = file.scenario();
    if (scenario.isPresent()) {
      return scenario
          .get()
          .links()
          .orElseThrow(
              () -> file.source.error("this scenario lists no links; give it with --motes"));
    }
    if (document.isPlainText()) {
      if (Tossim.recognises(document)) {
        file.source.found("format", () -> "a TOSSIM topology");
        return Tossim.read(file.source, document);
      }
      Optional<Pattern> form = lineForm(document);
      if (form.isPresent()) {
        return new LinkTable(byLine(file.source, document, form.get()), Unlisted.MIRRORED, null);
      }
      if (RiotTopology.recognises(document, file.flags)) {
        return RiotTopology.read(file.source, document);
      }
    }
    List<Document.Part> parts = document.parts(false);
    Table table = file.choose(parts, "links", LinkColumns::fit);
    Optional<LinkTable> matrix =
        file.flags.picksLinks() ? Optional.empty() : LinkMatrix.read(table, moteIds);
    if (matrix.isPresent()) {
      return matrix.get();
    }
    if (!table.hasHeader()
        && !file.flags.picksLinks()
        && table.width() == COOJA.size()
        && table.allMatch(2, cell -> Numbers.parse(cell) <= 1)
        && table.allMatch(0, Ids::isWhole)) {
      table.source.note("nine columns and no header; took them as those of Cooja's link files");
      return new LinkTable(table.reshaped(COOJA, table::checkedRows), Unlisted.DEAD, null);
    }
    List<Document.Part> nodes =
        parts.stream().filter(part -> part.name().matches("(?i)nodes|motes|vertices")).toList();
    return new LinkTable(
        table,
        Unlisted.MIRRORED,
        parts.size() > 1 && nodes.size() == 1
            ? nodes.get(0).table().apply(file.source.part(nodes.get(0).name()))
            : null);
  }

  /** Reads lines such as "a -> b 0.9", or NetworkX's "a b {'prr': 0.9}". */
  private static Table byLine(Source source, Document document, Pattern form) {
    Records edges = new Records(source);
    LeftOut titles = new LeftOut();
    document
        .lines()
        .forEach(
            line -> {
              Matcher edge = form.matcher(line.cell(0));
              if (!edge.matches() && edges.isEmpty()) {
                titles.add(line.line());
              } else if (!edge.matches()) {
                throw source.error(
                    line.line(),
                    Source.quote(line.cell(0)) + "; expected a link like those above it");
              } else {
                edges.add(line.line(), record(source, line.line(), edge));
              }
            });
    titles.tell(source, false, "line", "above the links");
    return edges.table(source);
  }

  private static Map<String, String> record(Source source, int line, Matcher edge) {
    if (ARROW.matcher(edge.group(2)).matches()) {
      throw source.error(line, "a chain of links; expected one link on each line");
    }
    Map<String, String> record = new LinkedHashMap<>();
    record.put("from", edge.group(1).replace("\"", ""));
    record.put("to", edge.group(2).replace("\"", ""));
    String rest = edge.group(3);
    if (rest != null && edge.pattern().equals(NETWORKX)) {
      ATTRIBUTE
          .matcher(rest)
          .results()
          .forEach(pair -> record.putIfAbsent(pair.group(1), pair.group(2)));
    } else if (rest != null && !Ids.isWhole(rest)) {
      record.put(rest.startsWith("-") ? "gain" : "delivery", rest);
    } else if (rest != null) {
      // "node 1 -> node 2" ends in part of a name, and "a -> b 1" in a ratio.
      boolean name = edge.group(1).contains(" ") || Numbers.parse(rest) > 1;
      record.put(
          name ? "to" : "delivery",
          name ? edge.group().substring(edge.start(2), edge.end(3)) : rest);
    }
    return record;
  }
}
