package motesim.report.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import motesim.testing.Needs;
import motesim.testing.Running;

/** A real broker on a loopback port, which keeps its subscribers' sessions over a restart. */
public final class Mosquitto implements AutoCloseable {
  private final Path folder;
  private final int port;
  private final List<Running> programs = new ArrayList<>();
  private Running broker;

  public Mosquitto(Path folder) throws IOException {
    this.folder = folder;
    try (var free = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
      port = free.getLocalPort();
    }
  }

  public int port() {
    return port;
  }

  /** Starts it, with more lines of configuration. */
  public void start(String... settings) throws Exception {
    List<String> lines = new ArrayList<>();
    lines.addAll(
        List.of("user " + System.getProperty("user.name"), "listener " + port + " 127.0.0.1"));
    lines.addAll(List.of("persistence true", "persistence_location " + folder + "/"));
    lines.addAll(List.of(settings));
    Path file = Files.write(folder.resolve("mosquitto.conf"), lines);
    // Debian keeps it off an ordinary user's path.
    Path debian = Path.of("/usr/sbin/mosquitto");
    Path program = Files.isExecutable(debian) ? debian : Needs.tool("mosquitto");
    broker = launch(List.of(program.toString(), "-c", file.toString()));
    broker.await("running");
  }

  void stop() throws IOException {
    broker.close();
  }

  /** Subscribes to everything, and prints each message after its topic. */
  public Running subscribe(String... flags) throws Exception {
    String tool = Needs.tool("mosquitto_sub").toString();
    List<String> words = new ArrayList<>(List.of(tool, "-h", "127.0.0.1", "-p", "" + port));
    words.addAll(
        List.of("-t", "#", "-t", "$SYS/broker/version", "-v", "-q", "1", "-c", "-i", "reader"));
    words.addAll(List.of(flags));
    Running subscriber = launch(words);
    subscriber.await("broker/version");
    return subscriber;
  }

  /** Runs a tool to its end, in the broker's folder. */
  void run(String command) throws Exception {
    List<String> words = new ArrayList<>(List.of(command.split(" ")));
    words.set(0, Needs.tool(words.get(0)).toString());
    assertThat(new ProcessBuilder(words).directory(folder.toFile()).start().waitFor()).isZero();
  }

  private Running launch(List<String> words) throws IOException {
    var program = new Running(new ProcessBuilder(words));
    programs.add(0, program);
    return program;
  }

  @Override
  public void close() throws IOException {
    for (Running program : programs) {
      program.close();
    }
  }
}
