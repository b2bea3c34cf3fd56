package motesim;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.IntStream;
import motesim.experiment.EmulateJob;
import motesim.firmware.Aggregate;
import motesim.firmware.field.FieldProvision;
import motesim.report.text.LogTail;
import motesim.report.text.ReportLog;
import motesim.run.Progress;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.MoteTable;
import motesim.run.gateway.NetworkMonitor;
import motesim.run.gateway.ReportCodec;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.emulator.Observer;
import motesim.testing.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Five motes in a line. The middle one has no sensor, and the last one's is stuck at 85. */
class SensingTest {
  @TempDir Path folder;
  private String line;

  @BeforeEach
  void layOut() throws IOException {
    String motes =
        "id,x,y,temperature,humidity\ndoor,0,0,4.5,60\n=bed,1,0,10,80\nrelay,2,0,,\nroof,3,0,21.5,40\nstuck,4,0,85,20\n";
    line = " --range 1 --motes " + Files.writeString(folder.resolve("motes.csv"), motes);
  }

  private JsonNode emulate(String flags) {
    Cli cli = Cli.run("emulate --json" + line + " " + flags);
    assertThat(cli.status()).as(cli.err()).isZero();
    return cli.json();
  }

  @Test
  void theGatewayNamesTheExtremesOfEachQuantityWithoutTheInvalidReading() throws IOException {
    JsonNode result =
        emulate(
            "--value temperature --value humidity --valid temperature=-20..60 --out "
                + folder.resolve("out"));

    JsonNode epoch = result.at("/epochs/8");
    assertThat(epoch.path("exact").asInt()).isEqualTo(5);
    assertThat(epoch.path("quantities").toString().replace('"', '\''))
        .isEqualTo(
            "{'temperature':{'mean':12.0,'min':4.5,'max':21.5,'min_id':'door','max_id':'roof','counted':3},"
                + "'humidity':{'mean':50.0,'min':20.0,'max':80.0,'min_id':'stuck','max_id':'=bed','counted':4}}");
    assertThat(result.at("/per_mote/4/left_out/temperature").asInt())
        .isEqualTo(result.path("epochs").size());
    assertThat(result.at("/per_mote/2/left_out/temperature").asInt()).isZero();
    assertThat(Files.readAllLines(folder.resolve("out/epochs.csv")))
        .anyMatch(row -> row.endsWith(",stuck,,12.0,3,85.0,1,20.0,0"));
  }

  @Test
  void aValueHoldsWithAWarningUnlessItIsToGoStale() throws IOException {
    StringBuilder rows = new StringBuilder("time,id,temperature\n0,roof,30\n600,roof,30\n");
    for (int second = 0; second <= 10_800; second += 600) {
      rows.append(second).append(",door,10\n");
    }
    String log = "--readings " + Files.writeString(folder.resolve("log.csv"), rows);

    Cli held = Cli.run("emulate --json" + line + " " + log);
    assertThat(held.err()).contains("keeps the last value: roof (");
    assertThat(held.json().at("/epochs/30/quantities/temperature/mean").asDouble()).isEqualTo(20);
    JsonNode epochs = emulate(log + " --stale 30m").path("epochs");
    assertThat(epochs.at("/5/quantities/temperature/mean").asDouble()).isEqualTo(20);
    assertThat(epochs.at("/30/quantities/temperature/mean").asDouble()).isEqualTo(10);
  }

  @Test
  void eachMotesReadingsAndVoltsReachTheLogAndAreReadBackFromIt() throws IOException {
    var serial = new ByteArrayOutputStream();
    Settings settings =
        Settings.NONE
            .with(Setting.MOTES, folder.resolve("motes.csv"))
            .with(Setting.RANGE, 1)
            .and(Setting.VALUE, List.of("temperature", "humidity"), "value")
            .with(Setting.VALID, "temperature=..60")
            .with(Setting.REPORT_EPOCHS, 3);
    Observer gateway =
        new Observer() {
          @Override
          public void published(byte[] bytes, int length) {
            serial.write(bytes, 0, length);
          }
        };
    Setup setup = Setup.of(settings, Setup.Use.EMULATE, Messages.SILENT);
    EmulateJob.run(setup, List.of(gateway), Messages.SILENT, Progress.NONE).close();
    List<MoteReport> reports = ReportCodec.line(serial.toByteArray());
    List<String> ids = IntStream.range(0, 5).mapToObj(setup.plan()::id).toList();
    Path file = folder.resolve("collected.csv");
    try (var log = new ReportLog(file, ids::get)) {
      var monitor = new NetworkMonitor(Double.NaN, new MoteTable(ids), List.of(log), note -> {});
      reports.forEach(report -> monitor.hear(report, Instant.EPOCH));
    }
    var recalled = new MoteTable(ids);
    LogTail.read(file, note -> {}).replay(OptionalInt.of(ids.indexOf("door")), recalled, List.of());

    assertThat(reports.stream().filter(report -> report.address() == ids.indexOf("roof")))
        .hasSizeBetween(3, 4);
    assertThat(Files.readAllLines(file))
        .anyMatch(
            row ->
                row.matches(
                    ".*,stuck,.*,(3\\.0|2\\.99\\d?),,temperature,85.0,1,.*,humidity,20.0,0,.*"))
        .anyMatch(row -> row.matches(".*,temperature,4.5,0,12.0,4.5,door,.*,80.0,'=bed,.*"));
    assertThat(recalled.statuses())
        .hasSize(5)
        .allSatisfy(
            mote -> {
              MoteReport report = Objects.requireNonNull(mote.report());
              assertThat(reports)
                  .filteredOn(
                      sent -> sent.address() == mote.address() && sent.epoch() == report.epoch())
                  .extracting(MoteReport::sensed)
                  .contains(report.sensed());
            });
  }

  /** Counts the readings below 15. */
  public static class Cold implements Aggregate {
    @Override
    public int size() {
      return 1;
    }

    @Override
    public void make(byte[] state, int address, double[] readings) {
      state[0] = (byte) (readings[0] < 15 ? 1 : 0);
    }

    @Override
    public void merge(byte[] state, byte[] other) {
      state[0] += other[0];
    }

    @Override
    public int figures() {
      return 1;
    }

    @Override
    public String name(int figure) {
      return "cold";
    }

    @Override
    public double figure(byte[] state, int figure) {
      return state[0];
    }
  }

  /** Counts the hops to the farthest leaf, which depends on the tree and not on the readings. */
  public static final class Depth extends Cold {
    @Override
    public void merge(byte[] state, byte[] other) {
      state[0] = (byte) (other[0] + 1);
    }
  }

  /** Has one byte too many. */
  public static final class Large extends Cold {
    @Override
    public int size() {
      return MOST_BYTES + 1;
    }
  }

  private String jarOf(Class<?> type) throws IOException {
    Path jar = folder.resolve("own.jar");
    String entry = type.getName().replace('.', '/') + ".class";
    try (var out = new JarOutputStream(Files.newOutputStream(jar));
        var in = type.getResourceAsStream("/" + entry)) {
      out.putNextEntry(new JarEntry(entry));
      in.transferTo(out);
    }
    return "--value temperature --firmware " + jar;
  }

  @Test
  void anAggregateInAJarGivesItsFiguresBesideTheMean() throws IOException {
    JsonNode epoch = emulate(jarOf(Cold.class)).at("/epochs/8");

    assertThat(epoch.at("/figures/cold").asDouble()).isEqualTo(2);
    assertThat(epoch.path("true_mean").asDouble()).isEqualTo(30.25);
    assertThat(epoch.path("exact").asInt()).isEqualTo(5);
  }

  @Test
  void anAggregateThatDependsOnTheOrderOfMergingIsNotCalledExact() throws IOException {
    JsonNode epoch = emulate(jarOf(Depth.class)).at("/epochs/8");

    assertThat(epoch.path("answered").asInt()).isEqualTo(5);
    assertThat(epoch.path("exact").asInt()).isZero();
  }

  @Test
  void aStateThatIsTooLargeIsRefused() throws IOException {
    assertThat(Cli.run("emulate" + line + " " + jarOf(Large.class)).err())
        .contains("1 to 48 bytes");
  }

  @Test
  void provisioningNeedsOnlyTheNamesOfTheQuantities() throws IOException {
    Cli cli =
        Cli.run(
            "provision --names a,b --value light --value wind --valid wind=0.. --out",
            folder.resolve("field"));

    assertThat(cli.status()).as(cli.err()).isZero();
    var field = new FieldProvision(Files.readAllBytes(folder.resolve("field/mote-b.provision")));
    assertThat(List.of(field.id, field.quantity(0), field.quantity(1)))
        .containsExactly("b", "light", "wind");
  }

  @ParameterizedTest
  @CsvSource({
    "--value humidity --provision-version 2, more than one --value needs version 3",
    "--valid 0..60 --provision-version 2, --valid needs version 3",
    "--value humidity --sigma 0.1 --epoch-rounds 20, needs --protocol mesh",
    "--value x --value y --value humidity, room for 3 quantities",
    "--value Temperature, twice",
    "--valid 60..0, the lower end first",
    "--valid 0-60, temperature=-20..60",
    "--valid temprature=0..60, unknown quantity",
    "--value humidity --valid 0..60, must name its quantity",
    "--stale 1h, needs a log",
    "--aggregate median, --firmware"
  })
  void whatTheMotesCouldNotDoIsRefused(String flags, String reason) {
    Cli cli = Cli.run("emulate" + line + " --value temperature " + flags);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(reason);
  }
}
