package motesim.firmware.field.tree;

import static motesim.firmware.field.ScriptedMote.LEADER;
import static motesim.firmware.field.ScriptedRadio.hex;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.HexFormat;
import java.util.stream.IntStream;
import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.link.OutgoingFrame;
import motesim.firmware.field.link.SecureRadio;
import org.junit.jupiter.api.Test;

/** The symbol 1.5 is 3ff8000000000000. */
class DataPacketTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private final DataPacket packet = packetOf(true);
  private final DataPacket extended =
      new DataPacket(mote.radio.bytes, mote.radio.sendLimit, true, true, 0, 39);

  @Test
  void theHeadIsTheSlotframeTheSourceTheCostAndTheCrowd() {
    packet.begin(0x10203, 0x33C6E, 0x123, 9, 0, 0);

    // 0x33C6E << 14 is 0xCF1B8000.
    assertThat(body(packet)).isEqualTo(hex("0203 cf1b8123 09"));
  }

  @Test
  void aFrameIsItsKindItsLabelAndItsSymbol() {
    packet.add(1, DataPacket.UPLINK, -1, frame(7, 1.5));

    assertThat(entries(packet)).isEqualTo(hex("0001 64 07 0000000000000009 3ff8000000000000"));
  }

  @Test
  void anUnlabelledSignalIsOneByte() {
    DataPacket plain = packetOf(false);
    plain.add(1, 0, -1, frame(0x81, 0));

    assertThat(entries(plain)).isEqualTo(hex("0001 04 81"));
  }

  @Test
  void aFrameThatIsTheSameAsTheLastIsNotRepeated() {
    packet.add(1, 0, -1, frame(7, 1.5));
    packet.add(3, 0, -1, frame(7, 1.5));

    assertThat(entries(packet)).endsWith(hex("3ff8000000000000 0003 08"));
  }

  @Test
  void fourDifferentFramesFillAPacket() {
    // 116 bytes less 17 of security and 7 of head leave 92, and such an entry takes 20.
    assertThat(IntStream.range(0, 5).filter(to -> packet.add(to, 0, -1, frame(7, to))))
        .containsExactly(0, 1, 2, 3);
  }

  @Test
  void aMoteReadsItsOwnEntryAndTheFrameThatItShares() {
    read("0001 44 07 0000000000000009 3ff8000000000000 0002 0a");

    assertThat(packet)
        .extracting("source", "cost", "crowd", "flags", "kind", "label", "symbol")
        .containsExactly(LEADER, 8, 200, 0x0A, 7, 9L, 1.5);
  }

  @Test
  void anEntryForEveryoneAddressesAMoteAndOneForAnotherDoesNot() {
    read("ffff 00");
    assertThat(packet.addressed).isTrue();

    read("0003 00");
    assertThat(packet.addressed).isFalse();
  }

  @Test
  void anEntryThatIsCutShortIsNotRead() {
    read("0002 44 07 0000000000000009 3ff80000000000");

    assertThat(packet.addressed).isFalse();
    assertThat(packet.hasFrame).isFalse();
  }

  @Test
  void aSlotframeIsTheNearestThatEndsInIts16Bits() {
    mote.hearData(1, 0, 0xFFFF, "");

    assertThat(packet.slotframeNear(0x10001)).isEqualTo(0xFFFF);
    assertThat(packet.slotframeNear(0x1FFF0)).isEqualTo(0x1FFFF);
  }

  @Test
  void versionTwoAcknowledgesInItsFlagsUpToAnAgeOfTwo() {
    packet.add(1, 0, 2);
    packet.add(3, 0, 3);

    assertThat(entries(packet)).isEqualTo(hex("0001 03 0003 00"));
  }

  @Test
  void versionThreeAddsTheAvoidedChannelsTheHistoryAndAByteOfAge() {
    extended.begin(0x0203, 0x33C6E, 0x123, 9, 0x8003, 0x1A5);
    extended.add(1, 0, 255, frame(7, 1.5));
    extended.add(3, 0, 256);

    assertThat(body(extended))
        .isEqualTo(
            hex(
                "0203 cf1b8123 09 8003 a5 0001 45 ff 07 0000000000000009 3ff8000000000000 0003 00"));
  }

  @Test
  void versionThreeIsReadPastTheAgesOfOthers() {
    mote.hearData(1, 0, 0, "00014008 c8 8003 a5 0001 01 07 0003 00 0002 45 c8 81 0000000000000009");
    extended.read(mote.radio.bodyEnd, 2);

    assertThat(extended)
        .extracting("avoided", "history", "age", "kind", "label")
        .containsExactly(0x8003, 0xA5, 200, 0x81, 9L);
  }

  private DataPacket packetOf(boolean labelled) {
    var begun = new DataPacket(mote.radio.bytes, mote.radio.sendLimit, labelled, false, 0, 39);
    begun.begin(0, 0, 0, 0, 0, 0);
    return begun;
  }

  private static OutgoingFrame frame(int kind, double symbol) {
    var frame = new OutgoingFrame();
    frame.queue(kind, symbol, 9, 0);
    return frame;
  }

  private String body(DataPacket of) {
    return HexFormat.of().formatHex(mote.radio.bytes, SecureRadio.BODY, of.end);
  }

  private String entries(DataPacket of) {
    return body(of).substring(14);
  }

  private void read(String entries) {
    mote.hearData(1, 0, 0, "00014008 c8" + entries);
    packet.read(mote.radio.bodyEnd, 2);
  }
}
