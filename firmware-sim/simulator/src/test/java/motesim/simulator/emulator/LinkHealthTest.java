package motesim.simulator.emulator;

import static motesim.simulator.emulator.TestNetwork.HOUR;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import motesim.firmware.codec.Bytes;
import motesim.firmware.field.tree.GatewayFrame;
import motesim.firmware.wire.PacketReader;
import motesim.simulator.channel.Conditions;
import motesim.simulator.layout.Placement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What the gateway's line says of each link, against the loss that the world really has. */
class LinkHealthTest implements Observer {
  private static final int FLAGS_AT = GatewayFrame.HEAD_BYTES + 20;

  private final byte[] frame = new byte[1024];
  private final PacketReader reader = new PacketReader(frame);

  /** The latest percentage, by the addresses of both ends. */
  private final Map<Long, Integer> percents = new HashMap<>();

  /** Packets that collide are lost too, and the last of a burst may be lost unnoticed. */
  @ParameterizedTest
  @CsvSource({"0, 98, 100", "0.2, 76, 85", "0.5, 46, 58"})
  void theMedianLinkReportsItsDelivery(double loss, int least, int most) {
    TestNetwork network = new TestNetwork(Placement.grid(4, 4), "mesh");
    network.conditions = Conditions.noise(0).withLoss(loss);
    network.observers.add(this);

    network.run(6 * HOUR);

    assertThat(percents.keySet().stream().map(link -> link >>> 16).distinct()).hasSize(16);
    assertThat(percents.values().stream().sorted().toList().get(percents.size() / 2))
        .isBetween(least, most);
  }

  @Override
  public void published(byte[] bytes, int length) {
    for (int i = 0; i < length; i++) {
      if (reader.accept(bytes[i] & 0xFF) > 0
          && (frame[FLAGS_AT] & GatewayFrame.MEASURED_LINKS) != 0) {
        long mote = Bytes.get(frame, GatewayFrame.HEAD_BYTES, 2);
        for (int at = FLAGS_AT + 1; at < FLAGS_AT + 1 + 3 * GatewayFrame.LINKS; at += 3) {
          if (frame[at + 2] > 0) {
            percents.put(mote << 16 | Bytes.get(frame, at, 2), (int) frame[at + 2]);
          }
        }
      }
    }
  }
}
