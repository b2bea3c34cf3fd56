package motesim.firmware.field.discovery;

import static motesim.firmware.field.ScriptedMote.FIRST_COUNTER;
import static motesim.firmware.field.ScriptedMote.LEADER;
import static motesim.firmware.field.ScriptedMote.PEER_COUNTER;
import static motesim.firmware.field.ScriptedMote.SECOND;
import static motesim.firmware.field.ScriptedMote.TIMELINE;
import static motesim.firmware.field.ScriptedMote.greeting;
import static motesim.firmware.field.ScriptedRadio.packet;
import static org.assertj.core.api.Assertions.assertThat;

import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.ScriptedRadio.Listening;
import motesim.firmware.field.ScriptedRadio.Sent;
import org.junit.jupiter.api.Test;

/** A reply starts 3,164 µs after the packet before it: 52 bytes of 32 µs, and two leads. */
class HandshakeTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private static final long DELAY = 3164;
  private static final int OWN_RANK = 0x33C6E;

  private final Handshake handshake = mote.handshake;

  @Test
  void aBeaconIsFollowedByOneWaitForACall() {
    awaitCall();

    String body = greeting(TIMELINE, 0, 0, OWN_RANK, 0x20);
    assertThat(mote.hal.operations)
        .containsExactly(
            new Sent(0, 15, packet(2, FIRST_COUNTER, 0x35, body, 0, 0)),
            new Listening(DELAY - 100, DELAY + 100, 15));
    assertThat(handshake.next(DELAY, true)).isFalse();
  }

  @Test
  void aCallMakesALinkAndIsAnsweredOverItsCounter() {
    awaitCall();
    assertThat(call(1, DELAY, FIRST_COUNTER)).isTrue();
    handshake.next(DELAY + 2000, false);

    String body = greeting(TIMELINE, 2 * DELAY, 0, OWN_RANK, 0x40 | 1);
    assertThat(mote.hal.last())
        .isEqualTo(
            new Sent(2 * DELAY, 15, packet(2, FIRST_COUNTER + 1, 0x37, body, PEER_COUNTER, 0)));
    assertThat(mote.table.isActive(1)).isTrue();
  }

  @Test
  void aCallToAnotherBeaconIsRefused() {
    awaitCall();

    assertThat(call(1, DELAY, FIRST_COUNTER - 1)).isFalse();
    assertThat(mote.table.size).isZero();
  }

  @Test
  void aCallOverTwoGuardsLateIsRefused() {
    awaitCall();

    assertThat(call(1, DELAY + 201, FIRST_COUNTER)).isFalse();
    assertThat(call(1, DELAY + 200, FIRST_COUNTER)).isTrue();
  }

  @Test
  void aCallFromThisMotesOwnAddressShowsADuplicate() {
    awaitCall();
    call(2, DELAY, FIRST_COUNTER);

    assertThat(handshake.duplicate).isTrue();
    assertThat(mote.table.size).isZero();
  }

  @Test
  void aCallCoversTheBeaconsCounterAndTheBeaconAloneMovesNoClock() {
    callBeacon();

    String body = greeting(TIMELINE, DELAY, 0, OWN_RANK, 0);
    assertThat(mote.hal.sent())
        .containsExactly(
            new Sent(DELAY, 20, packet(2, FIRST_COUNTER, 0x36, body, PEER_COUNTER, 0)));
    assertThat(mote.clock.time(0)).isZero();
  }

  @Test
  void theAnswerOfALargerPartMakesTheClockJump() {
    callBeacon();
    answer(20, OWN_RANK + 1, 0x40);

    assertThat(mote.clock.time(0)).isEqualTo(50 * SECOND);
    assertThat(mote.table.weight).isEqualTo(20);
    assertThat(mote.uplink.address).isEqualTo(1);
  }

  @Test
  void theLargerPartKeepsItsTimeAndTakesTheLink() {
    mote.table.leavePart(21);
    callBeacon();
    answer(20, LEADER, 0x40);

    assertThat(mote.clock.time(0)).isZero();
    assertThat(mote.table.isActive(1)).isTrue();
  }

  @Test
  void aLinkToAMoteThatJumpedOnTheCallIsNeeded() {
    callBeacon();
    String inStep = greeting(TIMELINE, 2 * DELAY, 0, OWN_RANK, 0x40);

    handshake.takeReply(mote.hear(1, 2 * DELAY, 0x37, inStep, mote.radio.counter, 0));

    assertThat(handshake.metOther).isTrue();
    assertThat(mote.table.entries[0].isSpare()).isFalse();
  }

  @Test
  void ofEqualPartsTheOneWithTheBetterLeaderWins() {
    callBeacon();
    answer(0, OWN_RANK + 1, 0x40);
    assertThat(handshake.jumped).isFalse();

    callBeacon();
    answer(0, OWN_RANK - 1, 0x40);
    assertThat(handshake.jumped).isTrue();
  }

  @Test
  void anAnswerWithoutRoomMakesNoLink() {
    callBeacon();
    answer(20, LEADER, 0);

    assertThat(mote.table.size).isZero();
  }

  private void awaitCall() {
    handshake.beacon(0, 15, true);
    handshake.next(2000, true);
  }

  private boolean call(int from, long at, long context) {
    return handshake.takeReply(
        mote.hear(from, at, 0x36, greeting(TIMELINE, at, 0, OWN_RANK, 0), context, 0));
  }

  /** Calls mote 1, whose timeline is 50 s ahead, and waits for its answer. */
  private void callBeacon() {
    mote.radio.listen(0, 0, 20);
    mote.hear(1, 0, 0x35, greeting(9, 50 * SECOND, 20, LEADER, 0), 0, 0);
    assertThat(handshake.readBeacon()).isTrue();
    handshake.call();
    handshake.next(2000, false);
    handshake.next(DELAY + 2000, false);
  }

  private void answer(int weight, int leader, int flags) {
    String body = greeting(9, 50 * SECOND + 2 * DELAY, weight, leader, flags);
    assertThat(handshake.takeReply(mote.hear(1, 2 * DELAY, 0x37, body, mote.radio.counter, 0)))
        .isTrue();
  }
}
