package motesim.board.chip;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import motesim.boards.cortexm.BoardModel;
import motesim.firmware.Draw;
import motesim.firmware.field.link.MacHeader;
import motesim.simulator.emulator.Deployment.PowerCut;
import motesim.simulator.emulator.Device;
import motesim.simulator.emulator.EpochAnswers;
import motesim.simulator.emulator.Observer;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * The image changes its behaviour only on purpose. A commit that means to replaces the digests in
 * the table, and says why.
 *
 * <p>An emulation's own digest cannot show that. The chip sets up its RAM before it starts its
 * clock, so every 64 bytes of static data make its time a microsecond later, and another compiler
 * moves it too. These runs leave out the three ways in which such a shift spreads:
 *
 * <ul>
 *   <li>Every mote is an image, so all shift alike. Beside a mote on the JVM, a time stamp would
 *       fall on another tick, and a mote draws the times of its beacons from its time stamps.
 *   <li>Packets are lost by count. The air draws its losses from a packet's nanosecond.
 *   <li>The digest holds no time, and no body, which can hold one. {@code PinnedEmulationTest} pins
 *       those. A packet's channel is a hash of its slotframe, so one that moves still shows.
 * </ul>
 */
class PinnedImageTest {
  @ParameterizedTest(name = "{0}")
  @CsvFileSource(resources = "/pinned/images.csv", numLinesToSkip = 1)
  void imagesSendThePinnedPacketsAndGiveThePinnedAnswers(
      String name,
      String digest,
      String grid,
      int seconds,
      Integer loseOneIn,
      Integer offFrom,
      Integer offUntil)
      throws IOException {
    ChipNetwork.needTools();
    ChipNetwork network = new ChipNetwork(grid, "1m");
    List<EmulatedBoard> boards = new ArrayList<>();
    for (int address = 0; address < network.readings.length; address++) {
      EmulatedBoard board = network.flash(address, BoardModel.FEATHER);
      boards.add(board);
      if (loseOneIn != null) {
        network.devices.put(address, node -> new LossyDevice(board.boot(node), loseOneIn));
      }
    }
    if (offFrom != null) {
      network.cuts.add(new PowerCut(1, offFrom, offUntil));
    }
    UntimedDigest seen = new UntimedDigest(boards.size());
    network.observers.add(seen);

    network.run(seconds);

    assertThat(seen.hex()).as(name).isEqualTo(digest);
    assertThat(network.last().exact()).isEqualTo(boards.size());
    assertThat(boards).allSatisfy(board -> assertThat(board.usage().missedSlots()).isZero());
  }

  /** A hash of each mote's answers, and of the channel, length and head of each of its packets. */
  private static final class UntimedDigest implements Observer {
    /** The MAC header, the dispatch byte and the counter. */
    private static final int HEAD_BYTES = MacHeader.BYTES + 1 + Long.BYTES;

    /** One for each mote, as two motes' packets may start in either order. */
    private final long[] packets;

    private long answers;

    UntimedDigest(int motes) {
      packets = new long[motes];
    }

    @Override
    public void sent(int mote, long start, long end, int channel, byte[] packet, int length) {
      int head = Arrays.hashCode(Arrays.copyOf(packet, HEAD_BYTES));
      packets[mote] = Draw.bits(Draw.bits(Draw.bits(packets[mote], channel), length), head);
    }

    @Override
    public void ended(EpochAnswers epoch) {
      answers = Draw.bits(answers, Arrays.hashCode(epoch.estimates()));
      answers = Draw.bits(answers, Arrays.hashCode(epoch.counted()));
    }

    String hex() {
      return HexFormat.of().toHexDigits(Arrays.stream(packets).reduce(answers, Draw::bits));
    }
  }

  /** A device for which one in so many of the packets that reach it is damaged. */
  private static final class LossyDevice implements Device {
    private final Device device;
    private final int oneIn;
    private int arrived;

    LossyDevice(Device device, int oneIn) {
      this.device = device;
      this.oneIn = oneIn;
    }

    @Override
    public void received(byte[] packet, int length) {
      if (++arrived % oneIn == 0) {
        device.ended(true);
      } else {
        device.received(packet, length);
      }
    }

    @Override
    public void ended(boolean damaged) {
      device.ended(damaged);
    }

    @Override
    public void wake() {
      device.wake();
    }

    @Override
    public void powerOff() {
      device.powerOff();
    }

    @Override
    public long epoch() {
      return device.epoch();
    }

    @Override
    public boolean finished() {
      return device.finished();
    }

    @Override
    public double estimate() {
      return device.estimate();
    }

    @Override
    public int counted() {
      return device.counted();
    }
  }
}
