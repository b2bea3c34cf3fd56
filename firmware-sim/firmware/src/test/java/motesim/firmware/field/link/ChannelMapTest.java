package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.Test;

/** Each channel starts as if one of two packets had arrived. */
class ChannelMapTest {
  private final ChannelMap map = ScriptedMote.extended().table.channels;

  @Test
  void aChannelIsAvoidedBelowHalfOfTheFourthBest() {
    // One of four, and then one of five.
    assertThat(after(2, 13, false)).isZero();
    assertThat(after(1, 13, false)).isEqualTo(0b100);
  }

  @Test
  void itIsTakenBackAboveThreeQuarters() {
    after(3, 13, false);

    // Two of six are under 3/8, and three of seven are over.
    assertThat(after(1, 13, true)).isEqualTo(0b100);
    assertThat(after(1, 13, true)).isZero();
  }

  @Test
  void fourChannelsAreAlwaysKept() {
    IntStream.rangeClosed(11, 22).forEach(channel -> after(10, channel, false));
    assertThat(map.avoided).isEqualTo(0x0FFF);

    assertThat(after(10, 23, false)).isZero();
  }

  @Test
  void aLongGoodRecordIsSoonForgotten() {
    after(1000, 13, true);

    // (23/24)^n falls below a quarter at n = 33.
    assertThat(after(31, 13, false)).isZero();
    assertThat(after(3, 13, false)).isEqualTo(0b100);
  }

  private int after(int packets, int channel, boolean arrived) {
    IntStream.range(0, packets).forEach(i -> map.count(channel, arrived));
    map.choose();
    return map.avoided;
  }
}
