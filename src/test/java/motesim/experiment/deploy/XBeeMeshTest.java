package motesim.experiment.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import motesim.testing.Cli;
import motesim.testing.Needs;
import motesim.testing.Running;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Motes of mesh as real processes, on emulated modules that encrypt. */
class XBeeMeshTest {
  private static final String QUICK =
      "provision --protocol mesh --profile pi-zero-xbee --period 8s --packet-ms 10 --guard-ms 25";

  @TempDir Path folder;

  private final List<Running> programs = new ArrayList<>();

  private final EmulatedAir air = new EmulatedAir(0.05, (a, b) -> true);

  @AfterEach
  void stop() throws IOException {
    for (Running program : programs) {
      program.close();
    }
    air.close();
  }

  @Test
  void motesFindEachOtherAndTheMeanAndCollectReadsTheGateway() throws Exception {
    Needs.tool("socat");
    Cli provision = Cli.run(QUICK + " --grid 1x3 --out", folder);
    assertThat(provision.status()).as(provision.err()).isZero();
    Running gateway = mote(1, "--listen", 0);
    mote(2);
    Running last = mote(3);
    var collect = new Running("collect", gateway.await("(tcp://\\S+)\\s"), "--roster", folder);
    programs.add(collect);

    // The mean of 3, 12 and 27.
    last.await("(?s)mote 3: address 2 .*estimate 14;");
    collect.await("\\d+ +3 +1 +14 ");
    collect.await("\\d+ +3 +3 +14 ");
  }

  @Test
  void aProvisionForARadioThatSleepsIsRefusedBeforeThePortIsOpened() throws IOException {
    Cli.run("provision --grid 1x3 --protocol mesh --out", folder);

    Cli cli = Cli.run("board field no-port", flags(1).toArray());

    assertThat(cli.status()).isEqualTo(2);
    assertThat(cli.err()).contains("radio that sleeps", "--profile pi-zero-xbee");
  }

  private Running mote(int id, Object... more) throws IOException {
    List<Object> words = flags(id);
    words.addAll(List.of("--baud", 921_600, air.module(2).encrypting().port()));
    words.addAll(List.of(more));
    var mote = new Running("board field", words.toArray());
    programs.add(mote);
    return mote;
  }

  private List<Object> flags(int id) throws IOException {
    Path reading = Files.writeString(Files.createTempFile(folder, "reading", ""), 3 * id * id + "");
    Path file = folder.resolve("mote-" + id + ".provision");
    return new ArrayList<>(List.of("--provision", file, "--reading-file", reading));
  }
}
