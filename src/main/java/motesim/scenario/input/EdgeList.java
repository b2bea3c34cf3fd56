package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.CHANNEL;
import static motesim.scenario.input.ColumnRole.DATE;
import static motesim.scenario.input.ColumnRole.FROM;
import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.RSSI;
import static motesim.scenario.input.ColumnRole.SIGMA;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.TO;
import static motesim.scenario.input.ColumnRole.VARIANCE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import motesim.io.Source;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.TableRow;
import motesim.io.table.Times;
import motesim.io.table.Units;
import motesim.simulator.Figures;
import motesim.simulator.layout.LinkTrace;
import org.jspecify.annotations.Nullable;

/** Reads a table with a row for each link, or for each measurement of one. */
final class EdgeList {
  private static final int FIRST_CHANNEL = 11;
  private static final int LAST_CHANNEL = 26;

  private final LinkTable links;
  private final Table table;
  private final ColumnChoice picks;
  private final @Nullable List<String> layout;
  private final Ids ids;
  private final Set<String> strangers = new LinkedHashSet<>();
  private final LeftOut outside = new LeftOut();
  private final LeftOut unmeasured = new LeftOut();
  private final LeftOut unnamed = new LeftOut();
  private final LeftOut loops = new LeftOut();

  /** Prepares to read the links of a layout's motes, or with null of all that the file names. */
  EdgeList(LinkTable links, @Nullable List<String> layout, Columns flags) {
    this.links = links;
    this.layout = layout;
    table = links.edges();
    picks = new ColumnChoice(table, flags);
    ids = layout == null ? new Ids() : Ids.of(layout);
  }

  LinksFile read() {
    new LinkColumns(picks).settle();
    LinkQuality quality = LinkQuality.of(table, picks).orElse(null);
    // In a trace such as K7, an empty end stands for all of a mote's neighbours together.
    boolean mayLackEnds = table.hasHeader() && picks.has(TIME);
    if (quality == null) {
      picks.drop(TIME, DATE, CHANNEL);
    } else if (picks.flags.quality() == null && picks.has(TIME)) {
      picks.settleInOrder(RSSI, picks.free(c -> RSSI.isNamed(table.heading(c))));
    }
    picks.report("neither a link's end nor its quality, which --quality picks");
    if (quality != null) {
      quality.report();
    }
    boolean hasReadings = addNodes();
    LinkList list = new LinkList(table.source);
    table.forEach(
        false,
        row -> {
          if (mayLackEnds && lacksAnEnd(row)) {
            unnamed.add(row.line());
          } else {
            add(row, quality, list);
          }
        });
    unnamed.tell(table.source, false, "row", "with an empty end, which measure no one link");
    outside.tell(
        table.source, true, "link", "of ids that are not in the layout: " + Source.list(strangers));
    unmeasured.tell(
        table.source,
        true,
        "row",
        "with no measurement"
            + (isMirroredOnRequest() ? "" : "; a direction that has no other is dead"));
    loops.tell(table.source, false, "link", "from a mote to itself");
    List<String> names =
        layout != null ? layout : ids.list().stream().sorted(Ids::compareNaturally).toList();
    if (layout == null) {
      ids.warnOfCase(table.source);
      Ids sorted = Ids.of(names);
      list.renumber(ids.list().stream().mapToInt(sorted::indexOf).toArray());
    }
    list.merge(picks.has(TIME));
    TableRow top = table.sample().get(0);
    if (!table.hasHeader()
        && Numbers.parse(top.cell(0)) == ids.size()
        && Numbers.parse(top.cell(1)) == list.size() - 1) {
      table.source.warn(
          "took line "
              + top.line()
              + " as a link; if it counts the motes and the links, remove it");
    }
    boolean log =
        picks.has(TIME) && (list.hasRepeats() || links.unlisted() == LinkTable.Unlisted.DEAD);
    String asked = picks.flags.unlisted();
    boolean mirror =
        asked != null
            ? isMirroredOnRequest()
            : links.unlisted() != LinkTable.Unlisted.DEAD
                && !((log || links.unlisted() == LinkTable.Unlisted.DEAD_IF_DIRECTED)
                    && list.hasBothWays());
    LinkList.Pairs paired =
        list.pair(mirror, asked != null, quality == null ? 0 : quality.weakest());
    LinkTrace trace =
        log && quality != null ? trace(Ids.of(names), quality, mirror ? list : null) : null;
    table.source.found("motes", () -> Ids.summary(names));
    table.source.found("links", () -> Figures.count(paired.from().length / 2));
    return new LinksFile(
        names, paired.from(), paired.to(), paired.delivery(), paired.sigma(), trace, hasReadings);
  }

  private boolean isMirroredOnRequest() {
    return "mirror".equals(picks.flags.unlisted());
  }

  private boolean lacksAnEnd(TableRow row) {
    return Numbers.isMissing(picks.cell(row, FROM)) || Numbers.isMissing(picks.cell(row, TO));
  }

  /** A node with no link is a mote too. Returns whether the nodes may have readings. */
  private boolean addNodes() {
    Table nodes = links.nodes();
    if (nodes == null || layout != null) {
      return false;
    }
    ColumnChoice columns = new ColumnChoice(nodes, Columns.NONE);
    columns.settleInOrder(ID, ReadingColumns.namedIds(columns));
    columns.settle(ID, ReadingColumns.leadingIds(columns));
    if (!columns.has(ID)) {
      throw columns.lacks("expected the nodes' ids, as a column \"id\"");
    }
    nodes.forEach(false, row -> ids.add(columns.cell(row, ID), nodes.source, row.line()));
    List<Integer> rest =
        columns.free(c -> ColumnRole.isPosition(nodes.heading(c)) || !nodes.isNumeric(c));
    if (!rest.isEmpty()) {
      nodes.source.note(
          "left out the nodes' "
              + columns.names(rest)
              + ": --links needs only their ids; --motes takes positions");
    }
    return !columns.free(columns::mayBeReading).isEmpty();
  }

  private void add(TableRow row, @Nullable LinkQuality quality, LinkList list) {
    int from = mote(row, FROM);
    int to = mote(row, TO);
    if (from < 0 || to < 0) {
      outside.add(row.line());
    } else if (from == to) {
      loops.add(row.line());
    } else if (quality == null) {
      list.add(row.line(), from, to, Double.NaN, sigma(row), 1);
    } else if (quality.weight(row) > 0) {
      list.add(row.line(), from, to, quality.delivery(row), sigma(row), quality.weight(row));
    } else {
      unmeasured.add(row.line());
      if (!isMirroredOnRequest()) {
        list.add(
            row.line(), from, to, 0, picks.has(SIGMA) || picks.has(VARIANCE) ? 0 : Double.NaN, 0);
      }
    }
  }

  /** Returns the number of the mote at one end, or -1 if the layout lacks it. */
  private int mote(TableRow row, ColumnRole end) {
    String id = picks.cell(row, end);
    int mote =
        layout == null || id.isEmpty() ? ids.add(id, table.source, row.line()) : ids.indexOf(id);
    if (mote < 0) {
      strangers.add(id);
    }
    return mote;
  }

  private double sigma(TableRow row) {
    ColumnRole role = picks.has(VARIANCE) ? VARIANCE : SIGMA;
    if (!picks.has(role)) {
      return Double.NaN;
    }
    double figure = table.number(row, picks.column(role));
    if (figure < 0) {
      throw table.error(row, picks.column(role), "expected a number of 0 or more");
    }
    return role == VARIANCE ? Math.sqrt(figure) : figure;
  }

  /**
   * Returns a log's rows in order of time. Those of its first sweep hold from the start.
   *
   * @param mirrored the directions that are listed, if the others follow their opposites
   */
  private LinkTrace trace(Ids motes, LinkQuality quality, @Nullable LinkList mirrored) {
    record Row(double time, int from, int to, int channel, double delivery, float rssi) {}
    Times times = picks.times(table, null);
    List<Row> rows = new ArrayList<>();
    table
        .rows()
        .forEach(
            row -> {
              int from = motes.indexOf(picks.cell(row, FROM));
              int to = motes.indexOf(picks.cell(row, TO));
              if (from >= 0 && to >= 0 && from != to && quality.weight(row) > 0) {
                rows.add(
                    new Row(
                        times.of(row), from, to, channel(row), quality.delivery(row), rssi(row)));
                if (mirrored != null && !mirrored.lists(to, from)) {
                  rows.add(
                      new Row(
                          times.of(row), to, from, channel(row), quality.delivery(row), rssi(row)));
                }
              }
            });
    rows.sort(Comparator.comparingDouble(Row::time));
    int count = rows.size();
    double start = rows.get(0).time();
    double unit = times.unitSeconds();
    table.source.found(
        "times", () -> times.show(start) + " to " + times.show(rows.get(count - 1).time()));
    LinkTrace trace =
        new LinkTrace(
            new double[count],
            rows.stream().mapToInt(Row::from).toArray(),
            rows.stream().mapToInt(Row::to).toArray(),
            new byte[count],
            new float[count],
            new float[count],
            rows.stream().map(Row::channel).filter(c -> c > 0).distinct().sorted().toList(),
            (rows.get(count - 1).time() - start) * unit);
    Set<List<Integer>> swept = new HashSet<>();
    boolean first = true;
    for (int i = 0; i < count; i++) {
      Row row = rows.get(i);
      first = first && swept.add(List.of(row.from(), row.to(), row.channel()));
      trace.seconds()[i] = first ? 0 : (row.time() - start) * unit;
      trace.channel()[i] = (byte) row.channel();
      trace.delivery()[i] = (float) row.delivery();
      trace.rssi()[i] = row.rssi();
    }
    return trace;
  }

  /** Loggers write 0 or nothing where they heard nothing. */
  private float rssi(TableRow row) {
    double dbm = Numbers.parse(Units.strip(picks.cell(row, RSSI)));
    return dbm < 0 && dbm >= NoiseFile.LEAST_DBM ? (float) dbm : Float.NaN;
  }

  private int channel(TableRow row) {
    // Early K7 traces list a row's channels, as "[11]".
    String cell = picks.cell(row, CHANNEL).replace("[", "").replace("]", "");
    double channel = Numbers.parse(cell);
    if (channel >= FIRST_CHANNEL && channel <= LAST_CHANNEL) {
      return (int) channel;
    }
    if (channel != -1 && !Numbers.isGap(cell)) {
      table.source.note("a row whose channel is not one of 11 to 26 holds for every channel");
    }
    return LinkTrace.EVERY_CHANNEL;
  }
}
