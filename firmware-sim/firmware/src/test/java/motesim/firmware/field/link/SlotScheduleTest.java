package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.Test;

class SlotScheduleTest {
  private final SlotSchedule random = ScriptedMote.unplanned().schedule;
  private final SlotSchedule extended = ScriptedMote.extended().schedule;
  private final SlotSchedule planned = ScriptedMote.planned().schedule;

  @Test
  void withoutAPlanAMotesMomentAndChannelComeFromItsDraw() {
    // The draw's top 24 bits share out 30 ms, and its low 16 the channels.
    long draw = random.draw(0, 1);

    assertThat(random.offset(draw, 0)).isEqualTo(12_945); // 0x6e789e / 2^24 × 30,000
    assertThat(random.channel(draw, 0)).isEqualTo(11 + 6); // 0x65f4 / 2^16 × 16
  }

  @Test
  void eachSlotframeHasANewDraw() {
    assertThat(LongStream.range(0, 50).map(i -> random.draw(35_000 * i, 1)))
        .doesNotHaveDuplicates();
  }

  @Test
  void theLatestPacketStillEndsInItsSlotframe() {
    assertThat(random.offset(-1, 0)).isEqualTo(29_999);
    assertThat(random.channel(-1, 0)).isEqualTo(26);
  }

  @Test
  void withAPlanSlotsAreFixedAndAllMotesHopTogether() {
    assertThat(planned.offset(planned.draw(0, 3), 3)).isEqualTo(15_000);
    // Both take the draw of address 0: 0xcdaf / 2^16 × 16 = 12.
    assertThat(planned.channel(planned.draw(0, 1), 0)).isEqualTo(11 + 12);
    assertThat(planned.channel(planned.draw(0, 3), 0)).isEqualTo(11 + 12);
  }

  @Test
  void beaconsTakeTheChannelsThatAreClearOfWifiInTurn() {
    assertThat(IntStream.range(0, 5).map(cycle -> random.beaconChannel(cycle, 0)))
        .containsExactly(15, 20, 25, 26, 15);
  }

  @Test
  void aPlannedBeaconIsInItsSlotInTheMiddleOfTheCycle() {
    assertThat(planned.beaconTime(1, 2, 2, 0)).isEqualTo(22_500_000 + 10_000);
  }

  @Test
  void beaconsSpreadPastTheWindowOnlyInACrowd() {
    // The window is 8 slotframes, or 280 ms, and doubles at 24 motes. A packet's 5 ms stay free.
    assertThat(latestBeacon(23)).isBetween(270_000L, 275_000L);
    assertThat(latestBeacon(24)).isBetween(545_000L, 555_000L);
  }

  @Test
  void aSweepIsFourCyclesAndAWindow() {
    assertThat(random.sweepMicros()).isEqualTo(60_280_000);
    assertThat(planned.sweepMicros()).isEqualTo(60_035_000);
  }

  @Test
  void aPacketOnAChannelThatIsNotAvoidedStaysThere() {
    assertThat(extended.channel(extended.draw(0, 1), ~(1 << 6))).isEqualTo(11 + 6);
  }

  @Test
  void oneSlotInEightStillTriesAnAvoidedChannel() {
    // Half are drawn on channels 11 to 18. Of 8,000, 500 stay there, with a deviation of 22.
    assertThat(
            IntStream.range(0, 8000)
                .filter(i -> extended.channel(extended.draw(0, i), 0xFF) <= 18)
                .count())
        .isBetween(435L, 565L);
  }

  @Test
  void avoidingOneMoreChannelMovesOnlyWhatWasOnIt() {
    for (int i = 0; i < 1000; i++) {
      long draw = extended.draw(0, i);
      int before = extended.channel(draw, 0x0F);
      assertThat(before).isIn(26, extended.channel(draw, 0x800F));
    }
  }

  @Test
  void inVersionThreeEveryFifthBeaconTakesAllChannelsInTurn() {
    assertThat(IntStream.range(0, 10).map(cycle -> extended.beaconChannel(cycle, 0b11)))
        .containsExactly(15, 20, 25, 26, 11, 15, 20, 25, 26, 12);
    assertThat(extended.sweepMicros()).isEqualTo(75_280_000);
  }

  @Test
  void aBeaconOnAnAvoidedChannelAlwaysMovesToTheSameOther() {
    // The draw of seed 0 ends in f, which is channel 26, and then in a, which is 21.
    assertThat(extended.beaconChannel(0, 1 << 4)).isEqualTo(26);
    assertThat(extended.beaconChannel(5, 1 << 4)).isEqualTo(26);
    assertThat(extended.usualChannel(0, 1 << 4 | 1 << 15)).isEqualTo(21);
  }

  private long latestBeacon(int crowd) {
    return IntStream.range(0, 1000)
        .mapToLong(address -> random.beaconTime(0, address, 0, crowd) - 7_500_000)
        .max()
        .orElseThrow();
  }
}
