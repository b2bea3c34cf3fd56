package motesim.report.capture;

import static motesim.report.capture.Tshark.DISSECTOR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import motesim.testing.Cli;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CapturedEmulationTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "--protocol mesh, answer beacon call data",
    "--protocol mesh --provision-version 2, answer beacon call data",
    "--protocol stream --period none --epoch-rounds 40, ack beacon frame reports"
  })
  void everyPacketIsDecodedAndTheirTimeOnAirIsWhatTheMotesSent(String flags, String kinds)
      throws Exception {
    Path path = folder.resolve("run.pcap");
    JsonNode result =
        Cli.run("emulate --json --grid 2x3 --duration 12m " + flags + " --pcap", path).json();

    List<String[]> packets =
        Tshark.fields(
                path,
                DISSECTOR + " -Y wpan.fcs_ok==1&&!_ws.expert",
                "frame.len frame.time_epoch wpan.frame_type motesim.packet")
            .stream()
            .map(line -> line.split(",", -1))
            .toList();

    assertThat(packets).hasSize(result.get("packets").asInt());
    assertThat(packets).map(packet -> Double.parseDouble(packet[1])).isSorted();
    assertThat(packets)
        .map(packet -> packet[2].equals("0x0002") ? "ack" : packet[3])
        .containsOnly(kinds.split(" "));
    // Six bytes of physical header go before each packet, and a byte takes 32 microseconds.
    double onAir =
        packets.stream().mapToDouble(packet -> (6 + Integer.parseInt(packet[0])) * 32e-6).sum();
    assertThat(result.findValues("send_seconds").stream().mapToDouble(JsonNode::asDouble).sum())
        .isCloseTo(onAir, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void theMeanCanBeReadOffTheAir(int version) throws Exception {
    Path path = folder.resolve("run.pcap");
    JsonNode result =
        Cli.run(
                "emulate --json --grid 1x2 --duration 30m --provision-version",
                version,
                "--pcap",
                path)
            .json();
    double mean = result.at("/epochs/0/true_mean").asDouble();

    assertThat(Tshark.fields(path, DISSECTOR + " -Y motesim.meaning==\"down\"", "motesim.symbol"))
        .hasSizeGreaterThanOrEqualTo(6)
        .allMatch(symbol -> Math.abs(Double.parseDouble(symbol) - mean) < 1e-12);
    assertThat(Tshark.fields(path, DISSECTOR + " -Y motesim.reporter", "motesim.counted"))
        .isNotEmpty()
        .containsOnly("2");
  }
}
