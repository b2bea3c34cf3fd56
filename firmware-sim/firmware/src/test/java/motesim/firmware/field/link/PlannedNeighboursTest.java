package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.Test;

class PlannedNeighboursTest {
  private final ScriptedMote mote = ScriptedMote.planned();
  private final NeighbourTable table = mote.table;

  @Test
  void onlyTheProvisionsPeersAreNeighbours() {
    assertThat(table.link(3, false)).isTrue();
    assertThat(table.link(4, true)).isFalse();
    assertThat(table.wants(4, 0)).isFalse();
  }

  @Test
  void theTableIsCompleteOnceEveryPeerIsHeard() {
    assertThat(table.isAlone()).isTrue();
    mote.passEpoch(0, 1);
    assertThat(table.isAlone()).isFalse();
    assertThat(table.isComplete()).isFalse();

    mote.passEpoch(0, 1, 3);
    assertThat(table.isComplete()).isTrue();
  }

  @Test
  void aSilentPeerIsKept() {
    IntStream.range(0, 400).forEach(i -> mote.passEpoch(0, 1));

    assertThat(table.isActive(3)).isTrue();
  }

  @Test
  void aPartOnlyOutweighsAMoteThatIsAlone() {
    mote.passEpoch(5, 1, 3);
    assertThat(table.weight).isEqualTo(1);

    mote.passEpoch(5);
    assertThat(table.weight).isZero();
  }
}
