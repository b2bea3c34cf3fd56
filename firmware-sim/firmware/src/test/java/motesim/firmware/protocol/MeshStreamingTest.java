package motesim.firmware.protocol;

import static motesim.firmware.protocol.Mesh.CHILD;
import static motesim.firmware.protocol.Mesh.DOWN;
import static motesim.firmware.protocol.Mesh.HELLO;
import static motesim.firmware.protocol.Mesh.MEMBER;
import static motesim.firmware.protocol.Mesh.UP;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Mote 5, which reads 6, has the neighbours 1, 2 and 8, and has a patience of three rounds. */
class MeshStreamingTest {
  private static final int WAVE = Wave.of(9, 0, 1);
  private static final int ONE_READING = 128;

  private final SelfOrganising mote = Mesh.load(Provisions.mesh());
  private final Map<Integer, Sent> sent = new HashMap<>();
  private int round;

  private record Sent(int kind, double symbol, long label) {
    int term() {
      return Wave.term((int) (label >>> 32));
    }
  }

  @BeforeEach
  void start() {
    mote.start(6, 1);
    poll();
  }

  private void hear(int from, int kind, int wave, int detail, double symbol) {
    mote.labelled(Wave.label(wave, detail));
    assertThat(mote.receive(round, from, kind, symbol)).isTrue();
  }

  private void poll() {
    mote.poll(
        round++,
        (to, kind, symbol) -> sent.put(to, new Sent(kind, symbol, mote.label(to))) == null);
  }

  /** Parent 2 has three times the paths of parent 1, and 8 hands over three readings of 2. */
  private void becomeWhole() {
    hear(1, HELLO, 0, 4, 0);
    poll();
    hear(1, MEMBER, WAVE, Wave.place(1, 3), 0);
    hear(2, MEMBER, WAVE, Wave.place(3, 3), 0);
    hear(8, HELLO, 0, 3, 0);
    poll();
    assertThat(sent.get(1).kind()).isEqualTo(CHILD);
    stream(1, 1, 2, 8);
  }

  private void stream(int rounds, int... from) {
    for (int i = 0; i < rounds; i++) {
      for (int neighbour : from) {
        boolean child = neighbour == 8;
        hear(neighbour, child ? UP : MEMBER, WAVE, child ? 3 * ONE_READING : Wave.place(1, 3), 2);
      }
      poll();
    }
  }

  @Test
  void aMoteFarFromTheEdgeWaitsAndThenStartsTheTermAfterTheOneThatReachesIt() {
    hear(1, HELLO, 0, 3, 0);
    poll();
    assertThat(sent.get(8).kind()).isEqualTo(HELLO);
    hear(1, MEMBER, WAVE, Wave.place(1, 0), 0);
    poll();
    assertThat(sent.get(8).term()).isEqualTo(10);
  }

  @Test
  void aMoteStopsWaitingWhereTheLayoutHasNoEdge() {
    while (round < 65) {
      assertThat(sent.get(8).kind()).isEqualTo(HELLO);
      poll();
    }
    assertThat(sent.get(8).kind()).isEqualTo(MEMBER);
  }

  @Test
  void parentsGetTheMeanBelowAndSharesOfItsMassByTheirPaths() {
    becomeWhole();
    assertThat(sent.get(1)).isEqualTo(new Sent(UP, 3, Wave.label(WAVE, ONE_READING)));
    assertThat(sent.get(2)).isEqualTo(new Sent(UP, 3, Wave.label(WAVE, 3 * ONE_READING)));
    assertThat(mote.counted()).isZero();
    assertThat(mote.estimate()).isEqualTo(6);
  }

  @Test
  void whatComesDownIsWeightedByPathsAndPassedOnWithItsCount() {
    becomeWhole();
    hear(1, DOWN, WAVE, 40, 8);
    hear(2, DOWN, WAVE, 40, 4);
    poll();
    assertThat(sent.get(8)).isEqualTo(new Sent(DOWN, 5, Wave.label(WAVE, 40)));
    assertThat(mote.estimate()).isEqualTo(5);
    assertThat(mote.counted()).isEqualTo(40);
  }

  @Test
  void threeSilentRoundsOfAChildStartTheNextTerm() {
    becomeWhole();
    stream(2, 1, 2);
    assertThat(sent.get(1).term()).isEqualTo(9);
    stream(1, 1, 2);
    assertThat(sent.get(1).term()).isEqualTo(10);
  }

  @Test
  void aLinkThatHasLostFramesEarnsMorePatience() {
    becomeWhole();
    stream(2, 1, 2);
    stream(1, 1, 2, 8);
    stream(11, 1, 2);
    assertThat(sent.get(1).term()).isEqualTo(9);
    stream(1, 1, 2);
    assertThat(sent.get(1).term()).isEqualTo(10);
  }

  @Test
  void aChildThatRebootsBetweenTwoRoundsStartsTheNextTerm() {
    becomeWhole();
    hear(8, HELLO, 0, 3, 0);
    poll();
    assertThat(sent.get(1).term()).isEqualTo(10);
  }

  @Test
  void strangersAndUnknownKindsAreRefused() {
    assertThat(mote.receive(round, 3, MEMBER, 0)).isFalse();
    assertThat(mote.receive(round, 1, 1, 0)).isFalse();
  }
}
