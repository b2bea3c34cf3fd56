package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.util.stream.Stream;
import motesim.Result;
import motesim.Scenario;
import org.junit.jupiter.api.Test;

class DiffusionTest {
  private final Scenario scenario =
      Scenario.grid(5, 5)
          .with("firmware", "target/own-firmware.jar")
          .with("protocol", "diffusion")
          .with("sigma", 0.3)
          .with("iterations", 300);

  @Test
  void convergesThoughFramesAreLost() {
    Result result = scenario.with("loss", 0.1).run();
    assertTrue(result.finalMse() < result.mse()[0] / 10, result.toString());
  }

  @Test
  void aBoardComputesWhatTheSimulatorDoes() {
    // "soft" is a JVM board on a pseudo-terminal, which needs socat. Name a port for a real one.
    assumeTrue(
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> new File(folder, "socat").canExecute()),
        "socat is not installed");
    Scenario once = scenario.with("trials", 1);
    assertEquals(once.run().digest(), once.with("board", "7=soft").run().digest());
  }
}
