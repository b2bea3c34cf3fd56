package motesim.scenario.profile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import motesim.simulator.energy.Cell;
import motesim.simulator.energy.Loads;
import motesim.simulator.energy.Profile;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ProfilesTest {
  /** Writes the manual's example of a user's own profile, with one change. */
  private static Path ownFile(Path folder, String from, String to) throws IOException {
    String manual = Files.readString(Path.of("docs", "emulating.md"));
    int start = manual.indexOf("```toml\n") + "```toml\n".length();
    String example = manual.substring(start, manual.indexOf("```", start));
    assertThat(example).contains(from);
    return Files.writeString(folder.resolve("mine.toml"), example.replace(from, to));
  }

  @Test
  void everyFileOfTheFolderIsBuiltIn() {
    assertThat(Path.of("hw-profiles").toFile().list())
        .containsExactlyInAnyOrderElementsOf(
            Profiles.BUILT_IN.stream().map(name -> name + ".toml").toList());
  }

  @Test
  void everyBuiltInFigureHasASourceOrIsMarkedAsAnEstimate() {
    for (String name : Profiles.BUILT_IN) {
      assertThat(Profiles.datasheet(name).figures())
          .as(name)
          .hasSizeGreaterThan(10)
          .allMatch(figure -> figure.isEstimate() || !figure.source().isBlank());
    }
  }

  @Test
  void aBuiltInNameIsFoundInAnyCase() {
    assertThat(Profiles.load("MicaZ"))
        .isEqualTo(
            new Profile(
                "micaz",
                4096,
                131_072,
                null,
                250_000,
                116,
                29,
                31.7,
                0.013,
                3,
                40,
                new Cell(2000, 1, 0),
                192,
                true,
                Loads.NONE));
  }

  @Test
  void aUsersFileMayGiveBareFigures(@TempDir Path folder) throws IOException {
    Path file = ownFile(folder, "# java_runtime", "java_runtime");

    assertThat(Profiles.load(file.toString()))
        .isEqualTo(
            new Profile(
                "mine",
                32_768,
                262_144,
                "Squawk",
                250_000,
                116,
                20,
                10,
                0.01,
                3,
                40,
                new Cell(2000, 1, 0),
                192,
                true,
                Loads.NONE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "volts = 3.0|volt = 3.0|line 9: unknown key \"volt\"; did you mean \"volts\"?",
        "volts = 3.0|''|mine.toml: volts is missing",
        "volts = 3.0|volts = 3000|line 9: volts is 3000; expected a number from 0.1 to 100",
        "250_000|250|line 5: bits_per_second is 250; expected a number from 1000",
        "32_768|\"32 KB\"|line 2: ram_bytes is \"32 KB\"; expected a whole number",
        "32_768|0|line 2: ram_bytes is 0; expected at least 1",
        "value = 0.01|value = 15|sleep_milliamps.value is 15; expected no more than listen",
        "value = 0.01|value = 0|sleep_milliamps.value is 0; expected a number from 0.000001",
        "estimate =|estimat =|did you mean \"estimate\"?",
        "volts = 3.0|based_on = 'nrf5284'|line 9: unknown built-in profile \"nrf5284\"; did you",
        "# java_runtime|usable_share = 75 #|line 4: usable_share is 75; expected a number from 0.01",
        "# java_runtime|send_milliamps_by_dbm = [4, 9] #|is 4; expected pairs of dBm and mA",
        "# java_runtime|send_milliamps_by_dbm = [[0, 9]] #|which send_milliamps is for",
        "format_version = 1|format_version = 2|needs a newer release"
      })
  void aBadFigureIsRefusedWithItsLine(String from, String to, String error, @TempDir Path folder)
      throws IOException {
    Cli shown = Cli.run("profiles", ownFile(folder, from, to));

    assertThat(shown.status()).isEqualTo(2);
    assertThat(shown.err()).contains(error);
    assertThat(shown.out()).isEmpty();
  }

  @Test
  void aBoardHasItsOwnCellAndSleepAndItsChipsRadio() {
    Profile feather = Profiles.load("feather");

    assertThat(feather.cell()).isEqualTo(new Cell(500, 0.9, 0.3));
    assertThat(feather.sleepMilliamps()).isEqualTo(0.03);
    assertThat(feather.listenMilliamps()).isEqualTo(6.53);
  }

  @ParameterizedTest
  @CsvSource({"0, 6.4", "8, 16.4", "2, 8.8", "-30, 4.1"})
  void theCurrentAtAPowerLiesBetweenThoseThatAreGiven(double dbm, double milliamps) {
    assertThat(Profiles.load("nrf52840").sendingAt(dbm).orElseThrow().sendMilliamps())
        .isCloseTo(milliamps, within(1e-9));
  }

  @Test
  void aMisspeltNameGetsTheNearestAndAMissingFileIsCalledOne() {
    assertThat(Cli.run("profiles sunspot").err()).contains("did you mean \"sun-spot\"?");
    assertThat(Cli.run("profiles absent.toml").err()).contains("absent.toml", "no such file");
  }

  @Test
  void theListHasARowForEachBoard() {
    assertThat(Cli.run("profiles").out())
        .contains(Profiles.BUILT_IN)
        .containsPattern("micaz +4 KiB +128 KiB +29 +31.7 +0.013 +3 of 11 +none");
  }

  @Test
  void aBoardIsShownWithItsSourcesAndEstimates() {
    assertThat(Cli.run("profiles telosb").out())
        .containsPattern("ram_bytes = 10240\\s+source: RIOT")
        .containsPattern("volts = 3\\s+ESTIMATE: Two AA cells");
  }
}
