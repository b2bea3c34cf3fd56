package motesim.board.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import motesim.EmulationResult;
import motesim.Scenario;
import motesim.testing.ExampleJar;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The example that needs no plan: as an image, and with the bug that the manual plants in it. */
class AlarmExampleTest {
  private static final Path EXAMPLE = Path.of("examples/own-firmware");

  @TempDir Path folder;

  @Test
  void anImageRaisesTheAlarmAndLogsAsAJvmMoteDoes() throws IOException {
    ChipNetwork.needTools();
    String motes = "id,x,y,reading\n1,0,0,20\n2,1,0,23.5\n3,2,0,70\n";
    Scenario jvm =
        Scenario.of("motes", Files.writeString(folder.resolve("m.csv"), motes))
            .with("range", 1.1)
            .with("firmware", compile(64))
            .with("period", "1m")
            .with("duration", "4m");
    Scenario image = jvm.with("board", "2=nrf52840");

    EmulationResult watched = image.with("trace", 2).emulate();

    assertThat(watched.exactShare()).isEqualTo(1);
    assertThat(logged(watched))
        .contains("reading 23.5")
        .anyMatch(line -> line.startsWith("alarm in round "));
    assertThat(watched.digest()).isEqualTo(image.emulate().digest());
  }

  @Test
  void theManualsBugLeavesTheFarEndOfTheTunnelUnwarned() throws IOException {
    Scenario tunnel = Scenario.grid(1, 12).with("readings", EXAMPLE.resolve("tunnel.csv"));
    assertThat(tunnel.with("firmware", compile(64)).emulate().exactShare()).isEqualTo(1);

    Scenario planted = tunnel.with("firmware", compile(8));
    EmulationResult result = planted.with("trace", 8).with("timeline", "31m-32m").emulate();

    assertThat(result.exactShare()).isLessThan(0.9);
    assertThat(logged(result)).contains("no answer from address 6.0");
  }

  private static List<String> logged(EmulationResult result) {
    return result.messages().stream()
        .filter(line -> line.contains(": logs "))
        .map(line -> line.substring(line.indexOf(": logs ") + ": logs ".length()))
        .toList();
  }

  private Path compile(int listenRounds) throws IOException {
    String text = Files.readString(EXAMPLE.resolve("src/main/java/example/Alarm.java"));
    Path classes = Files.createDirectory(folder.resolve("classes-" + listenRounds));
    Path source =
        Files.writeString(
            folder.resolve("Alarm.java"),
            text.replace("LISTEN_ROUNDS = 64", "LISTEN_ROUNDS = " + listenRounds)
                // Its truth runs only on the host, so it may do what a mote cannot.
                .replace("return state[0];", "return java.nio.ByteBuffer.wrap(state).get();"));
    ExampleJar.tool(
        "javac",
        "--release",
        17,
        "-cp",
        System.getProperty("java.class.path"),
        "-d",
        classes,
        source);
    return classes;
  }
}
