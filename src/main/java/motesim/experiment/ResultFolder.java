package motesim.experiment;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import motesim.io.FileSet;
import motesim.io.WholeFile;
import motesim.report.data.LinksCsv;
import motesim.report.html.Report;
import motesim.scenario.Messages;
import motesim.scenario.Outputs;
import motesim.simulator.BadInputException;

/** What each command writes with {@code --out}. A folder holds the results of one command. */
@SuppressWarnings("ImmutableEnumChecker") // List.of makes lists that cannot change.
public enum ResultFolder {
  RUN("curve.csv", "estimates.csv", "result.json"),
  EMULATE("epochs.csv", "result.json"),
  COMPARE("compare.json", "protocols.csv", "curves.csv", "accuracy.csv"),
  PAPER(
      "paper.json",
      "curves.csv",
      "exponents.csv",
      "gossip.csv",
      "scaling.csv",
      "stopping.csv",
      "bounds.csv",
      "paths.csv",
      "gaps.csv",
      "diameter.csv",
      "claims.csv"),
  SWEEP("sweep.csv");

  private final List<String> names;

  /** Lists a command's files besides the report. No other command writes the first. */
  ResultFolder(String... files) {
    names = Stream.concat(Stream.of(files), Stream.of(Report.FILE_NAME)).toList();
  }

  /**
   * Refuses, before any work is done, what could not be written or would overwrite an input or
   * another command's results. It makes the folder.
   */
  public void prepare(Outputs outputs) {
    Optional<Path> folder = outputs.folder();
    Optional<Path> capture = outputs.capture();
    capture.ifPresent(file -> refuseInput(outputs, file));
    capture
        .filter(file -> folder.filter(file::startsWith).isEmpty())
        .ifPresent(file -> WholeFile.open(file).close());
    if (folder.isPresent()) {
      WholeFile.prepareFolder(folder.get());
      refuseOthers(folder.get());
      for (String name : names) {
        refuseInput(outputs, folder.get().resolve(name));
        WholeFile.requireReplaceable(folder.get().resolve(name));
      }
    }
  }

  /** Starts the set of files that will replace this command's earlier results in a folder. */
  public FileSet open(Path folder) {
    refuseOthers(folder);
    return FileSet.open(folder, names::contains);
  }

  /** Users call their own files links.csv too, and one of those is left alone, with a warning. */
  static boolean mayWriteLinks(Outputs outputs, Messages messages) {
    Path file = outputs.folder().orElseThrow().resolve(LinksCsv.NAME);
    boolean free =
        !Files.exists(file)
            || (Files.isRegularFile(file)
                && LinksCsv.wrote(file)
                && outputs.inputs().values().stream().noneMatch(input -> isSame(input, file)));
    if (!free) {
      messages
          .warnings()
          .accept(file + " is a file of yours, so the survey's links are not written");
    }
    return free;
  }

  private void refuseOthers(Path folder) {
    for (ResultFolder other : values()) {
      if (other != this && other.isIn(folder) && !isIn(folder)) {
        throw new BadInputException(
            folder
                + " holds the results of motesim "
                + other.name().toLowerCase(Locale.ROOT)
                + ", whose report this would replace; choose another --out, or remove "
                + String.join(", ", other.names));
      }
    }
  }

  private boolean isIn(Path folder) {
    return Files.exists(folder.resolve(names.get(0)))
        && Files.exists(folder.resolve(Report.FILE_NAME));
  }

  private static void refuseInput(Outputs outputs, Path output) {
    for (var input : outputs.inputs().entrySet()) {
      if (isSame(input.getValue(), output)) {
        throw new BadInputException(
            output
                + " is the "
                + input.getKey()
                + " file, and the run would overwrite it; write elsewhere");
      }
    }
  }

  private static boolean isSame(Path input, Path output) {
    try {
      return Files.exists(output) && Files.isSameFile(input, output);
    } catch (IOException absent) {
      return false;
    }
  }
}
