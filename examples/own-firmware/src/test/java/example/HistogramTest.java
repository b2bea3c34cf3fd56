package example;

import static org.junit.jupiter.api.Assertions.assertEquals;

import motesim.Scenario;
import org.junit.jupiter.api.Test;

class HistogramTest {
  @Test
  void aStuckProbeAndAMoteWithNoReadingLeaveTheMedianAlone() {
    Histogram histogram = new Histogram();
    byte[] all = new byte[histogram.size()];
    byte[] one = new byte[histogram.size()];
    for (double reading : new double[] {17, 19, 21, 23, 85, Double.NaN}) {
      histogram.make(one, 0, new double[] {reading});
      histogram.merge(all, one);
    }
    assertEquals(21, histogram.figure(all, 1));
  }

  @Test
  void everyMoteLearnsTheHistogramOfAll() {
    Scenario scenario =
        Scenario.grid(3, 3)
            .with("firmware", "target/own-firmware.jar")
            .with("aggregate", "histogram");
    assertEquals(1, scenario.emulate().exactShare());
  }
}
