package motesim.simulator.layout;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LayoutTest {
  @Property(tries = 60, seed = "1")
  void theListedLinksAreThoseWithinRange(@ForAll @IntRange(min = 2, max = 300) int motes) {
    Positions positions = Placement.unitSquare(motes, motes).positions();
    Adjacency listed = new DiskLinks(positions, 0.2).adjacency();
    for (int mote = 0; mote < motes; mote++) {
      int self = mote;
      assertThat(listed.neighbours(mote))
          .isEqualTo(
              IntStream.range(0, motes)
                  .filter(other -> other != self && positions.distance(self, other) <= 0.2)
                  .toArray());
    }
  }

  @Property(tries = 60, seed = "2")
  void theConnectingRangeConnectsAndAnyLessDoesNot(
      @ForAll @IntRange(min = 2, max = 300) int motes) {
    Positions positions = Placement.unitSquare(motes, motes).positions();
    double range = new KdTree(positions).connectingRange();
    assertThat(parts(positions, range)).isEqualTo(1);
    assertThat(parts(positions, range * (1 - 1e-6))).isGreaterThan(1);
  }

  private static int parts(Positions positions, double range) {
    return new DiskLinks(positions, range).adjacency().parts(new BitSet()).count();
  }

  @Property(tries = 60, seed = "3")
  void theDiameterAndCentreAreThoseOfASearchFromEveryMote(
      @ForAll @IntRange(min = 2, max = 200) int motes) {
    Positions positions = Placement.unitSquare(motes, motes).positions();
    Adjacency links = new DiskLinks(positions, new KdTree(positions).connectingRange()).adjacency();
    int[] hops = new int[motes];
    int[] farthest = new int[motes];
    for (int mote = 0; mote < motes; mote++) {
      links.search(mote, hops, new int[motes]);
      farthest[mote] = Arrays.stream(hops).max().orElseThrow();
    }
    Extent extent = Extent.of(links);
    assertThat(extent.exact()).isTrue();
    assertThat(extent.diameter()).isEqualTo(Arrays.stream(farthest).max().orElseThrow());
    assertThat(farthest[extent.centre()]).isEqualTo(Arrays.stream(farthest).min().orElseThrow());
  }

  @ParameterizedTest
  @CsvSource({"1, 5", "5, 1", "2, 2", "4, 7"})
  void aGridsLinksAreThoseOfUnitRange(int rows, int columns) {
    GridLinks grid = new GridLinks(rows, columns);
    DiskLinks disk = new DiskLinks(Placement.grid(rows, columns).positions(), 1);
    for (int a = 0; a < rows * columns; a++) {
      assertThat(grid.adjacency().neighbours(a)).isEqualTo(disk.adjacency().neighbours(a));
      for (int b = 0; b < rows * columns; b++) {
        assertThat(grid.reaches(a, b)).isEqualTo(disk.reaches(a, b));
      }
    }
  }

  @Test
  void motesInOnePlaceAreAllNeighbours() {
    Positions heap = new Positions(new double[100], new double[100], new double[100]);
    assertThat(new KdTree(heap).connectingRange()).isZero();
    assertThat(new DiskLinks(heap, 0).adjacency().linkCount()).isEqualTo(100 * 99);
  }

  @Test
  void aDenseLayoutsDiameterIsABoundAndSaysSo() {
    Placement placement = Placement.unitSquare(20_000, 1);
    // The diagonal, 1.41, takes at least five hops of 0.3.
    Extent extent = new Layout(placement, new DiskLinks(placement.positions(), 0.3)).extent();
    assertThat(extent.exact()).isFalse();
    assertThat(extent.diameter()).isEqualTo(5);
  }
}
