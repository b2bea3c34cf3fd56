package motesim.board;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import motesim.board.chip.ChipNetwork;
import motesim.boards.jvm.JvmBoard;
import motesim.firmware.protocol.BuiltIn;
import motesim.firmware.wire.BoardEnd;
import motesim.firmware.wire.PacketReader;
import motesim.firmware.wire.Wire;
import motesim.testing.Cli;
import motesim.testing.ExampleJar;
import motesim.testing.Needs;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A whole deployed mote on a board. Equal JSON means equal digests, and equal ledgers too. */
@Timeout(value = 600, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class FieldLoopTest {
  private static final String EMULATE = "emulate --json --grid 2x2 --period 30s --duration 5m";
  private static final String HARD = EMULATE + " --loss 0.2 --crash 2@2m-150s --temperature";

  @TempDir Path folder;
  private final List<ServerSocket> servers = new ArrayList<>();

  private interface Behaviour {
    void serve(InputStream input, OutputStream output) throws IOException;
  }

  @AfterEach
  void stopServers() throws IOException {
    for (ServerSocket server : servers) {
      server.close();
    }
  }

  /** Returns the place of a board on loopback, which behaves so towards each host. */
  private String tcp(Behaviour behaviour) throws IOException {
    ServerSocket server = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    servers.add(server);
    Runnable accept =
        () -> {
          while (!server.isClosed()) {
            try (Socket socket = server.accept()) {
              socket.setTcpNoDelay(true);
              behaviour.serve(socket.getInputStream(), socket.getOutputStream());
            } catch (IOException e) {
              // The host has left, or the test is over.
            }
          }
        };
    Daemon.thread("board", accept).start();
    return "tcp://127.0.0.1:" + server.getLocalPort();
  }

  private static void sound(InputStream input, OutputStream output) throws IOException {
    new JvmBoard(new BuiltIn()).serve(input, output);
  }

  /** Serves until it has read the line so many times. */
  private static void briefly(int replies, InputStream input, OutputStream output)
      throws IOException {
    sound(
        new FilterInputStream(input) {
          private int reads;

          @Override
          public int read(byte[] bytes, int at, int length) throws IOException {
            return reads++ < replies ? super.read(bytes, at, length) : -1;
          }
        },
        output);
  }

  private void assertChangesNothing(String first, String second) throws IOException {
    Path heat = Files.writeString(folder.resolve("t.csv"), "seconds,celsius\n0,5\n300,45\n");
    JsonNode plain = Cli.run(HARD, heat).json();

    Cli looped =
        Cli.run(
            HARD, heat, "--board-timeout", 60, "--board", "1=" + first, "--board", "2=" + second);

    assertThat(looped.status()).as(looped.err()).isZero();
    assertThat(looped.json()).isEqualTo(plain);
    assertThat(plain.get("epochs").size()).isGreaterThan(5);
  }

  @Test
  void aSoftBoardAndOneOnTcpChangeNothingUnderLossACrashAndHeat() throws IOException {
    Needs.tool("socat");
    assertChangesNothing(tcp(FieldLoopTest::sound), "soft");
  }

  @Test
  void theLoopImageChangesNothingUnderLossACrashAndHeat() throws IOException {
    ChipNetwork.needTools();
    assertChangesNothing(tcp(FieldLoopTest::sound), "nrf52840-loop");
  }

  @Test
  void aUsersFirmwareChangesNothingOnASoftBoardAndInTheLoopImage() throws Exception {
    Needs.tool("socat");
    ChipNetwork.needTools();
    Path jar = ExampleJar.build(folder);
    String command =
        "emulate --json --grid 2x2 --period 1m --duration 4m --loss 0.1 --epoch-rounds 20";

    Cli looped =
        Cli.run(
            command + " --board-timeout 60 --board 1=soft --board 2=nrf52840-loop --firmware", jar);

    assertThat(looped.json()).isEqualTo(Cli.run(command + " --firmware", jar).json());
    assertThat(looped.json().get("protocol").asText()).isEqualTo("Diffusion");
  }

  @Test
  void inARunTheLoopImagePlaysAProtocol() {
    ChipNetwork.needTools();
    String command = "run --json --grid 3x3 --iterations 10 --trials 2 --loss 0.1";

    Cli looped = Cli.run(command + " --board-timeout 60 --board 5=nrf52840");

    assertThat(looped.json()).isEqualTo(Cli.run(command).json());
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--period none --protocol stream --epoch-rounds 20 --duration 2m --loss 0.2",
        "--period 30s --protocol stream --duration 3m",
        "--period 30s --provision-version 2 --duration 3m --trials 2"
      })
  void everyLinkLayerAndEveryTrialCrossesTheCable(String flags) throws IOException {
    String command = "emulate --json --grid 2x2 " + flags;

    Cli looped = Cli.run(command, "--board", "2=" + tcp(FieldLoopTest::sound));

    assertThat(looped.json()).as(looped.err()).isEqualTo(Cli.run(command).json());
  }

  @Test
  void aBoardThatIsResetIsRestored() throws IOException {
    String place =
        tcp(
            (input, output) -> {
              briefly(200, input, output);
              sound(input, output);
            });

    Cli looped = Cli.run(EMULATE, "--board", "2=" + place);

    assertThat(looped.err()).contains("the board rebooted; restoring it");
    assertThat(looped.json()).isEqualTo(Cli.run(EMULATE).json());
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aBoardThatIsUnpluggedOrSilentEndsTheRunWithTheResultsSoFar(boolean silent)
      throws IOException {
    String place =
        tcp(
            (input, output) -> {
              briefly(3000, input, output);
              if (silent) {
                input.transferTo(OutputStream.nullOutputStream());
              }
            });
    String command = "emulate --json --grid 2x2 --period 30s --duration 1d --board-timeout 2 --out";

    Cli lost = Cli.run(command, folder, "--board", "2=" + place);

    assertThat(lost.status()).isEqualTo(1);
    assertThat(lost.err()).contains("mote 2 on " + place, silent ? "fell silent" : "connection");
    assertThat(lost.json().get("epochs").size()).isBetween(1, 2000);
    assertThat(folder.resolve("result.json")).isNotEmptyFile();
  }

  @Test
  void aBoardOfVersionOnePlaysInARunAndIsRefusedInAnEmulation() throws IOException {
    String place =
        tcp(
            (input, output) -> {
              BoardEnd end = new BoardEnd(new BuiltIn(), "old", 512, 512);
              for (int octet = input.read(); octet >= 0; octet = input.read()) {
                end.accept(octet);
                for (int next = end.next(); next >= 0; next = end.next()) {
                  output.write(next);
                }
              }
            });

    Cli run = Cli.run("run --grid 2x2 --period 30s --board", "2=" + place);
    Cli emulated = Cli.run(EMULATE, "--board", "2=" + place);

    assertThat(run.status()).isZero();
    assertThat(run.err()).contains("only the protocol, and not the link layer");
    assertThat(emulated.status()).isEqualTo(1);
    assertThat(emulated.err()).contains("plays only a protocol", "motesim board image");
  }

  @Test
  void aBoardThatWaitsForAResultGreetsAHostOfVersionOne() throws IOException {
    Path provision = Path.of("src/test/resources/released/1.1.0/provision-mesh/mote-a.provision");
    ByteArrayOutputStream boot = new ByteArrayOutputStream();
    boot.write(0);
    boot.write(Files.readAllBytes(provision));
    ByteArrayOutputStream line = new ByteArrayOutputStream();
    line.write(Line.frame(new Message(Wire.HELLO, new byte[] {2}), 1));
    line.write(Line.frame(new Message(Wire.BOOT, boot.toByteArray()), 2));
    line.write(Line.frame(new Message(Wire.HELLO, new byte[] {1}), 9));
    line.write(Line.frame(new Message(Wire.RESULT, new byte[] {2}), 10));

    byte[] packet = new byte[256];
    PacketReader reader = new PacketReader(packet);
    List<String> replies = new ArrayList<>();
    for (byte octet : new JvmBoard(new BuiltIn()).answer(line.toByteArray(), line.size())) {
      if (reader.accept(octet & 0xFF) > 0) {
        replies.add(String.format("%02x %02x", packet[0], packet[Wire.BODY]));
      }
    }

    // Version 2; call 33 as a zigzag; version 1; malformed, as there is no mote.
    assertThat(replies).containsExactly("81 02", "85 42", "81 01", "83 02");
  }
}
