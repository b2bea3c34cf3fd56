package motesim.boards.cortexm;

import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import motesim.boards.serial.TcpLink;
import motesim.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(180)
class QemuTest {
  @TempDir Path folder;

  /** A process that starts the emulator, prints what came of that, and waits. */
  static final class Owner {
    public static void main(String[] args) throws IOException {
      try (Qemu qemu = Qemu.start(line -> {})) {
        System.out.println("port " + qemu.port());
        System.in.read();
      } catch (IOException e) {
        System.out.println(e.getMessage());
      }
    }
  }

  @Test
  void theImageIsCompiledOnceAndNothingElseIsLeftInTheCache() throws IOException {
    Needs.tool("arm-none-eabi-gcc");
    List<String> log = new ArrayList<>();

    Path image = Image.MICROBIT.in(folder, log::add);

    assertThat(Image.MICROBIT.in(folder, log::add)).isEqualTo(image);
    assertThat(log).singleElement().asString().contains("compiling", image.toString());
    assertThat(folder.toFile().list()).containsExactly(image.getFileName().toString());
  }

  @Test
  void aCacheThatCannotBeWrittenIsNamed() throws IOException {
    Needs.tool("arm-none-eabi-gcc");
    Path notAFolder = Files.createFile(folder.resolve("cache"));

    assertThatThrownBy(() -> Image.MICROBIT.in(notAFolder, line -> {}))
        .hasMessageContainingAll(notAFolder.toString(), "XDG_CACHE_HOME");
  }

  @Test
  void eachMissingToolIsNamedWithItsPackage() throws IOException {
    assertThat(startWithOnlyTheToolsInTheFolder()).endsWith("the package qemu-system-arm");

    Files.createSymbolicLink(folder.resolve("qemu-system-arm"), Needs.tool("qemu-system-arm"));
    assertThat(startWithOnlyTheToolsInTheFolder()).contains("the package gcc-arm-none-eabi");
  }

  @Test
  void anEmulatorThatFailsAtOnceIsReportedAndNotWaitedFor() throws IOException {
    Needs.tool("arm-none-eabi-gcc");
    Image.MICROBIT.in(Image.userCache(), line -> {});
    Files.createSymbolicLink(folder.resolve("qemu-system-arm"), Needs.tool("false"));
    ProcessBuilder owner = owner();
    owner.environment().put("PATH", folder.toString());

    assertThat(owner.start().inputReader().readLine())
        .isEqualTo("qemu-system-arm did not boot the image: it ended at once");
  }

  @Test
  void closingStopsTheEmulator() throws IOException {
    Needs.tool("arm-none-eabi-gcc");
    Needs.tool("qemu-system-arm");
    List<ProcessHandle> before = emulators(ProcessHandle.current());
    List<ProcessHandle> started;

    try (Qemu qemu = Qemu.start(line -> {})) {
      TcpLink.connect("127.0.0.1", qemu.port(), 30_000).close();
      started = emulators(ProcessHandle.current());
    }

    assertThat(started).hasSize(before.size() + 1);
    assertThat(started).filteredOn(ProcessHandle::isAlive).isSubsetOf(before);
  }

  @Test
  void theEmulatorEndsEvenIfItsOwnerIsKilledOutright() throws IOException {
    Needs.tool("arm-none-eabi-gcc");
    Needs.tool("qemu-system-arm");
    Process owner = owner().start();
    List<ProcessHandle> started;

    try {
      assertThat(owner.inputReader().readLine()).startsWith("port ");
      started = emulators(owner.toHandle());
    } finally {
      // Through the handle, which leaves the owner's input open: it must not end by itself.
      owner.toHandle().destroyForcibly();
    }

    assertThat(started).hasSize(1);
    assertThat(started.get(0).onExit()).succeedsWithin(60, SECONDS);
  }

  private String startWithOnlyTheToolsInTheFolder() throws IOException {
    ProcessBuilder owner = owner();
    owner.environment().put("PATH", folder.toString());
    owner.environment().put("XDG_CACHE_HOME", folder.toString());
    return owner.start().inputReader().readLine();
  }

  private static ProcessBuilder owner() {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classes = System.getProperty("java.class.path");
    return new ProcessBuilder(java, "-cp", classes, Owner.class.getName());
  }

  private static List<ProcessHandle> emulators(ProcessHandle ancestor) {
    return ancestor
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("qemu-system-arm"))
        .toList();
  }
}
