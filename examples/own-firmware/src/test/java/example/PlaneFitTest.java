package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Random;
import motesim.Scenario;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The motes' planes, against the one that commons-math3 fits with all the readings at hand. */
class PlaneFitTest {
  /** Germany's gamma dose-rate stations, from SIC2004: id, x and y in metres, then nSv/h. */
  private static final Path STATIONS =
      Path.of(System.getProperty("stations", "../../../shared/data/gamma-stations.csv"));

  @TempDir Path folder;

  /** Writes a site three times as long as it is wide, which grows warmer to the south-east. */
  private Path placement() throws IOException {
    Random random = new Random(1);
    List<String> lines = new ArrayList<>(List.of("id,x,y,temperature"));
    for (int mote = 0; mote < 48; mote++) {
      double x = 500 + 5 * (mote % 12) + random.nextDouble();
      double y = 900 + 5 * (mote / 12) + random.nextDouble();
      double temperature = 200 + 0.1 * x - 0.25 * y + random.nextGaussian();
      lines.add(mote + "," + x + "," + y + "," + temperature);
    }
    return Files.write(folder.resolve("site.csv"), lines);
  }

  private static Scenario scenario(Path motes, double range) {
    return Scenario.of("motes", motes)
        .with("range", range)
        .with("firmware", "target/own-firmware.jar")
        .with("protocol", "plane-fit")
        .with("trials", 1);
  }

  /** Returns the mean over motes and positions of the squared gap to the centralised plane. */
  private static double gap(Path table, Scenario scenario, int rounds) throws IOException {
    List<String[]> rows =
        Files.readAllLines(table).stream().skip(1).map(l -> l.split(",")).toList();
    double[] x = centred(column(rows, 1));
    double[] y = centred(column(rows, 2));
    double[][] places = new double[rows.size()][];
    Arrays.setAll(places, mote -> new double[] {x[mote], y[mote]});
    OLSMultipleLinearRegression central = new OLSMultipleLinearRegression();
    central.newSampleData(column(rows, 3), places);
    double[] best = central.estimateRegressionParameters();

    Collection<PlaneFit> motes =
        scenario.with("iterations", rounds).run().motes(PlaneFit.class).values();
    assertEquals(rows.size(), motes.size());
    double squares = 0;
    for (PlaneFit mote : motes) {
      for (double[] at : places) {
        double apart =
            (mote.estimate() - best[0])
                + (mote.slopeX() - best[1]) * at[0]
                + (mote.slopeY() - best[2]) * at[1];
        squares += apart * apart;
      }
    }
    return squares / motes.size() / places.length;
  }

  private static double meanGap(Path table, Scenario scenario, int rounds) throws IOException {
    double[] gaps = new double[10];
    for (int seed = 0; seed < gaps.length; seed++) {
      gaps[seed] = gap(table, scenario.with("seed", seed), rounds);
    }
    System.out.printf(
        "%s, %d rounds: a mean squared gap of %.2g, with a standard error of %.1g%n",
        table.getFileName(),
        rounds,
        StatUtils.mean(gaps),
        Math.sqrt(StatUtils.variance(gaps) / gaps.length));
    return StatUtils.mean(gaps);
  }

  private static double[] column(List<String[]> rows, int index) {
    return rows.stream().mapToDouble(row -> Double.parseDouble(row[index])).toArray();
  }

  private static double[] centred(double[] values) {
    double mean = StatUtils.mean(values);
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  /**
   * A mote h hops down has heard each of 3 coefficients rounds / 3 times, with a variance of h
   * sigma^2. Its weights cost 16/7 of what equal ones would.
   */
  private static double noiseAt(int hops, int rounds) {
    return 3 * hops * (16 / 7.0) / (rounds / 3.0);
  }

  private static void assertBelow(double limit, double gap) {
    assertTrue(gap < limit, gap + " is not below " + limit);
  }

  @Test
  void withoutNoiseEveryMoteFindsTheCentralisedPlane() throws IOException {
    Path placement = placement();
    assertBelow(1e-9, gap(placement, scenario(placement, 6.5).with("sigma", 0), 20_000));
  }

  @Test
  void withNoiseAndLossTheGapHasNoFloor() throws IOException {
    Path placement = placement();
    Scenario lossy = scenario(placement, 6.5).with("loss", 0.2).with("retries", 0);
    // The diameter is 14. A value stands until the next arrives, which costs (1 + 0.2) / (1 - 0.2).
    for (int rounds : new int[] {3000, 12_000}) {
      assertBelow(1.5 * noiseAt(14, rounds), meanGap(placement, lossy, rounds));
    }
  }

  @Test
  void theGammaStationsFindTheCentralisedPlaneOverNoisyLinks() throws IOException {
    assumeTrue(Files.exists(STATIONS), STATIONS + " is absent; -Dstations=FILE says where it is");
    Scenario stations = scenario(STATIONS, 65_000).with("value", "day01").with("sigma", 1);
    // The diameter is 16.
    assertBelow(noiseAt(16, 3000), meanGap(STATIONS, stations, 3000));
  }

  @Test
  void aBoardIsToldItsPositionToo() throws IOException {
    Scenario scenario = scenario(placement(), 6.5).with("iterations", 100);
    assertEquals(scenario.run().digest(), scenario.with("board", "7=soft").run().digest());
  }
}
