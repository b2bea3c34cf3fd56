package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.CC2420;
import static motesim.scenario.input.ColumnRole.DELIVERY;
import static motesim.scenario.input.ColumnRole.ETX;
import static motesim.scenario.input.ColumnRole.GAIN;
import static motesim.scenario.input.ColumnRole.LOSS;
import static motesim.scenario.input.ColumnRole.LOST;
import static motesim.scenario.input.ColumnRole.LQI;
import static motesim.scenario.input.ColumnRole.RECEIVED;
import static motesim.scenario.input.ColumnRole.RSSI;
import static motesim.scenario.input.ColumnRole.SENT;
import static motesim.scenario.input.ColumnRole.SNR;

import java.util.Locale;
import java.util.Optional;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Units;
import org.apache.commons.math3.special.Erf;

/** The column that says how good each link is, and the rule that turns it into delivery. */
final class LinkQuality {
  /** The noise floor where the file gives none: one usual for the CC2420. */
  static final int FLOOR_DBM = -98;

  static final String ASSUMED_FLOOR =
      "assumed a noise floor of " + FLOOR_DBM + " dBm where the file gives none";

  /** A curve never reaches 0, so a link that it puts below this is taken not to exist. */
  private static final double WEAKEST_ON_A_CURVE = 0.1;

  private static final int BEST_LQI = 255;
  private static final int WORST_CORRELATION = 50;
  private static final int BEST_CORRELATION = 110;

  private final Table table;
  private final ColumnChoice picks;
  private final ColumnRole kind;
  private final int column;
  private final boolean percent;

  private LinkQuality(Table table, ColumnChoice picks, ColumnRole kind, boolean percent) {
    this.table = table;
    this.picks = picks;
    this.kind = kind;
    this.percent = percent;
    column = picks.column(kind);
  }

  /**
   * Returns the rule for a table whose columns are settled, or nothing if its links are all
   * perfect.
   */
  static Optional<LinkQuality> of(Table table, ColumnChoice picks) {
    Optional<ColumnRole> found = LinkColumns.KINDS.stream().filter(picks::has).findFirst();
    if (found.isEmpty()) {
      return Optional.empty();
    }
    ColumnRole kind = found.get();
    if ((kind == RECEIVED || kind == LOST) && !picks.has(SENT)) {
      throw picks.lacks(
          picks.name(kind)
              + " needs a column \"sent\" beside it; pick it with --column sent=, or say --quality none");
    }
    int column = picks.column(kind);
    if (picks.flags.quality() == null
        && kind == LQI
        && table.allMatch(column, cell -> Numbers.parse(cell) <= BEST_CORRELATION)) {
      table.source.warn(
          "took the LQI to run from 0 to 255; if it is a CC2420's, from 50 to 110, say --quality "
              + picks.name(kind)
              + ":cc2420");
    }
    return Optional.of(
        new LinkQuality(
            table, picks, kind, (kind == DELIVERY || kind == LOSS) && isPercent(table, column)));
  }

  static double yesOrNo(String cell) {
    return switch (cell.toLowerCase(Locale.ROOT)) {
      case "true", "yes", "up", "ok" -> 1;
      case "false", "no", "down", "fail", "failed" -> 0;
      default -> Double.NaN;
    };
  }

  static double figure(String cell) {
    double number = Numbers.parse(cell);
    return Double.isNaN(number) ? yesOrNo(cell) : number;
  }

  /** One slip among ratios must not turn them all into percentages. */
  private static boolean isPercent(Table table, int column) {
    if (table.heading(column).toLowerCase(Locale.ROOT).matches("(?s).*(%|percent|pct).*")) {
      return true;
    }
    long balance =
        !table.hasHeader() || table.allMatch(column, cell -> Numbers.parse(cell) < 1)
            ? 0
            : table
                .rows()
                .mapToDouble(row -> Numbers.parse(row.cell(column)))
                .mapToLong(figure -> figure > 1 ? 1 : figure > 0 ? -1 : 0)
                .sum();
    if (balance > 0) {
      table.source.note("took " + table.name(column) + " as percentages");
    }
    return balance > 0;
  }

  /** Tells the user the rule, unless the column is the delivery itself. */
  void report() {
    String rule =
        switch (kind) {
          case RECEIVED -> "received / sent";
          case LOST -> "1 - lost / sent";
          case LOSS -> "1 - loss";
          case ETX -> "1 / sqrt(ETX) each way";
          case GAIN, RSSI, SNR -> "TOSSIM's reception curve";
          case LQI -> "LQI / 255";
          case CC2420 -> "(LQI - 50) / 60";
          default -> "";
        };
    if (!rule.isEmpty()) {
      table.source.note("took delivery from " + table.name(column) + ", by " + rule);
    }
    if (kind == GAIN || kind == RSSI) {
      table.source.note(ASSUMED_FLOOR);
    }
  }

  /** Returns the least delivery of a link that is kept, or 0 for any at all. */
  double weakest() {
    return kind == GAIN || kind == RSSI || kind == SNR ? WEAKEST_ON_A_CURVE : 0;
  }

  /** Returns how much a row counts in its link's mean: 0 if it measured nothing. */
  double weight(TableRow row) {
    return Numbers.isGap(row.cell(column))
        ? 0
        : picks.has(SENT) ? within(row, picks.column(SENT), 0, Numbers.LIMIT, "a count") : 1;
  }

  double delivery(TableRow row) {
    return switch (kind) {
      case RECEIVED, LOST -> {
        double share =
            within(row, column, 0, weight(row), "a count from 0 to those sent") / weight(row);
        yield kind == LOST ? 1 - share : share;
      }
      case LOSS -> 1 - ratio(row);
      case ETX ->
          1
              / Math.sqrt(
                  within(row, column, 1, 127, "an ETX from 1 to 127, with no fixed-point scale"));
      case GAIN -> reception(table.number(row, column) - FLOOR_DBM);
      case RSSI -> reception(within(row, column, -Numbers.LIMIT, -1, "dBm below 0") - FLOOR_DBM);
      case SNR -> reception(table.number(row, column));
      case LQI -> within(row, column, 0, BEST_LQI, "an LQI from 0 to 255") / BEST_LQI;
      case CC2420 ->
          Math.max(
              0,
              Math.min(
                  1,
                  (within(row, column, 0, 127, "an LQI from 0 to 127") - WORST_CORRELATION)
                      / (BEST_CORRELATION - WORST_CORRELATION)));
      default -> ratio(row);
    };
  }

  private double ratio(TableRow row) {
    String cell = row.cell(column);
    boolean marked = cell.endsWith("%");
    double ratio = figure(marked ? Units.strip(cell) : cell) / (marked || percent ? 100 : 1);
    if (!(ratio >= 0 && ratio <= 1)) {
      throw table.error(
          row,
          column,
          "expected a ratio from 0 to 1, or percentages under a heading such as \"prr %\"");
    }
    return ratio;
  }

  private double within(TableRow row, int at, double least, double most, String expected) {
    double figure = table.number(row, at);
    if (figure < least || figure > most) {
      throw table.error(row, at, "expected " + expected);
    }
    return figure;
  }

  /**
   * Returns the delivery at a signal-to-noise ratio, by TOSSIM's fit to the CC2420 (CpmModelC.nc in
   * TinyOS): 46 symbols must all arrive, and TOSSIM tests that at a packet's start and at its end.
   */
  private static double reception(double snrDecibels) {
    double symbolError = 0.5 * Erf.erfc(0.9794 * (snrDecibels - 2.3851) / Math.sqrt(2));
    return StrictMath.pow(1 - symbolError, 2 * 46);
  }
}
