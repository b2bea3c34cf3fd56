package motesim.firmware.field.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.ArgumentMatchers.eq;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.times;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import motesim.firmware.Protocol;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.protocol.SelfOrganising;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class RoundsTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final Rounds rounds = mote.rounds;
  private final SelfOrganising protocol = mote.organising();
  private final Neighbour neighbour = mote.neighbour(1);

  @BeforeEach
  void anEpochOpens() {
    rounds.open(0, 32);
  }

  @Test
  void theProtocolStartsFromItsNeighboursTheReadingAndTheEpochsSeed() {
    rounds.run(0);

    verify(protocol).neighbours(new int[] {1, 0, 0, 0, 0, 0, 0, 0}, 1, 32);
    verify(protocol).start(21.5, 0xE220A8397B1DCDAFL);
  }

  @Test
  void aProtocolSleepsUntilAFrameArrivesAndGetsItOnce() {
    when(protocol.poll(anyInt(), any())).thenReturn(Protocol.NEVER);
    rounds.run(0);
    rounds.run(1);
    neighbour.incoming.put(7, 1.5, 9);
    rounds.run(2);
    rounds.run(3);

    verify(protocol).labelled(9);
    verify(protocol).receive(2, 1, 7, 1.5);
    verify(protocol, times(2)).poll(anyInt(), any());
  }

  @Test
  void aFrameIsQueuedWithItsLabelForANeighbourOnly() {
    when(protocol.label(1)).thenReturn(9L);

    assertThat(rounds.send(4, 7, 1.5)).isFalse();
    assertThat(rounds.send(1, 7, 1.5)).isTrue();
    assertThat(neighbour.outgoing)
        .extracting("kind", "symbol", "label")
        .containsExactly(7, 1.5, 9L);
  }

  @Test
  void theProtocolLearnsOfAFrameThatWasGivenUp() {
    rounds.send(1, 7, 1.5);
    rounds.giveUp(neighbour);

    verify(protocol).undelivered(1, 7);
    assertThat(neighbour.outgoing.isPending()).isFalse();
  }

  @Test
  void withoutAReadingAProtocolThatOrganisesItselfStillRelays() {
    when(mote.sensor.take()).thenReturn(Double.POSITIVE_INFINITY);
    rounds.run(0);

    verify(protocol).start(eq(Double.NaN), anyLong());
  }

  @Test
  void anyOtherAsksAgainAndJoinsLate() {
    ScriptedMote planned = ScriptedMote.planned();
    when(planned.sensor.take()).thenReturn(Double.NaN, 21.5);
    planned.rounds.open(0, 0);
    planned.rounds.run(0);
    assertThat(planned.rounds.estimate()).isNaN();
    planned.rounds.run(1);

    verify(planned.sensor).measure();
    verify(planned.protocol, never()).poll(eq(0), any());
    verify(planned.protocol).poll(eq(1), any());
  }
}
