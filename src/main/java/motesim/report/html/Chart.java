package motesim.report.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.util.RawValue;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import motesim.simulator.Figures;

/**
 * Series on a pair of axes. Long series are thinned, and the caption then says so. A logarithmic
 * axis with nothing above zero becomes linear. A line breaks where a value is not finite, or is
 * below zero on a logarithmic axis. Points at zero on a logarithmic x axis are left out.
 */
public record Chart(
    String title, Axis x, Axis y, List<Series> series, List<Mark> marks, String caption)
    implements Section {
  /** How many the style sheet has for series. */
  public static final int COLOURS = 12;

  private static final int DIGITS = 7;

  /** Seconds of a year, to the hundredth. */
  private static final int TIME_DIGITS = 10;

  /** Makes a chart without marks. */
  public Chart(String title, Axis x, Axis y, List<Series> series, String caption) {
    this(title, x, y, series, List.of(), caption);
  }

  /**
   * A moment or a stretch of x at which something happened.
   *
   * @param name of its kind, for the legend
   * @param colour by its name in the style sheet
   */
  record Mark(String name, String colour, double from, double until, String text) {}

  /** What an axis measures, from which axes.js chooses its range and its ticks. */
  public enum Measure {
    /** Whole values get whole ticks. */
    LINEAR,
    LOG,
    /** From 0 to 1, shown in percent. */
    SHARE,
    /** Seconds from a start, shown in days, hours and minutes. */
    ELAPSED
  }

  /** An axis. */
  public record Axis(String label, Measure measure) {
    /** Makes one that is linear or logarithmic. */
    public Axis(String label, boolean log) {
      this(label, log ? Measure.LOG : Measure.LINEAR);
    }

    /** Returns whether it is logarithmic. */
    public boolean log() {
      return measure == Measure.LOG;
    }

    private Axis suitedTo(DoubleStream values) {
      return log() ? new Axis(label, values.anyMatch(value -> value > 0)) : this;
    }

    private void putInto(ObjectNode json) {
      json.put("label", label).put("kind", measure.name().toLowerCase(Locale.ROOT));
    }

    private RawValue number(double value) {
      return new RawValue(Figures.digits(value, measure == Measure.ELAPSED ? TIME_DIGITS : DIGITS));
    }

    private boolean shows(double value) {
      return Double.isFinite(value) && (!log() || value > 0);
    }
  }

  /** Named points, in order of x. The arrays are not copied. */
  public static final class Series {
    private final String kind;
    private final String name;
    private final double[] x;
    private final double[] y;

    /** What is drawn around y, from the lowest to the highest. */
    private final double[][] spread;

    /** Empty to take the next that is free. */
    private final OptionalInt colour;

    private Series(String kind, String name, double[] x, double[] y, double[]... spread) {
      this(OptionalInt.empty(), kind, name, x, y, spread);
    }

    private Series(
        OptionalInt colour, String kind, String name, double[] x, double[] y, double[][] spread) {
      if (y.length != x.length || Arrays.stream(spread).anyMatch(s -> s.length != x.length)) {
        throw new IllegalArgumentException("the arrays of " + name + " differ in length");
      }
      this.kind = kind;
      this.name = name;
      this.x = x;
      this.y = y;
      this.spread = spread;
      this.colour = colour;
    }

    /** Returns it in one of the {@link Chart#COLOURS}, from 0, so that several charts can agree. */
    public Series inColour(int number) {
      return new Series(OptionalInt.of(number), kind, name, x, y, spread);
    }

    /** Returns a solid line. */
    public static Series line(String name, double[] x, double[] y) {
      return new Series("line", name, x, y);
    }

    /** Returns a solid line within a shaded band. */
    public static Series band(String name, double[] x, double[] y, double[] low, double[] high) {
      return new Series("band", name, x, y, low, high);
    }

    /**
     * Returns a dashed line. It takes the colour of a series whose name is part of its own, and is
     * otherwise grey if it is level.
     */
    public static Series dashed(String name, double[] x, double[] y) {
      return new Series("dashed", name, x, y);
    }

    /** Returns separate dots. */
    public static Series points(String name, double[] x, double[] y) {
      return new Series("points", name, x, y);
    }

    /** Returns a ring that picks out one point of another series. */
    public static Series ring(String name, double x, double y) {
      return new Series("ring", name, new double[] {x}, new double[] {y});
    }

    /**
     * Returns a box for each x, from its least, lower quartile, median, upper quartile and most.
     */
    public static Series boxes(String name, double[] x, double[][] fiveNumbers) {
      double[][] five = new double[5][];
      Arrays.setAll(five, i -> Arrays.stream(fiveNumbers).mapToDouble(box -> box[i]).toArray());
      return new Series("boxes", name, x, five[2], five[0], five[1], five[3], five[4]);
    }
  }

  @Override
  public String html() {
    Axis across = x.suitedTo(series.stream().flatMapToDouble(s -> Arrays.stream(s.x)));
    Axis up = y.suitedTo(series.stream().flatMapToDouble(s -> Arrays.stream(s.y)));
    ObjectNode data = JsonNodeFactory.instance.objectNode();
    across.putInto(data.putObject("x"));
    up.putInto(data.putObject("y"));
    ArrayNode all = data.putArray("series");
    boolean thinned = false;
    boolean zeros = false;
    for (Series one : series) {
      int[] shown = IntStream.range(0, one.x.length).filter(i -> across.shows(one.x[i])).toArray();
      long[] kept =
          Thinning.keep(shown.length, across.log(), i -> heights(one, shown[(int) i], up));
      thinned |= kept.length < shown.length;
      zeros |= up.log() && Arrays.stream(one.y).anyMatch(value -> value == 0);
      ObjectNode json = all.addObject().put("kind", one.kind).put("name", one.name);
      one.colour.ifPresent(number -> json.put("colour", "series-" + number));
      ArrayNode rows = json.putArray("rows");
      for (long i : kept) {
        ArrayNode row = rows.addArray().addRawValue(across.number(one.x[shown[(int) i]]));
        Arrays.stream(heights(one, shown[(int) i], up))
            .takeWhile(Double::isFinite)
            .forEach(height -> row.addRawValue(up.number(height)));
      }
    }
    ArrayNode marked = data.putArray("marks");
    for (Mark mark : marks) {
      marked
          .addObject()
          .put("name", mark.name)
          .put("colour", mark.colour)
          .put("text", mark.text)
          .putRawValue("from", across.number(mark.from))
          .putRawValue("until", across.number(mark.until));
    }
    String notes = thinned ? Thinning.NOTE : "";
    if (zeros) {
      notes += " Values of exactly 0 are drawn at the foot of the logarithmic axis.";
    }
    return Html.section("chart", title, Html.data(data), (caption + notes).strip());
  }

  /** Returns y, which is NaN if the axis cannot show it, and then the spread. */
  private static double[] heights(Series series, int at, Axis up) {
    double[] heights = new double[1 + series.spread.length];
    heights[0] = up.shows(series.y[at]) || series.y[at] == 0 ? series.y[at] : Double.NaN;
    for (int i = 1; i < heights.length; i++) {
      heights[i] =
          Double.isFinite(series.spread[i - 1][at]) ? series.spread[i - 1][at] : heights[0];
    }
    return heights;
  }
}
