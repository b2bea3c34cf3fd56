package motesim.scenario.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import motesim.io.Source;
import motesim.io.table.Document;
import motesim.io.table.Table;
import motesim.simulator.BadInputException;
import motesim.simulator.Wording;

/** A user's file of any format, from which a reader takes the table that suits it. */
final class UserFile {
  final Source source;
  final Columns flags;
  final Document document;

  private UserFile(Source source, Columns flags) {
    this.source = source;
    this.flags = flags;
    document = Document.open(source, flags.encoding(), ColumnRole.HEADINGS);
    source.found("format", document::format);
  }

  /** Hands a file to a reader. */
  static <T> T read(
      Path file, Columns flags, Consumer<String> notes, Function<UserFile, T> reader) {
    return read(new Source(file, notes), flags, reader);
  }

  static <T> T read(Source source, Columns flags, Function<UserFile, T> reader) {
    try {
      return reader.apply(new UserFile(source, flags));
    } catch (OutOfMemoryError e) {
      // All that the reader held is garbage by now, so it is safe to go on.
      throw new BadInputException(
          source.file() + ": too large for Java's heap; allow more, as in MOTESIM_OPTS=-Xmx8g", e);
    }
  }

  /** Returns the network in another simulator's scenario, if that is what the file is. */
  Optional<ForeignScenario> scenario() {
    if (document.isXml() && document.root().name().equals("simconf")) {
      return found("a Cooja simulation", new Cooja(source, document.root()));
    }
    if (document.isJson() && TschSim.recognises(document)) {
      return found("a TSCH-Sim configuration", new TschSim(source, document.root()));
    }
    if (document.isYaml() && Otns.recognises(document.root())) {
      return found("an OTNS topology", new Otns(source, document.root()));
    }
    return Ns2.recognises(document)
        ? found("an ns-2 movement file", new Ns2(source, document))
        : Optional.empty();
  }

  private Optional<ForeignScenario> found(String format, ForeignScenario scenario) {
    source.found("format", () -> format);
    return Optional.of(scenario);
  }

  /**
   * Returns the file's one table, or the one of several that fits best.
   *
   * @param fit 0 for a table that cannot hold what is wanted, and more for a likelier one
   */
  Table choose(List<Document.Part> parts, String wanted, ToIntFunction<Table> fit) {
    if (parts.size() == 1) {
      return parts.get(0).table().apply(source);
    }
    List<Document.Part> named =
        parts.stream()
            .filter(part -> flags.sheets().stream().anyMatch(part.name()::equalsIgnoreCase))
            .toList();
    if (named.isEmpty() && !flags.sheets().isEmpty() && document.isWorkbook()) {
      throw source.error(
          "no sheet " + Source.list(flags.sheets()) + " for --sheet; there are " + names(parts));
    }
    List<Document.Part> best = best(named, fit);
    best = best.isEmpty() ? best(parts, fit) : best;
    best = best.isEmpty() ? named : best;
    if (best.size() != 1) {
      throw source.error(
          parts.isEmpty()
              ? "the file has no rows"
              : best.isEmpty()
                  ? "found no " + wanted + " in " + names(parts) + "; pick a table with --sheet"
                  : "several tables could hold the "
                      + wanted
                      + ": "
                      + names(best)
                      + "; pick one with --sheet");
    }
    Document.Part chosen = best.get(0);
    List<Document.Part> others = parts.stream().filter(part -> !part.equals(chosen)).toList();
    source.note(
        "took the "
            + wanted
            + " from "
            + Wording.clipped(chosen.name())
            + ", not from "
            + names(others)
            + (document.isWorkbook() ? "; --sheet picks" : ""));
    return table(chosen);
  }

  /** Returns the table that fits, if the file has several and just one of them does. */
  Optional<Table> beside(List<Document.Part> parts, Predicate<Table> fits) {
    List<Document.Part> found =
        parts.size() == 1 ? List.of() : best(parts, table -> fits.test(table) ? 1 : 0);
    return found.size() == 1 ? Optional.of(table(found.get(0))) : Optional.empty();
  }

  private Table table(Document.Part part) {
    return part.table().apply(source.part(part.name()));
  }

  private List<Document.Part> best(List<Document.Part> parts, ToIntFunction<Table> fit) {
    TreeMap<Integer, List<Document.Part>> byFit = new TreeMap<>(Map.of(0, List.of()));
    for (Document.Part part : parts) {
      int score;
      try {
        score = fit.applyAsInt(part.table().apply(source.silent()));
      } catch (BadInputException noRows) {
        score = 0;
      }
      if (score > 0) {
        byFit.computeIfAbsent(score, unused -> new ArrayList<>()).add(part);
      }
    }
    return byFit.lastEntry().getValue();
  }

  private static String names(List<Document.Part> parts) {
    return Source.list(parts.stream().map(Document.Part::name).toList());
  }
}
