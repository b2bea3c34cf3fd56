package motesim.simulator.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import motesim.firmware.Sensor;
import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.Transceiver;
import motesim.firmware.field.link.MacHeader;
import motesim.testing.Needs;

/**
 * The firmware of release 1.1.0, compiled from the repository's history. It has a class loader of
 * its own, and shares only the HAL's promised interfaces with today's.
 */
final class ReleasedFirmware extends URLClassLoader implements Device.Factory {
  /** Git's id of firmware-sim/firmware/src/main/java in that release. */
  private static final String TREE = "1ccf32cef30ff727c76ba6a05b7addc9bdc9fe2b";

  private static final List<Class<?>> HAL =
      List.of(Sensor.class, Transceiver.class, SleepingTransceiver.class);

  private ReleasedFirmware(Path classes) throws IOException {
    super(new URL[] {classes.toUri().toURL()}, ClassLoader.getPlatformClassLoader());
  }

  /** Compiles it into a folder. In a copy that has no history, the test is skipped. */
  static ReleasedFirmware compile(Path folder) throws IOException, InterruptedException {
    Path zip = folder.resolve("sources.zip");
    Process git =
        new ProcessBuilder(Needs.tool("git").toString(), "archive", "-o", zip.toString(), TREE)
            .redirectErrorStream(true)
            .start();
    String said = new String(git.getInputStream().readAllBytes());
    assumeTrue(git.waitFor() == 0, "this copy lacks the history of release 1.1.0: " + said);
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    try (FileSystem sources = FileSystems.newFileSystem(zip);
        Stream<Path> all = Files.walk(sources.getPath("/"));
        StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
      var units =
          files.getJavaFileObjectsFromPaths(
              all.filter(file -> file.toString().endsWith(".java")).toList());
      String out = folder.toString();
      var options = List.of("-proc:none", "-encoding", "UTF-8", "-cp", out, "-d", out);
      assertThat(javac.getTask(null, files, null, options, null, units).call()).isTrue();
    }
    return new ReleasedFirmware(folder);
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    for (Class<?> shared : HAL) {
      if (shared.getName().equals(name)) {
        return shared;
      }
    }
    return super.findClass(name);
  }

  @Override
  public Device boot(Node node) {
    return new ReleasedPort(node);
  }

  private Object make(String name, Object... arguments) {
    try {
      return loadClass("motesim.firmware." + name).getConstructors()[0].newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Today's port, with the released {@code FieldMote} in place of today's. */
  private final class ReleasedPort extends SleepingPort {
    private final Object released;
    private final Map<String, Method> methods;

    ReleasedPort(Node node) {
      super(node);
      address = node.address();
      Object field = make("field.FieldProvision", (Object) node.provision());
      released = make("field.FieldMote", field, make("protocol.BuiltIn"), this, this, micros());
      methods =
          Arrays.stream(released.getClass().getDeclaredMethods())
              .collect(Collectors.toMap(Method::getName, Function.identity()));
    }

    private Object call(String name, Object... arguments) {
      try {
        return methods.get(name).invoke(released, arguments);
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }

    @Override
    long poll() {
      return timeAt((long) call("poll", micros()));
    }

    @Override
    public void received(byte[] packet, int length) {
      if (MacHeader.isBroadcast(packet, 0, length)) {
        int from = MacHeader.source(packet, 0);
        call("receive", stampMicros(), from, packet, MacHeader.BYTES, length - MacHeader.BYTES);
      }
      wake();
    }

    @Override
    public long epoch() {
      return (long) call("epoch");
    }

    @Override
    public boolean finished() {
      return (boolean) call("finished");
    }

    @Override
    public double estimate() {
      return (double) call("estimate");
    }

    @Override
    public int counted() {
      return (int) call("counted");
    }
  }
}
