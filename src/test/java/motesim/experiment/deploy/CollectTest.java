package motesim.experiment.deploy;

import static java.nio.charset.StandardCharsets.UTF_8;
import static motesim.testing.GatewayBytes.answer;
import static motesim.testing.GatewayBytes.report;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import motesim.boards.serial.PseudoTerminal;
import motesim.testing.Cli;
import motesim.testing.Needs;
import motesim.testing.Running;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(120)
class CollectTest {
  @TempDir Path folder;

  @Test
  void aConnectionThatBreaksLeavesOneGapAndLosesNoRow() throws Exception {
    Path log = folder.resolve("log.csv");
    try (ServerSocket server = server();
        var collect = new Running("collect", place(server), "--log", log)) {
      try (Socket first = server.accept()) {
        first.getOutputStream().write("booting\r\n".getBytes(UTF_8));
        first.getOutputStream().write(answer(1, 20).line());
        first.getOutputStream().write(report(3, 1, 22).line());
        first.getOutputStream().write(answer(2, 99).line(), 0, 30);
        collect.await("3 +22");
      }
      try (Socket second = server.accept()) {
        second.getOutputStream().write(answer(4, -2).version(3).line());
        second.getOutputStream().write(answer(5, -2).uncounted().line());
        collect.await("5 +- +0 +-2");

        assertThat(collect.output()).contains("open again", "later release");
        assertThat(withoutTimes(log))
            .containsExactly(
                "epoch,round,id,address,estimate,counted,mean,disagreement,mse,covers,duty_cycle,gap",
                "1,,,0,20.0,1,20.0,0.0,,9,9.765625E-4,",
                "1,,,3,22.0,2,21.0,1.0,,9,9.765625E-4,",
                ",".repeat(11) + place(server) + ": the connection was closed",
                "5,,,0,-2.0,1,-2.0,0.0,,,9.765625E-4,");
      }
    }
  }

  @Test
  void aGatewaysCableIsPulledAndComesBackAsAnotherPort() throws Exception {
    Needs.tool("socat");
    Path byId = folder.resolve("usb-gateway");
    try (PseudoTerminal first = PseudoTerminal.single();
        PseudoTerminal second = PseudoTerminal.single();
        var collect =
            new Running("collect", Files.createSymbolicLink(byId, Path.of(first.port())))) {
      collect.await("taken for a gateway mote, at 115200");
      write(first, answer(1, 20).line());
      collect.await("1 +9 +0 +20");
      Files.delete(byId);
      first.close();
      collect.await("trying until it is back");
      Files.createSymbolicLink(byId, Path.of(second.port()));
      collect.await("open again");
      write(second, answer(2, 21).line());
      collect.await("2 +9 +0 +21");

      assertThat(collect.output()).containsOnlyOnce("gap: ");
    }
  }

  @Test
  void anXBeeThatIsPutBackIsSetUpAgain() throws Exception {
    Needs.tool("socat");
    Path byId = folder.resolve("usb-xbee");
    try (var first = new EmulatedAir(0, (a, b) -> true);
        var second = new EmulatedAir(0, (a, b) -> true);
        var collect =
            new Running(
                "collect", Files.createSymbolicLink(byId, Path.of(first.module(2).port())))) {
      collect.await("listening");
      EmulatedXBee module = second.module(1);
      Files.delete(byId);
      Files.createSymbolicLink(byId, Path.of(module.port()));
      first.close();
      collect.await("open again");
      ByteBuffer packet = ByteBuffer.allocate(25).put((byte) 0x34).putInt(1).putInt(7);
      module.hear(
          0, true, packet.putChar((char) 2).putChar((char) 1).putInt(9).putDouble(3).array());

      collect.await("7 +9 +1 +3 +1/2");
      assertThat(module.address()).isEqualTo(0xFFFD);
    }
  }

  @Test
  void itEndsWhenItsOutputIsClosed() throws Exception {
    try (ServerSocket server = server()) {
      Process collect = Cli.process("collect", place(server)).start();
      try (Socket line = server.accept()) {
        collect.getInputStream().close();
        line.getOutputStream().write(answer(1, 20).line());

        assertThat(collect.waitFor(60, TimeUnit.SECONDS)).isTrue();
      } finally {
        collect.destroyForcibly();
      }
    }
  }

  @Test
  void aLogOfReleaseOneKeepsItsColumns() throws Exception {
    String header = "time,epoch,round,id,address,estimate,counted,mean,disagreement,mse";
    Path log = Files.writeString(folder.resolve("log.csv"), header);

    Cli cli = collect(answer(1, 20).line(), "--log", log);

    assertThat(cli.status()).as(cli.err()).isZero();
    assertThat(withoutTimes(log)).containsExactly(header.substring(5), "1,,,0,20.0,1,20.0,0.0,");
  }

  @Test
  void aMoteThatHasLeftTheRosterIsNotExpectedAndNeedsNoReading() throws Exception {
    String json =
        """
        {"network": "0a0b0c0d", "motes": [{"id": "hall", "address": 0},
          {"id": "old", "address": 1, "retired": true}, {"id": "door", "address": 2}]}""";
    Path roster = Files.writeString(folder.resolve("roster.json"), json);
    Path readings = Files.writeString(folder.resolve("t.csv"), "id,value\nhall,16\ndoor,18\n");

    Cli cli = collect(report(2, 1, 20).line(), "--roster", roster, "--readings", readings);

    assertThat(cli.out()).as(cli.err()).containsPattern("door +20 +1/2 +20 +0 +9");
  }

  @Test
  void noiseAloneIsAFailureThatPointsToTheRate() throws Exception {
    Cli cli = collect(new byte[] {1, 2, 3});

    assertThat(cli.status()).isEqualTo(1);
    assertThat(cli.err()).contains("heard bytes", "--baud");
  }

  @ParameterizedTest
  @CsvSource({
    "soft, expected a port's name or tcp://",
    "no-port --battery-days -1, expected 0 or more",
    "no-port --baud 3, --baud is 3",
    "no-port --serve 70000, expected PORT or ADDRESS:PORT",
    "no-port --mqtt 127.0.0.1, expected tcp://HOST:PORT",
    "no-port --mqtt tcp://127.0.0.1/topic, expected tcp://HOST:PORT",
    "no-port --mqtt tcp://me:hunter2@127.0.0.1, takes no login",
    "no-port --mqtt tcp://127.0.0.1 --mqtt-ca x, ssl://",
    "no-port --mqtt tcp://127.0.0.1 --mqtt-password-file x, needs --mqtt-user",
    "no-port --mqtt-user me, need --mqtt"
  })
  void badFlagsAreRefusedBeforeAnythingIsOpened(String words, String advice) {
    Cli cli = Cli.run("collect " + words);

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains(advice).doesNotContain("hunter2");
  }

  private static Cli collect(byte[] line, Object... flags) throws Exception {
    try (ServerSocket server = server()) {
      var result =
          CompletableFuture.supplyAsync(
              () -> Cli.run("collect --seconds 0.2 " + place(server), flags));
      try (Socket socket = server.accept()) {
        socket.getOutputStream().write(line);
        return result.get();
      }
    }
  }

  private static void write(PseudoTerminal cable, byte[] bytes) throws IOException {
    cable.output().write(bytes);
    cable.output().flush();
  }

  /** Returns the columns that any gateway fills. */
  private static List<String> withoutTimes(Path log) throws IOException {
    return Files.readAllLines(log).stream()
        .map(row -> String.join(",", Arrays.stream(row.split(",", -1)).limit(13).skip(1).toList()))
        .toList();
  }

  private static ServerSocket server() throws IOException {
    var server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"));
    server.setSoTimeout(100_000);
    return server;
  }

  private static String place(ServerSocket server) {
    return "tcp://127.0.0.1:" + server.getLocalPort();
  }
}
