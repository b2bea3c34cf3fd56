package motesim.board.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import motesim.boards.cortexm.BoardModel;
import motesim.boards.cortexm.Mutant;
import motesim.firmware.field.link.MacHeader;
import motesim.firmware.wire.PacketReader;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.ReportCodec;
import motesim.simulator.RunFailedException;
import motesim.simulator.emulator.ChipUsage;
import motesim.simulator.emulator.Deployment.PowerCut;
import motesim.simulator.emulator.Emulator;
import motesim.simulator.emulator.Observer;
import motesim.testing.Cli;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The binary image, instruction by instruction, on the emulator's air. */
class EmulatedBoardTest {
  /** The mean of 20 + i squared / 4 over nine motes, and over two. */
  private static final double MEAN_OF_NINE = 20 + 204 / 4.0 / 9;

  private static final double MEAN_OF_TWO = 20.125;

  @TempDir Path folder;

  @BeforeEach
  void needTools() {
    ChipNetwork.needTools();
  }

  @Test
  void nineBoardsFlashedFromProvisionsFilesFormANetworkAndAgreeOnTheExactMean() throws IOException {
    assertThat(Cli.run("provision --count 9 --period 1m --out", folder).status()).isZero();
    ChipNetwork network = new ChipNetwork("3x3", "1m");
    List<EmulatedBoard> boards = new ArrayList<>();
    for (int address = 0; address < 9; address++) {
      boards.add(
          network.flash(
              address, Files.readAllBytes(folder.resolve("mote-" + (address + 1) + ".uf2"))));
    }

    network.run(420);

    assertThat(Arrays.stream(network.last().estimates()))
        .hasSize(9)
        .allSatisfy(estimate -> assertThat(estimate).isCloseTo(MEAN_OF_NINE, within(1e-12)));
    ChipUsage usage =
        boards.stream().map(EmulatedBoard::usage).reduce(ChipUsage::plus).orElseThrow();
    assertThat(usage.missedSlots()).isZero();
    assertThat(usage.leastSpareMicros()).isBetween(100.0, 750.0);
    assertThat(usage.stackBytes()).isBetween(100, 2048);
  }

  @Test
  void imagesOfEveryModelAndMotesOnTheJvmAgreeOnTheExactMean() throws IOException {
    ChipNetwork network = new ChipNetwork("3x3", "1m");
    network.flash(1, BoardModel.FEATHER);
    network.flash(4, BoardModel.XIAO);
    network.flash(8, BoardModel.NICE_NANO);

    network.run(420);

    assertThat(network.last().trueMean()).isCloseTo(MEAN_OF_NINE, within(1e-12));
    assertThat(network.last().exact()).isEqualTo(9);
  }

  @Test
  void aBoardThatLosesPowerRejoinsAndNeverRepeatsANonce() throws IOException {
    ChipNetwork network = new ChipNetwork("1x2", "1m");
    network.flash(1, BoardModel.FEATHER);
    network.cuts.addAll(List.of(new PowerCut(1, 200, 210), new PowerCut(1, 230, 231)));
    List<Long> counters = countersSentBy(1, network);

    network.run(600);

    assertThat(counters).doesNotHaveDuplicates().isSorted();
    assertThat(counters.stream().map(counter -> counter >>> 48).distinct())
        .containsExactly(1L, 2L, 3L);
    assertThat(network.last().estimates()).containsExactly(MEAN_OF_TWO, MEAN_OF_TWO);
  }

  /** Entry n holds boot n + 1 and its complement. Power may have failed between the two words. */
  @ParameterizedTest
  @CsvSource({
    "511, false, 511",
    "512, false, 512",
    "1024, false, 0",
    "7, true, 8",
    "511, true, 512"
  })
  void theCountOfBootsPassesAFullPageAndATornEntry(int boots, boolean torn, int entry)
      throws IOException {
    ChipNetwork network = new ChipNetwork("1x2", "1m");
    int[] words = network.flash(1, BoardModel.FEATHER).bootPages;
    for (int i = 0; i < boots; i++) {
      words[2 * i] = i + 1;
      words[2 * i + 1] = ~(i + 1);
    }
    if (torn) {
      words[2 * boots] = boots + 1;
    }
    List<Long> counters = countersSentBy(1, network);

    network.run(12);

    assertThat(counters.get(0) >>> 48).isEqualTo(boots + 1);
    assertThat(words[2 * entry]).isEqualTo(boots + 1);
    assertThat(words[2 * boots - 2]).as("the entry before, which is never erased").isEqualTo(boots);
  }

  @ParameterizedTest
  @EnumSource
  void theLedShowsForAQuarterOfAnHourThatABoardHasJoined(BoardModel model) throws IOException {
    ChipNetwork network = new ChipNetwork("1x2", "5m");
    EmulatedBoard board = network.flash(1, model);
    network.cuts.add(new PowerCut(0, 0, 30));
    try (Emulator emulator = network.start()) {
      emulator.runUntil(29);
      assertThat(board.drives(model.ledPin, !model.litHigh)).as("dark while alone").isTrue();
      emulator.runUntil(120);
      assertThat(board.drives(model.ledPin, model.litHigh)).as("lit once joined").isTrue();
      emulator.runUntil(960);
      assertThat(board.drives(model.ledPin, !model.litHigh)).as("dark for good").isTrue();
    }
  }

  @Test
  void aGatewayWritesItsAnswerAndTheOthersReportToItsUart() throws IOException {
    ChipNetwork network = new ChipNetwork("1x2", "30s");
    network.flash(0, BoardModel.FEATHER);
    List<MoteReport> reports = new ArrayList<>();
    byte[] frame = new byte[256];
    PacketReader reader = new PacketReader(frame);
    network.observers.add(
        new Observer() {
          @Override
          public void published(byte[] bytes, int length) {
            for (int i = 0; i < length; i++) {
              reports.addAll(
                  ReportCodec.frame(
                      Arrays.copyOf(frame, Math.max(0, reader.accept(bytes[i] & 0xFF)))));
            }
          }
        });

    network.run(300);

    assertThat(
            reports.stream()
                .filter(report -> report.estimate() == MEAN_OF_TWO)
                .map(MoteReport::address))
        .contains(0, 1);
  }

  @Test
  void aBoardWhoseThermometerFailsStillLearnsTheOthersMean() throws IOException {
    ChipNetwork network = new ChipNetwork("1x3", "1m");
    network.flash(1, BoardModel.FEATHER);
    network.readings[1] = Double.NaN;

    network.run(300);

    assertThat(network.last().estimates()).containsExactly(20.5, 20.5, 20.5);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "radio.c; | LENGTH_COUNTS_CRC; ''; PCNF0 is 0x02000008",
        "clock.c; '    start_crystal();'; ''; needs the 32 MHz crystal"
      })
  void aWrongCrcSettingAndACrystalThatIsNotStartedEndTheRun(
      String driver, String right, String wrong, String message) throws IOException {
    ChipNetwork network = new ChipNetwork("1x2", "1m");
    network.flash(1, Mutant.build(folder, driver, right, wrong));

    assertThatThrownBy(() -> network.run(300))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("mote 2", message, "at PC 0x000");
  }

  @Test
  void aLateWakeUpMissesSlotsAndDelaysTheMean() throws IOException {
    ChipNetwork network = new ChipNetwork("1x2", "1m");
    EmulatedBoard board =
        network.flash(1, Mutant.build(folder, "clock.c", "tick - crystal_ticks", "tick"));

    network.run(600);

    assertThat(board.usage().missedSlots()).isGreaterThan(10);
    // Two motes need about five slotframes of 35 ms.
    assertThat(network.epochs).anyMatch(epoch -> epoch.latency() > 2);
  }

  private static List<Long> countersSentBy(int address, ChipNetwork network) {
    List<Long> counters = new ArrayList<>();
    network.observers.add(
        new Observer() {
          @Override
          public void sent(int mote, long start, long end, int channel, byte[] packet, int length) {
            if (mote == address) {
              counters.add(ByteBuffer.wrap(packet).getLong(MacHeader.BYTES + 1));
            }
          }
        });
    return counters;
  }
}
