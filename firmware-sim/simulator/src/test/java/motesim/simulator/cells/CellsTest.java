package motesim.simulator.cells;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.Positions;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.junit.jupiter.api.Test;

class CellsTest {
  @Property(tries = 40, seed = "1")
  void lambda2IsThatOfTheWholeMatrix(
      @ForAll @IntRange(min = 2, max = 6) int rows,
      @ForAll @IntRange(min = 2, max = 6) int columns,
      @ForAll @IntRange(max = 50) int extra) {
    int count = rows * columns;
    SplittableRandom random = new SplittableRandom(extra);
    int[] cellOf = new int[count + extra];
    Arrays.setAll(cellOf, mote -> mote < count ? mote : random.nextInt(count));
    Cells cells = Cells.of(rows, columns, cellOf);
    double[][] matrix = new double[cellOf.length][cellOf.length];
    for (int u = 0; u < cellOf.length; u++) {
      for (int v = 0; v < cellOf.length; v++) {
        int a = cellOf[u];
        int b = cellOf[v];
        int length = a / columns == b / columns ? columns : a % columns == b % columns ? rows : 0;
        if (a != b && length > 0) {
          matrix[u][v] = -1.0 / (2 * length * cells.sizeOf(a) * cells.sizeOf(b));
          matrix[u][u] -= matrix[u][v];
        }
      }
    }
    double[] eigenvalues =
        new EigenDecomposition(MatrixUtils.createRealMatrix(matrix)).getRealEigenvalues();
    assertThat(SpectralGap.of(cells)).isCloseTo(eigenvalues[cellOf.length - 2], within(1e-9));
  }

  @Test
  void lambda2IsOneOnACycleAndAHalfOnAGrid() {
    assertThat(SpectralGap.of(Cells.singles(1, 9))).isEqualTo(1);
    assertThat(SpectralGap.of(Cells.singles(5, 10))).isEqualTo(0.5);
  }

  @Property(tries = 40, seed = "2")
  void aCutHasCellsOfNearEqualCountAndNeedsItsLongestHop(
      @ForAll @IntRange(min = 30, max = 200) int motes, @ForAll @IntRange(min = 2, max = 5) int m) {
    Positions positions = Placement.unitSquare(motes, m).positions();
    Cells cells = new Cutter(positions).cut(m, m + 1);
    var sizes = IntStream.range(0, cells.count()).map(cells::sizeOf).summaryStatistics();
    assertThat(sizes.getMin()).isPositive();
    assertThat(sizes.getMax() - sizes.getMin()).isLessThanOrEqualTo(1);
    double range = cells.rangeNeeded(positions, Double.POSITIVE_INFINITY);
    assertThat(cells.carriedBy(new DiskLinks(positions, range).adjacency())).isTrue();
    assertThat(cells.carriedBy(new DiskLinks(positions, range * 0.999999).adjacency())).isFalse();
  }

  @Test
  void theLeastRangeThatIsReportedIsEnoughAndNoLessIs() {
    Positions positions = Placement.unitSquare(150, 3).positions();
    Cutter cutter = new Cutter(positions);
    double least = cutter.leastRange();
    assertThat(cutter.fastest(c -> c.carriedBy(new DiskLinks(positions, least)))).isPresent();
    assertThat(cutter.fastest(c -> c.carriedBy(new DiskLinks(positions, least * 0.999)))).isEmpty();
  }

  @Test
  void aSurveyedGridIsCutIntoItsOwnRowsAndColumns() {
    Positions positions = Placement.grid(6, 9).positions();
    Cells cells =
        new Cutter(positions).fastest(c -> c.carriedBy(new DiskLinks(positions, 1))).orElseThrow();
    assertThat(cells.order()).isEqualTo(IntStream.range(0, 54).toArray());
  }

  @Test
  void aThousandRandomMotesFillThePapersEightByEightSquares() {
    assertThat(Cells.squares(Placement.unitSquare(1000, 1).positions()).orElseThrow().rows())
        .isEqualTo(8);
  }
}
