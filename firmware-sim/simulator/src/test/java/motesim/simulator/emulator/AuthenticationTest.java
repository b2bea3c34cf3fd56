package motesim.simulator.emulator;

import static motesim.simulator.emulator.TestNetwork.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import motesim.firmware.field.FieldProvision;
import motesim.simulator.layout.Placement;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Strangers among nine motes. Mote 4 is in the middle, and the eight around it are a ring. */
class AuthenticationTest {
  private static final int STRANGER = 4;

  private final TestNetwork network = new TestNetwork(Placement.grid(3, 3), "mesh");

  @Test
  void aMoteWithAnotherKeyChangesNoEstimateAndNoClock() {
    byte[] otherKey = network.fieldPlan(2).file(STRANGER);
    network.devices.put(
        STRANGER,
        node -> new SleepingPort(node).boot(new FieldProvision(otherKey), network.firmware));

    assertUndisturbed();
  }

  @Test
  void theSameMoteWithTheKeyIsCounted() {
    network.run(HOUR);

    assertThat(network.epochs.get(10).counted()).containsOnly(9);
  }

  /** The last is a period, so that each packet comes back just when its like is due. */
  @ParameterizedTest
  @ValueSource(doubles = {0.035, 15, 60, 300})
  void replayedPacketsChangeNoEstimateAndNoClock(double delaySeconds) {
    Replayer replayer = replayer(delaySeconds);
    // A mote that has just booted knows nothing by which to tell an old packet.
    network.cut(1, HOUR / 2, HOUR / 2 + 10);

    assertUndisturbed();
    assertThat(replayer.heard).isGreaterThan(20);
  }

  /** Once rates are learnt, a guard is shorter than a packet, so no copy can come in time. */
  @Test
  void packetsThatAreRelayedAtOnceChangeNoEstimateAndNoClock() {
    Replayer replayer = replayer(0);
    network.cut(STRANGER, 0, 700);

    assertUndisturbed();
    assertThat(replayer.heard).isPositive();
  }

  private Replayer replayer(double delaySeconds) {
    Replayer replayer = new Replayer((long) (delaySeconds * 1e9));
    network.observers.add(replayer);
    network.devices.put(
        STRANGER,
        node -> {
          replayer.node = node;
          return replayer;
        });
    return replayer;
  }

  private void assertUndisturbed() {
    List<long[]> starts = new ArrayList<>();
    network.observers.add(
        new Observer() {
          @Override
          public void sent(int mote, long start, long end, int channel, byte[] packet, int length) {
            if (mote != STRANGER && packet[9] == 0x35 && start > HOUR / 4 * 1e9) {
              // A beacon tells the network time of its first bit.
              starts.add(
                  new long[] {
                    start / 1000, ByteBuffer.wrap(packet).getLong(21) & (-1L >>> 8), mote
                  });
            }
          }
        });

    network.run(HOUR);

    double mean =
        IntStream.range(0, 9)
            .filter(mote -> mote != STRANGER)
            .mapToDouble(TestNetwork::reading)
            .average()
            .orElseThrow();
    assertThat(network.epochsFrom(HOUR / 4))
        .hasSize(9)
        .allSatisfy(
            epoch -> {
              for (int mote : new int[] {0, 2, 3, 5, 6, 7, 8}) {
                boolean rebooting =
                    Math.abs(epoch.start() - HOUR / 2) < 300 && epoch.counted()[mote] == 7;
                assertThat(
                        rebooting
                            || (epoch.counted()[mote] == 8
                                && Math.abs(epoch.estimates()[mote] - mean) < 1e-9))
                    .as("mote %d at second %f", mote, epoch.start())
                    .isTrue();
              }
            });
    List<long[]> steady = starts.stream().filter(beacon -> beacon[2] != 1).toList();
    long[] first = steady.get(0);
    long[] last = steady.get(steady.size() - 1);
    double rate = (double) (last[1] - first[1]) / (last[0] - first[0]);
    assertThat(steady)
        .as("beacons on one straight line of time")
        .allMatch(beacon -> Math.abs(beacon[1] - first[1] - rate * (beacon[0] - first[0])) < 300);
  }

  @Test
  void noNonceRepeatsAcrossRebootsOrOnAReplacementBoard() {
    network.cut(0, 600, 601).cut(0, 900, 901).cut(0, 1200, 1201);
    // A new board has counted no boots.
    network.devices.put(
        0,
        node ->
            new SleepingPort(node) {
              @Override
              public int countBoot() {
                return node.boots() <= 2 ? node.boots() : 1;
              }
            }.boot(new FieldProvision(node.provision()), network.firmware));
    List<String> nonces = new ArrayList<>();
    network.observers.add(
        new Observer() {
          @Override
          public void sent(int mote, long start, long end, int channel, byte[] packet, int length) {
            nonces.add(mote + " " + ByteBuffer.wrap(packet).getLong(10));
          }
        });

    network.run(HOUR / 2);

    assertThat(nonces).hasSizeGreaterThan(2000).doesNotHaveDuplicates();
  }

  /**
   * It hears every packet on every channel, and sends each again, on its channel, after a delay.
   */
  private static final class Replayer extends BareDevice implements Observer {
    private record Copy(long due, int channel, byte[] bytes) {}

    private final ArrayDeque<Copy> copies = new ArrayDeque<>();
    private final long delay;
    private Node node;
    private boolean busy;
    private int heard;

    Replayer(long delay) {
      this.delay = delay;
    }

    @Override
    public void sent(int mote, long start, long end, int channel, byte[] packet, int length) {
      if (mote != STRANGER && node != null) {
        copies.add(
            new Copy(
                Math.max(end + 200_000, start + delay), channel, Arrays.copyOf(packet, length)));
        if (!busy) {
          node.setAlarm(start);
        }
      }
    }

    @Override
    public void listened(
        int mote,
        long start,
        long end,
        int channel,
        Listening outcome,
        long packetStart,
        int sender) {
      heard += outcome == Listening.RECEIVED && sender == STRANGER ? 1 : 0;
    }

    @Override
    public void wake() {
      if (!busy && !copies.isEmpty()) {
        Copy copy = copies.remove();
        busy = true;
        node.radio().transmit(copy.due(), copy.channel(), copy.bytes(), copy.bytes().length);
      }
    }

    @Override
    public void received(byte[] packet, int length) {}

    @Override
    public void ended(boolean damaged) {
      busy = false;
      wake();
    }
  }
}
