package motesim.scenario.input;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import motesim.io.Source;
import motesim.simulator.Figures;
import org.jspecify.annotations.Nullable;

/** The directions that a file lists, their means, and their pairing into links. */
final class LinkList {
  private static final int MAX_DIRECTIONS = 50_000_000;

  /** Both directions of every link, as in {@link LinksFile}. */
  record Pairs(int[] from, int[] to, double @Nullable [] delivery, double @Nullable [] sigma) {}

  private final Source source;
  private int count;
  private long[] directions = new long[64];
  private double[] delivery = new double[64];
  private double[] sigma = new double[64];
  private double[] weights = new double[64];

  /** Both directions of every link, once each and sorted. */
  private long[] keys = {};

  /** For each key, the row that holds its mean, or -1 if it is not listed. */
  private int[] rows = {};

  private int repeats;

  LinkList(Source source) {
    this.source = source;
  }

  /** Adds one measurement of one direction. A figure that the file does not give is NaN. */
  void add(int line, int sender, int receiver, double ratio, double noise, double weight) {
    if (count == MAX_DIRECTIONS) {
      throw source.error(line, "more than the limit, " + Figures.count(MAX_DIRECTIONS, "link"));
    }
    if (count == directions.length) {
      int capacity = count + count / 2;
      directions = Arrays.copyOf(directions, capacity);
      delivery = Arrays.copyOf(delivery, capacity);
      sigma = Arrays.copyOf(sigma, capacity);
      weights = Arrays.copyOf(weights, capacity);
    }
    directions[count] = key(sender, receiver);
    delivery[count] = ratio;
    sigma[count] = noise;
    weights[count++] = weight;
  }

  /** Gives each mote another number. */
  void renumber(int[] numbers) {
    for (int i = 0; i < count; i++) {
      directions[i] = key(numbers[(int) (directions[i] >> 32)], numbers[(int) directions[i]]);
    }
  }

  /** Takes the mean of each direction's rows. */
  void merge(boolean timed) {
    long[] both = new long[2 * count];
    Arrays.setAll(both, i -> i < count ? directions[i] : back(directions[i - count]));
    Arrays.sort(both);
    keys =
        IntStream.range(0, both.length)
            .filter(i -> i == 0 || both[i] != both[i - 1])
            .mapToLong(i -> both[i])
            .toArray();
    rows = new int[keys.length];
    Arrays.fill(rows, -1);
    for (int i = 0; i < count; i++) {
      int slot = Arrays.binarySearch(keys, directions[i]);
      int first = rows[slot];
      if (first < 0) {
        rows[slot] = i;
        continue;
      }
      repeats++;
      weights[first] += weights[i];
      double share = weights[i] == 0 ? 0 : weights[i] / weights[first];
      // A running mean leaves equal figures exactly as they are.
      delivery[first] += share * (delivery[i] - delivery[first]);
      if (sigma[i] != sigma[first]) {
        sigma[first] =
            Math.sqrt((1 - share) * sigma[first] * sigma[first] + share * sigma[i] * sigma[i]);
      }
    }
    if (repeats > 0) {
      source.note(
          Figures.count(count, "row")
              + " for "
              + Figures.count(count - repeats, "direction")
              + (timed
                  ? "; run takes the mean of each, and emulate replays them"
                  : "; took the mean of each"));
    }
  }

  int size() {
    return count;
  }

  boolean hasRepeats() {
    return repeats > 0;
  }

  boolean lists(int sender, int receiver) {
    int slot = Arrays.binarySearch(keys, key(sender, receiver));
    return slot >= 0 && rows[slot] >= 0;
  }

  /** Returns whether some link is listed in both directions. */
  boolean hasBothWays() {
    return 2 * (count - repeats) > keys.length;
  }

  /**
   * Pairs the directions, and leaves out each link that has one which is too weak.
   *
   * @param mirror whether a direction that is not listed is like the other, rather than dead
   * @param asked whether the user said so
   */
  Pairs pair(boolean mirror, boolean asked, double weakest) {
    IntPredicate works = row -> row < 0 ? mirror : !(delivery[row] == 0 || delivery[row] < weakest);
    BitSet kept = new BitSet();
    int[] figures = new int[keys.length];
    int oneWay = 0;
    for (int slot = 0; slot < keys.length; slot++) {
      int other = rows[Arrays.binarySearch(keys, back(keys[slot]))];
      figures[slot] = rows[slot] < 0 ? other : rows[slot];
      kept.set(slot, works.test(rows[slot]) && works.test(other));
      oneWay += rows[slot] < 0 && works.test(other) ? 1 : 0;
    }
    int weak = (keys.length - kept.cardinality()) / 2;
    String weakness =
        "with "
            + (weakest == 0 ? "no" : "under " + Math.round(100 * weakest) + "%")
            + " delivery in a direction";
    if (oneWay > 0 && !mirror && !asked) {
      source.warn(
          "took "
              + Figures.count(oneWay, "link")
              + " listed one way only to be dead the other way; if that was just not measured, say --unlisted mirror");
    }
    if (kept.isEmpty()) {
      throw source.error(
          "no links" + (weak == 0 ? " between two motes of the layout" : " but those " + weakness));
    }
    if (weak > 0) {
      source.note("left out " + Figures.count(weak, "link") + " " + weakness);
    }
    if (oneWay > 0 && mirror && !asked && hasBothWays()) {
      source.warn(
          "took "
              + Figures.count(oneWay, "link")
              + " listed one way only to work both ways; if the other way is dead, say --unlisted dead");
    }
    return new Pairs(
        kept.stream().map(slot -> (int) (keys[slot] >> 32)).toArray(),
        kept.stream().map(slot -> (int) keys[slot]).toArray(),
        select(delivery, kept, figures),
        select(sigma, kept, figures));
  }

  private static double @Nullable [] select(double[] values, BitSet kept, int[] figures) {
    return Double.isNaN(values[0])
        ? null
        : kept.stream().mapToDouble(slot -> values[figures[slot]]).toArray();
  }

  private static long key(int sender, int receiver) {
    return (long) sender << 32 | receiver;
  }

  private static long back(long key) {
    return Long.rotateLeft(key, 32);
  }
}
