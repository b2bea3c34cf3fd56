package motesim.scenario.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import motesim.simulator.BadInputException;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TemperatureFileTest {
  private static final List<String> MOTES = List.of("1", "2", "3");

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  /** Writes a file whose lines are parted by slashes. */
  private Path file(String lines) throws IOException {
    return Files.writeString(folder.resolve("heat.csv"), lines.replace('/', '\n') + "\n");
  }

  private double[] celsiusAt(int seconds, String lines) throws IOException {
    return Temperatures.of(
            TemperatureFile.read(file(lines), MOTES, Columns.NONE, notes::add), MOTES)
        .byMote()
        .stream()
        .mapToDouble(curve -> curve.celsiusAt(seconds * 1_000_000_000L))
        .toArray();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "seconds,id,temperature/100,2,0/100,1,10/100,3,10/700,1,30/700,2,20/700,3,30",
        "seconds,id,temp,humidity/0,a,10,50/0,b,0,50/600,a,30,50/600,b,20,50",
        "seconds,id,temperature (°F)/0,a,50/0,b,32/600,a,86/600,b,68",
        "seconds,id,value,unit/0,a,283.15,K/0,b,273.15,K/600,a,303.15,K/600,b,293.15,K",
        "seconds,id,temperature/0,a,50 °F/0,b,32 °F/600,a,86 °F/600,b,68 °F",
        "seconds,id,Fahrenheit/0,a,50/0,b,32/600,a,86/600,b,68",
        "time,hall,roof/2026-01-01 12:00,10,0/2026-01-01 12:10,30,20",
        "seconds,temp_1,temp_2,temp_3,rh_1/0,10,0,10,50/600,30,20,30,50",
        "seconds,id,quantity,value/0,a,temperature,10/0,a,humidity,50/0,b,temperature,0"
            + "/600,a,temperature,30/600,b,temperature,20",
        "id,temperature/3,20/1,20/2,10"
      })
  void eachShapeAndUnitGivesTheSameTemperaturesHalfWay(String lines) throws IOException {
    assertThat(celsiusAt(300, lines)).containsExactly(new double[] {20, 10, 20}, within(1e-9));
    assertThat(notes).noneMatch(note -> note.startsWith("warning"));
  }

  @Test
  void oneStationsHistoryServesEveryMote() throws IOException {
    assertThat(
            celsiusAt(150, "time,humidity,Temp (F)/2026-01-01 12:00,40,50/2026-01-01 12:10,41,86"))
        .containsExactly(new double[] {15, 15, 15}, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "0,20/60,122/120,22/180,22 | outside -40 to 85 C (line 3)",
        "0,20/60,28.5/120,22/180,22 | jumped by over 8 C a minute (line 3)",
        "0,85/60,21/120,22/180,22 | jumped by over 8 C a minute (line 2)"
      })
  void aFaultyValueIsDroppedWithItsLine(String rows, String warning) throws IOException {
    assertThat(celsiusAt(60, "seconds,temperature/" + rows))
        .containsOnly(new double[] {21}, within(1e-9));
    assertThat(notes)
        .filteredOn(note -> note.startsWith("warning"))
        .singleElement()
        .asString()
        .contains(warning);
  }

  @Test
  void aSensorsOwnStepsAreNoJumps() throws IOException {
    assertThat(celsiusAt(1, "seconds,temperature/0,20/1,20.5/2,20")).containsOnly(20.5);
  }

  @ParameterizedTest
  @CsvSource({"temperature, true", "temperature (C), false"})
  void whatOnlyLooksLikeFahrenheitIsQuestionedAndNotConverted(String heading, boolean warns)
      throws IOException {
    assertThat(celsiusAt(0, "seconds," + heading + "/0,68/600,72")).containsOnly(68);
    assertThat(notes.stream().anyMatch(note -> note.contains("look like Fahrenheit")))
        .isEqualTo(warns);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "seconds,temperature/0,290/600,295 | heat.csv, line 3: 295 looks like kelvin",
        "seconds,temperature/0,90/600,95 | heat.csv, line 3: 95 looks like Fahrenheit",
        "seconds,temperature/0,2050/600,2100 | heat.csv, line 2: 2050 and all its other values",
        "seconds,temperature/0,20/600,warm | heat.csv, line 3: temperature is \"warm\"",
        "seconds,id,value (hPa)/0,1,20/600,1,21 | expected temperatures",
        "seconds,id,humidity/0,1,20/600,1,21 | no column of temperatures",
        "seconds,humidity/0,20/600,21 | no column of temperatures"
      })
  void aBadFileIsRefusedWithItsCause(String lines, String error) {
    assertThatThrownBy(() -> celsiusAt(0, lines))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(error);
  }

  @Test
  void oneLogGivesTheReadingsAndTheTemperatures() throws IOException {
    Path log = file("seconds,id,temp_f,humidity/0,1,50,60/0,2,50,70/600,1,86,60/600,2,86,70");
    String emulate = "emulate --json --grid 1x2 --readings";

    var humid = Cli.run(emulate, log, "--value", "humidity", "--temperature", log).json();
    var warm = Cli.run(emulate, log, "--value", "temp_f", "--temperature", "readings").json();

    assertThat(humid.at("/epochs/0/true_mean").asDouble()).isEqualTo(65);
    assertThat(humid.get("world").asText()).startsWith("logged temperatures of 10 to 30 C");
    assertThat(warm.get("world")).isEqualTo(humid.get("world"));
  }

  @ParameterizedTest
  @CsvSource({
    "86, from -40 to 85",
    "70F, in Celsius",
    "readings, no file has any",
    "outdoors, outdoors"
  })
  void aBadValueOfTheFlagIsRefused(String value, String error) {
    Cli refused = Cli.run("emulate --grid 1x2 --temperature " + value);

    assertThat(refused.status()).isEqualTo(2);
    assertThat(refused.err()).contains(error);
  }
}
