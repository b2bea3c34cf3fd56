package motesim.experiment.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import motesim.testing.Cli;
import motesim.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(180)
class EmulatedGatewayTest {
  @TempDir Path folder;

  @Test
  void collectReadsTheExactMeanFromAnEmulatedGatewayAndTheOtherMotesReports() throws Exception {
    Path readings = Files.writeString(folder.resolve("t.csv"), "1\n2\n3\n4\n5\n6\n");
    String command = "emulate --grid 2x3 --protocol mesh --duration 30d --listen 0 --speed 1500";
    try (var emulator = new Running(command, "--readings", readings);
        var collect = new Running("collect", emulator.await("(tcp://\\S+)\\s"))) {
      for (int address = 0; address < 6; address++) {
        collect.await("\\d+ +6 +" + address + " +3.5 ");
      }

      assertThat(collect.output()).doesNotContain("gap", "two boards");
    }
  }

  @Test
  void theRosterOfADeploymentIsNotOverwrittenByAnEmulation() throws Exception {
    Path released = Path.of("src/test/resources/released/1.1.0/provision-mesh/roster.json");
    Path roster = Files.copy(released, folder.resolve("roster.json"));

    Cli cli = Cli.run("emulate --grid 2x2 --listen 0 --speed 1e9 --roster", roster);

    assertThat(cli.err()).contains("not from an emulation");
    assertThat(roster).hasSameBinaryContentAs(released);
  }

  @Test
  void listeningChangesNoBitOfTheRun() {
    String command = "emulate --grid 2x2 --protocol mesh --duration 30m --json";

    assertThat(Cli.run(command + " --listen 0 --speed 7777").json())
        .isEqualTo(Cli.run(command).json());
  }

  @ParameterizedTest
  @CsvSource({
    "--speed 2, needs --listen",
    "--roster r.json, needs --listen",
    "--listen 0 --speed 0, --speed is 0",
    "--listen 0 --speed NaN, --speed is NaN",
    "--listen 65536, expected a port"
  })
  void badFlagsAreRefused(String flags, String advice) {
    Cli cli = Cli.run("emulate --grid 2x2 " + flags);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(advice);
  }
}
