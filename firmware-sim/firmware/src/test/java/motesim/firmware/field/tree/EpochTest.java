package motesim.firmware.field.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import motesim.firmware.Protocol;
import motesim.firmware.Radio;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.ScriptedRadio.Listening;
import motesim.firmware.field.ScriptedRadio.Sent;
import motesim.firmware.field.link.Neighbour;
import org.junit.jupiter.api.Test;

class EpochTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final ScriptedMote planned = ScriptedMote.planned();

  @Test
  void withAPlanAMoteListensAndSendsInTheOrderOfTheSlots() {
    planned.epoch.open(0);
    run(planned, 15_000);

    // A clock that has just been set keeps three guards. The channel is that of address 0's draw.
    assertThat(planned.hal.operations)
        .containsExactly(
            new Listening(4700, 5300, 23),
            new Sent(10_000, 23, planned.hal.sent().get(0).payload()),
            new Listening(14_700, 15_300, 23));
  }

  @Test
  void withoutAPlanEachMoteHasItsOwnMomentAndChannel() {
    sendsAFrame();
    run(mote, 13_000);

    // Mote 2 has 0x06c45d / 2^24 of 30 ms, on channel 11 + 4. Mote 1 has 12,945 µs, on 17.
    assertThat(mote.hal.operations)
        .containsExactly(
            new Sent(793, 15, mote.hal.sent().get(0).payload()),
            new Listening(12_945 - 300, 12_945 + 300, 17));
  }

  @Test
  void aNeighbourThatIsNotAwaitedIsListenedToInOneSlotframeOfFour() {
    mote.neighbour(1);
    mote.epoch.open(0);
    run(mote, Long.MAX_VALUE);

    assertThat(mote.hal.operations).hasSize(200 / 4);
    assertThat(mote.epoch.round).isEqualTo(199);
  }

  @Test
  void oneThatIsAwaitedIsListenedToInAll() {
    mote.neighbour(1);
    when(mote.organising().awaits(eq(1), anyInt())).thenReturn(true);
    mote.epoch.open(0);
    run(mote, Long.MAX_VALUE);

    assertThat(mote.hal.operations).hasSize(200);
  }

  @Test
  void aMoteThatHasFinishedAndOwesNothingSleeps() {
    mote.neighbour(1);
    when(mote.organising().finished()).thenReturn(true);
    mote.epoch.open(0);
    assertThat(mote.epoch.state).isEqualTo(Epoch.LINGERING);

    assertThat(mote.epoch.next(0)).isFalse();
    assertThat(mote.epoch.state).isEqualTo(Epoch.CLOSED);
  }

  @Test
  void aFrameIsRepeatedEverMoreRarelyUntilTheEpochEnds() {
    sendsAFrame();
    run(mote, Long.MAX_VALUE);

    // Three times the three tries of a new link, then in common slotframes, then in rare ones.
    assertThat(mote.hal.sent()).hasSize(9 + 16 + 8);
    verify(mote.protocol, never()).undelivered(1, 7);
  }

  @Test
  void aMoteThatHasFinishedRepeatsItsLastFrameFor16Rounds() {
    sendsAFrame();
    when(mote.organising().finished()).thenReturn(true);
    run(mote, Long.MAX_VALUE);

    // Its last common slotframe by then is 14.
    assertThat(mote.hal.sent()).extracting(sent -> sent.at() / 35_000).endsWith(14L);
  }

  @Test
  void anAcknowledgementIsListenedForInEachSlotframeOfTheQuickTries() {
    sendsAFrame();
    run(mote, 8 * 35_000);

    assertThat(mote.hal.operations)
        .filteredOn(Listening.class::isInstance)
        .extracting(span -> span.end() / 35_000)
        .startsWith(0L, 1L, 2L, 3L, 4L, 5L, 6L, 7L);
  }

  @Test
  void aPacketIsRefusedBeyondTheWidestGuardAndOneMore() {
    Neighbour neighbour = mote.neighbour(1);
    mote.epoch.open(0);
    mote.hearData(1, 12_945 + 401, 0, "00014008 00 0002 00");
    assertThat(mote.epoch.receive()).isFalse();

    mote.hearData(1, 12_945 + 400, 0, "00014008 00 0002 00");
    assertThat(mote.epoch.receive()).isTrue();
    assertThat(neighbour.heard).isTrue();
    assertThat(mote.clock.time(12_945 + 400)).isEqualTo(12_945);
  }

  @Test
  void aStrangersPacketIsNeitherRefusedNorUsed() {
    mote.epoch.open(0);
    mote.hearData(1, 12_945, 0, "00014008 00 0002 00");

    assertThat(mote.epoch.receive()).isTrue();
    assertThat(mote.clock.source).isEqualTo(mote.clock.rank());
  }

  private void sendsAFrame() {
    mote.neighbour(1);
    when(mote.organising().awaits(1, 1)).thenReturn(true);
    when(mote.protocol.poll(eq(0), any()))
        .thenAnswer(
            call -> {
              call.<Radio>getArgument(1).send(1, 7, 1.5);
              return Protocol.NEVER;
            });
    mote.epoch.open(0);
  }

  /** Runs in silence until the epoch closes, or an operation ends after a time. */
  private static void run(ScriptedMote mote, long until) {
    for (long time = 0; time < until && mote.epoch.next(time); ) {
      time = mote.hal.last().end() + 1;
    }
  }
}
