package motesim.firmware.field.discovery;

import static motesim.firmware.field.ScriptedMote.LEADER;
import static motesim.firmware.field.ScriptedMote.SECOND;
import static motesim.firmware.field.ScriptedMote.TIMELINE;
import static motesim.firmware.field.ScriptedMote.greeting;
import static org.assertj.core.api.Assertions.assertThat;

import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.ScriptedRadio.Listening;
import motesim.firmware.field.ScriptedRadio.Sent;
import motesim.firmware.field.link.Neighbour;
import org.junit.jupiter.api.Test;

class DiscoveryTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private static final long FAR = 100_000 * SECOND;

  private final Discovery discovery = mote.discovery;

  @Test
  void theFirstEpochWaitsForSettlingAndWithoutAPlanForASweep() {
    assertThat(firstEpoch(mote)).isEqualTo(10 * SECOND + 60_280_000);
    assertThat(firstEpoch(ScriptedMote.planned())).isEqualTo(20 * SECOND);
  }

  @Test
  void aSearchingMoteListensNearlyAllTheTime() {
    run(0, 60 * SECOND);

    // Each of some 120 beacons takes 6.3 ms from the listening, or 1.3% in all.
    long listened =
        mote.hal.operations.stream()
            .mapToLong(done -> done instanceof Listening span ? span.end() - span.from() : 0)
            .sum();
    assertThat(listened).isBetween(58 * SECOND, 60 * SECOND);
    assertThat(discovery.hasMetNobody()).isTrue();
  }

  @Test
  void afterItsSearchAMoteSendsOneBeaconInEachCycle() {
    run(300 * SECOND, 360 * SECOND);

    assertThat(mote.hal.sent()).extracting(Sent::channel).containsExactly(15, 20, 25, 26);
    assertThat(mote.hal.sent())
        .allSatisfy(
            beacon -> assertThat(beacon.at() % (15 * SECOND)).isBetween(7_500_000L, 7_775_000L));
  }

  @Test
  void nothingIsStartedThatWouldRunIntoTheEpoch() {
    assertThat(discovery.next(0, 0, 3000)).isFalse();
    assertThat(mote.hal.operations).isEmpty();
  }

  @Test
  void aStrangersBeaconIsCalledAndCounted() {
    beacon(1, 9, 50 * SECOND, 0);

    assertThat(isCalling()).isTrue();
    assertThat(mote.table.crowd.count()).isEqualTo(1);
  }

  @Test
  void aNeighbourInStepIsHeardButNotCalled() {
    mote.calibrate();
    Neighbour neighbour = mote.neighbour(1);
    mote.uplink.join(1);
    beacon(1, TIMELINE, SECOND, 1);

    assertThat(neighbour.heard).isTrue();
    assertThat(isCalling()).isFalse();
  }

  @Test
  void aMoteThatWasLeftAloneCallsEvenANeighbourInStep() {
    mote.calibrate();
    mote.neighbour(1);
    beacon(1, TIMELINE, SECOND, 1);

    assertThat(isCalling()).isTrue();
  }

  @Test
  void onlyTheUplinksBeaconSetsTheClock() {
    mote.neighbour(1);
    mote.neighbour(3);
    mote.uplink.join(1);
    beacon(3, TIMELINE, SECOND + 400, 1);
    assertThat(mote.clock.time(SECOND)).isEqualTo(SECOND);

    beacon(1, TIMELINE, SECOND + 400, 1);
    assertThat(mote.clock.time(SECOND)).isEqualTo(SECOND + 400);
  }

  @Test
  void losingHalfThePartMakesAMoteListenToEveryWindow() {
    discovery.closeEpoch(20, 10, 3000 * SECOND);
    run(3000 * SECOND, 3600 * SECOND);

    // There are 40 windows. Its own beacon hides the end of about one in 50.
    assertThat(
            mote.hal.operations.stream()
                .filter(
                    done ->
                        done instanceof Listening span
                            && span.from() % (15 * SECOND) < 7_780_000
                            && span.end() % (15 * SECOND) > 7_780_000)
                .count())
        .isBetween(36L, 40L);
  }

  private static long firstEpoch(ScriptedMote mote) {
    return Discovery.firstEpochMicros(mote.settings, mote.schedule, mote.table);
  }

  /** Hears a beacon one second after boot. */
  private void beacon(int from, int timeline, long itsTime, int neighbours) {
    mote.hear(from, SECOND, 0x35, greeting(timeline, itsTime, 20, LEADER, neighbours), 0, 0);
    assertThat(discovery.hearBeacon()).isTrue();
  }

  private boolean isCalling() {
    discovery.next(SECOND + 1664, SECOND + 2415, FAR);
    return mote.hal.last() instanceof Sent sent && sent.dispatch() == Handshake.CALL;
  }

  private void run(long from, long until) {
    for (long time = from; discovery.next(time, time, until); ) {
      time = mote.hal.last().end() + 1;
    }
  }
}
