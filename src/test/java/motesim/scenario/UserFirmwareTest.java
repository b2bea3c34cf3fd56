package motesim.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import motesim.testing.Cli;
import motesim.testing.ExampleJar;
import motesim.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UserFirmwareTest {
  @TempDir Path folder;

  private Path jar(String text, String replacement) throws Exception {
    return ExampleJar.build(folder, text, replacement);
  }

  @Test
  void theWorkedExampleIsShortAndRunsWithFaultsAndAProfile() throws Exception {
    assertThat(Files.readAllLines(ExampleJar.SOURCE)).hasSizeLessThan(60);
    String flags = "--grid 4x4 --loss 0.1 --crash 3@8-40 --profile telosb --target 0.2 --trace 6";
    Cli run = Cli.run("run --json " + flags + " --firmware", jar("", ""));
    assertThat(run.json().get("protocol").asText()).isEqualTo("Diffusion");
    assertThat(run.json().get("stop").isNull()).isFalse();
    assertThat(run.json().get("energy_joules").asDouble()).isPositive();
    assertThat(run.err()).contains("mote 6 round 0: sends kind 0", "pull=");
  }

  @Test
  void itGivesTheSameBitsOnAJvmBoard() throws Exception {
    Needs.tool("socat");
    Path jar = jar("", "");
    String command =
        "run --json --grid 3x3 --iterations 30 --trials 1 --protocol diffusion --firmware";
    assertThat(Cli.run(command, jar, "--board", "5=soft").json())
        .isEqualTo(Cli.run(command, jar).json());
  }

  @Test
  void anExceptionIsReportedWithTheMoteTheRoundAndTheSeed() throws Exception {
    Path jar =
        jar(
            "return round + 1;",
            "return round + 1 + 0 / (round == 7 ? provision.address() - 4 : 1);");
    Cli run = Cli.run("run --json --grid 3x3 --seed 42 --trials 1 --iterations 20 --firmware", jar);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err())
        .contains("in round 7, the firmware of mote 5 threw", "Diffusion.java:", "seed 42")
        .doesNotContain("\tat ");
    assertThat(run.json().get("mse")).hasSize(8);
  }

  @Test
  void aJarThatCannotBeUsedIsRefusedWithTheCause() throws Exception {
    Path jar = jar("public Diffusion(", "Diffusion(");
    assertThat(Cli.run("run --firmware", jar).err()).contains("needs a public constructor");
    assertThat(Cli.run("run --firmware", ExampleJar.SOURCE).err()).contains("not a jar file");
    assertThat(Cli.run("run --protocol difusion --firmware", jar("", "")).err())
        .contains("did you mean \"Diffusion\"");
  }

  @Test
  void theWorkedExampleRunsOnMotesThatSleep() throws Exception {
    Cli emulated =
        Cli.run("emulate --json --grid 3x3 --duration 20m --target 0.01 --firmware", jar("", ""));

    assertThat(emulated.json().get("protocol").asText()).isEqualTo("Diffusion");
    assertThat(emulated.json().at("/epochs/3/answered").asInt()).isEqualTo(9);
    assertThat(emulated.json().at("/epochs/3/mse").asDouble()).isLessThan(0.01);
  }
}
