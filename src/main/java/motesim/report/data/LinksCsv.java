package motesim.report.data;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import motesim.io.Csv;
import motesim.simulator.emulator.Survey;
import motesim.simulator.plan.Plan;

/** Writes links.csv: a row for each direction of a survey. It can be read back as links. */
public final class LinksCsv {
  public static final String NAME = "links.csv";

  private static final String HEADER = "from,to,rssi,delivery\n";

  private LinksCsv() {}

  /** Returns whether a file begins as this one does, and so is likely to be an earlier result. */
  public static boolean wrote(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(HEADER.length() + 3), StandardCharsets.UTF_8)
          .contains(HEADER);
    } catch (IOException unreadable) {
      return false;
    }
  }

  /** Writes the rows in the order of the layout. */
  public static void write(Survey survey, Plan plan, Writer out) throws IOException {
    out.write(HEADER);
    for (int mote = 0; mote < plan.size(); mote++) {
      for (Survey.Direction link : survey.from(plan.addressOf(mote)).toList()) {
        Csv.row(
            out,
            plan.layout().id(link.from()),
            plan.layout().id(link.to()),
            Math.rint(10 * link.rssi()) / 10,
            Math.rint(1000 * link.delivery()) / 1000);
      }
    }
  }
}
