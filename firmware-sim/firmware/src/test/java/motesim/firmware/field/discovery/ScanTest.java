package motesim.firmware.field.discovery;

import static motesim.firmware.field.ScriptedMote.SECOND;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.ScriptedRadio.Listening;
import org.junit.jupiter.api.Test;

/**
 * The first window is from 7.5 s to 7.78 s. The guard by then is 300 µs and 80 ppm of 7.5 s: 900
 * µs.
 */
class ScanTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private static final long CYCLE = 15 * SECOND;
  private static final long NONE = Long.MAX_VALUE;

  private final Scan scan = scanOf(mote);

  @Test
  void aWindowIsListenedToWithAGuardAtEachEnd() {
    scan.begin(0);
    scan.offerOwnTimeline(0, 0);

    assertThat(span()).isEqualTo(new Listening(7_500_000 - 900, 7_780_000 + 900, 15));
  }

  @Test
  void afterTroubleEveryChannelsWindowIsListenedTo() {
    scan.trouble(1000 * CYCLE);

    assertThat(windows(scan, 1000, 4)).isEqualTo(4);
  }

  @Test
  void inCalmOneWindowIn200Is() {
    // 100 are expected, with a deviation of 10.
    assertThat(windows(scan, 1000, 20_000)).isBetween(70L, 130L);
  }

  @Test
  void aMoteThatWasCutOffListensTo80InARow() {
    scan.cutOff(1000 * CYCLE);

    assertThat(windows(scan, 1000, 80)).isEqualTo(80);
    assertThat(windows(scan, 1080, 80)).isLessThan(4);
  }

  @Test
  void aMoteThatHasAllItsPlannedPeersListensToNone() {
    ScriptedMote planned = ScriptedMote.planned();
    planned.passEpoch(0, 1, 3);

    assertThat(windows(scanOf(planned), 0, 100)).isZero();
  }

  @Test
  void theWindowOfATimelineThatIsAheadComesEarlier() {
    scan.hearOther(1, 0, SECOND, 1, 1);
    scan.begin(1);
    scan.offerOtherTimeline(0);

    // One more guard, for the other clock.
    assertThat(span()).isEqualTo(new Listening(6_500_000 - 1000, 6_780_000 + 1000, 15));
  }

  @Test
  void anotherTimelineIsVisitedForEightCycles() {
    scan.hearOther(1, 0, SECOND, 1, 1);
    scan.begin(7 * CYCLE + 1);
    scan.offerOtherTimeline(7);
    assertThat(scan.opens).isNotEqualTo(NONE);

    scan.begin(8 * CYCLE + 1);
    scan.offerOtherTimeline(8);
    assertThat(scan.opens).isEqualTo(NONE);
  }

  @Test
  void aSweepEndsALeadBeforeAnyOtherSpan() {
    scan.begin(7 * SECOND);
    scan.offerOwnTimeline(0, 0);
    scan.offerSweep(20);

    assertThat(span()).isEqualTo(new Listening(7 * SECOND, 7_500_000 - 900 - 750, 20));
  }

  @Test
  void aLoneMotesSpellsFallToOnePartIn250OfTheTime() {
    long listened = 0;
    for (long cycle = 2000; cycle < 4000; cycle++) {
      scan.begin(cycle * CYCLE);
      scan.offerSpell(cycle);
      listened += scan.opens == NONE ? 0 : scan.closes - scan.opens;
    }

    // 0.4% of 30,000 s. A spell comes in 51% of the cycles, so the deviation is 2.6 s.
    assertThat(listened).isBetween(110 * SECOND, 130 * SECOND);
  }

  @Test
  void theWaitBetweenFutileVisitsDoubles() {
    // Visits of eight cycles begin at 0, 8, 24 and 56.
    assertThat(IntStream.range(0, 120).filter(this::hearsAndVisits))
        .hasSize(32)
        .contains(15, 24, 31, 56, 63);
  }

  @Test
  void aReplyFromAnotherTimelineEndsTheWait() {
    assertThat(IntStream.range(0, 17).filter(this::hearsAndVisits)).endsWith(15);
    scan.metOther();

    assertThat(hearsAndVisits(17)).isTrue();
  }

  @Test
  void theGuardForTheUplinksBeaconDoublesWithEverySecondMiss() {
    mote.calibrate();

    // By 307.5 s the guard is 200 µs and 2 ppm. It starts at twice that, and is kept on each side.
    assertThat(IntStream.range(0, 3).mapToLong(this::uplinkSpan))
        .containsExactly(4 * 815L, 4 * 815L, 8 * 815L);
  }

  private long uplinkSpan(int overdue) {
    scan.begin(20 * CYCLE);
    scan.offerUplink(20, mote.neighbour(1), overdue);
    return scan.closes - scan.opens;
  }

  private boolean hearsAndVisits(int cycle) {
    long now = cycle * CYCLE + 1;
    scan.hearOther(1, 0, SECOND, now, now);
    scan.begin(now);
    scan.offerOtherTimeline(cycle);
    return scan.opens != NONE;
  }

  private static Scan scanOf(ScriptedMote mote) {
    return new Scan(mote.settings, mote.schedule, mote.clock, mote.table, 0, 0);
  }

  private Listening span() {
    return new Listening(scan.opens, scan.closes, scan.channel);
  }

  private static long windows(Scan scan, long first, int cycles) {
    long count = 0;
    for (long cycle = first; cycle < first + cycles; cycle++) {
      scan.begin(cycle * CYCLE);
      scan.offerOwnTimeline(cycle, cycle * CYCLE);
      count += scan.opens == NONE ? 0 : 1;
    }
    return count;
  }
}
