package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import org.junit.jupiter.api.Test;

class FoundNeighboursTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final NeighbourTable table = mote.table;

  @Test
  void aMoteSeeksThreeLinks() {
    link(2, false);
    table.entries[0].hear();
    assertThat(table.wants(99, 3)).isTrue();

    link(3, false);
    assertThat(table.wants(99, 3)).isFalse();
  }

  @Test
  void aMoteWithFiveLinksTakesOnlyOneThatHasNone() {
    link(5, false);
    table.entries[0].hear();

    assertThat(table.wants(99, 1)).isFalse();
    assertThat(table.wants(99, 0)).isTrue();
  }

  @Test
  void onlyANeededLinkDisplacesASpareOneFromAFullTable() {
    link(8, false);

    assertThat(table.link(99, false)).isFalse();
    assertThat(table.link(99, true)).isTrue();
    assertThat(table.size).isEqualTo(8);
  }

  @Test
  void aTableOfEightNeededLinksTakesNoMore() {
    link(8, true);

    assertThat(table.link(99, true)).isFalse();
  }

  @Test
  void theBestLinkComesFirstAfterAnEpoch() {
    link(2, false);
    table.openEpoch();
    table.entries[0].hear();
    table.entries[1].hear();
    table.entries[1].stats.tried();
    table.entries[1].stats.answered(true);
    table.closeEpoch(Neighbour.NOBODY, 3);

    assertThat(table.indexOf(11)).isZero();
  }

  @Test
  void aSixthLinkIsMarkedToEnd() {
    link(6, false);
    mote.passEpoch(7, 10, 11, 12, 13, 14, 15);

    assertThat(table.entries).filteredOn(entry -> entry.ending).hasSize(1);
  }

  @Test
  void oneFailedEpochDoesNotMakeAPartLookSmall() {
    mote.passEpoch(40);
    mote.passEpoch(1);
    assertThat(table.weight).isEqualTo(40);

    mote.passEpoch(1);
    assertThat(table.weight).isEqualTo(1);
  }

  @Test
  void aMissingNeighbourThatTurnsUpInThisPartIsForgotten() {
    link(1, true);
    mote.passEpoch(1);
    assertThat(table.lacksSomeone()).isTrue();

    table.found(10);
    assertThat(table.lacksSomeone()).isFalse();
  }

  /** Links to so many motes, from address 10. */
  private void link(int count, boolean needed) {
    IntStream.range(10, 10 + count).forEach(address -> table.link(address, needed));
  }
}
