package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.UNIT;
import static motesim.scenario.input.ColumnRole.VALUE;

import java.util.List;
import java.util.stream.IntStream;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Units;

/** The form into which wide logs and folders are turned: a row for each reading. */
final class LongLog {
  private static final List<ColumnRole> ROLES = List.of(ID, UNIT, VALUE, TIME);

  private LongLog() {}

  static TableRow row(int line, String id, String unit, String value, String time) {
    return new TableRow(line, List.of(id, unit, value, time));
  }

  /** Returns the headings. That of the time is the original's, which may declare its unit. */
  static List<String> headings(ColumnChoice original, String value) {
    return List.of("id", "unit", value, original.has(TIME) ? original.name(TIME) : "time");
  }

  /** Returns a column's unit, if it declares one that is known as such. */
  static String unit(Table table, int column) {
    String unit = table.unit(column);
    return !unit.isEmpty() && Units.isKnown(unit) ? unit : "";
  }

  /** Returns the columns of such a table, whose roles need no evidence. */
  static ColumnChoice columns(Table table, Columns flags, boolean timed) {
    ColumnChoice picks = new ColumnChoice(table, flags);
    IntStream.range(0, timed ? 4 : 3).forEach(c -> picks.settle(ROLES.get(c), List.of(c)));
    return picks;
  }
}
