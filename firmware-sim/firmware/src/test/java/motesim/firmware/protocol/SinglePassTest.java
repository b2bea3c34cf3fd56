package motesim.firmware.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.TreeMap;
import motesim.firmware.Provision;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Mote 5 reads 6. It has joined the wave of 1, has 2 beside it, and has 8 for a child. */
class SinglePassTest {
  private static final int WAVE = Wave.of(1, 1, 1);

  private final SelfOrganising mote =
      Mesh.load(
          new Provision(Mesh.NAME, 5, 10, 0, new int[] {1, 2, 8}, new int[] {0, 0}, new double[0]));

  private record Sent(int kind, double symbol, long label) {}

  @BeforeEach
  void join() {
    mote.neighbours(new int[] {1, 2, 8}, 3, 20);
    mote.start(6, 1);
    assertThat(poll(0)).isEmpty();
    hear(1, 1, Mesh.MEMBER, Wave.place(1, 0), 0);
    hear(1, 2, Mesh.MEMBER, Wave.place(1, 0), 0);
    assertThat(poll(1).values())
        .extracting(Sent::kind)
        .containsExactly(Mesh.CHILD, Mesh.MEMBER, Mesh.MEMBER);
    hear(3, 8, Mesh.CHILD, 0, 0);
    assertThat(poll(3)).isEmpty();
  }

  private void hear(int round, int from, int kind, int detail, double symbol) {
    mote.labelled(Wave.label(WAVE, detail));
    assertThat(mote.receive(round, from, kind, symbol)).isTrue();
  }

  private Map<Integer, Sent> poll(int round) {
    Map<Integer, Sent> sent = new TreeMap<>();
    mote.poll(
        round, (to, kind, symbol) -> sent.put(to, new Sent(kind, symbol, mote.label(to))) == null);
    return sent;
  }

  @Test
  void theMeanGoesUpOnceAndTheResultComesDownOnce() {
    hear(4, 8, Mesh.UP, 3 * 128, 2);
    assertThat(poll(4)).isEqualTo(Map.of(1, new Sent(Mesh.UP, 3, Wave.label(WAVE, 4 * 128))));
    assertThat(mote.finished()).isFalse();

    hear(6, 1, Mesh.DOWN, 40, 5);
    assertThat(poll(6)).isEqualTo(Map.of(8, new Sent(Mesh.DOWN, 5, Wave.label(WAVE, 40))));
    assertThat(mote.finished()).isTrue();
    assertThat(mote.estimate()).isEqualTo(5);
    assertThat(mote.counted()).isEqualTo(40);
  }

  @Test
  void aSilentParentAndChildAreCalledAfter64Rounds() {
    assertThat(poll(64)).isEmpty();
    assertThat(poll(65)).containsOnlyKeys(1, 8);
  }

  @Test
  void losingTheParentStartsTheNextTerm() {
    mote.undelivered(1, Mesh.CHILD);

    long asRoot = Wave.label(Wave.of(2, 5, 1), Wave.place(1, 0));
    assertThat(poll(4).values()).extracting(Sent::label).containsExactly(asRoot, asRoot, asRoot);
  }
}
