package motesim.scenario.input;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import motesim.io.Source;
import motesim.io.table.Document;
import motesim.io.table.Headings;
import motesim.io.table.Table;
import motesim.simulator.BadInputException;
import org.jspecify.annotations.Nullable;

/**
 * How a file is understood, found by the readers that a run uses.
 *
 * @param facts its format, columns, times, motes and so on, as far as they were found
 * @param notes what a run would say of it, such as the rows that are left out
 * @param refusal why a run would refuse it, or null
 */
public record Inspection(
    Map<String, String> facts, List<String> notes, @Nullable BadInputException refusal) {
  private static final List<String> ORDER =
      List.of(
          "folder",
          "format",
          "read as",
          "columns",
          "link columns",
          "unit",
          "times",
          "motes",
          "links");

  /** What a file can be given as. */
  public enum Content {
    MOTES,
    READINGS,
    LINKS
  }

  /**
   * Reads a file or a folder.
   *
   * @param content null to work it out
   * @param moteIds those of a layout, or none
   */
  public static Inspection of(
      Path file, @Nullable Content content, List<String> moteIds, Columns flags) {
    List<String> notes = new ArrayList<>();
    Source source = new Source(file, notes::add);
    BadInputException refusal = null;
    try {
      Content taken =
          content != null
              ? content
              : Files.isDirectory(file)
                  ? Content.READINGS
                  : UserFile.read(source.silent(), flags, Inspection::content);
      source.found("read as", () -> "--" + taken.name().toLowerCase(Locale.ROOT));
      List<String> layout = moteIds.isEmpty() ? null : moteIds;
      switch (taken) {
        case MOTES -> UserFile.read(source, flags, input -> MoteFile.read(input, true, true));
        case READINGS -> ReadingsFile.readAll(source, Ids.of(moteIds), flags, notes::add);
        case LINKS ->
            UserFile.read(
                source,
                flags,
                input -> new EdgeList(LinkTable.of(input, layout), layout, flags).read());
      }
    } catch (BadInputException e) {
      refusal = e;
    }
    Map<String, String> facts = new LinkedHashMap<>();
    for (String what : ORDER) {
      Supplier<String> fact = source.findings().get(what);
      if (fact != null) {
        facts.merge(what.replace("link ", ""), fact.get(), (above, below) -> above + "\n" + below);
      }
    }
    return new Inspection(facts, notes, refusal);
  }

  private static boolean listsNeighbours(Table table) {
    return IntStream.range(0, table.width())
        .anyMatch(c -> Headings.bare(table.heading(c)).matches("neighbou?r|nbr"));
  }

  /** Positions make a file one of motes, and two ends one of links. */
  private static Content content(UserFile file) {
    Optional<ForeignScenario> scenario =
        LinkTable.isTrace(file.document) ? Optional.empty() : file.scenario();
    if (scenario.isPresent()) {
      return scenario.get() instanceof TschSim ? Content.LINKS : Content.MOTES;
    }
    if (file.flags.x() != null || file.flags.longitude() != null) {
      return Content.MOTES;
    }
    if (file.flags.picksLinks() || file.flags.quality() != null || LinkTable.hasOwnFormat(file)) {
      return Content.LINKS;
    }
    if (Influx.read(file).isPresent()) {
      return Content.READINGS;
    }
    List<Table> tables = new ArrayList<>();
    List<Document.Part> parts = file.document.parts(false);
    for (Document.Part part : parts) {
      try {
        tables.add(part.table().apply(file.source));
      } catch (BadInputException noRows) {
        if (parts.size() == 1) {
          throw noRows;
        }
      }
    }
    if (tables.stream()
        .anyMatch(
            table -> MoteColumns.fit(table, file.flags) > 1 && !LinkColumns.hasNamedEnds(table))) {
      return Content.MOTES;
    }
    if (tables.stream()
        .anyMatch(
            table ->
                LinkColumns.hasNamedEnds(table)
                    || listsNeighbours(table)
                    || LinkMatrix.read(table, null).isPresent())) {
      return Content.LINKS;
    }
    if (tables.stream().allMatch(table -> table.hasHeader() || table.width() == 1)) {
      return Content.READINGS;
    }
    throw file.source.error(
        "with no header, it could hold motes, readings or links; give it as --motes, --readings or --links");
  }
}
