package motesim.simulator.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.Positions;
import motesim.simulator.signal.Walls.Wall;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SignalTest {
  private static final Positions TEN_METRES_APART =
      new Positions(new double[] {0, 10}, new double[2], new double[2]);

  private static Wall wall(double x1, double y1, double x2, double y2, double lossDb) {
    return new Wall(x1, y1, x2, y2, lossDb, OptionalInt.empty());
  }

  private static double lossDb(Wall... walls) {
    return new Walls(List.of(walls), new int[0]).lossDb(TEN_METRES_APART, 0, 1);
  }

  /** The rates are those that ns-3's own test of LrWpanErrorModel expects. */
  @ParameterizedTest
  @CsvSource({"5, 7.38e-14, 1e-16", "2, 5.13e-7, 1e-9", "-1, 0.00114, 1e-5", "-4, 0.0391, 1e-4"})
  void theBitErrorRateIsThatOfNs3(double decibels, double rate, double tolerance) {
    assertThat(-Math.expm1(BitErrors.logSuccess(Decibels.ratio(decibels))))
        .isCloseTo(rate, within(tolerance));
  }

  @ParameterizedTest
  @CsvSource({"office, 2, 45.2", "office, 100, 103.37", "open, 10, 102.4", "hall, 0.1, 40.8"})
  void aSiteLosesWhatItsModelSays(String site, double metres, double lossDb) {
    assertThat(Site.named(site).orElseThrow().lossDb(metres)).isCloseTo(lossDb, within(0.02));
  }

  @Test
  void aWallCostsItsLossOnceEvenWhereTwoPiecesMeetOrItIsListedTwice() {
    assertThat(lossDb(wall(5, -1, 5, 1, 7))).isEqualTo(7);
    assertThat(lossDb(wall(5, -1, 5, 0, 7), wall(5, 0, 5, 1, 7))).isEqualTo(7);
    assertThat(lossDb(wall(5, -1, 5, 1, 7), wall(5, 3, 5, -2, 3))).isEqualTo(7);
    assertThat(lossDb(wall(5, -1, 5, 1, 7), wall(6, -1, 7, 1, 3))).isEqualTo(10);
  }

  @Test
  void aWallBesideBehindOrAlongThePathCostsNothing() {
    assertThat(lossDb(wall(5, 1, 5, 2, 7), wall(11, -1, 11, 1, 7), wall(2, 0, 8, 0, 7))).isZero();
  }

  @Test
  void aPathBetweenFloorsMeetsTheWallsOfTheFloorThatItIsOn() {
    List<Wall> walls =
        List.of(
            new Wall(2, -1, 2, 1, 1, OptionalInt.of(0)),
            new Wall(3, -1, 3, 1, 2, OptionalInt.of(1)),
            new Wall(8, -1, 8, 1, 4, OptionalInt.of(1)));

    assertThat(new Walls(walls, new int[] {0, 1}).lossDb(TEN_METRES_APART, 0, 1))
        .isCloseTo(18.3 + 1 + 4, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.05, 0.3, 0.9})
  void anAccessPointIsBusyForItsShareInBurstsOfTwoMilliseconds(double share) {
    AccessPoint point = new AccessPoint(1, share, 1, 7);
    long start = 365 * 86_400_000_000_000L;
    long span = 200_000_000_000L;
    double busyNanos = 0;
    int bursts = 0;
    boolean was = false;
    for (long time = start; time < start + span; time = point.steadyUntil(11, time)) {
      boolean busy = point.milliwatts(0, 11, time) > 0;
      busyNanos += busy ? point.steadyUntil(11, time) - time : 0;
      bursts += busy && !was ? 1 : 0;
      was = busy;
    }

    assertThat(busyNanos / span).isCloseTo(share, withinPercentage(6));
    assertThat(busyNanos / bursts).isCloseTo(2e6, withinPercentage(5));
  }

  @Test
  void burstsAreTheSameForAllMotesInWhateverOrderTheyAreAsked() {
    AccessPoint forwards = new AccessPoint(1, 0.5, 2, 7);
    AccessPoint backwards = new AccessPoint(1, 0.5, 2, 7);

    long[] busy =
        LongStream.range(0, 2000)
            .filter(i -> forwards.milliwatts(0, 11, 100_000 * i) > 0)
            .toArray();

    assertThat(busy).hasSizeBetween(700, 1300);
    assertThat(
            LongStream.iterate(1999, i -> i >= 0, i -> i - 1)
                .filter(i -> backwards.milliwatts(1, 14, 100_000 * i) > 0)
                .sorted()
                .toArray())
        .isEqualTo(busy);
  }

  @Test
  void motesHearAnAccessPointAtPowersOfTheirOwn() {
    AccessPoint point = new AccessPoint(1, 1, 1000, 7);

    var dbm =
        IntStream.range(0, 1000)
            .mapToDouble(mote -> Decibels.of(point.milliwatts(mote, 11, 0)))
            .summaryStatistics();

    assertThat(dbm.getMin()).isBetween(-75.0, -74.5);
    assertThat(dbm.getMax()).isBetween(-50.5, -50.0);
  }

  /** The reference tries every pair, with no cut-off and no short cut. */
  @ParameterizedTest
  @ValueSource(strings = {"corridors", "hall", "office", "open"})
  void theCutOffLosesUnderOneLinkInAHundred(String name) {
    Site site = Site.named(name).orElseThrow();
    Positions square = Placement.unitSquare(400, 1).positions();
    double side = 1.5 * new Building(site, square, Walls.NONE, 0).cutOffMetres();
    for (int mote = 0; mote < square.size(); mote++) {
      square.x()[mote] *= side;
      square.y()[mote] *= side;
    }
    Building building = new Building(site, square, Walls.NONE, 0);
    Propagation propagation = new Propagation(building, 3);
    Gains gains = Gains.draw(building, 3);
    int audible = 0;
    int kept = 0;
    for (int from = 0; from < square.size(); from++) {
      for (int to = 0; to < square.size(); to++) {
        double dbm = propagation.dbm(from, to) - propagation.fade(from, to, 20) / 4.0;
        if (from != to && dbm > site.noiseFloorDbm() - 5) {
          audible++;
          int index = gains.index(from, to);
          kept +=
              index >= 0 && Math.abs(Decibels.of(gains.milliwatts(from, index, 20)) - dbm) < 1e-4
                  ? 1
                  : 0;
        }
      }
    }

    assertThat(audible).isGreaterThan(500);
    assertThat((double) kept / audible).isGreaterThan(0.99);
  }
}
