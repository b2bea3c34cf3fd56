package motesim.report.data;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import motesim.io.Csv;
import motesim.io.FileSet;
import motesim.simulator.emulator.EpochAnswers;
import motesim.simulator.emulator.Observer;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.Sensing;

/** Writes epochs.csv while an emulation runs: a row for each live mote in each epoch. */
public final class EpochsCsv implements Observer {
  private static final String NAME = "epochs.csv";

  private final Plan plan;

  /** Those that get columns of their own: none, if one is measured and any reading counts. */
  private final List<Sensing.Quantity> quantities;

  private final FileSet files;
  private final Writer out;

  private EpochsCsv(Plan plan, Sensing sensing, FileSet files) {
    List<Sensing.Quantity> all = sensing.quantities();
    quantities = all.size() > 1 || all.get(0).isLimited() ? all : List.of();
    this.plan = plan;
    this.files = files;
    out = files.stream(NAME);
  }

  /** Starts the file in a set of results. */
  public static EpochsCsv open(Plan plan, Sensing sensing, FileSet files) {
    EpochsCsv csv = new EpochsCsv(plan, sensing, files);
    List<Object> header = new ArrayList<>(List.of("start", "id", "reading", "estimate", "counted"));
    csv.quantities.forEach(
        one -> header.addAll(List.of("read_" + one.name(), "left_out_" + one.name())));
    csv.row(header);
    return csv;
  }

  @Override
  public void ended(EpochAnswers epoch) {
    for (int mote = 0; mote < plan.size(); mote++) {
      int address = plan.addressOf(mote);
      if (epoch.alive()[address]) {
        int counted = epoch.counted()[address];
        List<Object> cells =
            new ArrayList<>(
                List.of(
                    epoch.start(),
                    plan.id(address),
                    epoch.readings()[address],
                    epoch.estimates()[address],
                    counted > 0 ? counted : ""));
        for (int i = 0; i < quantities.size(); i++) {
          double reading = epoch.measured()[address][i];
          cells.addAll(List.of(reading, quantities.get(i).leavesOut(reading) ? 1 : 0));
        }
        row(cells);
      }
    }
  }

  private void row(List<Object> cells) {
    try {
      Csv.row(out, cells.toArray());
    } catch (IOException e) {
      throw files.failure(NAME, e);
    }
  }
}
