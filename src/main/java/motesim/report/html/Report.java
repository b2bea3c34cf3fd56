package motesim.report.html;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import motesim.io.FileSet;
import motesim.io.Release;

/** A page that needs no other file and no network. The same content gives the same bytes. */
public final class Report {
  /** The name of the page in a folder of results. */
  public static final String FILE_NAME = "report.html";

  /** What an answer adds if no file had readings. */
  public static final String GENERATED_READINGS = "The readings are generated, not measured.";

  private final String title;
  private final String answer;
  private final String command;
  private final List<Section> sections = new ArrayList<>();

  /** Starts a report that opens with the answer, and closes with the command that gives it. */
  public Report(String title, String answer, String command) {
    this.title = title;
    this.answer = answer;
    this.command = command;
  }

  /** Appends a section. */
  public void add(Section section) {
    sections.add(section);
  }

  /** Adds the page to a set of results. */
  public void write(FileSet files) {
    files.write(FILE_NAME, this::writeTo);
  }

  private void writeTo(Writer out) throws IOException {
    Assets assets =
        Assets.load("fit.js", "map.js", "batteries.js", "readings.js", "survey.js", "timeline.js");
    out.write(assets.opening(title, assets.policy()));
    out.write(
        "<header>%s%s<noscript>The charts need JavaScript.</noscript></header>\n<main>\n"
            .formatted(Html.text("h1", title), Html.text("p", answer)));
    for (Section section : sections) {
      out.write(section.html());
    }
    String release = "A seed gives the same results within one release: this is motesim ";
    out.write(
        Html.section(
            "command", "Run it again", Html.text("pre", command), release + Release.name() + "."));
    out.write("</main>\n" + assets.ending());
  }
}
