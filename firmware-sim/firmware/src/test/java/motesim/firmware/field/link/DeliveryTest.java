package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.Test;

class DeliveryTest {
  private final ScriptedMote mote = ScriptedMote.extended();
  private final ChannelMap map = mote.table.channels;
  private final Neighbour neighbour = mote.neighbour(1);
  private final Delivery delivery = neighbour.delivery;

  @Test
  void aPacketIsLostOnlyIfItWasSentAndListenedFor() {
    IntStream.of(0, 1, 3, 4).forEach(slotframe -> delivery.listen(slotframe, 11));
    // It sent in slotframes 3, 2 and 0.
    delivery.hear(4, 11, 0b1011, map);

    assertThat(delivery.percent()).isEqualTo(33);
  }

  @Test
  void aPacketIsCountedOnceThoughLaterOnesTellOfIt() {
    delivery.listen(0, 11);
    for (int slotframe = 1; slotframe <= 3; slotframe++) {
      delivery.listen(slotframe, 11);
      delivery.hear(slotframe, 11, 0xFF, map);
    }

    assertThat(delivery.percent()).isEqualTo(75);
  }

  @Test
  void theHistoryReachesEightSlotframesBack() {
    IntStream.of(0, 1, 9).forEach(slotframe -> delivery.listen(slotframe, 11));
    delivery.hear(9, 11, 0xFF, map);

    assertThat(delivery.percent()).isEqualTo(50);
  }

  @Test
  void aLossCountsAgainstTheChannelThatWasListenedOn() {
    IntStream.range(0, 3).forEach(slotframe -> delivery.listen(slotframe, 26));
    delivery.listen(3, 12);
    delivery.hear(3, 12, 0b111, map);
    map.choose();

    assertThat(map.avoided).isEqualTo(0x8000);
  }

  @Test
  void whatWasMissedUnderAnOldMapIsNotCounted() {
    delivery.listen(0, 11);
    neighbour.describe(0, 1);
    delivery.hear(1, 12, 1, map);

    assertThat(delivery.percent()).isEqualTo(100);
  }
}
