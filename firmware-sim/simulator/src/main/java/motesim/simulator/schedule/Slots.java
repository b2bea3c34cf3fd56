package motesim.simulator.schedule;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import motesim.simulator.layout.Adjacency;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;

/**
 * A slot of the round for each mote, such that no radio sends while it should listen and no
 * receiver hears two senders. The colouring is greedy, so it is sound but not always the shortest.
 */
public final class Slots {
  private static final int NO_WISH = -1;

  private final int[] byAddress;
  private final int count;

  private Slots(int[] byAddress) {
    this.byAddress = byAddress;
    count = Arrays.stream(byAddress).max().orElse(0) + 1;
  }

  /** Gives slots to motes that send to their peers. The work is links × slots / 64. */
  public static Slots of(Plan plan) {
    IntFunction<int[]> peers =
        mote -> Arrays.stream(plan.peers(plan.addressOf(mote))).map(plan::moteAt).toArray();
    return shortest(plan, mote -> new int[] {mote}, peers, 2, 5);
  }

  /**
   * Gives slots to motes that may send to anyone in range, who then send an acknowledgement in the
   * same slot. Motes that share a slot are more than three hops apart.
   */
  static Slots withAcknowledgements(Plan plan) {
    Adjacency links = plan.layout().adjacency();
    IntFunction<int[]> around = mote -> with(links.neighbours(mote), mote);
    return shortest(plan, around, around, 3, 8);
  }

  /** Returns how many slots a round has. */
  public int count() {
    return count;
  }

  /** Returns a mote's slot, from 0. */
  public int slot(int address) {
    return byAddress[address];
  }

  /** On a grid, the lattice (stride × row + column) mod period is tried too: it beats greed. */
  private static Slots shortest(
      Plan plan, IntFunction<int[]> talkers, IntFunction<int[]> listeners, int stride, int period) {
    Slots greedy = colour(plan, talkers, listeners, mote -> NO_WISH);
    if (plan.layout().placement().shape() instanceof Placement.Grid grid && greedy.count > period) {
      int columns = grid.columns();
      Slots lattice =
          colour(
              plan,
              talkers,
              listeners,
              mote -> (stride * (mote / columns) + mote % columns) % period);
      return lattice.count < greedy.count ? lattice : greedy;
    }
    return greedy;
  }

  /**
   * All three functions take a mote of the layout; the first two name who is active in its slot.
   */
  private static Slots colour(
      Plan plan, IntFunction<int[]> talkers, IntFunction<int[]> listeners, IntUnaryOperator wish) {
    Adjacency links = plan.layout().adjacency();
    var noisy = new SlotSets(plan.size());
    var listening = new SlotSets(plan.size());
    int[] byAddress = new int[plan.size()];
    for (int mote = 0; mote < plan.size(); mote++) {
      int[] receivers = listeners.apply(mote);
      int[] disturbed =
          Arrays.stream(talkers.apply(mote))
              .flatMap(talker -> Arrays.stream(with(links.neighbours(talker), talker)))
              .toArray();
      int slot = NO_WISH;
      for (int word = 0; slot == NO_WISH; word++) {
        long free = ~(noisy.union(receivers, word) | listening.union(disturbed, word));
        int wished = word == 0 ? wish.applyAsInt(mote) : NO_WISH;
        if (wished != NO_WISH && (free & (1L << wished)) != 0) {
          slot = wished;
        } else if (free != 0) {
          slot = word * Long.SIZE + Long.numberOfTrailingZeros(free);
        }
      }
      noisy.add(disturbed, slot);
      listening.add(receivers, slot);
      byAddress[plan.addressOf(mote)] = slot;
    }
    return new Slots(byAddress);
  }

  private static int[] with(int[] motes, int oneMore) {
    int[] all = Arrays.copyOf(motes, motes.length + 1);
    all[motes.length] = oneMore;
    return all;
  }

  /** A set of slots for each mote, held as one array for each 64 slots. */
  private static final class SlotSets {
    private final int motes;
    private long[][] words = {};

    SlotSets(int motes) {
      this.motes = motes;
    }

    long union(int[] owners, int word) {
      if (word == words.length) {
        words = Arrays.copyOf(words, word + 1);
        words[word] = new long[motes];
      }
      long union = 0;
      for (int owner : owners) {
        union |= words[word][owner];
      }
      return union;
    }

    /** Adds a slot whose word {@link #union} has seen. */
    void add(int[] owners, int slot) {
      for (int owner : owners) {
        words[slot / Long.SIZE][owner] |= 1L << (slot % Long.SIZE);
      }
    }
  }
}
