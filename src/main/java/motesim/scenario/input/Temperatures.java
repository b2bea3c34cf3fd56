package motesim.scenario.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import motesim.io.Source;
import motesim.io.table.Units;
import motesim.scenario.input.Samples.Row;
import motesim.simulator.Figures;
import motesim.simulator.heat.Climate;
import motesim.simulator.heat.TemperatureCurve;

/** Makes a climate of logged values: in Celsius, without the faulty ones, and one for each mote. */
public final class Temperatures {
  /** The range in which the chip and its crystals work. */
  public static final int COLDEST = -40;

  public static final int HOTTEST = 85;

  private static final String RANGE = "outside " + COLDEST + " to " + HOTTEST + " C";
  private static final double MOST_DEGREES_A_MINUTE = 8;

  /** A sensor's own steps are no jump, however often it is read. */
  private static final double SENSOR_STEP = 1;

  /** Air is hardly ever hotter than this in Celsius, and a room is never colder in Fahrenheit. */
  private static final double LIKELY_FAHRENHEIT = 50;

  private static final double ZERO_IN_KELVIN = 273.15;

  private final Samples samples;
  private final Source source;

  private Temperatures(Samples samples) {
    this.samples = samples;
    source = samples.source();
  }

  /** Returns the climate of some motes, from the time of the first sample. */
  public static Climate.Logged of(Samples samples, List<String> moteIds) {
    if (samples.rows().isEmpty()) {
      throw samples.source().error("it has no temperatures");
    }
    Temperatures log = new Temperatures(samples);
    return log.dealOut(log.series(), moteIds);
  }

  private DoubleUnaryOperator toCelsius() {
    String unit = samples.unit();
    if (Units.same(unit, "°C")) {
      return value -> value;
    }
    if (Units.same(unit, "°F")) {
      source.note("converted from Fahrenheit");
      return value -> (value - 32) / 1.8;
    }
    if (Units.same(unit, "K")) {
      source.note("converted from kelvin");
      return value -> value - ZERO_IN_KELVIN;
    }
    if (!Units.same(unit, "deg") && Units.isKnown(unit)) {
      throw source.error("its values are in " + Source.quote(unit) + "; expected temperatures");
    }
    questionTheUnit();
    return value -> value;
  }

  private void questionTheUnit() {
    List<Row> rising =
        samples.rows().stream().sorted(Comparator.comparingDouble(Row::value)).toList();
    Row median = rising.get(rising.size() / 2);
    double value = median.value();
    String remedy = "; say so in the heading, as in \"temperature (%s)\"";
    if (isInRange(value - ZERO_IN_KELVIN)) {
      throw source.error(
          median.line(), Figures.digits(value, 6) + " looks like kelvin" + remedy.formatted("K"));
    }
    if (value > HOTTEST && isInRange((value - 32) / 1.8)) {
      throw source.error(
          median.line(),
          Figures.digits(value, 6) + " looks like Fahrenheit" + remedy.formatted("F"));
    }
    if (value > LIKELY_FAHRENHEIT && value <= HOTTEST) {
      source.warn(
          "values around "
              + Figures.brief(value)
              + " look like Fahrenheit, but were taken as Celsius;"
              + " the heading can say which, as in \"temperature (F)\"");
    }
  }

  private static boolean isInRange(double celsius) {
    return celsius >= COLDEST && celsius <= HOTTEST;
  }

  /** Returns each id's sound values in Celsius, in order of time. */
  private Map<String, List<Row>> series() {
    DoubleUnaryOperator toCelsius = toCelsius();
    Map<String, List<Row>> series = new LinkedHashMap<>();
    LeftOut outside = new LeftOut();
    for (Row row : samples.rows()) {
      double celsius = toCelsius.applyAsDouble(row.value());
      if (isInRange(celsius)) {
        series
            .computeIfAbsent(row.id(), id -> new ArrayList<>())
            .add(new Row(row.id(), row.line(), row.seconds(), celsius));
      } else {
        outside.add(row.line());
      }
    }
    if (series.isEmpty()) {
      Row first = samples.rows().get(0);
      throw source.error(
          first.line(),
          Figures.digits(first.value(), 6) + " and all its other values are " + RANGE);
    }
    outside.tell(source, true, "temperature", RANGE);
    LeftOut jumps = new LeftOut();
    series.replaceAll((id, rows) -> withoutJumps(rows, jumps));
    jumps.tell(source, true, "temperature", "that jumped by over 8 C a minute");
    return series;
  }

  private static List<Row> withoutJumps(List<Row> rows, LeftOut jumps) {
    rows.sort(Comparator.comparingDouble(Row::seconds));
    // The first value may itself be the fault, as is the 85 of a DS18B20 that has just had power.
    boolean badStart =
        rows.size() > 2
            && isJump(rows.get(0), rows.get(1))
            && change(rows.get(1), rows.get(2)) < change(rows.get(0), rows.get(2));
    List<Row> kept = new ArrayList<>();
    for (int at = 0; at < rows.size(); at++) {
      Row row = rows.get(at);
      if (at == 0 ? badStart : !kept.isEmpty() && isJump(kept.get(kept.size() - 1), row)) {
        jumps.add(row.line());
      } else {
        kept.add(row);
      }
    }
    return kept;
  }

  private static double change(Row before, Row after) {
    return Math.abs(after.value() - before.value());
  }

  private static boolean isJump(Row before, Row after) {
    double minutes = (after.seconds() - before.seconds()) / 60;
    return change(before, after) > Math.max(SENSOR_STEP, MOST_DEGREES_A_MINUTE * minutes) + 1e-9;
  }

  private Climate.Logged dealOut(Map<String, List<Row>> series, List<String> moteIds) {
    double start = samples.rows().stream().mapToDouble(Row::seconds).min().orElseThrow();
    Ids motes = Ids.of(moteIds);
    TemperatureCurve[] own = new TemperatureCurve[moteIds.size()];
    List<TemperatureCurve> all = new ArrayList<>();
    double span = 0;
    for (List<Row> rows : series.values()) {
      TemperatureCurve curve =
          TemperatureCurve.through(
              rows.stream().mapToDouble(row -> row.seconds() - start).toArray(),
              rows.stream().mapToDouble(Row::value).toArray());
      all.add(curve);
      span = Math.max(span, rows.get(rows.size() - 1).seconds() - start);
      int mote = motes.indexOf(rows.get(0).id());
      if (mote >= 0) {
        own[mote] = curve;
      }
    }
    int dealt = 0;
    for (int mote = 0; mote < own.length; mote++) {
      if (own[mote] == null) {
        own[mote] = all.get(dealt++ % all.size());
      }
    }
    if (dealt > 0) {
      source.note(
          "dealt its "
              + Figures.count(all.size())
              + " series out in turn to the "
              + Figures.count(dealt, "mote")
              + " with none in it");
    }
    if (span == 0 && all.size() > moteIds.size() && dealt > 0) {
      source.warn("found no times in it, so each temperature is steady; --time-column picks them");
    }
    return new Climate.Logged(List.of(own), span);
  }
}
