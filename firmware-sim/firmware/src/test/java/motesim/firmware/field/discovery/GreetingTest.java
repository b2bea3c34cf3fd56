package motesim.firmware.field.discovery;

import static motesim.firmware.field.ScriptedRadio.hex;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.link.SecureRadio;
import org.junit.jupiter.api.Test;

class GreetingTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();

  @Test
  void itHoldsTheTimeTheCrowdThePartAndTheFlags() {
    mote.calibrate();
    mote.neighbour(1);
    mote.table.crowd.learn(8);
    mote.table.leavePart(300);
    var greeting = new Greeting(false);
    greeting.write(mote.radio.bytes, 0x01020304050607L, mote.clock, mote.table, Greeting.LINKED);

    // The flags are 80 for calibrated, 40 for linked, and one neighbour.
    assertThat(HexFormat.of().formatHex(mote.radio.bytes, SecureRadio.BODY, greeting.end))
        .isEqualTo(hex("00000007 01020304050607 06 012c 000005 c1"));
  }

  @Test
  void eachFieldIsReadBack() {
    mote.hear(1, 0, 0x35, "00000009 01020304050607 c8 ffff 033c6e a8", 0, 0);
    var heard = new Greeting(false);
    heard.read(mote.radio.bytes);

    assertThat(heard)
        .extracting("timeline", "time", "crowd", "weight", "leader", "neighbours")
        .containsExactly(9, 0x01020304050607L, 200, 65_535, 0x33C6E, 8);
    assertThat(heard)
        .extracting("calibrated", "linked", "searching")
        .containsExactly(true, false, true);
  }

  @Test
  void versionThreeAddsTheAvoidedChannels() {
    mote.table.channels.avoided = 0x8003;
    var greeting = new Greeting(true);
    greeting.write(mote.radio.bytes, 1, mote.clock, mote.table, 0);
    assertThat(HexFormat.of().formatHex(mote.radio.bytes, SecureRadio.BODY, greeting.end))
        .isEqualTo(hex("00000007 00000000000001 00 0000 033c6e 00 8003"));

    greeting.read(mote.radio.bytes);
    assertThat(greeting.avoided).isEqualTo(0x8003);
  }
}
