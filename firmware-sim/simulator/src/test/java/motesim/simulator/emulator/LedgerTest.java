package motesim.simulator.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import motesim.simulator.energy.Cell;
import motesim.simulator.energy.Drain;
import motesim.simulator.energy.Ledger;
import motesim.simulator.energy.Loads;
import motesim.simulator.energy.Profile;
import motesim.simulator.layout.Placement;
import org.junit.jupiter.api.Test;

/** The ledger and the death of a cell, on a board of round figures. */
class LedgerTest {
  private static final long MILLISECOND = 1_000_000;

  private final TestNetwork network = new TestNetwork(Placement.grid(1, 2), "stream");

  /** 20 mA to send, 10 to listen, 3 to compute, 1 for the crystal, 0.01 asleep, 50 uC a reading. */
  private static Profile board(Cell cell) {
    var loads = new Loads(3, 1, 50, 0, Collections.emptyNavigableMap());
    return new Profile(
        "round", 1 << 18, 1 << 20, null, 250_000, 116, 20, 10, 0.01, 3, 40, cell, 40, true, loads);
  }

  /**
   * Reads its sensor at second 100, sends 50 bytes 10 ms later, and listens for 1 ms after that.
   */
  private static final class OneEpoch extends BareDevice {
    private static final long START = 100 * EventQueue.SECOND;

    private final Node node;
    private final ImageCosts costs;
    private boolean sent;

    OneEpoch(Node node) {
      this.node = node;
      costs = new ImageCosts(node.events().now());
    }

    @Override
    public void wake() {
      long now = node.events().now();
      if (now < START) {
        node.setAlarm(START);
        poll(START);
      } else {
        node.read();
        costs.encrypt();
        costs.encrypt();
        node.radio().transmit(now + 10 * MILLISECOND, 11, new byte[42], 42);
        poll(now + 10 * MILLISECOND - 40_000);
      }
    }

    @Override
    public void ended(boolean damaged) {
      long opens = node.events().now() + MILLISECOND;
      if (!sent) {
        node.radio().listen(opens, opens + MILLISECOND, 11);
      }
      poll(sent ? Long.MAX_VALUE : opens - 40_000);
      sent = true;
    }

    private void poll(long restsUntil) {
      costs.poll();
      costs.rest(node.events().now(), restsUntil);
    }

    @Override
    public void received(byte[] packet, int length) {
      throw new AssertionError("no other mote has power");
    }

    @Override
    public long processorNanos() {
      return costs.processorNanos();
    }

    @Override
    public long crystalNanos() {
      return costs.crystalNanos(node.events().now());
    }
  }

  @Test
  void oneMotesEpochCostsWhatIsWorkedOutByHand() {
    // 876.6 mAh that lose a tenth in 8,766 hours lose 0.01 mA.
    network.profile = board(new Cell(876.6, 0.5, 0.1));
    network.devices.put(1, OneEpoch::new);
    Emulator emulator = network.cut(0, 0, Double.POSITIVE_INFINITY).start();
    emulator.runUntil(50);
    Ledger before = emulator.ledgers().get(1);

    emulator.runUntil(350);

    Ledger epoch = emulator.ledgers().get(1).since(before);
    // Milliseconds times milliamps. The radio wakes twice, and waits out a preamble of 0.16 ms.
    assertMicrocoulombs(epoch, Drain.SEND, 1.6 * 20);
    assertMicrocoulombs(epoch, Drain.LISTEN, (2 * 0.04 + 1 + 0.16) * 10);
    // Three polls and two blocks.
    assertMicrocoulombs(epoch, Drain.PROCESSOR, (3 * 0.160 + 2 * 0.021) * 3);
    // Two starts, the gap between the two operations, and the computing before two stops.
    assertMicrocoulombs(epoch, Drain.CRYSTAL, 2 * 1.55 + 0.96 + 2 * 0.160 + 2 * 0.021);
    assertMicrocoulombs(epoch, Drain.SENSOR, 50);
    assertMicrocoulombs(epoch, Drain.SLEEP, (300_000 - 1.6 - 1.24) * 0.01);
    assertMicrocoulombs(epoch, Drain.SELF_DISCHARGE, 3000);
    // That is 6,100.36 uC in 300 s, and 438.3 mAh are 1,577.88 C.
    assertThat(epoch.batteryDays(network.profile)).isCloseTo(898.10, within(0.01));
  }

  private void assertMicrocoulombs(Ledger ledger, Drain drain, double expected) {
    assertThat(3.6e6 * ledger.milliampHours(drain, network.profile))
        .as(drain.key())
        .isCloseTo(expected, withinPercentage(1e-4));
  }

  @Test
  void aMoteReadsItsSensorOnceAnEpoch() {
    Emulator emulator = network.run(1000);
    Ledger before = emulator.ledgers().get(1);

    emulator.runUntil(4000);

    assertThat(emulator.ledgers().get(1).since(before).readings()).isEqualTo(10);
  }

  @Test
  void aMoteDiesWithinAMillisecondOfEmptyingItsCellAndNoRebootRevivesIt() {
    // Half of 2 mAh at 0.01 mA are 100 hours of power, and it has none from hour 10 to hour 15.
    network.profile = board(new Cell(2, 0.5, 0));
    BareDevice asleep =
        new BareDevice() {
          @Override
          public void wake() {}

          @Override
          public void received(byte[] packet, int length) {}

          @Override
          public void ended(boolean damaged) {}
        };
    network.devices.put(0, node -> asleep);
    network.devices.put(1, node -> asleep);
    network.cut(1, 0, 100).cut(1, 36_000, 54_000).cut(1, 400_000, 400_001);

    Emulator emulator = network.run(500_000);

    assertThat(emulator.emptied()).as("the gateway is on mains").containsOnlyKeys(1);
    assertThat(emulator.emptied().get(1)).isBetween(378_099.9999, 378_100.0011);
    assertThat(emulator.ledgers().get(1).seconds()).isCloseTo(360_000, within(0.0011));
  }
}
