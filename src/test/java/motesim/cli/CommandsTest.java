package motesim.cli;

import static org.assertj.core.api.Assertions.assertThat;

import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @ParameterizedTest
  @CsvSource({
    "run, --grid",
    "compare, --grid",
    "sweep, --grid",
    "provision, --grid",
    "paper, --quick",
    "init, FILE",
    "inspect, --time-format",
    "profiles, NAME",
    "collect, PORT",
    "board serve, --firmware",
    "board list, --help",
    "board check, --junit",
    "board replay, FILE",
    "board field, --provision"
  })
  void everyCommandHasHelpWithItsFlags(String command, String word) {
    Cli help = Cli.run(command + " --help");
    assertThat(help.status()).isZero();
    assertThat(help.out()).startsWith("Usage: motesim " + command).contains(word);
  }

  @Test
  void aMistypedCommandGetsTheNearest() {
    Cli run = Cli.run("comapre");
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("did you mean \"compare\"?");
  }

  @Test
  void onlyDebugShowsAStackTrace() {
    assertThat(Cli.run("run --sigma -1").err()).hasLineCount(1);
    assertThat(Cli.run("run --debug --sigma -1").err()).contains("\tat motesim.");
  }

  @Test
  void completionKnowsCommandsAndFlags() {
    assertThat(Cli.run("completion").out())
        .contains("_picocli_motesim_board_check", "--expect-mse", "push-sum", "telosb");
  }

  @Test
  void helpIsACommandToo() {
    assertThat(Cli.run("help").out()).isEqualTo(Cli.run("--help").out()).contains("Commands:");
    assertThat(Cli.run("help board check").out()).startsWith("Usage: motesim board check");
  }
}
