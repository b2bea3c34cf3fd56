package motesim.scenario.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LoggerExportsTest extends InputTest {
  private static final List<String> MOTES = List.of("1", "2");

  private Readings read(Path file, String... picks) {
    return ReadingsFile.readAll(file, MOTES, columns(picks), notes::add);
  }

  private Readings read(String text, String... picks) {
    return read(file(text), picks);
  }

  private Path logs(String... namesAndTexts) throws IOException {
    Path logs = Files.createTempDirectory(folder, "logs");
    for (int i = 0; i < namesAndTexts.length; i += 2) {
      Files.writeString(logs.resolve(namesAndTexts[i]), namesAndTexts[i + 1]);
    }
    return logs;
  }

  /** Mote 1 reads 0, 1, 2 and so on at some times, and mote 2 reads 9 at the first. */
  private static String log(String heading, String... times) {
    StringBuilder log = new StringBuilder(heading + ",id,value\n" + times[0] + ",2,9\n");
    for (int i = 0; i < times.length; i++) {
      log.append(times[i]).append(",1,").append(i).append('\n');
    }
    return log.toString();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "id,temperature,current_temperature\n1,25,5\n2,25,6\n",
        "id,local_temperature,occupied_heating_setpoint\n1,5,25\n2,6,25\n",
        "id,Target Temp,probe\n1,25,5\n2,25,6\n",
        "id,temperature,target_temperature\n1,5,25\n2,6,25\n",
        "id,Tset (°C),Tair\n1,25,5\n2,25,6\n",
        "id,Temperature (target),inside\n1,25,5\n2,25,6\n",
        "id,Temp SP (°C),Temp PV\n1,25,5\n2,25,6\n",
        "time,id,temp\nserial,0,812\nheight,0,2\nunit,,°C\n2024-05-01 10:00,1,5\n2024-05-01 10:00,2,6\n2024-05-01 11:00,1,5\n2024-05-01 11:00,2,6\n",
        "mote,1,2\nquantity,temp,temp\n2024-05-01 10:00,0,0\n2024-05-01 11:00,5,6\n",
        "id,probe (°C),resets\n1,5,3\n2,6,4\n",
        "entity,state,changed\n1,unknown,2024-05-01T09:00Z\n1,5,2024-05-01T10:00Z\n2,6,2024-05-01T10:00Z\n",
        "t (s),1,2\n0,0,0\n60,5,6\n",
        "Tag,Knoten,Wert\n02.05.2024,1,5\n01.05.2024,1,0\n01.05.2024,2,6\n",
        "#,Date Time,\"Temp (LBL: 1)\",\"Temp (LBL: 2)\",Attached,Stopped,End\n1,5/13/24 10:00,5,6,,,\n",
        "time,CO2_1,CO2_2\n10:00,5,6\n",
        "time,T1 (2 cm),T2 (2 cm),Battery (1 cell)\n10:00,5,6,3\n",
        "TOA5,Plot\nTIMESTAMP,RECORD,T(1),T(2)\nTS,RN,Deg C,Deg C\n,,Avg,Avg\n2024-05-01 10:00,7,5,0\n2024-05-01 11:00,8,NAN,6\n",
        "# DDL\nCREATE DATABASE lab WITH NAME autogen\n# DML\nair\\ lab,node=1 t=5i,note=\"a, b=c\" 1714557600\nair\\ lab,node=2 t=6u 1714557600\n",
        "name,tags,time,value\nt,node=1,1714557600,5\nname,tags,time,value\nt,node=2,1714557600,6\n",
      })
  void theMeasurementIsFoundAmongOtherColumns(String text) {
    assertThat(read(text).values()).containsExactly(5, 6);
  }

  @Test
  void aDerivedQuantityIsNotTakenForItsUnit() {
    assertRefused(() -> read("id,T,Dew Point (°C)\n1,5.5,2\n2,6.5,3\n"), "T, Dew Point", "--value");
  }

  @Test
  void aPlainNameThatOutranksATemperatureWarns() {
    read("id,setpoint_temp,indoor_temp,humidity\n1,25,5.3,40\n2,25,6.1,41\n");
    assertWarned("took humidity", "pick indoor_temp with");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Temp", "Celsius(°C)", "avg(temp)", "Ch: 1 - Temperature (°C)"})
  void aQuantityIsPickedHoweverALoggerSpellsIt(String heading) throws IOException {
    String header = "time," + heading + ",Relative_Humidity,Dew Point Temperature\n";
    Path logs = logs("1.csv", header + "10:00,5,40,1\n", "2.csv", header + "10:00,6,41,1\n");
    assertThat(read(logs, "value=temperature").values()).containsExactly(5, 6);
    assertThat(read(logs, "value=humidity").values()).containsExactly(40, 41);
  }

  @Test
  void rowsThatDescribeALoggerAreNoReadings() throws IOException {
    String top = ",Time,1\nS/N,,812341\nType,,TGP-4017\nProperty,,Temperature\n";
    String rows =
        "1,2024-05-01 10:00,0 °C\n2,2024-05-01 11:00,0 °C\n3,2024-05-01 12:00,0 °C\n4,2024-05-01 13:00,";
    assertThat(read(logs("1.csv", top + rows + "5 °C\n", "2.csv", top + rows + "6 °C\n")).values())
        .containsExactly(5, 6);
  }

  @Test
  void aMotesColumnsMayDifferOnlyInBrackets() {
    String log = "time,T1 (set),T1 (actual),T2 (set),T2 (actual)\n10:00,25,5,25,6\n";
    assertRefused(() -> read(log), "T set, T actual", "--value");
    assertThat(read(log, "value=T actual").values()).containsExactly(5, 6);
  }

  @Test
  void aHeadingDeclaresTheOrderOfDates() {
    assertThat(read(log("Time (MM/DD/YYYY)", "01/02/2024", "02/01/2024")).values())
        .containsExactly(1, 9);
    assertThat(read(log("Time (DD/MM/YYYY)", "01/02/2024", "02/01/2024")).values())
        .containsExactly(0, 9);
  }

  @Test
  void dottedDatesThatLieAMonthApartMayHaveTheMonthFirst() {
    read(log("time", "04.08.21 23:00", "04.09.21 00:00"));
    assertWarned("--time-format mdy");
  }

  @Test
  void aSetPointAloneIsNoReading() {
    assertRefused(() -> read("id,setpoint\n1,25\n2,25\n"), "no column of readings", "--value");
  }

  @Test
  void aRoundTemperatureBesideAnotherMayBeASetPoint() {
    read("id,temperature,indoor_temperature\n1,25,5.3\n2,22.5,6.1\n");
    assertWarned("set point", "indoor_temperature");
  }

  @Test
  void aCounterThatCouldBeTheIdsIsNotTakenForThem() {
    String log = "time,paket,knoten,temp\n1,1,2,6\n2,2,1,5\n3,1,1,5\n";
    assertRefused(() -> read(log), "paket, knoten", "--id-column");
    assertThat(read(log, "id=knoten").values()).containsExactly(5, 6);
  }

  @Test
  void ofTwoUnnamedTimesTheUserPicksOne() {
    String log = "id,set up,taken,temp\n1,08:00,10:00,5\n1,08:00,09:00,0\n2,08:00,09:00,6\n";
    assertRefused(() -> read(log), "set up, taken", "--time-column");
    assertThat(read(log, "time=taken").values()).containsExactly(5, 6);
  }

  @ParameterizedTest
  @CsvSource({
    "22.06.29, 22.06.30, 22.07.01, 2",
    "29.06.22, 30.06.22, 01.07.22, 2",
    "19/12/31, 20/01/01, 20/01/02, 2",
    "01.11.23, 01.12.23, 01.01.24, 61",
    "45413.25, 45413.5, 45413.75, 0.5",
  })
  void theOrderOfADateIsTheOneThatKeepsTheLogTogether(String a, String b, String c, double days) {
    assertThat(read(log("time", a, b, c)).log().get().seconds()[0]).endsWith(days * 86_400);
  }

  @Test
  void numbersThatMayBeSecondsOrDaysAreReplayedOnlyOnceTheUserSays() {
    String log = log("time", "45413", "45414", "45415");
    assertThat(read(log).values()).containsExactly(2, 9);
    assertRefused(() -> read(log).log().get(), "--time-format seconds or days");
    assertThat(read(log, "format=SECONDS").log().get().seconds()[0]).containsExactly(0, 1, 2);
    assertThat(read(log, "at=2024-05-02").values()).containsExactly(1, 9);
    assertThat(read(log("time", "36000", "36060")).log().get().seconds()[0]).endsWith(60);
    assertThat(read(log("seconds", "45413.25", "45413.5")).log().get().seconds()[0]).endsWith(0.25);
  }

  @Test
  void aUnixLogIsReadAtADate() {
    assertThat(read(log("time", "1714557600000", "1714561200000"), "at=2024-05-01T10:30Z").values())
        .containsExactly(0, 9);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "id,temp_f/1,5/2,6|°F",
        "id,value,unit/1,5,Celsius/2,6,C|°C",
        "time,T(1),T(2)/TS,Deg C,Deg C/10:00,5,6/11:00,5,6|°C",
        "time,\"Temp, °F (LBL: 1)\",\"Temp, °F (LBL: 2)\"/10:00,5,6|°F",
        "id,pressure [hPa]/1,5/2,6|hPa",
      })
  void readingsCarryTheUnitThatTheFileDeclares(String lines, String unit) {
    assertThat(read(lines.replace('/', '\n')).samples().orElseThrow().get().unit()).isEqualTo(unit);
  }

  @Test
  void aMoteMayHaveSeveralFilesAndOtherFilesAreLeftOut() throws IOException {
    Path logs =
        logs(
            "node1_2024-02-01.csv", "time,temp\n01/02/2024 10:00,0\n",
            "node1_2024-03-02.csv", "time;temp\n02/03/2024 10:00;5,5\n",
            "node02.txt", "time\ttemperature\n13/02/2024 10:00\t6\n",
            "notes.md", "Put up by the door.\n");
    Readings readings = read(logs);
    assertThat(readings.values()).containsExactly(5.5, 6);
    assertThat(readings.log().get().seconds()[0]).containsExactly(0, 30 * 86_400);
    assertWarned("notes.md");
  }

  @Test
  void aFolderMayHoldAGatewaysFileForEachDay() throws IOException {
    Path logs =
        logs(
            "mon.csv", "time,id,temp\n2024-04-29 10:00,1,0\n2024-04-29 10:00,2,6\n",
            "tue.csv", "time,id,temp\n2024-04-30 10:00,1,5\n");
    assertThat(read(logs).values()).containsExactly(5, 6);
  }

  @Test
  void filesOfTwoQuantitiesOrUnitsAreNeverAveragedTogether() throws IOException {
    String log = "time,value\n10:00,%d\n";
    Path logs =
        logs(
            "1_temp.csv", log.formatted(5),
            "2_temp.csv", log.formatted(6),
            "2_humidity.csv", log.formatted(60));
    assertRefused(() -> read(logs), "temperature, humidity", "--value");
    assertThat(read(logs, "value=temp").values()).containsExactly(5, 6);
    Path mixed = logs("1.csv", "time,temp (°C)\n10:00,5\n", "2.csv", "time,temp (°F)\n10:00,41\n");
    assertRefused(() -> read(mixed), "line 2 of 2.csv", "one unit");
  }

  @Test
  void aFolderGivesTemperaturesToo() throws IOException {
    String log = "time,humidity,Temp (°F)\n10:00,50,41\n";
    Samples samples =
        TemperatureFile.read(logs("1.csv", log, "2.csv", log), MOTES, Columns.NONE, notes::add);
    assertThat(samples.unit()).isEqualTo("°F");
    assertThat(samples.rows()).extracting(Samples.Row::value).containsExactly(41.0, 41.0);
  }

  @Test
  void aFaultInAFolderIsToldWithItsFileAndLine() throws IOException {
    String good = "time,temp\n10:00,5\n";
    Path slip = logs("1.csv", good, "2.csv", good + "11:00,warm\n");
    assertRefused(() -> read(slip), "line 3 of 2.csv", "\"warm\"");
    Path lacking = logs("1.csv", good);
    assertRefused(() -> read(lacking), "no reading for mote 2");
    Path strange = logs("a.csv", good);
    assertRefused(() -> read(strange), "no file is named after a mote");
    Path empty = logs();
    assertRefused(() -> read(empty), "no files");
  }

  @Test
  void lineProtocolKeepsItsFieldsApartAndNamesABrokenLine() {
    String points = "air,node=1 t=5,rh=60 1714557600\nair,node=2 t=6,rh=61 1714557600\n";
    assertRefused(() -> read(points), "t, rh", "--value");
    assertThat(read(points, "value=rh").values()).containsExactly(60, 61);
    assertRefused(() -> read(points + "air,node=1 t=\n"), "line 3", "line protocol");
  }
}
