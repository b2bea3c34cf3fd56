package motesim.report.text;

import java.io.PrintWriter;
import java.time.Instant;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.function.IntFunction;
import motesim.run.gateway.EstimateTable;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.QuantityFigures;
import motesim.run.gateway.Sensed;
import motesim.run.gateway.Subscriber;
import motesim.simulator.Figures;
import motesim.simulator.Wording;

/** Prints a row for each report, under a heading that comes with the first. */
public final class ReportTable implements Subscriber {
  private final PrintWriter out;
  private final int rosterSize;
  private final IntFunction<String> labels;
  private boolean started;

  /** Makes a table of a roster of so many motes; 0 if there is none. */
  public ReportTable(PrintWriter out, int rosterSize, IntFunction<String> labels) {
    this.labels = labels;
    this.out = out;
    this.rosterSize = rosterSize;
  }

  @Override
  public void row(Instant time, String id, EstimateTable.Entry entry) {
    MoteReport report = entry.report();
    boolean interim = report.round() != null;
    if (!started) {
      started = true;
      String who = rosterSize == 0 ? "address" : "mote";
      String second = interim ? "round" : "covers";
      print(
          "epoch",
          second,
          who,
          "estimate",
          "counted",
          "mean",
          "disagreement",
          "MSE",
          report.sensed().readings().isEmpty() ? "" : "  its own; the network's");
    }
    int motes = report.detail() instanceof MoteReport.Interim v1 ? v1.motes() : rosterSize;
    String none = interim ? "no reading" : "no answer";
    print(
        report.epoch(),
        Objects.toString(interim ? report.round() : report.readings(), "-"),
        id.isEmpty() ? report.address() : id.replaceAll("\\p{Cc}", " "),
        Double.isNaN(report.estimate()) ? none : figure(report.estimate(), 9),
        entry.counted() + (motes == 0 ? "" : "/" + motes),
        figure(entry.mean(), 9),
        figure(entry.disagreement(), 3),
        figure(entry.mse(), 3),
        sensed(report.sensed()));
  }

  private String sensed(Sensed sensed) {
    StringJoiner own = new StringJoiner(", ", "  ", "").setEmptyValue("");
    for (Sensed.Reading reading : sensed.readings()) {
      own.add(
          Wording.clipped(reading.quantity())
              + " "
              + figure(reading.value(), 6)
              + (reading.leftOut() ? " (left out)" : ""));
    }
    if (!Double.isNaN(sensed.volts())) {
      own.add(figure(sensed.volts(), 4) + " V");
    }
    String all = figures(sensed.quantities(), sensed.figures(), labels);
    return own + (all.isEmpty() ? "" : "; " + all);
  }

  /** Returns the figures of either kind of aggregate in a line. */
  static String figures(
      Map<String, QuantityFigures> quantities,
      Map<String, Double> figures,
      IntFunction<String> labels) {
    StringJoiner line = new StringJoiner(", ");
    quantities.forEach(
        (name, all) ->
            line.add(
                Wording.clipped(name)
                    + (all.counted() == 0
                        ? " -"
                        : " "
                            + figure(all.mean(), 4)
                            + " from "
                            + figure(all.min(), 6)
                            + " ("
                            + Wording.clipped(labels.apply(all.minAddress()))
                            + ") to "
                            + figure(all.max(), 6)
                            + " ("
                            + Wording.clipped(labels.apply(all.maxAddress()))
                            + ")")));
    figures.forEach((name, value) -> line.add(Wording.clipped(name) + " " + figure(value, 6)));
    return line.toString();
  }

  private void print(Object... cells) {
    out.println(String.format(Locale.ROOT, "%6s %6s %12s %16s %9s %16s %13s %10s%s", cells));
  }

  private static String figure(double value, int digits) {
    return Double.isFinite(value) ? Figures.digits(value, digits) : "-";
  }
}
