package motesim.firmware.protocol;

import static motesim.firmware.protocol.Mesh.CHILD;
import static motesim.firmware.protocol.Mesh.DOWN;
import static motesim.firmware.protocol.Mesh.MEMBER;
import static motesim.firmware.protocol.Mesh.UP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Map;
import java.util.TreeMap;
import motesim.firmware.Header;
import org.junit.jupiter.api.Test;

/** Mote 5 reads 6, and has the neighbours 1, 2 and 8. A reading has a mass of 128. */
class SinglePassTest {
  private static final int WAVE = Wave.of(1, 1, 1);

  private final ScriptedTree tree = new ScriptedTree();
  private SinglePass mote = tree.start(5, 6, 200, 1, 2, 8);
  private int wave = WAVE;

  /** The detail of a signal is left out. */
  private record Sent(int kind, double symbol, int detail) {}

  @Test
  void aMoteJoinsOnlyOnceTheTreeHasChosen() {
    tree.waitRounds = 3;
    invite(1, 2, 1);
    assertThat(poll(3)).isEmpty();

    invite(4, 1, 1);
    assertThat(poll(4)).isEqualTo(Map.of(1, signal(CHILD), 2, signal(MEMBER), 8, signal(MEMBER)));
  }

  @Test
  void theMeanGoesUpOnceAndTheResultComesDownOnce() {
    join(2);
    hear(4, 8, UP, 3 * 128, 2);
    assertThat(poll(4)).isEqualTo(Map.of(1, new Sent(UP, 3, 4 * 128)));
    assertThat(mote.finished()).isFalse();

    hear(6, 1, DOWN, 40, 5);
    assertThat(poll(6)).isEqualTo(Map.of(8, new Sent(DOWN, 5, 40)));
    assertThat(mote.estimate()).isEqualTo(5);
    assertThat(mote.counted()).isEqualTo(40);
  }

  @Test
  void aSilentParentAndChildAreCalledAfter64Rounds() {
    join(2);
    hear(3, 8, CHILD, 0, 0);

    assertThat(poll(64)).isEmpty();
    assertThat(poll(65)).containsOnlyKeys(1, 8);
  }

  @Test
  void aLateChildsMassReplacesWhatWasSent() {
    join(2);
    assertThat(poll(4)).isEmpty();
    assertThat(poll(5)).isEqualTo(Map.of(1, new Sent(UP, 6, 128)));

    hear(9, 8, UP, 3 * 128, 2);
    assertThat(poll(9)).isEqualTo(Map.of(1, new Sent(UP, 3, 4 * 128)));
    hear(10, 8, UP, 4 * 128, 1);
    assertThat(poll(10)).isEqualTo(Map.of(1, new Sent(UP, 2, 5 * 128)));
  }

  @Test
  void aParentThatNeverAnswersIsLeftWithoutHavingHadTheMass() {
    join(1);
    tree.pendingSince.put(1, 1);
    assertThat(poll(11)).isEmpty();

    assertThat(poll(12)).isEqualTo(Map.of(1, signal(MEMBER), 2, signal(CHILD)));
    assertThat(poll(13)).isEqualTo(Map.of(2, new Sent(UP, 6, 128)));
  }

  @Test
  void aMoteThatHasSentItsMassKeepsItsParentUntilTheNextTerm() {
    join(1);
    poll(5);
    tree.pendingSince.put(1, 5);
    assertThat(poll(45)).isEmpty();

    assertThat(poll(46).values()).containsOnly(signal(MEMBER));
    assertThat(mote.label(2)).isEqualTo(Wave.label(Wave.of(2, 5, 1), Wave.place(1, 0)));
  }

  @Test
  void noLoopFormsThroughADeeperMoteOrAnEqualOneOfAHigherAddress() {
    join(3);
    invite(2, 8, 2);
    tree.pendingSince.put(1, 1);

    assertThat(poll(12)).isEmpty();
  }

  @Test
  void anEqualMoteOfALowerAddressMayBecomeTheParent() {
    join(2);
    tree.pendingSince.put(1, 1);

    assertThat(poll(12)).containsEntry(2, signal(CHILD));
  }

  @Test
  void aChildThatLeavesIsNoLongerWaitedFor() {
    join(2);
    hear(2, 8, CHILD, 0, 0);
    assertThat(poll(20)).isEmpty();

    invite(21, 8, 3);
    assertThat(poll(21)).isEqualTo(Map.of(1, new Sent(UP, 6, 128)));
  }

  @Test
  void aRootFinishesAsSoonAsItHasTheReadingsThatItExpects() {
    lead(6, 3);
    hear(2, 1, UP, 128, 3);
    assertThat(poll(10)).isEmpty();

    hear(50, 8, UP, 128, 0);
    assertThat(poll(50)).isEqualTo(Map.of(1, new Sent(DOWN, 3, 3), 8, new Sent(DOWN, 3, 3)));
  }

  @Test
  void otherwiseItGivesWhatItHasAfterItsGrace() {
    lead(6, 3);
    hear(2, 1, UP, 128, 3);
    poll(4);
    assertThat(poll(83)).isEmpty();

    assertThat(poll(84)).isEqualTo(Map.of(1, new Sent(DOWN, 4.5, 2)));
  }

  @Test
  void aNeighboursResultIsTakenIfItCountsOverHalfAndGoesToTheParentToo() {
    tree.expected = 40;
    join(2);
    hear(2, 2, DOWN, 20, 7);
    assertThat(poll(2)).isEmpty();

    hear(3, 2, DOWN, 21, 7);
    assertThat(poll(3)).isEqualTo(Map.of(1, new Sent(DOWN, 7, 21)));
    assertThat(mote.estimate()).isEqualTo(7);
    assertThat(mote.counted()).isEqualTo(21);
  }

  @Test
  void aMoteThatHasFinishedGivesItsResultToALatecomer() {
    join(2);
    poll(5);
    hear(6, 1, DOWN, 40, 7);
    assertThat(poll(6)).isEmpty();

    hear(9, 8, CHILD, 0, 0);
    assertThat(poll(9)).isEqualTo(Map.of(8, new Sent(DOWN, 7, 40)));
  }

  @Test
  void hugeReadingsHaveAFiniteMean() {
    lead(1e308, 4);
    hear(2, 1, UP, 2 * 128, 1e308);
    hear(2, 8, UP, 128, -1e308);
    poll(4);

    assertThat(mote.estimate()).isCloseTo(5e307, withinPercentage(1e-12));
  }

  /** Joins in round 1, at a depth of 2 under mote 1. Mote 2 is at another depth. */
  private void join(int otherDepth) {
    invite(1, 1, 1);
    invite(1, 2, otherDepth);
    assertThat(poll(1)).containsEntry(1, signal(CHILD));
  }

  private void lead(double reading, int expected) {
    tree.expected = expected;
    mote = tree.start(5, reading, 0, 1, 2, 8);
    wave = Wave.of(1, 5, 1);
    poll(0);
  }

  private void invite(int round, int from, int depth) {
    hear(round, from, MEMBER, Wave.place(1, depth), 0);
  }

  private void hear(int round, int from, int kind, int detail, double symbol) {
    mote.labelled(Wave.label(wave, detail));
    assertThat(mote.receive(round, from, kind, symbol)).isTrue();
  }

  private static Sent signal(int kind) {
    return new Sent(kind, 0, 0);
  }

  private Map<Integer, Sent> poll(int round) {
    Map<Integer, Sent> sent = new TreeMap<>();
    tree.round = round;
    mote.poll(
        round,
        (to, kind, symbol) -> {
          sent.put(
              to,
              Header.isSignal(kind) ? signal(kind) : new Sent(kind, symbol, (int) mote.label(to)));
          return true;
        });
    return sent;
  }
}
