package motesim.run.trace;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import motesim.firmware.Header;
import motesim.firmware.aggregate.Aggregation;
import motesim.firmware.field.FieldMote;
import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.discovery.Greeting;
import motesim.firmware.field.discovery.Handshake;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.MacHeader;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.SecureRadio;
import motesim.firmware.field.tree.DataPacket;
import motesim.firmware.field.tree.GatewayFrame;
import motesim.firmware.field.tree.Rounds;
import motesim.scenario.Setup;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.signal.Band;
import org.jspecify.annotations.Nullable;

/** Puts packets into words. The firmware's own classes read them. */
final class PacketText {
  private final Plan plan;
  private final boolean sleeps;
  private final byte[] bytes = new byte[SecureRadio.START + SleepingTransceiver.MAX_PAYLOAD];
  private final DataPacket data;
  private final Greeting greeting;

  /** Null unless frames carry states. */
  private final @Nullable Aggregation aggregation;

  /** Addresses, by the low bits of their ranks. */
  private final Map<Integer, Integer> byRank = new HashMap<>();

  PacketText(Setup setup, FieldPlan fieldPlan) {
    plan = setup.plan();
    sleeps = fieldPlan.sleeps();
    boolean extended = sleeps && new LinkSettings(fieldPlan.file(0)).extended;
    aggregation =
        fieldPlan.carriesStates()
            ? new Aggregation(fieldPlan.sensing().settings(), setup.world().firmware())
            : null;
    data =
        new DataPacket(
            bytes,
            bytes.length,
            plan.hasLabels(),
            extended,
            aggregation == null ? 0 : aggregation.size,
            extended
                ? GatewayFrame.reportBytes(fieldPlan.sensing().quantities().size())
                : GatewayFrame.REPORT_BYTES);
    greeting = new Greeting(extended);
    for (int address = 0; address < plan.size(); address++) {
      byRank.put(NetworkClock.shuffled(address, setup.seed()), address);
    }
  }

  /** Describes a packet, with the entries that it has for some addresses. */
  String of(byte[] packet, IntStream addresses) {
    int length = packet.length - MacHeader.BYTES;
    if (length <= 0) {
      return "an acknowledgement";
    }
    int dispatch = packet[MacHeader.BYTES];
    if (!sleeps) {
      return (dispatch == FieldMote.BEACON
              ? "beacon"
              : "packet for " + id(MacHeader.destination(packet, 0)))
          + ": "
          + HexFormat.of().formatHex(Arrays.copyOfRange(packet, MacHeader.BYTES, packet.length));
    }
    System.arraycopy(packet, MacHeader.BYTES, bytes, SecureRadio.START, length);
    return switch (dispatch) {
      case DataPacket.DISPATCH ->
          data(SecureRadio.START + length - SecureRadio.CODE_BYTES, addresses);
      case Handshake.BEACON -> "beacon: " + greeting();
      case Handshake.CALL -> "call: " + greeting();
      case Handshake.ANSWER -> "answer: " + greeting();
      default -> "a packet of unknown dispatch " + dispatch;
    };
  }

  /** Returns the id of the mote that has a rank. */
  String ranked(int rank) {
    return id(byRank.getOrDefault(rank & 0xFFFF, -1));
  }

  String id(int address) {
    return address >= 0 && address < plan.size() ? plan.id(address) : "nobody";
  }

  private String greeting() {
    greeting.read(bytes);
    return String.format(
            Locale.ROOT,
            "network time %.6f, leader %s, part of %d, neighbours %d",
            greeting.time / 1e6,
            ranked(greeting.leader),
            greeting.weight,
            greeting.neighbours)
        + (greeting.searching ? ", searching" : "")
        + (greeting.linked ? ", linked" : "")
        + avoids(greeting.avoided);
  }

  private String data(int bodyEnd, IntStream addresses) {
    StringBuilder entries = new StringBuilder();
    addresses.forEach(
        address -> {
          data.read(bodyEnd, address);
          String entry = entry();
          entries.append(entry.isEmpty() ? "" : "; for " + id(address) + ": " + entry);
        });
    return "data: slotframe "
        + (data.slotframeNear(0) & 0xFFFF)
        + ", time of "
        + ranked(data.source)
        + avoids(data.avoided)
        + entries;
  }

  private String entry() {
    StringJoiner words = new StringJoiner(", ");
    if (data.hasFrame && plan.isUnplanned() && data.kind == Rounds.EMPTY) {
      words.add("the time");
    } else if (data.hasFrame) {
      words.add(
          plan.kindName(data.kind)
              + (Header.isSignal(data.kind) ? "" : " " + carried())
              + (plan.hasLabels() ? " [" + HexFormat.of().toHexDigits(data.label) + "]" : ""));
    }
    if (data.age >= 0) {
      words.add("ack of " + ((data.slotframeNear(0) - data.age) & 0xFFFF));
    }
    if (data.has(DataPacket.REPORT)) {
      words.add("a report");
    }
    if (data.has(DataPacket.UPLINK)) {
      words.add("as parent");
    }
    if (data.has(DataPacket.ENDING)) {
      words.add("link ends");
    }
    return words.toString();
  }

  private String carried() {
    if (aggregation == null) {
      return String.valueOf(data.symbol);
    }
    byte[] state = Arrays.copyOfRange(bytes, data.stateAt, data.stateAt + aggregation.size);
    return aggregation.mean(state) + " of " + aggregation.counted(state);
  }

  private static String avoids(int channels) {
    return channels == 0
        ? ""
        : IntStream.range(0, Band.CHANNELS)
            .filter(bit -> (channels >> bit & 1) != 0)
            .mapToObj(bit -> String.valueOf(Band.FIRST_CHANNEL + bit))
            .collect(Collectors.joining(" ", ", avoids ", ""));
  }
}
