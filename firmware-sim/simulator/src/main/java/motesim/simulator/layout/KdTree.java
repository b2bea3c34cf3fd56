package motesim.simulator.layout;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import motesim.firmware.Draw;

/** Finds motes by position. The tree is implicit: node k has children 2k and 2k + 1. */
public final class KdTree {
  private static final int LEAF_MOTES = 12;
  private static final int MIXED = -1;

  private final Positions positions;
  private final int[] motes;
  private final Boxes boxes;

  /** Indexes these positions. */
  public KdTree(Positions positions) {
    this.positions = positions;
    motes = IntStream.range(0, positions.size()).toArray();
    boxes = new Boxes(positions, Integer.highestOneBit(motes.length / LEAF_MOTES + 1) * 8);
    build(1, 0, motes.length);
  }

  private void build(int node, int start, int end) {
    boxes.enclose(node, motes, start, end);
    if (end - start > LEAF_MOTES) {
      int middle = (start + end) >>> 1;
      select(positions.axis(boxes.widestAxis(node)), start, end - 1, middle);
      build(2 * node, start, middle);
      build(2 * node + 1, middle, end);
    }
  }

  /** Hoare's selection: puts the mote of this rank in place, with lesser ones before it. */
  private void select(double[] key, int first, int last, int rank) {
    int low = first;
    int high = last;
    while (low < high) {
      double pivot = key[motes[low + Draw.below(high - low + 1, 0, low, high)]];
      int i = low;
      int j = high;
      while (i <= j) {
        while (key[motes[i]] < pivot) {
          i++;
        }
        while (key[motes[j]] > pivot) {
          j--;
        }
        if (i <= j) {
          int swapped = motes[i];
          motes[i++] = motes[j];
          motes[j--] = swapped;
        }
      }
      low = j < rank ? i : low;
      high = rank < i ? j : high;
    }
  }

  /** Names every other mote within a range of this one. */
  public void forEachNear(int mote, double range, IntConsumer found) {
    visit(1, 0, motes.length, mote, range * range, found);
  }

  private void visit(int node, int start, int end, int mote, double limit, IntConsumer found) {
    if (boxes.squaredNearest(node, mote) > limit) {
      return;
    }
    if (end - start > LEAF_MOTES) {
      int middle = (start + end) >>> 1;
      visit(2 * node, start, middle, mote, limit, found);
      visit(2 * node + 1, middle, end, mote, limit, found);
      return;
    }
    for (int i = start; i < end; i++) {
      if (motes[i] != mote && positions.squaredDistance(mote, motes[i]) <= limit) {
        found.accept(motes[i]);
      }
    }
  }

  /** Returns the least range that connects all motes: the longest edge of a spanning tree. */
  public double connectingRange() {
    Parts parts = new Parts(motes.length);
    double longest = 0;
    while (parts.count() > 1) {
      longest = Math.max(longest, new BoruvkaStep(parts).joinNearest());
    }
    return Math.sqrt(longest);
  }

  /** Returns the nearest two motes of which the first is in a part, and the second is not. */
  int[] narrowestGap(Parts parts, int part) {
    BoruvkaStep step = new BoruvkaStep(parts);
    step.findNearest();
    return new int[] {step.nearestFrom[part], step.nearest[part]};
  }

  /** Joins each part to the part nearest to it. */
  private final class BoruvkaStep {
    private final Parts parts;
    private final int[] partOf = new int[motes.length];
    private final int[] partOfNode = new int[boxes.count()];
    private final int[] nearest = new int[motes.length];
    private final int[] nearestFrom = new int[motes.length];
    private final double[] squaredGap = new double[motes.length];

    BoruvkaStep(Parts parts) {
      this.parts = parts;
    }

    void findNearest() {
      Arrays.setAll(partOf, parts::of);
      Arrays.fill(squaredGap, Double.POSITIVE_INFINITY);
      label(1, 0, motes.length);
      for (int mote : motes) {
        seek(1, 0, motes.length, mote);
      }
    }

    double joinNearest() {
      findNearest();
      double longest = 0;
      for (int part = 0; part < motes.length; part++) {
        if (partOf[part] == part) {
          parts.join(part, nearest[part]);
          longest = Math.max(longest, squaredGap[part]);
        }
      }
      return longest;
    }

    private int label(int node, int start, int end) {
      int part = partOf[motes[start]];
      if (end - start > LEAF_MOTES) {
        int middle = (start + end) >>> 1;
        int left = label(2 * node, start, middle);
        part = left == label(2 * node + 1, middle, end) ? left : MIXED;
      } else {
        for (int i = start; i < end; i++) {
          part = partOf[motes[i]] == part ? part : MIXED;
        }
      }
      partOfNode[node] = part;
      return part;
    }

    private void seek(int node, int start, int end, int mote) {
      int part = partOf[mote];
      if (partOfNode[node] == part || boxes.squaredNearest(node, mote) >= squaredGap[part]) {
        return;
      }
      int middle = (start + end) >>> 1;
      if (end - start <= LEAF_MOTES) {
        for (int i = start; i < end; i++) {
          double gap = positions.squaredDistance(mote, motes[i]);
          if (partOf[motes[i]] != part && gap < squaredGap[part]) {
            squaredGap[part] = gap;
            nearest[part] = motes[i];
            nearestFrom[part] = mote;
          }
        }
      } else if (boxes.squaredNearest(2 * node, mote) <= boxes.squaredNearest(2 * node + 1, mote)) {
        seek(2 * node, start, middle, mote);
        seek(2 * node + 1, middle, end, mote);
      } else {
        seek(2 * node + 1, middle, end, mote);
        seek(2 * node, start, middle, mote);
      }
    }
  }
}
