package motesim.experiment;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import motesim.EmulationResult;
import motesim.Scenario;
import motesim.testing.Cli;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EmulateTest {
  @TempDir Path folder;

  @Test
  void answersFollowALogAndTheLiveMotes() throws IOException {
    Path log =
        Files.writeString(
            folder.resolve("log.csv"),
            "seconds,id,temperature\n100,1,10\n100,2,20\n100,3,60\n1000,1,40\n3700,1,40\n");
    Path out = folder.resolve("out");

    JsonNode result =
        Cli.run("emulate --json --grid 1x3 --crash 3@30m --readings", log, "--out", out).json();

    assertThat(result.get("protocol").asText()).isEqualTo("mesh");
    assertThat(result.get("seconds").asDouble()).isEqualTo(3600);
    assertThat(result.get("epochs"))
        .hasSize(12)
        .allSatisfy(
            epoch -> {
              double start = epoch.get("start").asDouble();
              assertThat(epoch.get("true_mean").asDouble())
                  .isEqualTo(start >= 900 && start < 1800 ? 40 : 30);
              assertThat(epoch.get("answered").asInt())
                  .isEqualTo(epoch.get("alive").asInt())
                  .isEqualTo(start < 1800 ? 3 : 2);
              assertThat(epoch.get("mse").asDouble()).isZero();
              // In the first epoch after the crash, the root waits 30 s for the missing reading.
              boolean waits = start > 1800 && start < 2100;
              assertThat(epoch.get("latency").asDouble())
                  .isBetween(waits ? 30.0 : 0.01, waits ? 40.0 : 10.0);
            });
    List<String> rows = Files.readAllLines(out.resolve("epochs.csv"));
    assertThat(rows).hasSize(1 + 6 * 3 + 6 * 2).startsWith("start,id,reading,estimate,counted");
    assertThat(rows.get(rows.size() - 1))
        .isEqualTo(result.at("/epochs/11/start").asDouble() + ",2,20.0,30.0,2");
    assertThat(new ObjectMapper().readTree(out.resolve("result.json").toFile())).isEqualTo(result);
  }

  @Test
  void aTraceIsReplayedByDirectionChannelAndTime() throws IOException {
    StringBuilder trace =
        new StringBuilder(
            "{\"channels\": [15, 20], \"node_count\": 3}\ndatetime,src,dst,channel,mean_rssi,pdr,tx_count\n");
    for (String row :
        List.of(
            "00:00:00,0,1,#,-60,1",
            "00:00:00,1,0,#,-60,1",
            "00:00:00,1,2,#,-60,1",
            "00:00:00,2,1,#,-60,1",
            "00:30:00,2,1,#,-99,0",
            "01:00:00,0,1,#,-60,1")) {
      List.of("15", "20")
          .forEach(channel -> trace.append("2020-01-01T" + row.replace("#", channel) + ",100\n"));
    }
    Path file = Files.writeString(folder.resolve("links.k7"), trace);

    JsonNode result = Cli.run("emulate --json --links", file).json();

    assertThat(result.get("epochs"))
        .hasSize(12)
        .allSatisfy(
            epoch ->
                assertThat(epoch.get("exact").asInt())
                    .isEqualTo(epoch.get("start").asDouble() < 1800 ? 3 : 0));
  }

  @Test
  void theBatteryFigureFollowsFromTheProfileAndAgreesWithRuns() {
    String scenario = " --json --grid 4x4 --protocol stream --period 5m";
    JsonNode emulated = Cli.run("emulate --duration 24h" + scenario).json();

    JsonNode mote = emulated.at("/per_mote/5");
    double seconds = mote.get("powered_seconds").asDouble();
    double sending = mote.get("send_seconds").asDouble();
    double listening = mote.get("listen_seconds").asDouble();
    double radio = sending + listening;
    double milliamps =
        (6.4 * sending
                    + 6.53 * listening
                    + 0.833 * (mote.get("crystal_seconds").asDouble() - radio)
                    + 3.3 * mote.get("processor_seconds").asDouble()
                    + 0.004 * (seconds - radio))
                / seconds
            + 0.01 * 225 / 8766;
    assertThat(mote.get("battery_days").asDouble())
        .isCloseTo(0.75 * 225 / milliamps / 24, withinPercentage(0.1));
    double shortest =
        emulated.findValues("settled_battery_days").stream()
            .skip(1)
            .mapToDouble(JsonNode::asDouble)
            .min()
            .orElseThrow();
    assertThat(
            Cli.run("run --profile nrf52840" + scenario)
                .json()
                .at("/worst_mote/battery_days")
                .asDouble())
        .isCloseTo(shortest, withinPercentage(5));
  }

  @Test
  void aRadioThatNeverSleepsLastsAsLongInRunAsInEmulate() {
    String scenario =
        " --json --grid 3x3 --protocol stream --sigma 0 --profile nrf52840 --period none";
    JsonNode emulated = Cli.run("emulate" + scenario).json();

    assertThat(emulated.get("radio_sleeps").asBoolean()).isFalse();
    assertThat(Cli.run("run" + scenario).json().at("/worst_mote/battery_days").asDouble())
        .isCloseTo(emulated.at("/per_mote/0/battery_days").asDouble(), withinPercentage(1))
        .isCloseTo(0.75 * 225 / 6.53 / 24, withinPercentage(1));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--duration 48 | with its unit",
        "--duration 0s | from 1s to 3650d",
        "--duration 9999d | from 1s to 3650d",
        "--duration 1m | shorter than the period of 5 min",
        "--period 3h | from 1s to 2h",
        "--period 1s --epoch-rounds 500 | period of 1 s is too short",
        "--period none --protocol mesh | needs the link layer that sleeps",
        "--crash 2@30 | a time with its unit",
        "--crash 2@2h-1h | the reboot must follow the crash",
        "--crash 2@1m-9m --crash 2@5m | crashes while it is dead",
        "--crash 99@1m | no mote has the id",
        "--gateway 99 | no mote has the id",
        "--packet-ms 1 | a full packet is on air",
        "--channels 27 | from 11 to 26",
        "--timeline 2h-3h | after the end of the run",
        "--timeline 9m-8m | an end after its start"
      })
  void whatMakesNoSenseIsRefusedWithItsCause(String flags, String cause) {
    Cli cli = Cli.run("emulate --grid 3x3 " + flags + " --out", folder.resolve("out"));

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(cause);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void aMissedExpectationFailsTheRun() {
    String noisy = "emulate --grid 2x2 --protocol stream --sigma 1 --duration 15m --expect-mse ";

    assertThat(Cli.run(noisy + "1e-9").status()).isEqualTo(1);
    assertThat(Cli.run(noisy + "1").status()).isZero();
  }

  @Test
  void theLibraryAndASweepGiveTheCommandsDigest() throws IOException {
    String digest =
        Cli.run("emulate --json --grid 2x3 --duration 1h --period 10m")
            .json()
            .get("digest")
            .asText();

    EmulationResult result =
        Scenario.grid(2, 3).with("duration", "1h").with("period", "10m").emulate();
    Cli sweep = Cli.run("sweep --grid 2x3 --duration 1h --period 5m,10m --out", folder);

    assertThat(result.digest()).isEqualTo(digest);
    assertThat(result.exactShare()).isEqualTo(1);
    assertThat(sweep.out()).contains("battery days");
    assertThat(Files.readAllLines(folder.resolve("sweep.csv")))
        .hasSize(3)
        .last()
        .asString()
        .contains(",10m,mesh,6,3600.0,6,1.0,1.0,", digest);
  }

  @Test
  void aMoteThatDiedEarlySetsNoBatteryFigure() {
    JsonNode result = Cli.run("emulate --json --grid 1x4 --duration 6h --crash 4@20m").json();

    assertThat(result.at("/per_mote/3/battery_days").asDouble()).isLessThan(50);
    assertThat(result.at("/per_mote/3/settled_battery_days").isNull()).isTrue();
    assertThat(
            Scenario.grid(1, 4)
                .with("duration", "6h")
                .with("crash", "4@20m")
                .emulate()
                .batteryDays())
        .isGreaterThan(200);
  }

  @Test
  void lossInBurstsDelaysAnswersMoreThanTheSameLossScattered() {
    Scenario lossy = Scenario.grid(1, 8).with("duration", "3h").with("loss", 0.2);

    assertThat(lossy.with("burst", 20).emulate().latencySeconds())
        .isGreaterThan(1.5 * lossy.emulate().latencySeconds());
  }
}
