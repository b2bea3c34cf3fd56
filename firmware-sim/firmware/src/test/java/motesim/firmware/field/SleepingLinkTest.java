package motesim.firmware.field;

import static motesim.firmware.field.ScriptedMote.LEADER;
import static motesim.firmware.field.ScriptedMote.PEER_COUNTER;
import static motesim.firmware.field.ScriptedMote.SECOND;
import static motesim.firmware.field.ScriptedMote.greeting;
import static motesim.firmware.field.ScriptedRadio.packet;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.Mockito.never;
import static org.mockito.Mockito.verify;

import java.util.HexFormat;
import motesim.firmware.field.ScriptedRadio.Listening;
import motesim.firmware.field.ScriptedRadio.Sent;
import org.junit.jupiter.api.Test;

/**
 * A first epoch is due 70.28 s after boot: 10 s to settle, and a sweep of 60.28 s. It is epoch 1.
 */
class SleepingLinkTest {
  private final ScriptedMote mote = ScriptedMote.gateway();
  private final SleepingLink link = mote.boot();
  private long now;

  @Test
  void aRadioThatCannotSleepIsRefused() {
    mote.hal.canSleep = false;

    assertThatThrownBy(mote::boot).hasMessageContaining("this one cannot");
  }

  @Test
  void aLoneMoteHoldsNoEpochUntilItsSearchIsOver() {
    // The search lasts 241.12 s, so the first is epoch 2, at 370.28 s.
    runUntil(369 * SECOND);
    assertThat(link.epoch).isEqualTo(-1);

    runUntil(371 * SECOND);
    assertThat(link.epoch).isEqualTo(2);
    assertThat(link.joined()).isFalse();
  }

  @Test
  void theSensorIsAskedOnceInTheCycleBeforeAnEpoch() {
    runUntil(53 * SECOND);
    verify(mote.sensor, never()).measure();

    runUntil(69 * SECOND);
    verify(mote.sensor).measure();
  }

  @Test
  void theGatewayPublishesAfterEachEpoch() {
    // Epochs at 370 s and 670 s, of 200 slotframes or 7 s.
    runUntil(700 * SECOND);

    assertThat(mote.hal.published).hasSize(2);
  }

  @Test
  void aMoteJoinsANetworkAndWakesForItsNextEpoch() {
    runUntil(SECOND);
    while (!(mote.hal.last() instanceof Listening span && span.end() - span.from() > 9000)) {
      step();
    }
    long at = ((Listening) mote.hal.last()).from();
    receive(at, packet(1, PEER_COUNTER, 0x35, greeting(9, 3100 * SECOND, 20, LEADER, 0), 0, 0));
    step();
    Sent call = mote.hal.lastSent();
    step();
    long challenge = Long.parseLong(call.payload().substring(2, 18), 16);
    String answer = greeting(9, 3100 * SECOND + 2 * 3164, 20, LEADER, 0x40);
    receive(at + 2 * 3164, packet(1, PEER_COUNTER + 1, 0x37, answer, challenge, 0));
    assertThat(link.joined()).isTrue();

    // Epoch 11 starts at 3,300 s of the network's time, 200 s after the beacon.
    runUntil(at + 197 * SECOND);
    assertThat(link.epoch).isEqualTo(-1);
    runUntil(at + 201 * SECOND);
    assertThat(link.epoch).isEqualTo(11);
  }

  @Test
  void soundBeaconsAreCountedAndAllElseIsRefused() {
    String body = greeting(9, 0, 0, LEADER, 0);
    receive(0, packet(1, PEER_COUNTER, 0x35, body, 0, 0));
    receive(0, packet(3, PEER_COUNTER, 0x35, body, 0, 0));
    receive(0, packet(1, PEER_COUNTER, 0x39, body, 0, 0));
    receive(0, "35");

    assertThat(link.beacons).isEqualTo(1);
    assertThat(link.refused).isEqualTo(3);
  }

  /** Hands over a packet that claims to be from mote 1. */
  private void receive(long at, String payload) {
    now = at + ScriptedRadio.airMicros(payload);
    link.receive(now, 1, HexFormat.of().parseHex(payload), 0, payload.length() / 2);
  }

  private void step() {
    long wake = link.poll(now);
    now = wake == Long.MAX_VALUE ? mote.hal.last().end() : wake;
  }

  /** Polls, in silence, as often as is due before a time. */
  private void runUntil(long end) {
    while (now < end) {
      step();
    }
  }
}
