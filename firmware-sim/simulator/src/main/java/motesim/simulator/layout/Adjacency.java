package motesim.simulator.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntConsumer;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Heap;

/** Every mote's neighbours, in rising order, as rows of one array. */
public final class Adjacency implements Links {
  /** A link takes a place here, in a mote's provision and state, and in two rounds of frames. */
  private static final int BYTES_PER_LINK = 24;

  private static final int MAX_LINKS = 1_000_000_000;

  private final int[] rowStart;
  private final int[] neighbours;

  /** Names one mote's neighbours, each once, in any order. */
  interface Lister {
    void list(int mote, IntConsumer neighbour);
  }

  private Adjacency(int[] rowStart, int[] neighbours) {
    this.rowStart = rowStart;
    this.neighbours = neighbours;
    for (int mote = 0; mote < size(); mote++) {
      Arrays.sort(neighbours, rowStart[mote], rowStart[mote + 1]);
    }
  }

  static Adjacency of(int motes, long expectedLinks, Lister lister) {
    requireRoom(expectedLinks);
    int[] rowStart = new int[motes + 1];
    Row all = new Row((int) (expectedLinks + expectedLinks / 8 + 16));
    for (int mote = 0; mote < motes; mote++) {
      lister.list(mote, all);
      rowStart[mote + 1] = all.size;
    }
    return new Adjacency(rowStart, Arrays.copyOf(all.values, all.size));
  }

  /** Returns the links of a list in which both directions of each appear once. */
  public static Adjacency of(int motes, int[] from, int[] to) {
    int[] rowStart = new int[motes + 1];
    for (int mote : from) {
      rowStart[mote + 1]++;
    }
    for (int mote = 0; mote < motes; mote++) {
      rowStart[mote + 1] += rowStart[mote];
    }
    int[] free = rowStart.clone();
    int[] neighbours = new int[from.length];
    for (int link = 0; link < from.length; link++) {
      neighbours[free[from[link]]++] = to[link];
    }
    return new Adjacency(rowStart, neighbours);
  }

  static void requireRoom(long links) {
    String what = "a layout of about " + Figures.count(links / 2) + " links";
    if (links > MAX_LINKS) {
      throw new BadInputException(
          what + " is over the limit of " + Figures.count(MAX_LINKS / 2) + "; lower --range");
    }
    Heap.require(links * BYTES_PER_LINK, what);
  }

  /** Returns how many motes there are. */
  public int size() {
    return rowStart.length - 1;
  }

  /** Returns how many links there are, counting each direction. */
  public int linkCount() {
    return neighbours.length;
  }

  /** Returns how many neighbours a mote has. */
  public int degree(int mote) {
    return rowStart[mote + 1] - rowStart[mote];
  }

  /** Returns one neighbour of a mote. */
  public int neighbour(int mote, int index) {
    return neighbours[rowStart[mote] + index];
  }

  /** Returns a copy of a mote's neighbours. */
  public int[] neighbours(int mote) {
    return Arrays.copyOfRange(neighbours, rowStart[mote], rowStart[mote + 1]);
  }

  /** Returns a directed link's number, below {@link #linkCount}; negative if there is none. */
  public int link(int from, int to) {
    return Arrays.binarySearch(neighbours, rowStart[from], rowStart[from + 1], to);
  }

  @Override
  public boolean reaches(int a, int b) {
    return link(a, b) >= 0;
  }

  @Override
  public Adjacency adjacency() {
    return this;
  }

  @Override
  public Optional<Extent> knownExtent(boolean listed) {
    return Optional.empty();
  }

  /**
   * Searches breadth first.
   *
   * @param hops gets each mote's distance from the source, or -1 if it has none
   * @param order gets the motes reached, nearest first
   * @return how many motes were reached
   */
  public int search(int source, int[] hops, int[] order) {
    Arrays.fill(hops, -1);
    hops[source] = 0;
    order[0] = source;
    int reached = 1;
    for (int done = 0; done < reached; done++) {
      int mote = order[done];
      for (int link = rowStart[mote]; link < rowStart[mote + 1]; link++) {
        int neighbour = neighbours[link];
        if (hops[neighbour] < 0) {
          hops[neighbour] = hops[mote] + 1;
          order[reached++] = neighbour;
        }
      }
    }
    return reached;
  }

  /** Returns the links whose figure is at least so much, both ways. */
  public Adjacency atLeast(double least, LinkFigure figure) {
    return of(
        size(),
        linkCount(),
        (mote, neighbour) ->
            Arrays.stream(neighbours, rowStart[mote], rowStart[mote + 1])
                .filter(other -> figure.of(mote, other) >= least && figure.of(other, mote) >= least)
                .forEach(neighbour));
  }

  /** Returns the connected parts that are left without the given motes. */
  public Parts parts(BitSet without) {
    Parts parts = new Parts(size());
    for (int mote = 0; mote < size(); mote++) {
      for (int link = rowStart[mote]; link < rowStart[mote + 1]; link++) {
        if (!without.get(mote) && !without.get(neighbours[link])) {
          parts.join(mote, neighbours[link]);
        }
      }
    }
    return parts;
  }

  private static final class Row implements IntConsumer {
    int[] values;
    int size;

    Row(int capacity) {
      values = new int[capacity];
    }

    @Override
    public void accept(int value) {
      if (size == values.length) {
        requireRoom(size + size / 2L);
        values = Arrays.copyOf(values, size + size / 2);
      }
      values[size++] = value;
    }
  }
}
