package motesim.simulator.layout;

import org.jspecify.annotations.Nullable;

/** A network: its motes, and who hears whom. What is costly to work out is kept once asked for. */
public final class Layout {
  private final Placement placement;
  private final Links links;
  private @Nullable Adjacency adjacency;
  private @Nullable Extent extent;

  /** Joins motes and their links. */
  public Layout(Placement placement, Links links) {
    this.placement = placement;
    this.links = links;
  }

  /** Returns the motes. */
  public Placement placement() {
    return placement;
  }

  /** Returns who hears whom. */
  public Links links() {
    return links;
  }

  /** Returns how many motes there are. */
  public int size() {
    return placement.size();
  }

  /** Returns the name that the user knows a mote by. */
  public String id(int mote) {
    return placement.ids().get(mote);
  }

  /** Returns every mote's neighbours. */
  public synchronized Adjacency adjacency() {
    if (adjacency == null) {
      adjacency = links.adjacency();
    }
    return adjacency;
  }

  /** Returns the diameter and a central mote of a connected layout. */
  public synchronized Extent extent() {
    if (extent == null) {
      extent = links.knownExtent(adjacency != null).orElseGet(() -> Extent.of(adjacency()));
    }
    return extent;
  }
}
