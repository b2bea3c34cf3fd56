package motesim.board.chip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import motesim.boards.cortexm.BoardModel;
import motesim.scenario.profile.Profiles;
import motesim.simulator.emulator.Emulator;
import motesim.simulator.energy.Drain;
import motesim.simulator.energy.Ledger;
import motesim.simulator.energy.Profile;
import org.junit.jupiter.api.Test;

/** Holds what {@code ImageCosts} charges a mote on the JVM to what the image measures. */
class ImageChargeTest {
  private static final int MOTES = 3;

  private final Profile chip = Profiles.load("nrf52840");

  @Test
  void aMoteOnTheJvmIsChargedWhatItsImageMeasures() throws IOException {
    ChipNetwork.needTools();
    ChipNetwork flashed = new ChipNetwork("1x" + MOTES, "1m");
    for (int address = 0; address < MOTES; address++) {
      flashed.flash(address, BoardModel.FEATHER);
    }

    List<Ledger> images = settled(flashed);
    List<Ledger> jvms = settled(new ChipNetwork("1x" + MOTES, "1m"));

    for (int address = 0; address < MOTES; address++) {
      Ledger jvm = jvms.get(address);
      Ledger image = images.get(address);
      assertAgree(jvm, image, Drain.PROCESSOR, 20);
      assertAgree(jvm, image, Drain.CRYSTAL, 10);
      assertAgree(jvm, image, Drain.SENSOR, 10);
      assertThat(jvm.milliampHours(chip)).isCloseTo(image.milliampHours(chip), withinPercentage(5));
    }
  }

  private void assertAgree(Ledger jvm, Ledger image, Drain drain, double percent) {
    assertThat(jvm.milliampHours(drain, chip))
        .as(drain.key())
        .isPositive()
        .isCloseTo(image.milliampHours(drain, chip), withinPercentage(percent));
  }

  /** The two runs differ in how they find each other, so this leaves out the first ten minutes. */
  private static List<Ledger> settled(ChipNetwork network) {
    try (Emulator emulator = network.start()) {
      emulator.runUntil(600);
      List<Ledger> before = emulator.ledgers();
      emulator.runUntil(2400);
      List<Ledger> after = emulator.ledgers();
      return IntStream.range(0, MOTES).mapToObj(i -> after.get(i).since(before.get(i))).toList();
    }
  }
}
