package motesim.simulator.emulator;

import static motesim.simulator.emulator.TestNetwork.HOUR;
import static motesim.simulator.emulator.TestNetwork.MINUTE;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import motesim.firmware.field.FieldProvision;
import motesim.simulator.channel.Conditions;
import motesim.simulator.energy.Ledger;
import motesim.simulator.layout.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The real firmware, booted from real provision files, on radios that sleep. */
class SleepingLinkTest {
  @ParameterizedTest
  @ValueSource(strings = {"mesh", "stream"})
  void everyMoteHasTheExactMeanWithItsRadioMostlyOff(String protocol) {
    TestNetwork network = new TestNetwork(Placement.grid(4, 4), protocol);
    Emulator emulator = network.start();

    emulator.runUntil(2 * HOUR);
    List<Ledger> before = emulator.ledgers();
    emulator.runUntil(4 * HOUR);
    emulator.finish();

    assertThat(network.epochs).hasSize(48).allMatch(epoch -> epoch.exact() == 16);
    assertThat(network.epochs.get(47).counted()).containsOnly(16);
    assertThat(
            IntStream.range(0, 16)
                .mapToDouble(
                    mote -> emulator.ledgers().get(mote).since(before.get(mote)).dutyCycle())
                .average()
                .orElseThrow())
        .isBetween(0.0001, 0.002);
  }

  @Test
  void fadesOfMostOfASecondSeldomLeaveAMoteOut() {
    TestNetwork network = new TestNetwork(Placement.grid(8, 8), "mesh");
    network.conditions = Conditions.noise(0).withLoss(0.2).withBursts(20);

    network.run(4 * HOUR);

    assertThat(network.epochs)
        .hasSize(48)
        .filteredOn(epoch -> epoch.exact() < 64)
        .hasSizeLessThan(7);
  }

  @Test
  void motesWithAPlanNeverCollideOnceInStep() {
    TestNetwork network = new TestNetwork(Placement.unitSquare(40, 2), "stream");

    Emulator emulator = network.run(2 * HOUR);

    assertThat(emulator.collisions()).as("while they search").isPositive();
    assertThat(network.epochsFrom(15 * MINUTE))
        .hasSize(21)
        .allMatch(epoch -> epoch.collisions() == 0 && epoch.exact() == 40);
  }

  @Test
  void withoutClockCorrectionTheNetworkFallsApart() {
    TestNetwork network = new TestNetwork(Placement.grid(3, 3), "stream");
    for (int address = 0; address < 9; address++) {
      network.devices.put(
          address,
          node ->
              new Uncorrected(node).boot(new FieldProvision(node.provision()), network.firmware));
    }

    network.run(2 * HOUR);

    assertThat(network.epochsFrom(HOUR)).isNotEmpty().allMatch(epoch -> epoch.exact() < 9);
  }

  /** After its first minute it says that each packet came just when it was expected. */
  private static final class Uncorrected extends SleepingPort {
    private long expected;
    private int length;

    Uncorrected(Node node) {
      super(node);
    }

    @Override
    public void listen(long fromMicros, long untilMicros, int channel) {
      expected = (fromMicros + untilMicros) / 2;
      super.listen(fromMicros, untilMicros, channel);
    }

    @Override
    public void received(byte[] packet, int count) {
      length = count;
      super.received(packet, count);
    }

    @Override
    long stampMicros() {
      return micros() < 60e6 ? super.stampMicros() : expected + radio.airNanos(length) / 1000;
    }
  }

  @Test
  void tooShortAGuardLosesPackets() {
    TestNetwork network = new TestNetwork(Placement.grid(3, 3), "stream");
    network.guardMillis = OptionalDouble.of(0.001);

    network.run(HOUR);

    assertThat(network.epochs.stream().filter(epoch -> epoch.exact() < 9)).hasSizeGreaterThan(6);
  }

  @Test
  void aSeedGivesOneDigestAndALongerRunBeginsAsAShorterOne() {
    TestNetwork brief = new TestNetwork(Placement.grid(3, 3), "mesh");
    TestNetwork longer = new TestNetwork(Placement.grid(3, 3), "mesh");
    TestNetwork other = new TestNetwork(Placement.grid(3, 3), "mesh");
    other.seed = 2;
    Emulator paused = longer.start();
    paused.runUntil(100.5);
    paused.runUntil(HOUR / 2);
    paused.finish();

    assertThat(brief.run(HOUR / 2).digest())
        .isEqualTo(paused.digest())
        .isNotEqualTo(other.run(HOUR / 2).digest());
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 5, 15})
  void meshIsRightInTheEpochAfterAMoteDiesAndAfterItReturns(int address) {
    TestNetwork network =
        new TestNetwork(Placement.grid(4, 4), "mesh").cut(address, HOUR, 1.5 * HOUR);

    network.run(2 * HOUR);

    assertThat(network.epochsFrom(HOUR))
        .hasSize(12)
        .filteredOn(epoch -> epoch.exact() < epoch.live().count())
        .hasSizeLessThanOrEqualTo(1);
    assertThat(network.epochsFrom(HOUR + 5 * MINUTE).get(0).exact()).isEqualTo(15);
    assertThat(network.epochsFrom(1.5 * HOUR + 5 * MINUTE).get(0).exact()).isEqualTo(16);
  }

  @Test
  void aLineOfThirtyIsExactThoughAFifthOfThePacketsAreLost() {
    TestNetwork network = new TestNetwork(Placement.grid(1, 30), "mesh");
    network.conditions = Conditions.noise(0).withLoss(0.2);

    network.run(2 * HOUR);

    assertThat(network.epochsFrom(HOUR)).hasSize(12).allMatch(epoch -> epoch.exact() == 30);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mesh", "stream"})
  void noiseOnSymbolsIsAveragedAway(String protocol) {
    TestNetwork network = new TestNetwork(Placement.grid(3, 3), protocol);
    network.conditions = Conditions.noise(1);

    network.run(HOUR / 2);

    // One symbol alone would leave an MSE above 1.
    assertThat(network.epochsFrom(10 * MINUTE))
        .hasSize(4)
        .allMatch(
            epoch -> epoch.answered().count() == 9 && epoch.mse() > 1e-6 && epoch.mse() < 0.1);
  }

  @Test
  void aMoteTakesNoMemoryAfterItsBoot() {
    TestNetwork network = new TestNetwork(Placement.grid(3, 3), "mesh");
    network.observers.clear();
    network.periodSeconds = 20;
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    long[] bytesAndCalls = new long[2];
    network.devices.put(
        4,
        node ->
            new SleepingPort(node) {
              @Override
              public void received(byte[] packet, int length) {
                count(threads.getCurrentThreadAllocatedBytes(), -1);
                super.received(packet, length);
                count(threads.getCurrentThreadAllocatedBytes(), 1);
              }

              @Override
              public void ended(boolean damaged) {
                count(threads.getCurrentThreadAllocatedBytes(), -1);
                super.ended(damaged);
                count(threads.getCurrentThreadAllocatedBytes(), 1);
              }

              // The emulator's own sensors take memory.
              @Override
              public void take(double[] readings) {
                readings[0] = 20;
              }

              @Override
              public double celsius() {
                return 20;
              }

              @Override
              public double volts() {
                return 3;
              }

              private void count(long allocated, int sign) {
                bytesAndCalls[0] += sign * allocated;
                bytesAndCalls[1] += Math.max(0, sign);
              }
            }.boot(new FieldProvision(node.provision()), network.firmware));
    Emulator emulator = network.start();
    emulator.runUntil(20 * MINUTE);
    Arrays.fill(bytesAndCalls, 0);

    emulator.runUntil(HOUR);

    // The smallest object has 16 bytes, so this is less than one in each of the 120 epochs.
    assertThat(bytesAndCalls[1]).isGreaterThan(1000);
    assertThat(bytesAndCalls[0]).isLessThan(16 * 120);
  }
}
