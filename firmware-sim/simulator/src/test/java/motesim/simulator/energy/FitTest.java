package motesim.simulator.energy;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.stream.IntStream;
import motesim.firmware.Mote;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;
import motesim.firmware.protocol.Mesh;
import motesim.firmware.protocol.Stream;
import motesim.firmware.protocol.TwoPhase;
import motesim.simulator.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jol.info.GraphLayout;

class FitTest {
  /** 192 of state, 160 + 640 + 8 + 88 of provision and table, 254 + 320 of buffers. */
  private static final int NEEDED = 1662;

  private static Provision root(int children) {
    int[] table = IntStream.rangeClosed(1, children).toArray();
    return new Provision(Stream.NAME, 0, 1000, 0, table, new int[2], new double[children + 1]);
  }

  private static List<String> check(Profile board) {
    return Fit.check(board, root(10), 10, false);
  }

  private static long measuredBytes(Provision provision, Protocol protocol) {
    Mote mote = new Mote(provision, protocol, (to, header, symbol) -> true);
    return GraphLayout.parseInstance(mote, provision).totalSize();
  }

  @Test
  void aMoteThatIsOneByteTooLargeIsRefusedWithTheFigures() {
    assertThatThrownBy(() -> check(TestBoard.of(NEEDED - 1, 1 << 20, 116, "VM")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(
            "1,661 bytes of RAM", "needs 1,662", "896", "10 neighbours", "574");
  }

  @Test
  void aMoteThatTakesMoreThanHalfTheRamIsWarnedOf() {
    assertThat(check(TestBoard.of(NEEDED, 1 << 20, 116, "VM")))
        .singleElement()
        .asString()
        .contains("less than half");
    assertThat(check(TestBoard.of(2 * NEEDED, 1 << 20, 116, "VM"))).isEmpty();
  }

  @Test
  void aPacketMustHoldThirteenBytes() {
    assertThat(check(TestBoard.of(1 << 20, 1 << 20, 13, "VM"))).isEmpty();
    assertThatThrownBy(() -> check(TestBoard.of(1 << 20, 1 << 20, 12, "VM")))
        .isInstanceOf(BadInputException.class)
        .hasMessage("test carries 12 bytes in a packet, but a frame with a symbol needs 13");
  }

  @Test
  void aSmallFlashAndTheLackOfJavaAreWarnedOf() {
    assertThat(check(TestBoard.of(1 << 20, 16_384, 116, null)))
        .satisfiesExactly(
            flash -> assertThat(flash).contains("16,384 bytes of flash"),
            java -> assertThat(java).contains("no Java runtime", "ahead-of-time"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 4, 200})
  void theCountCoversARealStreamMoteAndIsLessThanDoubleIt(int children) {
    Provision provision = root(children);
    long measured = measuredBytes(provision, new Stream(provision));

    assertThat(Fit.firmwareBytes(provision, false)).isBetween(measured, 2 * measured);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 200})
  void theCountCoversARealMeshMoteAndIsLessThanDoubleIt(int neighbours) {
    int[] table = IntStream.rangeClosed(1, neighbours).toArray();
    int[] streaming = {3, 0};
    Provision provision = new Provision(Mesh.NAME, 0, 1000, 0, table, streaming, new double[0]);
    long measured = measuredBytes(provision, Mesh.load(provision));

    assertThat(Fit.firmwareBytes(provision, true)).isBetween(measured, 2 * measured);
  }

  @Test
  void theCountCoversARealTwoPhaseMoteAndIsLessThanDoubleIt() {
    int[] settings = new int[TwoPhase.SETTINGS];
    settings[TwoPhase.LENGTH + TwoPhase.ACROSS] = 2;
    settings[TwoPhase.LENGTH + TwoPhase.UPWARD] = 2;
    Provision provision =
        new Provision(TwoPhase.NAME, 0, 4, 0, new int[0], settings, new double[2]);
    long measured = measuredBytes(provision, new TwoPhase(provision));

    assertThat(Fit.firmwareBytes(provision, false)).isBetween(measured, 2 * measured);
  }
}
