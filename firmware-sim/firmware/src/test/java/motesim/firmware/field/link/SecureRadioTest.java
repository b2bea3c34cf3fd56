package motesim.firmware.field.link;

import static motesim.firmware.field.ScriptedMote.FIRST_COUNTER;
import static motesim.firmware.field.ScriptedMote.LEADER;
import static motesim.firmware.field.ScriptedRadio.hex;
import static motesim.firmware.field.ScriptedRadio.packet;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.ScriptedRadio.Listening;
import motesim.firmware.field.ScriptedRadio.Sent;
import org.junit.jupiter.api.Test;

class SecureRadioTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final SecureRadio radio = mote.radio;

  @Test
  void aPacketIsItsDispatchItsCounterItsBodyAndItsCode() {
    radio.bytes[SecureRadio.BODY] = (byte) 0xAB;
    radio.send(1000, 15, 0x38, SecureRadio.BODY + 1, 77, 4);

    assertThat(mote.hal.lastSent().payload()).startsWith(hex("38 0003 112233445567 ab"));
    assertThat(mote.hal.last())
        .isEqualTo(new Sent(1000, 15, packet(2, FIRST_COUNTER, 0x38, "ab", 77, 4)));
  }

  @Test
  void eachPacketHasTheNextCounter() {
    radio.send(1000, 15, 0x38, SecureRadio.BODY, 0, 0);
    radio.send(2000, 15, 0x38, SecureRadio.BODY, 0, 0);

    assertThat(mote.hal.lastSent().payload()).startsWith(hex("38 0003 112233445568"));
  }

  @Test
  void aPacketIsAuthenticOnlyInItsContext() {
    assertThat(mote.hear(1, 0, 0x38, "ab", 77, 4)).isEqualTo(0x38);

    assertThat(radio.isAuthentic(77, 4)).isTrue();
    assertThat(radio.isAuthentic(78, 4)).isFalse();
    assertThat(radio.isAuthentic(77, 5)).isFalse();
  }

  @Test
  void aChangedBitIsNoticed() {
    mote.hear(1, 0, 0x38, "ab", 77, 4);
    radio.bytes[SecureRadio.BODY] ^= 1;

    assertThat(radio.isAuthentic(77, 4)).isFalse();
  }

  @Test
  void aPayloadHasFrom17To116Bytes() {
    byte[] bytes = new byte[117];
    bytes[0] = 0x38;

    assertThat(IntStream.of(16, 17, 116, 117).map(size -> radio.take(0, 1, bytes, 0, size)))
        .containsExactly(0, 0x38, 0x38, 0);
  }

  @Test
  void aPacketIsStampedWithTheNetworkTimeOfItsFirstBit() {
    mote.clock.adopt(LEADER, 0, 500);
    radio.take(10_000, 1, new byte[33], 0, 33);

    // 33 bytes and 17 of framing take 1,600 µs.
    assertThat(radio.heardAt).isEqualTo(10_000 + 500 - 1600);
  }

  @Test
  void theRadioIsGivenLocalTimesAndItsTimeOnIsSummed() {
    mote.clock.adopt(LEADER, 0, 500);
    radio.listen(1500, 1700, 20);
    radio.ended(1250);
    radio.ended(9000);

    assertThat(mote.hal.last()).isEqualTo(new Listening(1000, 1200, 20));
    assertThat(radio.onMicros).isEqualTo(250);
  }
}
