package motesim.report.html;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.LongStream;
import motesim.report.html.Chart.Axis;
import motesim.report.html.Chart.Series;
import motesim.run.emulation.EpochLog;
import motesim.run.gateway.QuantityFigures;

/** The charts of an emulation's epochs. Each is thinned by what is worst in its own figures. */
record EpochCharts(EpochLog log, List<Chart.Mark> marks) {
  private static final Axis TIME = new Axis("time of the run", Chart.Measure.ELAPSED);
  private static final QuantityFigures UNANSWERED =
      new QuantityFigures(Double.NaN, Double.NaN, Double.NaN, -1, -1, 0);

  Chart mean(boolean ownTruth) {
    Epochs epochs =
        thinned(
            epoch ->
                new double[] {
                  epoch.trueMean(),
                  epoch.lowest() - epoch.trueMean(),
                  epoch.highest() - epoch.trueMean()
                });
    return chart(
        ownTruth ? "The answer over time" : "The mean over time",
        ownTruth ? "answer" : "reading",
        epochs,
        "The band goes from the lowest answer to the highest.",
        Series.band(
            "the motes' answers",
            epochs.starts(),
            epochs.each(EpochLog.Entry::typical),
            epochs.each(EpochLog.Entry::lowest),
            epochs.each(EpochLog.Entry::highest)),
        Series.dashed(
            ownTruth ? "right answer" : "true mean",
            epochs.starts(),
            epochs.each(EpochLog.Entry::trueMean)));
  }

  /** Returns a chart for each quantity that the gateway has answered with. */
  List<Chart> quantities() {
    return LongStream.range(0, log.size())
        .mapToObj(index -> log.get(index).quantities().keySet())
        .filter(names -> !names.isEmpty())
        .limit(1)
        .flatMap(Set::stream)
        .map(this::quantity)
        .toList();
  }

  private Chart quantity(String name) {
    Function<EpochLog.Entry, QuantityFigures> figures =
        epoch -> epoch.quantities().getOrDefault(name, UNANSWERED);
    Epochs epochs =
        thinned(figures.andThen(one -> new double[] {one.mean(), one.min(), one.max()}));
    return chart(
        "The range of " + name,
        name,
        epochs,
        "The gateway's answer. The band goes from the least reading to the greatest.",
        Series.band(
            "mean",
            epochs.starts(),
            epochs.each(epoch -> figures.apply(epoch).mean()),
            epochs.each(epoch -> figures.apply(epoch).min()),
            epochs.each(epoch -> figures.apply(epoch).max())));
  }

  /** Where no answer can be exact, a line of the exact ones would only alarm. */
  Chart answered(boolean canBeExact) {
    Epochs epochs = thinned(epoch -> new double[] {epoch.alive(), epoch.answered(), epoch.exact()});
    Series answered =
        Series.line("answered", epochs.starts(), epochs.each(EpochLog.Entry::answered));
    Series exact = Series.line("exact", epochs.starts(), epochs.each(EpochLog.Entry::exact));
    Series alive = Series.dashed("alive", epochs.starts(), epochs.each(EpochLog.Entry::alive));
    Series[] series =
        canBeExact ? new Series[] {answered, exact, alive} : new Series[] {answered, alive};
    return chart("Motes with an answer", "motes", epochs, "", series);
  }

  Chart latency() {
    Epochs epochs = thinned(epoch -> new double[] {epoch.latency()});
    return chart(
        "Latency",
        "seconds",
        epochs,
        "",
        Series.points("to the last answer", epochs.starts(), epochs.each(EpochLog.Entry::latency)));
  }

  private Chart chart(String title, String unit, Epochs epochs, String caption, Series... series) {
    String note = epochs.kept.size() < log.size() ? Thinning.NOTE : "";
    return new Chart(title, TIME, new Axis(unit, false), List.of(series), marks, caption + note);
  }

  private Epochs thinned(Function<EpochLog.Entry, double[]> figures) {
    long[] kept = Thinning.keep(log.size(), false, index -> figures.apply(log.get(index)));
    return new Epochs(Arrays.stream(kept).mapToObj(log::get).toList());
  }

  private record Epochs(List<EpochLog.Entry> kept) {
    double[] each(ToDoubleFunction<EpochLog.Entry> figure) {
      return kept.stream().mapToDouble(figure).toArray();
    }

    /** To the millisecond, which is as fine as a reader can use. */
    double[] starts() {
      return each(epoch -> Math.rint(1000 * epoch.start()) / 1000);
    }
  }
}
