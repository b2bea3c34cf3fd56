package motesim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import motesim.board.chip.ChipNetwork;
import motesim.experiment.deploy.Roster;
import motesim.report.mqtt.Mosquitto;
import motesim.simulator.sensor.SensorChoice;
import motesim.testing.Cli;
import motesim.testing.Running;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Three motes in a line. The last is the coldest, and the middle one only relays. */
@Timeout(600)
class SensorsTest {
  private static final String COLD = "=a/b+#<i>";
  private static final String BOTH = " --value temperature --value humidity";

  /** Half a step of the SHT4x's 16 bits, which span 175 degrees. */
  private static final double HALF_STEP = 175.0 / 65_535 / 2;

  @TempDir Path folder;
  private String line;

  @BeforeEach
  void layOut() throws IOException {
    line = layout("none");
  }

  private String layout(String middle) throws IOException {
    String motes =
        "name,x,y,temperature,humidity,sensor\ndoor,0,0,4.5,60,sht4x\nmid,1,0,9.1,70,%s\n%s,2,0,-3.2,80,SHT41\n";
    return " --range 1 --motes "
        + Files.writeString(folder.resolve("motes.csv"), motes.formatted(middle, COLD));
  }

  private JsonNode emulate(String flags) {
    Cli cli = Cli.run("emulate --json --period 30s --duration 6m" + line + flags);
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli.json();
  }

  private static JsonNode last(JsonNode result) {
    return result.path("epochs").get(result.path("epochs").size() - 1);
  }

  @Test
  void theLogComesThroughTheSensorToItsResolutionInTheOrderAskedFor() {
    JsonNode epoch = last(emulate(" --value humidity --value temperature"));

    assertThat(epoch.path("exact").asInt()).isEqualTo(3);
    assertThat(epoch.at("/quantities/humidity/mean").asDouble()).isCloseTo(70, within(HALF_STEP));
    assertThat(epoch.at("/quantities/temperature/min").asDouble())
        .isCloseTo(-3.2, within(HALF_STEP))
        .isNotEqualTo(-3.2);
    assertThat(epoch.at("/quantities/temperature/counted").asInt()).isEqualTo(2);
  }

  @Test
  void aBoardInTheLoopDrivesTheSensorOverItsCableAndChangesNoBit() {
    assertThat(emulate(BOTH + " --board door=soft").path("epochs"))
        .isEqualTo(emulate(BOTH).path("epochs"));
  }

  @Test
  void theChipsThermometerReadsQuarters() throws IOException {
    line = layout("chip");

    assertThat(last(emulate(BOTH)).at("/quantities/temperature/max").asDouble()).isEqualTo(9);
  }

  @Test
  void eachReadingIsChargedAndSoIsALineThatIsHeld() {
    JsonNode result = emulate(BOTH + " --sensor-fault door=holds-data");

    // 6.9 ms at 320 uA, nine bytes of 90 us through a pull-up of 230 uA, and 0.08 uA at rest.
    double microcoulombs = result.path("epochs").size() * (2.208 + 0.186) + 0.08 * 360;
    assertThat(3.6e6 * result.at("/per_mote/2/charge/sensor").asDouble())
        .isCloseTo(microcoulombs, withinPercentage(20));
    assertThat(3.6e6 * result.at("/per_mote/0/charge/sensor").asDouble())
        .isBetween(230.0 * 120, 230.0 * 360);
  }

  @ParameterizedTest
  @CsvSource({"absent, 2", "holds-data, 2", "holds-clock, 2", "corrupt, 2", "out-of-step, 3"})
  void aBrokenSensorGivesNoReadingAndItsMoteStillRelays(String fault, int counted)
      throws IOException {
    line = layout("sht4x");
    JsonNode epoch = last(emulate(BOTH + " --sensor-fault mid=" + fault));

    assertThat(epoch.path("exact").asInt()).isEqualTo(3);
    assertThat(epoch.at("/quantities/humidity/counted").asInt()).isEqualTo(counted);
    assertThat(epoch.at("/quantities/temperature/min_id").asText()).isEqualTo(COLD);
  }

  @Test
  void anImageWithABrokenSensorMissesNoSlot() {
    ChipNetwork.needTools();
    line = " --grid 1x6 --sensor sht4x";
    List<String> faults = List.of("absent", "holds-data", "holds-clock", "corrupt", "out-of-step");
    StringBuilder flags = new StringBuilder();
    for (int i = 0; i < faults.size(); i++) {
      flags.append(" --sensor-fault %d=%s --board %1$d=nrf52840".formatted(i + 1, faults.get(i)));
    }
    JsonNode result = emulate(flags.toString());

    assertThat(last(result).path("exact").asInt()).isEqualTo(6);
    assertThat(last(result).at("/quantities/reading/counted").asInt()).isEqualTo(2);
    assertThat(result.findValuesAsText("missed_slots")).hasSize(5).containsOnly("0");
  }

  @Test
  void theLeastTemperatureGoesFromALogThroughImagesToTheBrokerWithItsMotesName() throws Exception {
    ChipNetwork.needTools();
    String rows =
        "time,id,temperature,humidity\n0,door,1,60\n0,mid,-9,9\n0,%1$s,5,80\n200,%1$s,-3.2,80\n";
    Path log = Files.writeString(folder.resolve("log.csv"), rows.formatted(COLD));
    Path roster = folder.resolve("roster.json");
    try (var mosquitto = new Mosquitto(folder)) {
      mosquitto.start("allow_anonymous true");
      Running reader = mosquitto.subscribe();
      String run = "emulate --period 30s --duration 1h --board all=nrf52840 --speed 30 --listen 0";
      try (var emulation = new Running(run + line + BOTH + " --readings", log, "--roster", roster);
          var collect =
              new Running(
                  "collect",
                  emulation.await("(tcp://[\\d.]+:\\d+)"),
                  "--roster",
                  roster,
                  "--mqtt",
                  "tcp://127.0.0.1:" + mosquitto.port())) {
        var json = new ObjectMapper();
        JsonNode summary =
            json.readTree(reader.await("/summary (.*\"min\":-3.*\"counted\":2.*)\n"));
        JsonNode mote = json.readTree(reader.await("/mote/%3Da%2Fb%2B%23%3Ci%3E (.*:-3.*)\n"));
        JsonNode entity = json.readTree(reader.await("_2/quantity_0/config (.*)\n"));

        assertThat(summary.at("/temperature/min").asDouble()).isCloseTo(-3.2, within(HALF_STEP));
        assertThat(summary.at("/temperature/min_id").asText()).isEqualTo(COLD);
        assertThat(mote.path("humidity").asDouble()).isCloseTo(80, within(HALF_STEP));
        assertThat(mote.path("volts").asDouble()).isCloseTo(3, within(0.005));
        assertThat(entity.at("/device/name").asText()).isEqualTo(COLD);
        assertThat(entity.path("unit_of_measurement").asText()).isEqualTo("°C");
        assertThat(entity.path("state_topic").asText()).endsWith("/mote/%3Da%2Fb%2B%23%3Ci%3E");
        assertThat(collect.output()).doesNotContain("attention");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", " --board mid=nrf52840"})
  void aDriverAndAModelInAJarAreAllThatAnotherSensorTakes(String board) throws IOException {
    if (!board.isEmpty()) {
      ChipNetwork.needTools();
    }
    String classes = folder.resolve("classes").toString();
    String jar = folder.resolve("own.jar").toString();
    String example = "examples/own-firmware/src/main/java/example/Tmp117";
    ToolProvider.findFirst("javac")
        .orElseThrow()
        .run(
            System.out,
            System.err,
            "-cp",
            System.getProperty("java.class.path"),
            "-d",
            classes,
            example + "Driver.java",
            example + "Model.java");
    ToolProvider.findFirst("jar")
        .orElseThrow()
        .run(System.out, System.err, "cf", jar, "-C", classes, ".");
    line = layout("tmp117");

    JsonNode epoch = last(emulate(BOTH + " --firmware " + jar + board));

    // It has 128 steps to a degree, and 9.1 is 1164.8 of them.
    assertThat(epoch.at("/quantities/temperature/max").floatValue()).isEqualTo(1165 / 128f);
    assertThat(epoch.at("/quantities/humidity/counted").asInt()).isEqualTo(2);
    assertThat(epoch.path("exact").asInt()).isEqualTo(3);
  }

  @Test
  void anAddedMoteGetsTheUsualSensorOrTheOneAskedFor() throws IOException {
    Path out = folder.resolve("out");
    String relayFirst = "id,x,y,sensor\ngate,0,0,none\nrelay,1,0,none\nbed,2,0,\n";
    Path motes = Files.writeString(folder.resolve("field.csv"), relayFirst);
    Cli.run(
        "provision --protocol mesh --profile iot-lab-m3 --sensor sht4x --motes",
        motes,
        "--out",
        out);
    Cli.run("provision --add usual --out", out);
    Cli.run("provision --add mast --sensor none --out", out);

    assertThat(SensorChoice.in(Files.readAllBytes(out.resolve("mote-usual.provision"))))
        .isEqualTo(new SensorChoice("sht4x", List.of(0, 1)));
    assertThat(SensorChoice.in(Files.readAllBytes(out.resolve("mote-mast.provision"))).name())
        .isEqualTo("none");
    assertThat(Roster.read(out).details().relays()).containsExactlyInAnyOrder(0, 1, 4);
  }

  @ParameterizedTest
  @CsvSource({
    "--sensor dht22, 'expected chip, sht4x, none'",
    "--sensor none, no mote has a sensor",
    "--sensor sht4x --provision-version 2, needs version 3",
    "--sensor chip --sensor-fault 1=absent, I2C bus"
  })
  void aSensorThatCannotWorkIsRefused(String flags, String advice) {
    Cli cli = Cli.run("emulate --grid 1x2 " + flags);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(advice);
  }

  @ParameterizedTest
  @ValueSource(strings = {"emulate", "provision --protocol mesh --out"})
  void anUnknownSensorAmongKnownOnesIsRefusedByItsLine(String command) throws IOException {
    String out = command.endsWith("--out") ? " " + folder.resolve("out") : "";

    assertThat(Cli.run(command + out + BOTH + layout("sth4x")).err())
        .contains("motes.csv, line 3", "sth4x");
  }
}
