package motesim.simulator.heat;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CrystalTest {
  private static final long SECOND = 1_000_000_000;
  private static final long HOUR = 3600 * SECOND;

  private static long lead(Crystal crystal, long time) {
    return crystal.countAt(time) - time;
  }

  private static Crystal outdoors() {
    return new Crystal(new Outdoor().curves(1, 1).get(0), 20, 0.044, 20);
  }

  /**
   * At 35 degrees it is 10 - 0.034 * 10^2 = 6.6 ppm fast. On the way to 47, (T - 25)^2 averages
   * (22^3 - 10^3) / 36 = 268, which gives 0.888 ppm, and in the first half (16^3 - 10^3) / 18 =
   * 172, which gives 4.152. At 47 it is 6.456 ppm slow.
   */
  @Test
  void theDriftThroughAWarmingIsThatWorkedOutByHand() {
    var warming = TemperatureCurve.through(new double[] {100, 700}, new double[] {35, 47});
    Crystal crystal = new Crystal(warming, 10, 0.034, 25);

    assertThat(lead(crystal, 100 * SECOND)).isEqualTo(660_000);
    assertThat(lead(crystal, 400 * SECOND)).isEqualTo(660_000 + 1_245_600);
    assertThat(lead(crystal, 700 * SECOND)).isEqualTo(660_000 + 532_800);
    assertThat(lead(crystal, 700 * SECOND + HOUR)).isEqualTo(660_000 + 532_800 - 23_241_600);
  }

  /** In the shade, (T - 25)^2 averages 5^2 + 15^2 / 2 = 137.5, so a day loses 0.40392 s. */
  @Test
  void tenYearsOutdoorsLoseWhatTheDailyCosineGives() {
    TemperatureCurve shade =
        new Outdoor()
            .curves(4, 1).stream()
                .filter(curve -> curve.range().getMax() == 35)
                .findFirst()
                .orElseThrow();

    double seconds = lead(new Crystal(shade, 0, 0.034, 25), 3650 * 24 * HOUR) / 1e9;

    assertThat(seconds / 3650).isCloseTo(-0.40392, within(0.0002));
  }

  @Test
  void aWakeUpComesAtTheFirstNanosecondAtWhichTheClockHasGotThere() {
    Crystal crystal = outdoors();

    for (long count : new Random(1).longs(2000, SECOND, 48 * HOUR).toArray()) {
      long time = crystal.timeAt(count);

      assertThat(crystal.countAt(time)).isGreaterThanOrEqualTo(count);
      assertThat(crystal.countAt(time - 1)).isLessThan(count);
    }
  }

  @Test
  void theCountNeitherFallsNorLeapsWhereTwoPiecesMeet() {
    Crystal crystal = outdoors();

    for (long corner = 600 * SECOND; corner <= 25 * HOUR; corner += 600 * SECOND) {
      assertThat(crystal.countAt(corner) - crystal.countAt(corner - 1)).isBetween(0L, 2L);
    }
  }

  @Test
  void noAnswerDependsOnWhatWasAskedBefore() {
    Crystal used = outdoors();

    for (long time : new Random(2).longs(200, 0, 100 * HOUR).toArray()) {
      assertThat(used.countAt(time)).isEqualTo(outdoors().countAt(time));
    }
  }

  /** At 75 degrees the ends are 0.024 * 45^2 = 48.6 and 0.044 * 55^2 = 133.1 ppm. */
  @Test
  void drawnCrystalsSpreadOverTheDataSheetsTolerances() {
    DoubleSummaryStatistics slow =
        LongStream.range(0, 5000)
            .mapToDouble(
                seed -> -lead(Crystal.drawn(TemperatureCurve.steady(75), 0, seed), SECOND) / 1e3)
            .summaryStatistics();

    assertThat(slow.getMin()).isBetween(48.6, 52.0);
    assertThat(slow.getMax()).isBetween(128.0, 133.1);
  }

  @Test
  void outdoorsAQuarterOfTheMotesGoInAndOutOfTheSun() {
    List<TemperatureCurve> curves = new Outdoor().curves(24, 7);
    long lit = 24 * HOUR + 14 * HOUR + 900 * SECOND;
    long shaded = lit + 1200 * SECOND;
    double air = 20 + 15 * Math.cos(2 * Math.PI * 0.75 / 24);

    assertThat(curves).allSatisfy(curve -> assertThat(curve.celsiusAt(3 * HOUR)).isEqualTo(5));
    assertThat(curves)
        .allSatisfy(curve -> assertThat(curve.celsiusAt(shaded)).isBetween(34.5, 35.0));
    assertThat(curves.stream().map(curve -> curve.celsiusAt(lit) - air).filter(sun -> sun > 0.01))
        .hasSize(6)
        .allSatisfy(sun -> assertThat(sun).isBetween(9.99, 15.0));
  }
}
