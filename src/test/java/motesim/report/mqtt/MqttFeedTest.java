package motesim.report.mqtt;

import static motesim.testing.GatewayBytes.answer;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Pattern;
import motesim.board.field.GatewayServer;
import motesim.run.gateway.Alert;
import motesim.run.gateway.MoteTable;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.testing.Cli;
import motesim.testing.GatewayBytes;
import motesim.testing.Running;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class MqttFeedTest {
  private static final String OPEN = "allow_anonymous true";
  private static final Instant NOON = Instant.parse("2026-01-01T12:00:00Z");

  @TempDir Path folder;

  private final MoteTable motes = new MoteTable(List.of());
  private final List<String> notes = new CopyOnWriteArrayList<>();
  private Mosquitto mosquitto;
  private Broker plain;

  @BeforeEach
  void choosePort() throws IOException {
    mosquitto = new Mosquitto(folder);
    plain = new Broker("tcp://127.0.0.1:" + mosquitto.port(), null, null, null);
  }

  @AfterEach
  void stop() throws IOException {
    mosquitto.close();
  }

  @Test
  void answersAndGapsArePublishedWhereTheDiscoveryMessagesSay() throws Exception {
    mosquitto.start(OPEN);
    Running reader = mosquitto.subscribe();
    try (MqttFeed feed = following(MqttFeed.open(plain, motes, notes::add))) {
      feed.answer(NOON, answer(7, 21.5).parsed());
      reader.await("\"epoch\":7");
      feed.gap(NOON, "pulled");
      reader.await("/status offline");
      feed.answer(NOON, answer(9, Double.NaN).uncounted().parsed());
    }
    reader.await("(?s)\"epoch\":9.*/status offline");

    assertThat(reader.output())
        .containsSubsequence(
            "motesim/0a0b0c0d/status online",
            "motesim/0a0b0c0d/mean {\"format_version\":1,\"time\":\"2026-01-01T12:00:00Z\",",
            "\"epoch\":7,\"mean\":21.5,\"counted\":9,\"after_gap\":false}",
            "\"epoch\":9,\"mean\":null,\"counted\":null,\"after_gap\":true}");
    for (String key : List.of("mean", "counted")) {
      String topic = "homeassistant/sensor/motesim_0a0b0c0d/" + key + "/config";
      JsonNode sensor = new ObjectMapper().readTree(reader.await(topic + " (.*)"));
      assertThat(sensor.get("state_topic").asText()).isEqualTo("motesim/0a0b0c0d/mean");
      assertThat(sensor.get("availability_topic").asText()).isEqualTo("motesim/0a0b0c0d/status");
      assertThat(sensor.get("value_template").asText()).isEqualTo("{{ value_json." + key + " }}");
      assertThat(sensor.get("unique_id").asText()).endsWith(key);
    }
    assertThat(notes).isEmpty();
  }

  @Test
  void alertsArePublishedWhenTheyChangeAndAgainToABrokerThatHasLostThem() throws Exception {
    mosquitto.start(OPEN);
    Running reader = mosquitto.subscribe();
    try (MqttFeed feed = following(MqttFeed.open(plain, motes, notes::add))) {
      feed.alerts(NOON, List.of(new Alert(Alert.Kind.SILENT, "Silent: a.", List.of("a"))));
      assertThat(reader.await("motesim/0a0b0c0d/alerts (.*)\n"))
          .isEqualTo(
              "{\"format_version\":1,\"time\":\"2026-01-01T12:00:00Z\",\"alerts\":"
                  + "[{\"kind\":\"silent\",\"text\":\"Silent: a.\",\"motes\":[\"a\"]}]}");
      mosquitto.stop();
      Running.until(() -> !notes.isEmpty());
      Files.delete(folder.resolve("mosquitto.db"));
      mosquitto.start(OPEN);
      reader.await("(?s)Silent: a.*broker/version.*Silent: a");
      feed.alerts(NOON, List.of());
    }

    reader.await("\"alerts\":\\[]");
    assertThat(reader.await("homeassistant/binary_sensor/motesim_0a0b0c0d/alerts/config (.*)"))
        .contains("\"state_topic\":\"motesim/0a0b0c0d/alerts\"", "\"device_class\":\"problem\"");
  }

  @Test
  void aBrokerThatRestartsGetsEveryAnswerInOrder() throws Exception {
    mosquitto.start(OPEN);
    Running reader = mosquitto.subscribe();
    try (MqttFeed feed = following(MqttFeed.open(plain, motes, notes::add))) {
      feed.answer(NOON, answer(1, 1).parsed());
      reader.await("\"epoch\":1");
      mosquitto.stop();
      for (int epoch = 2; epoch <= 5; epoch++) {
        feed.answer(NOON, answer(epoch, 1).parsed());
      }
      Running.until(() -> !notes.isEmpty());
      mosquitto.start(OPEN);
      reader.await("\"epoch\":5");
    }

    assertThat(epochs(reader)).containsExactly("1", "2", "3", "4", "5");
  }

  @Test
  void aBrokerThatComesTooLateGetsTheNewestAndTheLossIsAFailure() throws Exception {
    MqttFeed feed = following(new MqttFeed(plain, motes, 2, notes::add));
    for (int epoch = 1; epoch <= 5; epoch++) {
      feed.answer(NOON, answer(epoch, 1).parsed());
    }
    mosquitto.start(OPEN);
    mosquitto.subscribe().await("\"epoch\":5");

    assertThatThrownBy(feed::close).hasMessageContaining("3 answers did not reach");
  }

  @Test
  void collectLogsInWithTheEnvironmentsPasswordAndLeavesAWill() throws Exception {
    mosquitto.run("mosquitto_passwd -c -b passwords ann s3cret");
    mosquitto.start("password_file " + folder.resolve("passwords"));
    Running reader = mosquitto.subscribe("-u", "ann", "-P", "s3cret");
    try (GatewayServer gateway = GatewayServer.open(0)) {
      String line = gateway.advice().replaceAll(".* ", "");
      ProcessBuilder command = Cli.process("collect --mqtt-user ann --mqtt", plain.uri(), line);
      command.environment().put(Broker.PASSWORD_VARIABLE, "s3cret");
      try (var collect = new Running(command)) {
        byte[] frame = answer(1, 20).line();
        Running.until(
            () -> {
              gateway.write(frame, frame.length);
              return reader.output().contains("\"mean\":20.0");
            });
        reader.await("motesim/0a0b0c0d/alerts ");
        assertThat(reader.output()).doesNotContain("offline");
        collect.kill();

        reader.await("motesim/0a0b0c0d/status offline");
      }
    }
  }

  @Test
  void aPasswordFileIsReadHoweverItWasSavedAndAWrongOneEndsTheStart() throws Exception {
    mosquitto.run("mosquitto_passwd -c -b passwords ann s3cret");
    mosquitto.start("password_file " + folder.resolve("passwords"));
    Path right = Files.writeString(folder.resolve("right"), "\uFEFFs3cret\r\n");
    Path wrong = Files.writeString(folder.resolve("wrong"), "guess\n");

    MqttFeed.open(new Broker(plain.uri(), "ann", right, null), motes, notes::add).close();
    assertThat(notes).isEmpty();
    assertThatThrownBy(
            () -> MqttFeed.open(new Broker(plain.uri(), "ann", wrong, null), motes, notes::add))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining("refused the login");
  }

  @Test
  void overTlsTheCertificateMustBeTrustedAndNameTheHost() throws Exception {
    mosquitto.run(
        "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -keyout key.pem"
            + " -out cert.pem -subj /CN=broker -addext subjectAltName=IP:127.0.0.1");
    Path certificate = folder.resolve("cert.pem");
    Path key = folder.resolve("key.pem");
    mosquitto.start(OPEN, "certfile " + certificate, "keyfile " + key);
    Running reader = mosquitto.subscribe("--cafile", certificate.toString());
    String named = "mqtts://127.0.0.1:" + mosquitto.port();
    String unnamed = "ssl://localhost:" + mosquitto.port();

    try (MqttFeed feed =
        MqttFeed.open(new Broker(named, null, null, certificate), motes, notes::add)) {
      following(feed).answer(NOON, answer(3, 1).parsed());
      reader.await("\"epoch\":3");
    }
    for (Broker broker :
        List.of(
            new Broker(named, null, null, null), new Broker(unnamed, null, null, certificate))) {
      assertThatThrownBy(() -> MqttFeed.open(broker, motes, notes::add))
          .hasMessageContaining("certificate is not trusted");
    }
    assertThatThrownBy(() -> new Broker(named, null, null, key))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(key + ": no certificate");
  }

  private static MqttFeed following(MqttFeed feed) {
    feed.follow(GatewayBytes.NETWORK);
    return feed;
  }

  /** A message may come twice. */
  private static List<String> epochs(Running reader) throws IOException {
    var found = Pattern.compile("\"epoch\":(\\d+)").matcher(reader.output()).results();
    return found.map(match -> match.group(1)).distinct().toList();
  }
}
