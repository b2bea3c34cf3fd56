package motesim.report.data;

import java.io.IOException;
import java.io.Writer;
import motesim.io.Csv;
import motesim.io.FileSet;
import motesim.simulator.emulator.EpochAnswers;
import motesim.simulator.emulator.Observer;
import motesim.simulator.plan.Plan;

/** Writes epochs.csv while an emulation runs: a row for each live mote in each epoch. */
public final class EpochsCsv implements Observer {
  private static final String NAME = "epochs.csv";

  private final Plan plan;
  private final FileSet files;
  private final Writer out;

  private EpochsCsv(Plan plan, FileSet files) {
    this.plan = plan;
    this.files = files;
    out = files.stream(NAME);
  }

  /** Starts the file in a set of results. */
  public static EpochsCsv open(Plan plan, FileSet files) {
    EpochsCsv csv = new EpochsCsv(plan, files);
    csv.row("start", "id", "reading", "estimate", "counted");
    return csv;
  }

  @Override
  public void ended(EpochAnswers epoch) {
    for (int mote = 0; mote < plan.size(); mote++) {
      int address = plan.addressOf(mote);
      if (epoch.alive()[address]) {
        int counted = epoch.counted()[address];
        row(
            epoch.start(),
            plan.id(address),
            epoch.readings()[address],
            epoch.estimates()[address],
            counted > 0 ? counted : "");
      }
    }
  }

  private void row(Object... cells) {
    try {
      Csv.row(out, cells);
    } catch (IOException e) {
      throw files.failure(NAME, e);
    }
  }
}
