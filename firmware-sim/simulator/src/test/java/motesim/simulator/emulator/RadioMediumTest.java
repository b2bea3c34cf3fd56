package motesim.simulator.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.Placement;
import motesim.simulator.protocol.Plans;
import motesim.simulator.protocol.Topology;
import motesim.simulator.protocol.Tuning;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The air, under test firmware that uses nothing but its radio. */
class RadioMediumTest {
  private static final int CHANNEL = 15;
  private static final byte[] PACKET = new byte[42];

  /** The packet, its check sequence and the physical header, at 32 microseconds a byte. */
  private static final long AIR_NANOS = 50 * 32_000;

  private static final long START = 20 * EventQueue.SECOND;

  private int received;

  /** Abramson's result: with G packets offered in a packet's time, G exp(-2G) get through. */
  @ParameterizedTest
  @ValueSource(doubles = {0.1, 0.5, 1, 2})
  void pureAlohaHasItsKnownThroughput(double load) {
    int senders = 200;
    Placement placement = Placement.unitSquare(senders + 1, 1);
    TestNetwork network =
        new TestNetwork(
            Plans.of(
                Topology.of(
                    placement, new DiskLinks(placement.positions(), 2), "mesh", warning -> {}),
                new Tuning(0, 0.1, 0, true, 0, 0, null, null)));
    network.devices.put(
        0, node -> new Script(node, radio -> radio.listen(START, Long.MAX_VALUE, CHANNEL), true));
    for (int address = 1; address <= senders; address++) {
      SplittableRandom random = new SplittableRandom(address);
      // A sender's own packet takes part of its mean gap.
      double gap = AIR_NANOS * (senders / load - 1);
      network.devices.put(
          address,
          node ->
              new Script(
                  node,
                  radio ->
                      radio.transmit(
                          Math.max(START, node.events().now())
                              + (long) (gap * random.nextExponential()),
                          CHANNEL,
                          PACKET,
                          PACKET.length),
                  true));
    }
    double seconds = 60;

    network.start().runUntil(20 + seconds);

    assertThat(received * AIR_NANOS / 1e9 / seconds)
        .isCloseTo(load * Math.exp(-2 * load), within(0.005));
  }

  @ParameterizedTest
  @CsvSource({
    "-1000, 1000, 15, 1",
    "0, 0, 15, 1",
    "1, 9000000, 15, 0",
    "-9000000, -1, 15, 0",
    "-1000, 1000, 16, 0"
  })
  void aPacketArrivesOnlyIfItsFirstBitFallsInAWindowOnItsChannel(
      long opens, long closes, int channel, int expected) {
    TestNetwork network = new TestNetwork(Placement.grid(1, 2), "mesh");
    network.devices.put(
        0,
        node ->
            new Script(node, radio -> radio.listen(START + opens, START + closes, channel), false));
    network.devices.put(
        1,
        node ->
            new Script(
                node, radio -> radio.transmit(START, CHANNEL, PACKET, PACKET.length), false));

    Emulator emulator = network.run(30);

    assertThat(received).isEqualTo(expected);
    assertThat(emulator.ledgers().get(1).sendSeconds()).isEqualTo(AIR_NANOS / 1e9);
  }

  @ParameterizedTest
  @CsvSource({"1599999, 15, 0", "1600001, 15, 2", "800000, 16, 1"})
  void hiddenSendersDestroyEachOthersPacketsIfTheyOverlapOnOneChannel(
      long later, int channel, int expected) {
    TestNetwork network = new TestNetwork(Placement.grid(1, 3), "mesh");
    network.devices.put(
        0,
        node ->
            new Script(
                node, radio -> radio.transmit(START, CHANNEL, PACKET, PACKET.length), false));
    network.devices.put(
        1, node -> new Script(node, radio -> radio.listen(START, Long.MAX_VALUE, CHANNEL), true));
    network.devices.put(
        2,
        node ->
            new Script(
                node,
                radio -> radio.transmit(START + later, channel, PACKET, PACKET.length),
                false));

    Emulator emulator = network.run(30);

    assertThat(received).isEqualTo(expected);
    assertThat(emulator.collisions()).isEqualTo(expected == 0 ? 2 : 0);
  }

  @Test
  void aPacketWhoseSenderLosesPowerIsNotReceived() {
    TestNetwork network =
        new TestNetwork(Placement.grid(1, 2), "mesh").cut(1, 20.001, Double.POSITIVE_INFINITY);
    network.devices.put(
        0, node -> new Script(node, radio -> radio.listen(START, Long.MAX_VALUE, CHANNEL), true));
    network.devices.put(
        1,
        node ->
            new Script(
                node, radio -> radio.transmit(START, CHANNEL, PACKET, PACKET.length), false));

    assertThat(network.run(30).packets()).isEqualTo(1);
    assertThat(received).isZero();
  }

  /** Does one thing with its radio, once or again and again. */
  private final class Script extends BareDevice {
    private final Node node;
    private final Consumer<EmulatedRadio> action;
    private final boolean repeats;

    Script(Node node, Consumer<EmulatedRadio> action, boolean repeats) {
      this.node = node;
      this.action = action;
      this.repeats = repeats;
    }

    @Override
    public void wake() {
      action.accept(node.radio());
    }

    @Override
    public void received(byte[] packet, int length) {
      received++;
      ended(false);
    }

    @Override
    public void ended(boolean damaged) {
      if (repeats) {
        wake();
      }
    }
  }
}
