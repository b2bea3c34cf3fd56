package motesim.simulator.emulator;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import motesim.simulator.layout.Adjacency;
import motesim.simulator.layout.LinkFigure;
import motesim.simulator.layout.LinkTrace;
import motesim.simulator.plan.Plan;
import motesim.simulator.signal.Ambient;
import motesim.simulator.signal.Band;
import motesim.simulator.signal.Decibels;
import motesim.simulator.signal.Gains;
import motesim.simulator.signal.Interference;
import motesim.simulator.signal.Propagation;
import org.jspecify.annotations.Nullable;

/**
 * Whose packets reach whom, by address, with their chance of delivery or their power on each
 * channel right now, and what else the motes hear. They serve one run.
 */
public final class RadioLinks {
  /** The delivery of a link that carries nothing on a channel, and disturbs nothing. */
  static final float SILENT = -1;

  /** Each sender's links are {@code first[sender]} up to {@code first[sender + 1]}. */
  final int[] first;

  final int[] to;

  List<Interference> interference = List.of();
  double steadyMilliwatts;

  private final Plan plan;
  private final float[] delivery;

  /** Like the delivery, in milliwatts or 0, for a trace that has RSSI. Otherwise empty. */
  private final float[] measured;

  private final @Nullable LinkTrace trace;
  private int row;

  /** The links that a test has cut. */
  final BitSet cut = new BitSet();

  private long nextRowNanos = Long.MAX_VALUE;

  private final @Nullable Gains gains;
  private final @Nullable Propagation propagation;

  private RadioLinks(Plan plan, long[] pairs, @Nullable LinkTrace trace) {
    this.plan = plan;
    this.trace = trace;
    gains = null;
    propagation = null;
    long[] sorted = Arrays.stream(pairs).sorted().distinct().toArray();
    to = Arrays.stream(sorted).mapToInt(pair -> (int) pair).toArray();
    first = new int[plan.size() + 1];
    Arrays.stream(sorted).forEach(pair -> first[(int) (pair >>> 32) + 1]++);
    Arrays.parallelPrefix(first, Integer::sum);
    delivery = new float[to.length * (trace == null ? 1 : Band.CHANNELS)];
    measured = new float[trace != null && trace.hasRssi() ? delivery.length : 0];
  }

  /** Makes the links of a site, each sender's in the order that the gains have them. */
  public RadioLinks(Plan plan, Gains gains) {
    this.plan = plan;
    this.gains = gains;
    propagation = gains.propagation();
    trace = null;
    delivery = new float[0];
    measured = delivery;
    first = new int[plan.size() + 1];
    for (int sender = 0; sender < plan.size(); sender++) {
      first[sender + 1] = first[sender] + gains.degree(plan.moteAt(sender));
    }
    to = new int[first[plan.size()]];
    for (int sender = 0; sender < plan.size(); sender++) {
      for (int link = first[sender]; link < first[sender + 1]; link++) {
        to[link] = plan.addressOf(gains.receiver(plan.moteAt(sender), link - first[sender]));
      }
    }
  }

  /**
   * Returns links that are the same on every channel and at all times.
   *
   * @param disturbing links that only interfere, besides the layout's
   * @param figure by the layout's motes; null if every link delivers everything
   */
  public static RadioLinks steady(
      Plan plan, @Nullable Adjacency disturbing, @Nullable LinkFigure figure) {
    Adjacency heard = plan.layout().adjacency();
    long[] pairs =
        (disturbing == null ? List.of(heard) : List.of(heard, disturbing))
            .stream()
                .flatMapToLong(
                    links ->
                        IntStream.range(0, links.size())
                            .boxed()
                            .flatMapToLong(
                                mote ->
                                    Arrays.stream(links.neighbours(mote))
                                        .mapToLong(other -> pair(plan, mote, other))))
                .toArray();
    RadioLinks links = new RadioLinks(plan, pairs, null);
    for (int mote = 0; mote < plan.size(); mote++) {
      for (int other : heard.neighbours(mote)) {
        links.delivery[links.link(mote, other)] =
            figure == null ? 1 : (float) figure.of(mote, other);
      }
    }
    return links;
  }

  /** Returns links that replay a trace. They keep their place in it, so they serve one run. */
  public static RadioLinks replaying(Plan plan, LinkTrace trace) {
    long[] pairs =
        IntStream.range(0, trace.from().length)
            .mapToLong(i -> pair(plan, trace.from()[i], trace.to()[i]))
            .toArray();
    RadioLinks links = new RadioLinks(plan, pairs, trace);
    Arrays.fill(links.delivery, SILENT);
    links.nextRowNanos = 0;
    return links;
  }

  /** Puts these links among noise and Wi-Fi, drawn for the seed of a run, and returns them. */
  public RadioLinks amid(Ambient ambient, long seed) {
    interference = ambient.draw(plan.size(), seed);
    steadyMilliwatts = ambient.steadyMilliwatts();
    return this;
  }

  private static long pair(Plan plan, int from, int to) {
    return (long) plan.addressOf(from) << 32 | plan.addressOf(to);
  }

  private int link(int fromMote, int toMote) {
    return between(plan.addressOf(fromMote), plan.addressOf(toMote));
  }

  /** Returns the link from one address to another; negative if there is none. */
  int between(int sender, int receiver) {
    if (gains == null) {
      return Arrays.binarySearch(to, first[sender], first[sender + 1], receiver);
    }
    int index = gains.index(mote(sender), mote(receiver));
    return index < 0 ? index : first[sender] + index;
  }

  /** Returns the mote of the layout that has an address. */
  int mote(int address) {
    return plan.moteAt(address);
  }

  /** Returns the chance that a link delivers a packet that nothing disturbs, or {@link #SILENT}. */
  float delivery(int link, int channel) {
    if (cut.get(link)) {
      return SILENT;
    }
    return gains != null
        ? 1
        : delivery[trace == null ? link : link * Band.CHANNELS + channel - Band.FIRST_CHANNEL];
  }

  /** Returns whether it is known how strong packets are, so that one may survive another. */
  boolean hasPowers() {
    return gains != null || measured.length > 0;
  }

  /** Returns whether the links or the noise change with time. */
  boolean change() {
    return trace != null || !interference.isEmpty();
  }

  /** Returns the power that arrives over one of a sender's links, or 0 if it is not known. */
  double milliwatts(int sender, int link, int channel) {
    if (gains != null) {
      return gains.milliwatts(mote(sender), link - first[sender], channel);
    }
    return measured.length == 0 ? 0 : measured[link * Band.CHANNELS + channel - Band.FIRST_CHANNEL];
  }

  /**
   * Returns the power with which a mote disturbs another, even one that cannot hear it. It is
   * infinite over a link whose power is not known.
   */
  double milliwattsBetween(int sender, int receiver, int channel) {
    int link = between(sender, receiver);
    if (link < 0) {
      return propagation == null
          ? 0
          : propagation.milliwatts(mote(sender), mote(receiver), channel);
    }
    double known = milliwatts(sender, link, channel);
    return delivery(link, channel) == SILENT ? 0 : known > 0 ? known : Double.POSITIVE_INFINITY;
  }

  /** Applies the rows of the trace up to a time. */
  void advanceTo(long nanos) {
    for (; nextRowNanos <= nanos && trace != null; row++) {
      nextRowNanos =
          row < trace.from().length
              ? Math.round(trace.seconds()[row] * EventQueue.SECOND)
              : Long.MAX_VALUE;
      if (nextRowNanos > nanos) {
        return;
      }
      int at = link(trace.from()[row], trace.to()[row]) * Band.CHANNELS;
      boolean all = trace.channel()[row] == LinkTrace.EVERY_CHANNEL;
      int from = all ? at : at + trace.channel()[row] - Band.FIRST_CHANNEL;
      int until = from + (all ? Band.CHANNELS : 1);
      Arrays.fill(
          delivery, from, until, trace.delivery()[row] > 0 ? trace.delivery()[row] : SILENT);
      if (measured.length > 0) {
        float dbm = trace.rssi()[row];
        Arrays.fill(measured, from, until, Float.isNaN(dbm) ? 0 : (float) Decibels.ratio(dbm));
      }
    }
  }
}
