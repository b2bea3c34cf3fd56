package motesim.simulator.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import motesim.simulator.layout.LinkTrace;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.Positions;
import motesim.simulator.plan.Plan;
import motesim.simulator.signal.Ambient;
import motesim.simulator.signal.Building;
import motesim.simulator.signal.Decibels;
import motesim.simulator.signal.Gains;
import motesim.simulator.signal.Site;
import motesim.simulator.signal.Walls;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Mote 0 listens, and motes 1 and 2 send it 50 bytes, again and again. Expected shares follow by
 * hand from annex E: 400 bits survive 12.5% of the time at −2 dB, 63.1% at −1 dB and 93.7% at 0 dB.
 */
class ReceptionTest {
  private static final int TRIES = 4000;
  private static final double FLOOR_DBM = -100;
  private static final int CHANNEL = 15;
  private static final long NEVER = -1;
  private static final long AIR_MICROS = 1600;

  /** Shares of the tries: the packets of each sender that arrived, and those that came damaged. */
  private record Heard(double first, double second, double damaged, double listenMicros) {}

  /** Puts the senders where they arrive with these powers, with no scatter. */
  private static Function<Plan, RadioLinks> site(double firstDbm, double secondDbm, Ambient air) {
    Site plain = new Site("plain", List.of(new Site.Slope(0, 2)), 0, 0, 0, FLOOR_DBM);
    double[] x = {0, Decibels.ratio(-firstDbm / 2), -Decibels.ratio(-secondDbm / 2)};
    Building building =
        new Building(plain, new Positions(x, new double[3], new double[3]), Walls.NONE, 0);
    return plan -> new RadioLinks(plan, Gains.draw(building, 1)).amid(air, 1);
  }

  private static Function<Plan, RadioLinks> site(double firstDbm, double secondDbm) {
    return site(firstDbm, secondDbm, air(new float[0], List.of(), 0));
  }

  private static Ambient air(float[] trace, List<Integer> wifi, double share) {
    return new Ambient(Decibels.ratio(FLOOR_DBM), trace, wifi, share);
  }

  private static Heard send(Function<Plan, RadioLinks> links, long laterMicros, int channel) {
    TestNetwork network = new TestNetwork(Placement.grid(1, 3), "mesh");
    network.links = links;
    double[] counts = new double[3];
    for (int address = 0; address < 3; address++) {
      network.devices.put(address, node -> new Counter(counts));
    }
    Emulator emulator = network.start();
    emulator.runUntil(20);
    for (int i = 0; i < TRIES; i++) {
      long start = emulator.events.now() + 1_000_000;
      emulator.nodes[0].radio().listen(start, start + 3_000_000, channel);
      transmit(emulator, 1, start, channel);
      if (laterMicros != NEVER) {
        transmit(emulator, 2, start + 1000 * laterMicros, channel);
      }
      emulator.runUntil(20 + 0.020_137 * (i + 1));
    }
    double listened = emulator.nodes[0].radio().listenNanos() / 1e3 / TRIES;
    return new Heard(counts[1] / TRIES, counts[2] / TRIES, counts[0] / TRIES, listened);
  }

  private static void transmit(Emulator emulator, int sender, long start, int channel) {
    byte[] packet = new byte[42];
    packet[0] = (byte) sender;
    emulator.nodes[sender].radio().transmit(start, channel, packet, packet.length);
  }

  @ParameterizedTest
  @CsvSource({"-2, 0.125", "-1, 0.631", "0, 0.937", "6, 1", "-6, 0"})
  void aLonePacketArrivesAsTheCurveSays(double marginDb, double share) {
    Heard heard = send(site(FLOOR_DBM + marginDb, -60), NEVER, CHANNEL);

    assertThat(heard.first).isCloseTo(share, within(0.025));
  }

  @Test
  void onlyTheBitsThatOverlapAreAtRisk() {
    Heard heard = send(site(-62, -60), AIR_MICROS / 2, CHANNEL);

    assertThat(heard.first).isCloseTo(Math.sqrt(0.125), within(0.025));
  }

  @Test
  void aMoteTooWeakToBeHeardStillInterferes() {
    // It raises the floor by 1 + 10^−0.587, which is 1 dB.
    Heard heard = send(site(FLOOR_DBM, FLOOR_DBM - 5.87), 0, CHANNEL);

    assertThat(heard.first).isCloseTo(0.631, within(0.025));
    assertThat(heard.second).isZero();
  }

  @Test
  void aReceiverStaysWithADamagedPacketUntilItsEnd() {
    Heard heard = send(site(-80, -50), 200, CHANNEL);

    assertThat(heard).isEqualTo(new Heard(0, 0, 1, 40 + AIR_MICROS));
  }

  @Test
  void aPacketThatDrownsAnothersPreambleIsHeardInItsPlace() {
    assertThat(send(site(-80, -50), 100, CHANNEL)).isEqualTo(new Heard(0, 1, 0, 140 + AIR_MICROS));
  }

  @Test
  void aStrongPacketSurvivesAWeakOne() {
    assertThat(send(site(-50, -60), 100, CHANNEL).first).isEqualTo(1);
  }

  @Test
  void aWifiChannelHarmsTheFourChannelsUnderItAndNoOther() {
    var links = site(-90, -90, air(new float[0], List.of(6), 0.3));

    assertThat(IntStream.rangeClosed(11, 26).filter(on -> send(links, NEVER, on).first < 1))
        .containsExactly(16, 17, 18, 19);
  }

  /** Gaps last 2 ms × 0.7 / 0.3 on average, and a packet needs to begin and end in one. */
  @Test
  void aBurstDestroysWhatItOverlapsOnALinkWithoutAPower() {
    Ambient wifi = new Ambient(0, new float[0], List.of(4), 0.3);
    double gapMicros = 2000 * 0.7 / 0.3;
    double locks = 0.7 * Math.exp(-160 / gapMicros);
    double arrives = 0.7 * Math.exp(-AIR_MICROS / gapMicros);

    Heard heard = send(plan -> RadioLinks.steady(plan, null, null).amid(wifi, 1), NEVER, CHANNEL);

    assertThat(heard.first).isCloseTo(arrives, within(0.025));
    assertThat(heard.damaged).isCloseTo(locks - arrives, within(0.025));
  }

  @Test
  void aSignalFarAboveAnAccessPointSurvivesIt() {
    assertThat(send(site(-40, -40, air(new float[0], List.of(4), 1)), NEVER, CHANNEL).first)
        .isEqualTo(1);
  }

  /** One millisecond in ten is loud, and a packet of 1.6 ms meets it from 2.6 of ten starts. */
  @Test
  void aTraceOfNoiseHarmsThePacketsThatMeetItsLoudSamples() {
    float[] trace = new float[10];
    trace[3] = (float) Decibels.ratio(-40);

    Heard heard = send(site(-70, -70, air(trace, List.of(), 0)), NEVER, CHANNEL);

    assertThat(heard.first).isCloseTo(0.74, within(0.025));
  }

  @ParameterizedTest
  @CsvSource({"-60, -80, 0.8", "-80, -60, 0", "-61, -60, 0.535", "NaN, -80, 0", "-60, NaN, 0"})
  void aReplayedLinkKeepsItsDeliveryAndItsRssiDecidesAnOverlap(
      float firstDbm, float secondDbm, double share) {
    byte[] channels = new byte[2];
    Arrays.fill(channels, LinkTrace.EVERY_CHANNEL);
    LinkTrace trace =
        new LinkTrace(
            new double[2],
            new int[] {1, 2},
            new int[2],
            channels,
            new float[] {0.8f, 1},
            new float[] {firstDbm, secondDbm},
            List.of(),
            0);

    // At −1 dB for seven eighths of the packet, 0.8 × 0.631^0.875 arrive.
    Heard heard = send(plan -> RadioLinks.replaying(plan, trace), 200, CHANNEL);

    assertThat(heard.first).isCloseTo(share, within(0.025));
  }

  private static final class Counter extends BareDevice {
    private final double[] counts;

    Counter(double[] counts) {
      this.counts = counts;
    }

    @Override
    public void wake() {}

    @Override
    public void received(byte[] packet, int length) {
      counts[packet[0]]++;
    }

    @Override
    public void ended(boolean damaged) {
      counts[0] += damaged ? 1 : 0;
    }
  }
}
