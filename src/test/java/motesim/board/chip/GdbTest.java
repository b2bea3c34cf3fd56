package motesim.board.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import motesim.testing.Cli;
import motesim.testing.ExampleJar;
import motesim.testing.Needs;
import motesim.testing.Running;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GdbTest {
  private static final String DIGEST = "digest +(\\w+)";

  @TempDir Path folder;
  private Path motes;

  @BeforeEach
  void layOut() throws Exception {
    motes = Files.writeString(folder.resolve("m.csv"), "id,x,y,reading\n1,0,0,20\n2,1,0,23.5\n");
  }

  private Running emulate(Path jar, String more) throws Exception {
    ChipNetwork.needTools();
    String command = "emulate --period 1m --duration 3m --board 2=nrf52840" + more;
    return new Running(command, "--motes", motes, "--firmware", jar);
  }

  /** Attaches as the emulation says to, and returns what GDB has printed after some commands. */
  private static String gdb(Running emulation, String... commands) throws Exception {
    List<String> line = new ArrayList<>(List.of(Needs.tool("gdb-multiarch").toString(), "-nx"));
    line.addAll(List.of("-batch", emulation.await("gdb-multiarch '?(.*\\.elf)")));
    line.addAll(List.of("-ex", emulation.await("-ex '(target remote [\\d.:]+)'")));
    for (String command : commands) {
      line.addAll(List.of("-ex", command));
    }
    line.addAll(List.of("-ex", "echo the end\\n"));
    try (Running gdb = new Running(new ProcessBuilder(line))) {
      gdb.await("the end");
      return gdb.output();
    }
  }

  @Test
  void itBreaksInTheUsersMethodOverARebootAndLeavesTheDigestAsItWas() throws Exception {
    Path jar = ExampleJar.build(folder);
    String crash = " --crash 2@70s-80s";
    try (Running plain = emulate(jar, crash);
        Running held = emulate(jar, crash + " --gdb 2=0")) {
      String said =
          gdb(
              held,
              "info symbol $pc",
              "break meth_e_Diffusion_poll",
              "continue",
              "print ((cls_e_Diffusion*) teavm_this_)->fld_estimate",
              "next",
              "stepi 30",
              "delete",
              "break port_open",
              "continue",
              "print *(int*) 0x40000100",
              "continue");

      assertThat(said)
          .containsSubsequence(
              "reset in section",
              "Diffusion.java:",
              "$1 = 23.5",
              "port_open",
              "Cannot access memory at address 0x40000100",
              "exited normally");
      assertThat(held.await(DIGEST)).isEqualTo(plain.await(DIGEST));
    }
  }

  @Test
  void aValueThatGdbWritesIsUsedAndTheExceptionThatFollowsHaltsWithItsLine() throws Exception {
    try (Running held = emulate(ExampleJar.build(folder), " --gdb 2=0")) {
      String said =
          gdb(
              held,
              "tbreak meth_e_Diffusion_poll",
              "continue",
              "set var ((cls_e_Diffusion*) teavm_this_)->fld_provision = 0",
              "continue",
              "backtrace");

      assertThat(said).containsSubsequence("SIGSEGV", "#0", "Diffusion.java:39");
      assertThat(held.await("nRF52840: .*")).contains("at PC");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--gdb 1=3333, --board 1=nrf52840",
    "--gdb 1=70000 --board 1=nrf52840, a port from 0 to 65535",
    "--gdb 3333, ID=PORT",
    "--gdb 9=3333, no mote has the id"
  })
  void aWrongFlagIsExplained(String flags, String advice) {
    Cli run = Cli.run("emulate --grid 1x2 " + flags);

    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--gdb", advice);
  }

  @Test
  void aPortThatIsTakenIsNamed() throws Exception {
    ChipNetwork.needTools();
    try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      Cli run = Cli.run("emulate --grid 1x2 --board 1=nrf52840 --gdb 1=" + taken.getLocalPort());

      assertThat(run.status()).isEqualTo(1);
      assertThat(run.err()).contains("cannot listen on port " + taken.getLocalPort());
    }
  }
}
