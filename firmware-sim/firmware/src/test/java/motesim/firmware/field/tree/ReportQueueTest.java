package motesim.firmware.field.tree;

import static motesim.firmware.field.ScriptedMote.SECOND;
import static motesim.firmware.field.ScriptedRadio.hex;
import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.link.LinkLayer;
import org.junit.jupiter.api.Test;

class ReportQueueTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final ReportQueue reports = mote.reports;
  private final LinkLayer link = mock(LinkLayer.class);

  @Test
  void aReportIsTheAnswerTheDutyCycleAndSixLinks() {
    when(link.estimate()).thenReturn(1.5);
    when(link.counted()).thenReturn(5);
    mote.neighbour(1);
    link.epoch = 9;
    reports.addOwn(link, mote.table, SECOND, 256 * SECOND);

    // On for 1/256 of the time. The one link takes three tries, which is 33%.
    assertThat(oldest())
        .isEqualTo(
            hex("0002 b007 00000009 3ff8000000000000 0005 0100 00 000121" + "ffff00".repeat(5)));
  }

  @Test
  void ofEighteenMotesEachReportsInEveryThirdEpoch() {
    mote.passEpoch(18);
    for (link.epoch = 0; link.epoch < 9; link.epoch++) {
      reports.addOwn(link, mote.table, 0, 0);
    }

    // Its turn is when the epoch and its address, 2, sum to a multiple of 3.
    assertThat(drain())
        .extracting(report -> report.substring(14, 16))
        .containsExactly("01", "04", "07");
  }

  @Test
  void aReportThatIsRepeatedIsQueuedOnce() {
    IntStream.of(1, 1, 2).forEach(epoch -> relay(mote, epoch));

    assertThat(drain()).hasSize(2);
  }

  @Test
  void aFullQueueKeepsTheOldestEight() {
    IntStream.rangeClosed(1, 9).forEach(epoch -> relay(mote, epoch));

    assertThat(drain()).hasSize(8).last().asString().startsWith(hex("0009 0000 00000008"));
  }

  @Test
  void onlyAnAcknowledgementOfAPacketThatHeldItRemovesAReport() {
    relay(mote, 1);
    reports.restart();
    reports.sent(1, 5);
    reports.sent(1, 6);
    reports.acknowledge(1, 4);
    reports.acknowledge(3, 5);
    assertThat(reports.isEmpty()).isFalse();

    reports.acknowledge(1, 5);
    assertThat(reports.isEmpty()).isTrue();
  }

  @Test
  void theGatewayWritesAReportToItsSerialLineInstead() {
    ScriptedMote gateway = ScriptedMote.gateway();
    relay(gateway, 1);

    // After the framing byte: "MG", version 1, type 2, the network, 300,000 ms and an interval of
    // 1.
    assertThat(gateway.hal.published.get(0).substring(2))
        .startsWith(hex("4d47 01 02 0a0b0c0d 000493e0 0001 0009 0000 00000001"));
    assertThat(gateway.reports.isEmpty()).isTrue();
  }

  /** Takes mote 9's report of an epoch, from mote 1. */
  private static void relay(ScriptedMote mote, int epoch) {
    byte[] report = ByteBuffer.allocate(39).putInt(9 << 16).putInt(epoch).array();
    mote.reports.relay(mote.neighbour(1), report, 0);
  }

  private String oldest() {
    byte[] report = new byte[39];
    reports.peek(report, 0);
    return HexFormat.of().formatHex(report);
  }

  private List<String> drain() {
    List<String> all = new ArrayList<>();
    while (!reports.isEmpty() && all.size() < 100) {
      all.add(oldest());
      reports.sent(1, 0);
      reports.acknowledge(1, 0);
    }
    return all;
  }
}
