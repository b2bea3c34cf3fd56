package motesim.scenario.input;

import static motesim.scenario.input.ColumnRole.CC2420;
import static motesim.scenario.input.ColumnRole.CHANNEL;
import static motesim.scenario.input.ColumnRole.DELIVERY;
import static motesim.scenario.input.ColumnRole.ETX;
import static motesim.scenario.input.ColumnRole.FROM;
import static motesim.scenario.input.ColumnRole.GAIN;
import static motesim.scenario.input.ColumnRole.ID;
import static motesim.scenario.input.ColumnRole.LOSS;
import static motesim.scenario.input.ColumnRole.LOST;
import static motesim.scenario.input.ColumnRole.LQI;
import static motesim.scenario.input.ColumnRole.RECEIVED;
import static motesim.scenario.input.ColumnRole.RSSI;
import static motesim.scenario.input.ColumnRole.SENT;
import static motesim.scenario.input.ColumnRole.SIGMA;
import static motesim.scenario.input.ColumnRole.SNR;
import static motesim.scenario.input.ColumnRole.TIME;
import static motesim.scenario.input.ColumnRole.TO;
import static motesim.scenario.input.ColumnRole.VARIANCE;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.io.Source;
import motesim.io.table.Headings;
import motesim.io.table.Numbers;
import motesim.io.table.Table;
import motesim.io.table.Times;
import motesim.io.table.Units;

/** The evidence for the columns of a table of links. */
final class LinkColumns {
  /** Of several columns, the one that measures delivery most directly counts. */
  static final List<ColumnRole> KINDS =
      List.of(DELIVERY, RECEIVED, LOST, LOSS, ETX, GAIN, RSSI, SNR, LQI, CC2420);

  /** Headings under which a 0 more likely than not means a dead link. */
  private static final Pattern SUGGESTIVE =
      Pattern.compile("weight|label|value|strength|up|connected|active|alive|ok|status|state|link");

  private final ColumnChoice picks;
  private final Table table;

  LinkColumns(ColumnChoice picks) {
    this.picks = picks;
    table = picks.table;
  }

  static boolean hasNamedEnds(Table table) {
    ColumnChoice picks = new ColumnChoice(table, Columns.NONE);
    return !picks.named(FROM).isEmpty() && !picks.named(TO).isEmpty();
  }

  /** Returns how likely a table is to hold links. */
  static int fit(Table table) {
    boolean hasIds = !ReadingColumns.namedIds(new ColumnChoice(table, Columns.NONE)).isEmpty();
    return hasNamedEnds(table) ? 2 : table.width() > 1 && !hasIds ? 1 : 0;
  }

  void settle() {
    picks.disclose("link columns");
    picks.obey(FROM, TO, SENT, SIGMA, VARIANCE, CHANNEL);
    picks.obeyIfHere(
        TIME,
        c ->
            picks.has(FROM)
                || table.allMatch(c, cell -> Times.isTime(cell) || Times.isUnixTime(cell)));
    for (ColumnRole end : List.of(FROM, TO)) {
      // Beside src and dst, tx and rx are counts; beside src_id, src_x is a position.
      List<Integer> named = picks.named(end);
      picks.settle(end, named.stream().filter(c -> isSurely(end, table.heading(c))).toList());
      // time_to_live and distance_from_sink only have the word of an end.
      picks.settle(
          end,
          named.stream()
              .filter(c -> picks.looksLikeIds(c) || end.isNamed(table.heading(c)))
              .toList());
    }
    picks.settleTime(c -> table.isNumeric(c) || !table.hasHeader());
    String quality = picks.flags.quality();
    if (quality == null) {
      settleQualityByName();
    } else if (!quality.equalsIgnoreCase("none")) {
      obeyQuality(quality);
    }
    for (ColumnRole role : List.of(VARIANCE, SIGMA, CHANNEL)) {
      picks.settle(role, picks.named(role));
    }
    settleEndsByContent();
    if (picks.has(SIGMA) && picks.has(VARIANCE)) {
      throw picks.lacks("expected the noise as sigma or as variance, but not both");
    }
    if (quality == null && KINDS.stream().noneMatch(picks::has)) {
      settleQualityByContent();
    }
    if (picks.has(RECEIVED) || picks.has(LOST)) {
      picks.settle(SENT, picks.named(SENT));
    } else {
      picks.drop(SENT);
    }
  }

  private static boolean isSurely(ColumnRole end, String heading) {
    return end.isHinted(heading) && (end.isNamed(heading) || ID.isHinted(heading));
  }

  /** The ends are the first two columns left, unless another pair is as plausible. */
  private void settleEndsByContent() {
    List<ColumnRole> open = Stream.of(FROM, TO).filter(end -> !picks.has(end)).toList();
    if (open.isEmpty()) {
      return;
    }
    List<Integer> left =
        picks.free().size() <= open.size() ? picks.free() : picks.free(this::mayHoldEnds);
    if (left.size() < open.size()) {
      throw picks.lacks(
          "expected the two ends of each link; pick them with --from-column and --to-column");
    }
    int known = Math.max(picks.column(FROM), picks.column(TO));
    // Beside "neighbour", "node" is the other end.
    List<Integer> named = left.stream().filter(c -> ID.isNamed(table.heading(c))).toList();
    if (known >= 0 && named.size() == 1) {
      picks.settle(open.get(0), named);
      return;
    }
    List<List<Integer>> pairs =
        IntStream.rangeClosed(0, left.size() - open.size())
            .mapToObj(i -> List.of(left.get(i), known < 0 ? left.get(i + 1) : known))
            .toList();
    List<Integer> first = pairs.get(0);
    double shared = overlap(first);
    List<String> rivals =
        pairs.stream()
            .skip(1)
            .filter(pair -> pair.stream().allMatch(picks::looksLikeIds))
            .filter(
                pair ->
                    Collections.disjoint(pair, first)
                        ? overlap(pair) > 0 || (shared == 0 && !table.hasHeader())
                        : overlap(pair) > shared
                            && (table.hasHeader()
                                || left.size() > 3
                                || picks.flags.quality() != null))
            .map(picks::names)
            .toList();
    if (!rivals.isEmpty()) {
      throw table.source.error(
          "the ends may be %s or %s; pick them with --from-column and --to-column"
              .formatted(
                  picks.names(first), String.join(" or ", rivals.stream().limit(8).toList())));
    }
    for (int i = 0; i < open.size(); i++) {
      picks.settle(open.get(i), List.of(first.get(i)));
    }
  }

  private boolean mayHoldEnds(int column) {
    String heading = table.heading(column);
    return !table.hasHeader()
        || !(ColumnRole.isCounter(heading)
            || ColumnRole.isPosition(heading)
            || Headings.bare(heading).matches("id|link|linkid|edge"));
  }

  /** Returns the share of their values that two columns have in common, as ends do. */
  private double overlap(List<Integer> pair) {
    Set<String> both = new HashSet<>(table.sample(pair.get(0)));
    Set<String> either = new HashSet<>(table.sample(pair.get(1)));
    long loops =
        table.sample().stream()
            .filter(row -> row.cell(pair.get(0)).equals(row.cell(pair.get(1))))
            .count();
    both.retainAll(either);
    either.addAll(table.sample(pair.get(0)));
    return 2 * loops >= table.sample().size() ? 0 : (double) both.size() / either.size();
  }

  private void obeyQuality(String choice) {
    int colon = picks.find(choice).isEmpty() ? choice.lastIndexOf(':') : -1;
    String name = colon < 0 ? choice : choice.substring(0, colon);
    String said =
        colon < 0
            ? picks.find(name).stream().map(table::heading).findFirst().orElse("")
            : choice.substring(colon + 1);
    Optional<ColumnRole> kind =
        KINDS.stream()
            .filter(
                role ->
                    role.name().equalsIgnoreCase(said) || role.isNamed(said) || role.isHinted(said))
            .findFirst();
    if (kind.isEmpty() && colon >= 0) {
      throw table.source.error(
          "--quality ends in "
              + Source.quote(said)
              + "; expected prr, loss, received, etx, rssi, snr, lqi or cc2420");
    }
    picks.obey(kind.orElse(DELIVERY), name);
  }

  private void settleQualityByName() {
    for (ColumnRole kind : KINDS) {
      List<Integer> named = filled(kind);
      // A loss in decibels is a path's, and a count says little without the number sent.
      boolean counts = kind == RECEIVED || kind == LOST;
      if (!named.isEmpty()
          && !(kind == LOSS && table.unit(named.get(0)).equalsIgnoreCase("db"))
          && !(counts && !picks.has(SENT) && picks.named(SENT).isEmpty())) {
        picks.settle(kind, named);
        return;
      }
    }
    // A log may have a row for each packet, which arrived or did not.
    List<Integer> arrived = filled(RECEIVED);
    boolean single = picks.holding(cell -> LinkQuality.figure(cell) <= 1).containsAll(arrived);
    picks.settle(single ? DELIVERY : RECEIVED, arrived);
  }

  private List<Integer> filled(ColumnRole kind) {
    List<Integer> filled = new ArrayList<>();
    for (int c : picks.named(kind)) {
      if (table.rows().allMatch(row -> Numbers.isGap(row.cell(c)))) {
        table.source.warn(table.name(c) + " is empty, so it says nothing of the links");
      } else if (!table.allMatch(c, Times::isTime)) {
        filled.add(c);
      }
    }
    return filled;
  }

  private boolean isSuggestive(int column) {
    return SUGGESTIVE.matcher(Headings.bare(table.heading(column))).matches();
  }

  /** A column of unknown meaning must not leave a dead link looking perfect. */
  private void settleQualityByContent() {
    if (!table.hasHeader()) {
      if (picks.free().size() > 1) {
        throw picks.lacks(
            "name the columns in a header, such as \"from,to,prr,sigma\", or pick them with --from-column, --to-column and --quality");
      }
      // TOSSIM's tutorial writes "1 2 -54.0", and a gain is never a ratio.
      picks.settle(GAIN, picks.holding(cell -> Numbers.parse(Units.strip(cell)) < 0));
      picks.settle(
          DELIVERY,
          picks.free(c -> table.sample(c).stream().map(Units::strip).anyMatch(Numbers::isNumber)));
      return;
    }
    for (int c :
        picks.free(
            c ->
                ((picks.mayBeReading(c) || (isSuggestive(c) && table.isNumeric(c)))
                        && !table.countsRows(c))
                    || table.allMatch(c, cell -> !Double.isNaN(LinkQuality.yesOrNo(cell))))) {
      String name = table.name(c);
      DoubleSummaryStatistics span =
          table
              .rows()
              .mapToDouble(row -> LinkQuality.figure(Units.strip(row.cell(c))))
              .filter(Double::isFinite)
              .summaryStatistics();
      boolean ratios = table.unit(c).equals("%") || (span.getMin() >= 0 && span.getMax() <= 1);
      boolean named = Headings.words(name).stream().anyMatch(word -> word.endsWith("quality"));
      boolean someDead = span.getMin() == 0 && span.getMax() > 0;
      String remedy =
          "say --quality " + name + (ratios ? "" : ":prr, :lqi or :rssi") + ", or --quality none";
      if (named && ratios) {
        picks.settle(DELIVERY, List.of(c));
        return;
      } else if (named || (someDead && isSuggestive(c))) {
        throw table.source.error(
            name + " may say how good each link is, and which are dead; " + remedy);
      } else if (span.getMin() < span.getMax()
          && (ratios || someDead || span.getMax() < 0 || name.equals("label"))) {
        table.source.warn(
            "took every link as perfect, though " + name + " may say how good it is; " + remedy);
      }
    }
  }
}
