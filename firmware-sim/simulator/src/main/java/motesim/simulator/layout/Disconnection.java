package motesim.simulator.layout;

import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import motesim.simulator.Figures;

/** Tells the user how motes fall apart into several networks. */
public record Disconnection(Placement placement, Parts parts) {
  private static final int PARTS_LISTED = 6;
  private static final int MOTES_LISTED = 5;

  /** Returns the two motes that are nearest of all, one in the largest part and one outside it. */
  public int[] narrowestGap() {
    return new KdTree(placement.positions()).narrowestGap(parts, largestFirst().get(0));
  }

  /** Returns sentences on which motes are cut off, and where they come nearest to the rest. */
  public String describe(String unit) {
    StringJoiner list = new StringJoiner("; ");
    for (int part : largestFirst()) {
      int size = parts.sizeOf(part);
      list.add(
          IntStream.range(0, placement.size())
              .filter(mote -> parts.of(mote) == part)
              .limit(MOTES_LISTED)
              .mapToObj(placement.ids()::get)
              .collect(
                  Collectors.joining(
                      ", ",
                      size + (size == 1 ? " mote (" : " motes ("),
                      size > MOTES_LISTED ? ", ...)" : ")")));
    }
    if (parts.count() > PARTS_LISTED) {
      list.add("and " + (parts.count() - PARTS_LISTED) + " more");
    }
    String text = "the layout is disconnected, in " + parts.count() + " parts: " + list + ". ";
    if (placement.shape() instanceof Placement.Unplaced) {
      return text;
    }
    int[] gap = narrowestGap();
    return text
        + "All but the first are cut off, and the narrowest gap is "
        + Figures.digits(placement.positions().distance(gap[0], gap[1]), 3)
        + unit
        + ", from mote "
        + placement.ids().get(gap[0])
        + " to mote "
        + placement.ids().get(gap[1])
        + ". ";
  }

  private List<Integer> largestFirst() {
    return IntStream.range(0, placement.size())
        .filter(mote -> parts.of(mote) == mote)
        .boxed()
        .sorted(Comparator.comparingInt(part -> -parts.sizeOf(part)))
        .limit(PARTS_LISTED)
        .toList();
  }
}
