package motesim.firmware.field.tree;

import static motesim.firmware.field.ScriptedMote.FIRST_COUNTER;
import static motesim.firmware.field.ScriptedRadio.hex;
import static motesim.firmware.field.ScriptedRadio.packet;
import static org.assertj.core.api.Assertions.assertThat;

import motesim.firmware.field.ScriptedMote;
import motesim.firmware.field.link.Neighbour;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A head of cf1b8000 is this mote's own rank at no cost. */
class PacketExchangeTest {
  private final ScriptedMote mote = ScriptedMote.unplanned();
  private static final String FRAME = "07 0000000000000000 3ff8000000000000";
  private static final String REPORT = "0009" + "11".repeat(37);

  private final PacketExchange exchange = mote.exchange;
  private final Neighbour neighbour = mote.neighbour(1);

  @BeforeEach
  void anEpochOpens() {
    exchange.open(0);
  }

  @Test
  void aMoteSpeaksOnlyWhenItHasSomethingToSay() {
    assertThat(exchange.hasNews(0, 0)).isFalse();

    mote.rounds.send(1, 7, 1.5);
    assertThat(exchange.hasNews(0, 0)).isTrue();
  }

  @Test
  void aPacketIsBoundToItsTimelineEpochAndSlotframe() {
    exchange.open(3);
    mote.rounds.send(1, 7, 1.5);
    send(4);

    assertThat(mote.hal.lastSent().payload())
        .isEqualTo(
            packet(2, FIRST_COUNTER, 0x38, "0004 cf1b8000 00 0001 44" + FRAME, 0x7_00000003L, 4));
  }

  @Test
  void aPacketOfAnotherEpochIsRefused() {
    exchange.open(1);
    mote.hearData(1, 0, 0, "00014008 00");

    assertThat(exchange.read(0)).isFalse();
  }

  @Test
  void aFrameIsAcknowledgedOnceWithItsAge() {
    take(neighbour, 4, "0002 44" + FRAME);
    assertThat(neighbour.incoming.symbol).isEqualTo(1.5);

    // The leader's rank, at a cost of 8 + 12. The flags are 20 for the uplink, and an age of 1,
    // plus
    // 1.
    assertThat(send(5)).isEqualTo(hex("0005 00014014 00 0001 22"));
    assertThat(exchange.hasNews(0, 6)).isFalse();
  }

  @Test
  void onlyTheAcknowledgementOfItsSlotframeEndsAFramesTries() {
    mote.rounds.send(1, 7, 1.5);
    send(4);
    take(neighbour, 5, "0002 03");
    assertThat(neighbour.outgoing.isPending()).isTrue();

    take(neighbour, 5, "0002 02");
    assertThat(neighbour.outgoing.isPending()).isFalse();
  }

  @Test
  void beingAnothersUplinkMakesALinkNeeded() {
    take(neighbour, 0, "0002 20");

    assertThat(neighbour.isSpare()).isFalse();
  }

  @Test
  void aLinkThatTheOtherEndDropsIsEndingHereToo() {
    take(neighbour, 0, "0002 80");

    assertThat(neighbour.ending).isTrue();
  }

  @Test
  void aPacketForOthersGivesAnUplinkOnlyOverALinkThatHasWorked() {
    take(neighbour, 0, "0003 00");
    assertThat(mote.uplink.address).isEqualTo(Neighbour.NOBODY);

    neighbour.hear();
    take(neighbour, 1, "0003 00");
    assertThat(mote.uplink.address).isEqualTo(1);
  }

  @Test
  void aReportGoesToTheUplinkUntilItIsAcknowledged() {
    take(neighbour, 0, "0002 00");
    take(mote.neighbour(3), 0, "0002 10" + REPORT);

    // Slotframe 2 is one of this mote's common ones.
    assertThat(send(2)).endsWith(hex("0003 03 0001 30" + REPORT));
    take(neighbour, 2, "0002 01");
    assertThat(mote.reports.isEmpty()).isTrue();
  }

  @Test
  void aMoteWithAPlanAnnouncesItsTimeToAllInTwoSlotframes() {
    ScriptedMote planned = ScriptedMote.planned();
    planned.exchange.open(0);
    planned.exchange.slotsPassed();
    planned.exchange.send(0, 1, 0, 15);
    planned.exchange.slotsPassed();

    assertThat(planned.hal.lastSent().body()).isEqualTo(hex("0001 cf1b8000 00 ffff 00"));
    assertThat(planned.exchange.hasNews(0, 2)).isFalse();
  }

  private String send(int slotframe) {
    exchange.send(0, slotframe, 0, 15);
    return mote.hal.lastSent().body();
  }

  /** Takes a packet from a mote that has the leader's time, at a cost of 8. */
  private void take(Neighbour from, int slotframe, String entries) {
    mote.hearData(from.address, 0, slotframe, "00014008 00" + entries);
    assertThat(exchange.read(slotframe)).isTrue();
    exchange.take(from, slotframe, slotframe, 0);
  }
}
