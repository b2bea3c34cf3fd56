package motesim.run.gateway;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import motesim.run.gateway.MoteReport.Closing;
import motesim.run.gateway.MoteReport.Interim;
import motesim.run.gateway.MoteReport.NeighbourLink;
import motesim.testing.GatewayBytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ReportCodecTest {
  private static final String HEAD = "0a0b0c0d" + "00000007" + "0003";
  private static final String TWO = "00000009" + "4000000000000000";

  @Test
  void aPacketsSenderIsTheGateway() {
    byte[] packet = HexFormat.of().parseHex("34" + HEAD + "0002" + TWO + "0001" + TWO);

    assertThat(ReportCodec.packet(1, packet))
        .containsExactly(
            new MoteReport(0x0A0B0C0D, 7, 2, false, 2.0, new Interim(9, 3)),
            new MoteReport(0x0A0B0C0D, 7, 1, true, 2.0, new Interim(9, 3)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "34" + HEAD,
        "34" + HEAD + "0002" + TWO + "00",
        "34" + HEAD + "0003" + TWO,
        "33" + HEAD + "0002" + TWO
      })
  void otherPacketsHoldNoReports(String hex) {
    assertThat(ReportCodec.packet(0, HexFormat.of().parseHex(hex))).isEmpty();
  }

  @Test
  void aFramesNumbersAreUnsigned() {
    var frame = GatewayBytes.report(65_000, 4_000_000_000L, -1.5).bootTag(50_000).link(40_000, 90);
    var links = List.of(new NeighbourLink(40_000, 90, false));
    var detail = new Closing(50_000, 9, 1.0 / 1024, true, links, 300_000, 2);

    assertThat(frame.duplicate().parsed())
        .isEqualTo(new MoteReport(0x0A0B0C0D, 4_000_000_000L, 65_000, false, -1.5, detail));
    assertThat(frame.uncounted().parsed().readings()).isNull();
  }

  @Test
  void aFrameThatIsShortOrOfAnotherVersionHoldsNoReport() {
    GatewayBytes answer = GatewayBytes.answer(1, 1);

    assertThat(ReportCodec.frame(Arrays.copyOf(answer.frame(), 52))).isEmpty();
    assertThat(ReportCodec.frame(answer.version(3).frame())).isEmpty();
  }
}
