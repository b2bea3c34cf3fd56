package motesim.firmware.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import motesim.firmware.Draw;
import motesim.firmware.Header;
import motesim.firmware.Mote;
import motesim.firmware.Provision;
import motesim.firmware.Radio;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openjdk.jol.info.GraphLayout;

class BudgetTest {
  private static final Radio RADIO = (to, header, symbol) -> true;

  @ParameterizedTest
  @CsvSource({"3, 1", "100, 1", "1000, 1", "190, 28"})
  void twoPhaseKeepsAtMost128BytesBesidesItsProvisionAtAnySize(int m, int k) {
    Provision provision = Provisions.twoPhase(m, k, (m + 1) * k, 4);
    Mote mote = new Mote(provision, new TwoPhase(provision), RADIO);
    long fixed = GraphLayout.parseInstance(provision, RADIO).totalSize();
    assertThat(GraphLayout.parseInstance(mote).totalSize() - fixed).isBetween(64L, 128L);
    assertThat(GraphLayout.parseInstance(provision).totalSize())
        .isEqualTo(GraphLayout.parseInstance(Provisions.twoPhase(2, 1, 0, 0)).totalSize());
  }

  @Test
  void nothingIsAllocatedOrThrownAfterStartWhateverArrives() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    List<Provision> provisions =
        List.of(
            Provisions.twoPhase(3, 2, 0, 4),
            Provisions.twoPhase(3, 2, 6, 4),
            Provisions.twoPhase(3, 2, 8, 4),
            Provisions.twoPhase(3, 2, 10, 0),
            Provisions.stream());
    for (Provision provision : provisions) {
      Mote mote = new Mote(provision, new BuiltIn().load(provision), RADIO);
      // The least of a few passes, since the JVM itself allocates when it loads or compiles code.
      long least = Long.MAX_VALUE;
      for (int pass = 0; pass < 4; pass++) {
        long before = threads.getCurrentThreadAllocatedBytes();
        batter(mote);
        least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
      }
      assertThat(least).isZero();
      assertThat(mote.estimate()).isFinite().isNotEqualTo(1);
    }
  }

  @Test
  void meshAllocatesAndThrowsNothingWhateverItsLabelsSay() {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    SelfOrganising mesh = Mesh.load(Provisions.mesh());
    int[] kinds = {Mesh.UP, Mesh.DOWN, Mesh.MEMBER, Mesh.CHILD, Mesh.HELLO};
    long least = Long.MAX_VALUE;
    int answers = 0;
    for (int pass = 0; pass < 4; pass++) {
      long before = threads.getCurrentThreadAllocatedBytes();
      mesh.start(1, pass);
      for (int round = 0; round < 20_000; round++) {
        // Mostly the mote's own wave, so that frames get past the first check.
        mesh.poll(round, RADIO);
        long bits = Draw.bits(pass, round);
        mesh.labelled(round % 16 == 0 ? bits : mesh.label(1) ^ (bits >>> 32));
        mesh.receive(round + 1, Draw.below(9, 1, 2, round), kinds[Draw.below(5, 1, 0, round)], 5);
        answers += mesh.counted() != 0 && Double.isFinite(mesh.estimate()) ? 1 : 0;
      }
      least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
    }
    assertThat(least).isZero();
    assertThat(answers).isPositive();
  }

  private static void batter(Mote mote) {
    mote.start(1, 1);
    for (int round = 0; round < 20_000; round++) {
      int kind = Draw.below(4, 1, 0, round) | Draw.below(2, 1, 1, round) * Header.SIGNAL;
      int peer = Draw.below(18, 1, 2, round);
      mote.receive(round, peer, Header.of(round - 1, 0, kind), 5);
      mote.poll(round);
      mote.unacknowledged(peer, Header.of(round, round & 1, kind), 5);
    }
  }
}
