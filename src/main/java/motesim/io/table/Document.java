package motesim.io.table;

import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.TextFile;
import org.jspecify.annotations.Nullable;

/**
 * A user's file, whose content tells its format. Each format's library is loaded only for a file
 * that needs it.
 */
public final class Document {
  /** The columns that hold a point of GeoJSON, KML or GPX. */
  public static final List<String> GEOMETRY =
      List.of("geometry.longitude", "geometry.latitude", "geometry.altitude");

  private static final long MAX_BYTES = 1_000_000_000;
  private static final int START_CHARACTERS = 1000;
  private static final Pattern XML = Pattern.compile("<(\\?xml|!|simconf|graphml|kml|gpx)");
  private static final Pattern JSON = Pattern.compile("\\{\\s*([\"'}]|//)|\\[\\s*([\\[{\"\\]]|//)");
  private static final Pattern DOT =
      Pattern.compile("(?i)(strict\\s+)?(di)?graph\\s*(\"[^\"]*\"|[^\\s{,;]+)?\\s*\\{");
  private static final Pattern YAML_LINE =
      Pattern.compile("---.*|\\.\\.\\.|%YAML.*|\\h*#.*|\\h.*|-( .*)?|[\\w\"'-]++:(\\h.*)?|");
  private static final Pattern YAML_NESTING =
      Pattern.compile("(?m)^(\\h++|- )[-\\h{]*+[\\w\"'-]++:(\\h|$)|^[\\w-]++:\\h++\\[\\h*+\\{");
  private static final int YAML_LINES = 1000;

  /** One of a file's tables, which is made when it is asked for. */
  public record Part(String name, Function<Source, Table> table) {}

  private final Source source;
  private final Headings headings;
  private final byte @Nullable [] workbook;
  private final String text;
  private @Nullable Element root;

  private Document(Source source, Headings headings, byte @Nullable [] workbook, String text) {
    this.source = source;
    this.headings = headings;
    this.workbook = workbook;
    this.text = text;
  }

  /**
   * Reads a file, and unpacks it if it is gzipped.
   *
   * @param legacy its encoding if that is not Unicode, or null to work it out
   */
  public static Document open(Source source, @Nullable Charset legacy, Headings headings) {
    byte[] bytes = TextFile.bytes(source, MAX_BYTES);
    if (TextFile.isArchive(bytes)) {
      Optional<byte[]> kml = MapPoints.inArchive(source, bytes);
      if (kml.isEmpty()) {
        return new Document(source, headings, bytes, "");
      }
      bytes = kml.get();
    }
    String text = TextFile.decode(source, bytes, legacy);
    // Text that was copied from a page may bring its code fence.
    return new Document(
        source,
        headings,
        null,
        text.indexOf('`') >= 0 ? text.replaceAll("(?m)^```\\w*\\h*$", "") : text);
  }

  /** Returns the text, which is empty for a workbook. */
  public String text() {
    return text;
  }

  /** Returns the same file with a text that stands for its own, line for line. */
  public Document withText(String other) {
    return new Document(source, headings, null, other);
  }

  public boolean isWorkbook() {
    return workbook != null;
  }

  /** Returns the first characters after any comments, by which a format is known. */
  public String start() {
    int at = 0;
    while (at < text.length()) {
      boolean block = text.startsWith("/*", at);
      if (block || text.startsWith("//", at) || text.charAt(at) == '#') {
        int end = text.indexOf(block ? "*/" : "\n", at);
        at = end < 0 ? text.length() : end + (block ? 2 : 1);
      } else if (Character.isWhitespace(text.charAt(at))) {
        at++;
      } else {
        break;
      }
    }
    return text.substring(at, Math.min(text.length(), at + START_CHARACTERS));
  }

  /** A table may start with a name such as {@code <b>}, so a bracket alone does not tell. */
  public boolean isXml() {
    return XML.matcher(start()).lookingAt();
  }

  public boolean isJson() {
    String start = start();
    return JSON.matcher(start).lookingAt() || (start.startsWith("[") && text.strip().endsWith("]"));
  }

  /** Tells YAML by its first lines: those at the margin are keys or items, and some are nested. */
  public boolean isYaml() {
    List<String> top =
        text.lines()
            .limit(YAML_LINES)
            .takeWhile(line -> YAML_LINE.matcher(line).matches())
            .toList();
    return !isJson()
        && top.stream().anyMatch(line -> line.matches("[^\\h#].*"))
        && top.size() == text.lines().limit(YAML_LINES).count()
        && top.stream().anyMatch(line -> YAML_NESTING.matcher(line).lookingAt());
  }

  public boolean isDot() {
    return DOT.matcher(start()).lookingAt();
  }

  /** Returns the name of the format. */
  public String format() {
    if (isXml()) {
      return switch (root().name()) {
        case "graphml" -> "GraphML";
        case "kml" -> "KML";
        case "gpx" -> "GPX";
        default -> "XML";
      };
    }
    if (isPlainText()) {
      return "text";
    }
    return isWorkbook() ? "a workbook" : isJson() ? "JSON" : isDot() ? "DOT" : "YAML";
  }

  /** Returns the root of XML, or the first value of JSON or YAML. */
  public Element root() {
    if (root == null) {
      root = isXml() ? Xml.parse(source, text) : JsonTables.first(source, text, !isJson());
    }
    return root;
  }

  /** Returns whether the text is in none of the formats that have a parser of their own. */
  public boolean isPlainText() {
    return !isWorkbook() && !isXml() && !isJson() && !isDot() && !isYaml();
  }

  /** Returns the lines that are not comments, each as a row of one cell. */
  public Stream<TableRow> lines() {
    return new RowCursor(source.silent(), text, RowCursor.WHOLE_LINES).stream();
  }

  /** Returns those lines split into cells, with no regard to a header. */
  public Stream<TableRow> rows() {
    char separator = Separator.of(source, text, false, headings);
    return new RowCursor(source, text, separator == '\t' ? RowCursor.SPACES : separator).stream();
  }

  /**
   * Returns the tables: a workbook's sheets, JSON's lists, a graph's nodes and edges, or the one in
   * delimited text.
   *
   * @param mayBeOneColumn whether {@code 25,1} could be a whole row's one number
   */
  public List<Part> parts(boolean mayBeOneColumn) {
    if (workbook != null) {
      return Workbook.read(source, workbook, headings);
    }
    if (isXml()) {
      return switch (root().name()) {
        case "graphml" -> GraphMl.read(source, root());
        case "kml" -> MapPoints.inKml(source, root());
        case "gpx" -> MapPoints.inGpx(source, root());
        default ->
            throw source.error(
                "XML whose root is "
                    + Source.quote(root().name())
                    + " is not read; save it as CSV, GraphML, KML or GPX");
      };
    }
    if (isDot()) {
      return Dot.read(source, text);
    }
    if (isJson() || isYaml()) {
      return JsonTables.read(source, text, !isJson(), headings);
    }
    // These would pass for tables of two columns.
    if (start()
        .matches("(?is)((creator|version) [^\n]*\n)*graph\\s*\\[.*|\\*(vertices|network) .*")) {
      throw source.error("GML and Pajek graphs are not read; save it as GraphML");
    }
    return List.of(
        new Part("", part -> new PageLayout(part, headings).inText(text, mayBeOneColumn)));
  }
}
