package motesim.experiment.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static motesim.testing.GatewayBytes.answer;
import static motesim.testing.GatewayBytes.report;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import motesim.experiment.EmulateJob;
import motesim.run.Progress;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.emulator.Observer;
import motesim.testing.Running;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is left of a network's history when collect, its line or the emulator goes and comes. */
@Timeout(400)
class RestartTest {
  private static final long SEED = 27;
  private static final int FAULTS = 16;

  @TempDir Path folder;
  private Path log;
  private ServerSocket server;

  @BeforeEach
  void listen() throws IOException {
    log = folder.resolve("log.csv");
    server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    server.setSoTimeout(100_000);
  }

  @AfterEach
  void stop() throws IOException {
    server.close();
  }

  @Test
  void throughAMonthOfCutsAndKillsTheLogHasEveryEpochOrAMarkedGap() throws Exception {
    byte[] month = emulatedLine("30d");
    var random = new Random(SEED);
    int stretch = month.length / (FAULTS + 1);
    int kills = 0;
    Running collect = collect();
    try {
      for (int fault = 0; fault < FAULTS; fault++) {
        // Each stretch loses its start, and ends in the middle of a frame.
        int from = fault * stretch + (fault == 0 ? 0 : random.nextInt(stretch / 10));
        try (Socket line = server.accept()) {
          long before = Files.size(log);
          line.getOutputStream().write(month, from, (fault + 1) * stretch - from);
          if (random.nextBoolean()) {
            long enough = before + 1000 + random.nextInt(stretch / 2);
            Running.until(() -> Files.size(log) > enough);
            collect.kill();
            collect.close();
            collect = collect();
            kills++;
          } else {
            line.shutdownOutput();
            line.getInputStream().readAllBytes();
          }
        }
      }
      try (Socket line = server.accept()) {
        line.getOutputStream().write(Arrays.copyOfRange(month, FAULTS * stretch, month.length));
        Running.until(() -> Files.readString(log).contains("Z,8630,,,0,"));
        collect.kill();
      }
    } finally {
      collect.close();
    }

    assertThat(kills).isBetween(3, FAULTS - 3);
    assertThat(Files.readAllLines(log))
        .filteredOn(row -> row.contains("not running"))
        .hasSize(kills);
    assertThat(holesThatAreMarked()).as("seed %d", SEED).isBetween(FAULTS - 2, FAULTS);
  }

  /** Fails at any row that is not whole, and at any hole that is not marked. */
  private int holesThatAreMarked() throws IOException {
    List<String> rows = Files.readAllLines(log);
    int holes = 0;
    long last = 0;
    boolean marked = false;
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split(",", -1);
      assertThat(cells).hasSameSizeAs(rows.get(0).split(",", -1));
      marked |= !cells[12].isEmpty();
      if (cells[4].equals("0")) {
        long epoch = Long.parseLong(cells[1]);
        boolean hole = last > 0 && epoch != last + 1;
        assertThat(!hole || marked).as("a gap before %s", row).isTrue();
        holes += hole ? 1 : 0;
        last = epoch;
        marked = false;
      }
    }
    return holes;
  }

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n"})
  void aRestartMarksAGapAndThePageAndItsAlertsGoOnFromTheLog(String lineEnd) throws Exception {
    String json =
        """
        {"network": "0a0b0c0d", "gateway": "hall", "period_seconds": 300, "motes": [
          {"id": "hall", "address": 0}, {"id": "=a, b", "address": 1}, {"id": "attic", "address": 2}]}""";
    Path roster = Files.writeString(folder.resolve("roster.json"), json);
    JsonNode before;
    try (Running collect = collect("--roster", roster);
        Socket line = server.accept()) {
      for (int epoch = 1; epoch <= 80; epoch++) {
        line.getOutputStream().write(answer(epoch, epoch).covers(2).line());
        line.getOutputStream().write(report(1, epoch, epoch + 2).dutyCycle(0.01).line());
      }
      line.getOutputStream().write(answer(81, 81).covers(2).line());
      Running.until(() -> state(collect).get("epochs").size() == 81);
      before = state(collect);
      collect.kill();
    }
    Files.writeString(log, "\uFEFF" + Files.readString(log).replace("\n", lineEnd));
    Files.write(log, "2026-01-01T00:00:00Z,82,,\"ha".getBytes(UTF_8), StandardOpenOption.APPEND);

    try (Running collect = collect("--roster", roster);
        Socket line = server.accept()) {
      collect.await("due once in 5 min");
      JsonNode after = state(collect);
      assertThat(after.get("epochs")).isEqualTo(before.get("epochs"));
      assertThat(after.findValues("heard"))
          .containsExactlyInAnyOrderElementsOf(before.findValues("heard"));
      assertThat(collect.output()).contains("leaves out 1 row");

      line.getOutputStream().write(answer(90, 90).covers(2).line());
      collect.await("attention: The radio");
      Running.until(() -> !state(collect).get("alerts").isEmpty());
      assertThat(state(collect).at("/epochs/81/after_gap").asBoolean()).isTrue();
      assertThat(state(collect).get("alerts")).isEqualTo(before.get("alerts"));
      assertThat(before.findValuesAsText("kind")).containsExactly("silent", "count", "battery");
      assertThat(Files.readString(log))
          .containsPattern("Z,{12}collect was not running,*\n\\S+,90,");
    }
  }

  @Test
  void anEmulatorThatRestartsIsNamedByItsRosterAndRaisesNoFalseAlarm() throws Exception {
    int port = server.getLocalPort();
    server.close();
    Path motes =
        Files.writeString(folder.resolve("m.csv"), "id,x,y\nhall,0,0\ndoor,1,0\nroof,2,0\n");
    Path roster = folder.resolve("roster.json");
    String emulate =
        "emulate --range 1.2 --duration 300d --crash door@4h-5h --speed 8000 --listen " + port;
    Object[] files = {"--motes", motes, "--roster", roster};
    try (var first = new Running(emulate, files)) {
      first.await("--roster ");
      try (Running collect = collect("--roster", roster)) {
        collect.await("\n +1\\d\\d +3 +door");
        first.kill();
        Running.until(() -> state(collect).get("gap").asText().contains("connection"));
        try (var second = new Running(emulate, files)) {
          second.await("--roster ");
          collect.await("(?s)open again.*\n +1\\d\\d +3 +door");

          assertThat(collect.output()).doesNotContainIgnoringCase("two boards");
          assertThat(state(collect).get("gap").isNull()).isTrue();
          assertThat(state(collect).get("motes").findValuesAsText("name"))
              .containsOnly("hall", "door", "roof");
        }
      }
    }
  }

  @Test
  void thePageSaysWhatIsAwaitedAndWhyWhatArrivesIsOfNoUse() throws Exception {
    Path roster = Path.of("src/test/resources/released/1.1.0/provision-mesh");
    try (Running collect = collect("--roster", roster)) {
      try (Socket line = server.accept()) {
        awaitWaiting(collect, "Listening on tcp://127.0.0.1");
        line.getOutputStream().write(new byte[] {1, 2, 3});
        awaitWaiting(collect, "--baud");
        line.getOutputStream().write(answer(1, 1).line());
        awaitWaiting(collect, "ignoring network 0a0b0c0d");
      }
      collect.await("open again");
      awaitWaiting(collect, "ignoring");

      assertThat(state(collect).get("gap").isNull()).isTrue();
    }
  }

  private static void awaitWaiting(Running collect, String words) throws Exception {
    Running.until(() -> state(collect).get("waiting").asText().contains(words));
  }

  private Running collect(Object... flags) throws IOException {
    Object[] all = Arrays.copyOf(flags, flags.length + 2);
    all[flags.length] = "--log";
    all[flags.length + 1] = log;
    return new Running("collect --serve 0 tcp://127.0.0.1:" + server.getLocalPort(), all);
  }

  private static JsonNode state(Running collect) throws Exception {
    URI uri = URI.create(collect.await("http://127.0.0.1:\\d+/") + "state.json");
    try (InputStream in = uri.toURL().openStream()) {
      return new ObjectMapper().readTree(in);
    }
  }

  /** Returns all that the gateway of four emulated motes writes. */
  private static byte[] emulatedLine(String duration) {
    var line = new ByteArrayOutputStream();
    Observer cable =
        new Observer() {
          @Override
          public void published(byte[] bytes, int length) {
            line.write(bytes, 0, length);
          }
        };
    Settings settings = Settings.NONE.with(Setting.GRID, "2x2").with(Setting.DURATION, duration);
    Setup setup = Setup.of(settings, Setup.Use.EMULATE, Messages.SILENT);
    EmulateJob.run(setup, List.of(cable), Messages.SILENT, Progress.NONE).close();
    return line.toByteArray();
  }
}
