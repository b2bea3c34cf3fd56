package motesim.simulator.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A mote whose death would cut others off from the gateway. If it is the gateway, they are those
 * outside the largest part that is left.
 *
 * @param cutsOff how many they are
 * @param some the first few of them
 */
public record WeakPoint(int mote, int cutsOff, List<Integer> some) {
  /** A chain has a weak point at each mote, and to name all behind each would take its square. */
  public static final int MOST_NAMED = 20;

  /** Returns the weak points among the motes that reach a gateway, the worst first. */
  public static List<WeakPoint> all(Adjacency links, int gateway) {
    return new Search(links, gateway).weakPoints();
  }

  /** Hopcroft and Tarjan's depth-first search, in which a subtree is a stretch of the order. */
  private static final class Search {
    private final Adjacency links;
    private final int root;
    private final int[] order;
    private final int[] place;
    private final int[] parent;
    private final int[] size;

    /** The earliest place that a mote's subtree has a link to. */
    private final int[] low;

    Search(Adjacency links, int root) {
      this.links = links;
      this.root = root;
      order = new int[links.size()];
      place = new int[links.size()];
      parent = new int[links.size()];
      size = new int[links.size()];
      low = new int[links.size()];
    }

    List<WeakPoint> weakPoints() {
      search();
      List<WeakPoint> found = new ArrayList<>();
      for (int mote = 0; mote < links.size(); mote++) {
        int[] apart = place[mote] < 0 ? new int[0] : subtreesCutBy(mote);
        if (apart.length > 0) {
          List<Integer> some =
              Arrays.stream(apart)
                  .flatMap(top -> Arrays.stream(order, place[top], place[top] + size[top]))
                  .limit(MOST_NAMED)
                  .sorted()
                  .boxed()
                  .toList();
          found.add(new WeakPoint(mote, Arrays.stream(apart).map(top -> size[top]).sum(), some));
        }
      }
      found.sort(Comparator.comparingInt(point -> -point.cutsOff));
      return found;
    }

    private int[] subtreesCutBy(int mote) {
      return IntStream.of(links.neighbours(mote))
          .filter(child -> parent[child] == mote && low[child] >= place[mote])
          .boxed()
          .sorted(Comparator.comparingInt(child -> -size[child]))
          .skip(mote == root ? 1 : 0)
          .mapToInt(child -> child)
          .toArray();
    }

    private void search() {
      Arrays.fill(place, -1);
      int[] tried = new int[links.size()];
      int visited = 0;
      parent[root] = -1;
      for (int mote = root; mote >= 0; ) {
        if (place[mote] < 0) {
          place[mote] = visited;
          low[mote] = visited;
          order[visited++] = mote;
        }
        if (tried[mote] < links.degree(mote)) {
          int next = links.neighbour(mote, tried[mote]++);
          if (place[next] < 0) {
            parent[next] = mote;
            mote = next;
          } else {
            low[mote] = Math.min(low[mote], place[next]);
          }
        } else {
          int done = mote;
          size[done] = visited - place[done];
          mote = parent[done];
          if (mote >= 0) {
            low[mote] = Math.min(low[mote], low[done]);
          }
        }
      }
    }
  }
}
