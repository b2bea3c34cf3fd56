package motesim.simulator.protocol;

import java.util.BitSet;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import motesim.firmware.protocol.Stream;
import motesim.firmware.protocol.TwoPhase;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.cells.Cells;
import motesim.simulator.cells.Cutter;
import motesim.simulator.layout.CycleLinks;
import motesim.simulator.layout.Disconnection;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.GridLinks;
import motesim.simulator.layout.KdTree;
import motesim.simulator.layout.Layout;
import motesim.simulator.layout.Links;
import motesim.simulator.layout.Parts;
import motesim.simulator.layout.Placement;
import org.jspecify.annotations.Nullable;

/**
 * Settles the links and the protocol for a placement.
 *
 * @param cells what the routes cross, for two-phase
 * @param rangeNeeded the least range for this protocol's routes, where it was worked out
 */
public record Topology(
    Layout layout, String protocol, Optional<Cells> cells, OptionalDouble rangeNeeded) {

  /**
   * Chooses the links and the protocol.
   *
   * @param given the links, or null for a generated layout's own or the least that the routes need
   * @param asked the protocol, or null for two-phase where it fits and stream elsewhere
   * @throws BadInputException if the layout is disconnected or cannot carry what was asked for
   */
  public static Topology of(
      Placement placement,
      @Nullable Links given,
      @Nullable String asked,
      Consumer<String> warnings) {
    Optional<Cells> natural = naturalCells(placement);
    Links links = given != null ? given : naturalLinks(placement, natural);
    if (asked != null && !asked.equals(TwoPhase.NAME)) {
      return connected(placement, links, asked);
    }
    Optional<Cells> cells = natural.filter(c -> given == null || c.carriedBy(given));
    if (cells.isEmpty() && isIrregular(placement)) {
      cells = new Cutter(placement.positions()).fastest(c -> links == null || c.carriedBy(links));
    }
    if (cells.isPresent()) {
      double range = cells.get().rangeNeeded(placement.positions(), Double.POSITIVE_INFINITY);
      Layout layout =
          new Layout(
              placement, links != null ? links : new DiskLinks(placement.positions(), range));
      return new Topology(layout, TwoPhase.NAME, cells, OptionalDouble.of(range));
    }
    String obstacle = obstacle(placement, links, natural);
    if (asked != null) {
      throw new BadInputException(obstacle + "; --protocol stream runs on any connected layout");
    }
    Topology fallback = connected(placement, links, Stream.NAME);
    warnings.accept(obstacle + "; using stream instead");
    return fallback;
  }

  private static boolean isIrregular(Placement placement) {
    return placement.shape() instanceof Placement.Surveyed
        || placement.shape() instanceof Placement.UnitSquare;
  }

  private static Optional<Cells> naturalCells(Placement placement) {
    if (placement.shape() instanceof Placement.Grid grid && grid.rows() > 1 && grid.columns() > 1) {
      return Optional.of(Cells.singles(grid.rows(), grid.columns()));
    }
    if (placement.shape() instanceof Placement.Grid
        || placement.shape() instanceof Placement.Cycle) {
      return Optional.of(Cells.singles(1, placement.size()));
    }
    return placement.shape() instanceof Placement.UnitSquare
        ? Cells.squares(placement.positions())
        : Optional.empty();
  }

  private static @Nullable Links naturalLinks(Placement placement, Optional<Cells> cells) {
    if (placement.shape() instanceof Placement.Grid grid) {
      return new GridLinks(grid.rows(), grid.columns());
    }
    if (placement.shape() instanceof Placement.Cycle) {
      return new CycleLinks(placement.size());
    }
    // The diagonal of two squares side by side.
    return cells
        .map(c -> new DiskLinks(placement.positions(), Math.sqrt(5) / c.rows()))
        .orElse(null);
  }

  private static String obstacle(
      Placement placement, @Nullable Links links, Optional<Cells> natural) {
    if (placement.shape() instanceof Placement.Unplaced) {
      return "two-phase needs the motes' positions (--motes)";
    }
    double infinity = Double.POSITIVE_INFINITY;
    double range =
        natural.map(c -> c.rangeNeeded(placement.positions(), infinity)).orElse(infinity);
    if (isIrregular(placement)) {
      range = Math.min(range, new Cutter(placement.positions()).leastRange());
    }
    if (range == infinity) {
      return "two-phase needs at least 4 motes";
    }
    return "the routes of two-phase need a range of "
        + Figures.atLeast(range)
        + (links instanceof DiskLinks disk
            ? ", and the range is " + Figures.digits(disk.range(), 9)
            : ", and some links that they use are not listed");
  }

  private static Topology connected(Placement placement, @Nullable Links links, String protocol) {
    if (links == null) {
      double range = new KdTree(placement.positions()).connectingRange();
      Layout layout = new Layout(placement, new DiskLinks(placement.positions(), range));
      // Listing the links now lets the extent come from a search, with a true centre.
      layout.adjacency();
      return new Topology(layout, protocol, Optional.empty(), OptionalDouble.of(range));
    }
    Layout layout = new Layout(placement, links);
    Parts parts = layout.adjacency().parts(new BitSet());
    if (parts.count() > 1) {
      throw new BadInputException(disconnection(placement, links, parts));
    }
    return new Topology(layout, protocol, Optional.empty(), OptionalDouble.empty());
  }

  private static String disconnection(Placement placement, Links links, Parts parts) {
    String remedy =
        !(links instanceof DiskLinks)
            ? "Add links between them"
            : "A range of "
                + Figures.atLeast(new KdTree(placement.positions()).connectingRange())
                + " would join them";
    return new Disconnection(placement, parts).describe("") + remedy;
  }
}
