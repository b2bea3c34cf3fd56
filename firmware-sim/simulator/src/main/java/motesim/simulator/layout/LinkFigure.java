package motesim.simulator.layout;

/** A number for each direction of each link, such as its delivery ratio or its noise. */
public interface LinkFigure {
  /** Returns the figure of the link from one mote to another. */
  double of(int from, int to);

  /**
   * Returns the figures of a list, with {@code values[i]} from {@code from[i]} to {@code to[i]}.
   */
  static LinkFigure listed(Adjacency links, int[] from, int[] to, double[] values) {
    double[] byLink = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      byLink[links.link(from[i], to[i])] = values[i];
    }
    return (a, b) -> byLink[links.link(a, b)];
  }

  /** Returns the same figures, each worked out once. */
  static LinkFigure stored(Adjacency links, LinkFigure figure) {
    double[] byLink = new double[links.linkCount()];
    int link = 0;
    for (int mote = 0; mote < links.size(); mote++) {
      for (int i = 0; i < links.degree(mote); i++) {
        byLink[link++] = figure.of(mote, links.neighbour(mote, i));
      }
    }
    return (a, b) -> byLink[links.link(a, b)];
  }

  /** Returns the largest over all links. */
  default double largest(Adjacency links) {
    double largest = 0;
    for (int mote = 0; mote < links.size(); mote++) {
      for (int i = 0; i < links.degree(mote); i++) {
        largest = Math.max(largest, of(mote, links.neighbour(mote, i)));
      }
    }
    return largest;
  }

  /** Returns the mean over all links, or over an even sample of the motes' links. */
  default double mean(Adjacency links) {
    double total = 0;
    long count = 0;
    for (int mote = 0; mote < links.size(); mote += 1 + links.size() / 10_000) {
      for (int i = 0; i < links.degree(mote); i++) {
        total += of(mote, links.neighbour(mote, i));
        count++;
      }
    }
    return count == 0 ? 0 : total / count;
  }
}
