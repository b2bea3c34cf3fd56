package motesim.simulator.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import motesim.scenario.profile.Profiles;
import motesim.simulator.energy.Ledger;
import motesim.simulator.energy.Profile;
import org.junit.jupiter.api.Test;

/** The ledger against Nordic's measurements in "OpenThread power consumption", nRF Connect SDK. */
class DataPollTest {
  private static final long MICROSECOND = 1000;
  private static final long BYTE = 32 * MICROSECOND;
  private static final long TURNAROUND = 192 * MICROSECOND;

  /** The ramp-up, eight symbols of carrier sense, and the turn to sending. */
  private static final long SENSING = (40 + 128) * MICROSECOND + TURNAROUND;

  /** Physical header, MAC header, security header, command, MIC and check sequence. */
  private static final long REQUEST = (6 + 9 + 6 + 1 + 4 + 2) * BYTE;

  private static final long ACKNOWLEDGEMENT = TURNAROUND + (6 + 5) * BYTE;

  /** CCM* of a header of 16 bytes: the nonce, two blocks of data, and one to mask the MIC. */
  private static final int BLOCKS = 4;

  private final Profile chip = Profiles.load("nrf52840");

  @Test
  void aDataPollCostsWithinAQuarterOfWhatNordicMeasured() {
    ImageCosts costs = new ImageCosts(0);
    long now = EventQueue.SECOND;
    costs.rest(0, 2 * now);
    long processorBefore = costs.processorNanos();
    long crystalBefore = costs.crystalNanos(now);
    now *= 2;
    for (long operation : new long[] {SENSING, REQUEST, ACKNOWLEDGEMENT}) {
      now += operation;
      costs.poll();
    }
    for (int block = 0; block < BLOCKS; block++) {
      costs.encrypt();
    }
    costs.rest(now, Long.MAX_VALUE);

    var poll =
        new Ledger(
            0,
            REQUEST / 1e9,
            (SENSING + ACKNOWLEDGEMENT) / 1e9,
            (costs.crystalNanos(now + EventQueue.SECOND) - crystalBefore) / 1e9,
            (costs.processorNanos() - processorBefore) / 1e9,
            0,
            0,
            0,
            0);

    assertThat(3.6e6 * poll.milliampHours(chip)).isCloseTo(15.3, withinPercentage(25));
  }

  @Test
  void theChipSleepsOnNoLessThanNordicMeasured() {
    assertThat(1000 * chip.sleepMilliamps()).isBetween(3.19, 1.3 * 3.19);
  }
}
