package motesim.firmware.field.discovery;

import static motesim.firmware.field.ScriptedMote.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import java.util.stream.LongStream;
import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.Test;

/**
 * A sweep is four cycles and a window. Settling takes 20 beacons 100 slots apart, or 10 s. In
 * version 3 a sweep has a fifth cycle.
 */
class SearchTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private static final long SWEEP = 60_280_000;

  private static final long LONG_SWEEP = 75_280_000;

  private final ScriptedMote extended = ScriptedMote.extended();
  private final Search hopping = searchOf(extended);
  private final Search search = searchOf(mote);

  @Test
  void aLoneMoteSearchesForFourSweeps() {
    assertEndsAt(search, 4 * SWEEP);
  }

  @Test
  void oneSweepWillDoForMotesThatStartTogether() {
    mote.neighbour(1);
    search.meet();

    assertEndsAt(search, SWEEP);
  }

  @Test
  void aMoteWhoseLinksCameToNothingSearchesAsLongAsALoneOne() {
    search.meet();

    assertEndsAt(search, 4 * SWEEP);
  }

  @Test
  void aMoteThatComesLateSearchesForFourSweeps() {
    mote.neighbour(1);
    search.meet();
    search.cameLate(0);

    assertEndsAt(search, 4 * SWEEP);
  }

  @Test
  void aJumpLeavesTimeToPassItOn() {
    mote.neighbour(1);
    search.meet();
    search.jumped(55 * SECOND);

    assertEndsAt(search, 65 * SECOND);
  }

  @Test
  void aMoteThatHasHeardAllItsPlannedPeersOnlySettles() {
    ScriptedMote planned = ScriptedMote.planned();
    planned.passEpoch(0, 1, 3);

    assertEndsAt(searchOf(planned), 10 * SECOND);
  }

  @Test
  void extraBeaconsAreAHundredSlotsApartOnAverage() {
    // 400 gaps, even from 0 to 1 s, sum to 200 s with a deviation of 5.8 s.
    assertThat(beacon(400)).isBetween(180 * SECOND, 220 * SECOND);
  }

  @Test
  void twelveBeaconsFollowAJumpInHaste() {
    search.jumped(0);

    // With nobody in range each gap is at most four slots.
    assertThat(beacon(12)).isBetween(12L, 12 * 20_000L);
  }

  @Test
  void inVersionTwoEachSweepHasItsUsualChannel() {
    assertThat(IntStream.range(0, 4).map(sweep -> search.channel(sweep * SWEEP)))
        .containsExactly(15, 20, 25, 26);
  }

  @Test
  void inVersionThreeTheFirstSweepHopsEveryTwoSeconds() {
    int[] channels = LongStream.range(0, 74).mapToInt(at -> hopping.channel(at * SECOND)).toArray();

    assertThat(IntStream.range(1, 74).filter(at -> channels[at] != channels[at - 1]))
        .hasSizeGreaterThan(18)
        .allMatch(at -> at % 2 == 0);
  }

  @Test
  void itStaysOnAChannelWhileItHearsOthersSearch() {
    int first = hopping.channel(0);
    for (long at = SECOND; at < 30 * SECOND; at += SECOND) {
      hopping.stay(at);
      assertThat(hopping.channel(at + SECOND)).isEqualTo(first);
    }
  }

  @Test
  void aLoneMoteThenSweepsTheUsualChannelsAndThenAllSixteen() {
    assertThat(sweeps(1, 4)).containsExactly(20, 25, 26, 15);
    assertThat(sweeps(5, 20)).doesNotHaveDuplicates();
    assertEndsAt(hopping, 21 * LONG_SWEEP);
  }

  @Test
  void aLatecomerListensWhereTheNetworksBeaconsHaveMoved() {
    extended.neighbour(1);
    hopping.meet();
    hopping.cameLate(1 << 4);

    // With seed 0, channel 15 moves to 26.
    assertThat(sweeps(1, 4)).containsExactly(20, 25, 26, 26);
    assertEndsAt(hopping, 5 * LONG_SWEEP);
  }

  private IntStream sweeps(int first, int last) {
    return IntStream.rangeClosed(first, last).map(sweep -> hopping.channel(sweep * LONG_SWEEP));
  }

  private static Search searchOf(ScriptedMote mote) {
    return new Search(mote.settings, mote.schedule, mote.table, 0, 0);
  }

  private long beacon(int number) {
    long at = 0;
    for (int i = 0; i < number; i++) {
      at = search.nextBeacon(mote.clock, at + 1);
    }
    return at;
  }

  private static void assertEndsAt(Search search, long micros) {
    search.update(micros - 1);
    assertThat(search.isOn()).isTrue();
    search.update(micros);
    assertThat(search.isOn()).isFalse();
  }
}
