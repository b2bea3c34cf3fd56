package motesim.scenario.input;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Document;
import motesim.io.table.Element;
import motesim.io.table.Headings;
import motesim.io.table.Numbers;
import motesim.io.table.Records;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.simulator.Wording;

/** Turns InfluxDB's exports into tables with a column for each tag. */
final class Influx {
  private static final int LINES_TO_RECOGNISE = 20;
  private static final Pattern TAG = Pattern.compile("[^=,]++=.*");
  private static final Pattern FIELD =
      Pattern.compile("[^=]++=(\".*\"|[-+]?[\\d.]++([eE][-+]?\\d++)?[iu]?|(?i:t|f|true|false))");

  /** What influx_inspect writes above the points. */
  private static final String STATEMENT = "CREATE DATABASE ";

  private Influx() {}

  /** Reads line protocol or the JSON of a query, and returns nothing for any other file. */
  static Optional<Table> read(UserFile file) {
    Document document = file.document;
    Records records = new Records(file.source);
    if (document.isJson() && document.start().contains("\"series\"")) {
      document.root().find("series").forEach(series -> addSeries(records, series));
    } else if (document.isPlainText()) {
      List<TableRow> top = points(document).limit(LINES_TO_RECOGNISE).toList();
      if (2 * top.stream().filter(line -> isPoint(split(line.cell(0), ' '))).count() > top.size()) {
        points(document).forEach(line -> addPoint(file.source, records, line));
      }
    }
    if (records.isEmpty()) {
      return Optional.empty();
    }
    file.source.found(
        "format", () -> document.isJson() ? "InfluxDB's JSON" : "InfluxDB's line protocol");
    return Optional.of(records.table(file.source));
  }

  private static Stream<TableRow> points(Document document) {
    return document.lines().filter(line -> !line.cell(0).startsWith(STATEMENT));
  }

  /** A point is "measurement,tag=value field=value timestamp". Tags and time may be absent. */
  private static boolean isPoint(List<String> parts) {
    return (parts.size() == 2 || (parts.size() == 3 && parts.get(2).matches("-?\\d+")))
        && split(parts.get(0), ',').stream().skip(1).allMatch(TAG.asMatchPredicate())
        && split(parts.get(1), ',').stream()
            .allMatch(field -> FIELD.matcher(field.replace("\\=", "")).matches());
  }

  /** Gives each field a row, since an export may list all of one field before any of the next. */
  private static void addPoint(Source source, Records records, TableRow line) {
    List<String> parts = split(line.cell(0), ' ');
    if (!isPoint(parts)) {
      throw source.error(
          line.line(),
          Source.quote(line.cell(0))
              + "; expected InfluxDB's line protocol, such as \"air,room=hall temperature=20 1738576800\"");
    }
    List<String> series = split(parts.get(0), ',');
    for (String field : split(parts.get(1), ',')) {
      Map.Entry<String, String> pair = pair(field);
      String number = pair.getValue().replaceFirst("[iu]$", "");
      if (!Numbers.isNumber(number)) {
        source.note(
            "left out the field " + Wording.clipped(pair.getKey()) + " where it is no number");
        continue;
      }
      Map<String, String> record = new LinkedHashMap<>();
      series.stream()
          .skip(1)
          .map(Influx::pair)
          .forEach(tag -> record.put(tag.getKey(), tag.getValue()));
      record.put("_measurement", unescaped(series.get(0)));
      record.put("_field", pair.getKey());
      record.put("_value", number);
      if (parts.size() == 3) {
        record.put("_time", parts.get(2));
      }
      records.add(line.line(), record);
    }
  }

  private static void addSeries(Records records, Element series) {
    List<Element> columns = series.items("columns");
    for (Element row : columns.isEmpty() ? List.<Element>of() : series.items("values")) {
      Map<String, String> record = new LinkedHashMap<>();
      series.items("tags").forEach(tag -> record.put(tag.name(), tag.text()));
      for (int c = 0; c < Math.min(columns.size(), row.children().size()); c++) {
        record.put(columns.get(c).text(), row.children().get(c).text());
      }
      record.put("_measurement", series.text("name"));
      records.add(row.line(), record);
    }
  }

  /** Version 1's CSV has a row's tags in one cell, as "floor=2,room=hall". */
  static Table withTags(Table table) {
    int column =
        IntStream.range(0, table.width())
            .filter(c -> Headings.bare(table.heading(c)).equals("tags"))
            .findFirst()
            .orElse(-1);
    if (column < 0 || !table.allMatch(column, TAG.asMatchPredicate())) {
      return table;
    }
    table.source.found("format", () -> "InfluxDB's CSV");
    List<String> keys =
        table.sample(column).stream()
            .flatMap(cell -> split(cell, ',').stream())
            .map(tag -> pair(tag).getKey())
            .distinct()
            .toList();
    List<Integer> others =
        IntStream.range(0, table.width()).filter(c -> c != column).boxed().toList();
    // Its "name" is the measurement's, and no mote's.
    Stream<String> names =
        others.stream()
            .map(table::heading)
            .map(name -> name.equalsIgnoreCase("name") ? "_measurement" : name);
    return table.reshaped(
        Stream.concat(keys.stream(), names).toList(),
        () ->
            table
                .checkedRows()
                .map(
                    row -> {
                      Map<String, String> tags = new HashMap<>();
                      split(row.cell(column), ',').stream()
                          .map(Influx::pair)
                          .forEach(tag -> tags.put(tag.getKey(), tag.getValue()));
                      Stream<String> cells = keys.stream().map(key -> tags.getOrDefault(key, ""));
                      return new TableRow(
                          row.line(),
                          Stream.concat(cells, others.stream().map(row::cell)).toList());
                    }));
  }

  private static Map.Entry<String, String> pair(String text) {
    String key = split(text, '=').get(0);
    return Map.entry(
        unescaped(key), unescaped(text.substring(Math.min(text.length(), key.length() + 1))));
  }

  private static String unescaped(String text) {
    return text.replace("\\ ", " ").replace("\\,", ",").replace("\\=", "=");
  }

  /** Splits at a mark that is neither escaped nor inside a quoted value. */
  private static List<String> split(String text, char mark) {
    List<String> parts = new ArrayList<>();
    int start = 0;
    boolean quoted = false;
    boolean escaped = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!escaped && c == '"') {
        quoted = !quoted && i > 0 && text.charAt(i - 1) == '=';
      } else if (!escaped && !quoted && c == mark) {
        parts.add(text.substring(start, i));
        start = i + 1;
      }
      escaped = !escaped && c == '\\';
    }
    parts.add(text.substring(start));
    return parts;
  }
}
