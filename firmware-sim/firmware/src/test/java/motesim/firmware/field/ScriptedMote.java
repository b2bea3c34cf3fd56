package motesim.firmware.field;

import static motesim.firmware.field.ScriptedRadio.packet;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.nio.ByteBuffer;
import java.util.HexFormat;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;
import motesim.firmware.Sensor;
import motesim.firmware.codec.ProvisionCodec;
import motesim.firmware.field.discovery.Discovery;
import motesim.firmware.field.discovery.Handshake;
import motesim.firmware.field.link.FoundNeighbours;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.PlannedNeighbours;
import motesim.firmware.field.link.PlannedSchedule;
import motesim.firmware.field.link.RandomSchedule;
import motesim.firmware.field.link.SecureRadio;
import motesim.firmware.field.link.SlotSchedule;
import motesim.firmware.field.link.Uplink;
import motesim.firmware.field.tree.Epoch;
import motesim.firmware.field.tree.PacketExchange;
import motesim.firmware.field.tree.PersistentRetries;
import motesim.firmware.field.tree.ReportQueue;
import motesim.firmware.field.tree.Retries;
import motesim.firmware.field.tree.RoundRetries;
import motesim.firmware.field.tree.Rounds;
import motesim.firmware.protocol.SelfOrganising;

/**
 * The parts of the sleeping link layer of mote 2, built from a provision and joined to a {@link
 * ScriptedRadio} and a mock protocol. Times are microseconds, and network time starts as local
 * time.
 *
 * <p>The period is 300 s, the cycle 15 s, the slotframe 35 ms, the slot 5 ms, the lead 750 µs and
 * the guard 100 µs. Clocks are good to 40 ppm, all 16 channels are used, and an epoch has at most
 * 200 rounds. The seed is 0, so the rank is two flags and 2 × 0x9E37 mod 2^16 = 0x3C6E, and the
 * draws at time 0 are SplitMix64's first outputs: e220a8397b1dcdaf for address 0, 6e789e6aa1b965f4
 * for 1 and 06c45d188009454f for 2.
 */
public final class ScriptedMote {
  public static final long SECOND = 1_000_000;
  public static final int TIMELINE = 7;

  /** The rank of a gateway that knows its rate, and so leads. */
  public static final int LEADER = 5;

  /** One more than the radio's count of boots and its top 48 random bits. */
  public static final long FIRST_COUNTER = 0x0003_112233445567L;

  /** The counter of every packet that this mote hears. */
  public static final long PEER_COUNTER = 0x99;

  private static final int GATEWAY = 1;
  private static final int NO_PLAN = 2;
  private static final int FINISHES_AND_SLEEPS = 4 | 8;

  public final ScriptedRadio hal = new ScriptedRadio();
  public final Sensor sensor = mock(Sensor.class);
  public final Uplink uplink = new Uplink();
  public final Protocol protocol;
  public final LinkSettings settings;
  public final SlotSchedule schedule;
  public final NeighbourTable table;
  public final NetworkClock clock;
  public final SecureRadio radio;
  public final ReportQueue reports;
  public final Rounds rounds;
  public final Retries retries;
  public final PacketExchange exchange;
  public final Epoch epoch;
  public final Handshake handshake;
  public final Discovery discovery;

  private ScriptedMote(int version, int flags) {
    settings = new LinkSettings(file(version, flags));
    boolean planned = settings.planned;
    protocol = planned ? mock(Protocol.class) : mock(SelfOrganising.class);
    when(sensor.take()).thenReturn(21.5);
    schedule = planned ? new PlannedSchedule(settings) : new RandomSchedule(settings);
    table = planned ? new PlannedNeighbours(settings) : new FoundNeighbours(settings);
    clock = new NetworkClock(settings, 0, 0, TIMELINE);
    radio = new SecureRadio(settings, hal, clock, hal.random());
    rounds = new Rounds(settings, provision -> protocol, table, uplink, sensor);
    reports = new ReportQueue(settings, hal, rounds, 0xB007, 0);
    retries =
        planned
            ? new RoundRetries(settings)
            : new PersistentRetries(settings, table.crowd, uplink, rounds);
    exchange =
        new PacketExchange(
            settings, schedule, clock, table, uplink, radio, reports, rounds, retries);
    epoch = new Epoch(settings, schedule, table, radio, exchange, rounds);
    handshake = new Handshake(settings, radio, clock, table, uplink);
    discovery = new Discovery(settings, schedule, clock, table, uplink, radio, handshake, 0, 0);
  }

  /** Returns a mote that finds its neighbours, and has none yet. */
  public static ScriptedMote unplanned() {
    return new ScriptedMote(2, NO_PLAN);
  }

  /** Returns such a mote of version 3. All the others are of version 2. */
  public static ScriptedMote extended() {
    return new ScriptedMote(3, NO_PLAN);
  }

  /** Returns a mote without a plan that is the gateway. */
  public static ScriptedMote gateway() {
    return new ScriptedMote(2, NO_PLAN | GATEWAY);
  }

  /**
   * Returns a mote of 5 in slot 2, with peers 1 and 3 in those slots, one retry and 3 slotframes a
   * round.
   */
  public static ScriptedMote planned() {
    return new ScriptedMote(2, 0);
  }

  private static byte[] file(int version, int flags) {
    boolean planned = (flags & NO_PLAN) == 0;
    int[] peers = planned ? new int[] {1, 3} : new int[0];
    byte[] inner =
        ProvisionCodec.encode(new Provision("probe", 2, 5, 1, peers, new int[0], new double[0]));
    // Reports at the usual rate, the built-in aggregate, and one quantity, "t", valid from 0 to 60.
    byte[] sensing =
        HexFormat.of()
            .parseHex(version < 3 ? "" : "00000001010074" + "0".repeat(16) + "404e000000000000");
    ByteBuffer file =
        ByteBuffer.allocate(82 + 4 * peers.length + sensing.length + inner.length + 4);
    file.put(new byte[] {'M', 'O', 'T', 'E', (byte) version})
        .putInt(ProvisionBytes.NETWORK)
        .putLong(0);
    file.putInt(200).put(ScriptedRadio.KEY).putInt(300_000).putInt(15_000_000).putInt(35_000);
    file.putInt(5000).putInt(32).putInt(750).putInt(100).putInt(40).putShort((short) 0xFFFF);
    file.put((byte) (flags | FINISHES_AND_SLEEPS)).putShort((short) (planned ? 3 : 1));
    file.putShort((short) (planned ? 2 : 0)).putShort((short) peers.length).put((byte) 0);
    file.putShort((short) 0xFFFF).put((byte) 116);
    for (int peer : peers) {
      file.putShort((short) peer).putShort((short) peer);
    }
    return ProvisionBytes.sealed(file.put(sensing).put(inner).array());
  }

  /**
   * Boots a whole link layer at local time 0. It shares only the radio, sensor and protocol with
   * the parts.
   */
  SleepingLink boot() {
    return new SleepingLink(settings, provision -> protocol, hal, sensor, 0);
  }

  /** Returns the protocol of a mote without a plan. */
  public SelfOrganising organising() {
    return (SelfOrganising) protocol;
  }

  /**
   * Returns a neighbour's entry. Without a plan a new one is a spare link, of three tries a frame.
   */
  public Neighbour neighbour(int address) {
    table.link(address, false);
    return table.entries[table.indexOf(address)];
  }

  /** Lets the clock know its rate, and sets it at time 0 by {@link #LEADER}. */
  public void calibrate() {
    clock.openEpoch();
    clock.closeEpoch(0, true);
    clock.openEpoch();
    clock.adopt(LEADER, 0, 0);
    clock.closeEpoch(0, true);
  }

  /** Goes through an epoch that counts so many readings, and hears these neighbours. */
  public void passEpoch(int counted, int... heard) {
    table.openEpoch();
    for (int address : heard) {
      table.entries[table.indexOf(address)].hear();
    }
    table.closeEpoch(uplink.address, counted);
  }

  /**
   * Puts a packet in the radio's hand, whose first bit came at a local time, and returns its
   * dispatch.
   */
  public int hear(int from, long at, int dispatch, String body, long context, int more) {
    String payload = packet(from, PEER_COUNTER, dispatch, body, context, more);
    byte[] bytes = HexFormat.of().parseHex(payload);
    return radio.take(at + ScriptedRadio.airMicros(payload), from, bytes, 0, bytes.length);
  }

  /** The same for a data packet of a slotframe of epoch 0, given the body after that number. */
  public void hearData(int from, long at, int slotframe, String rest) {
    hear(from, at, 0x38, "%04x".formatted(slotframe) + rest, (long) TIMELINE << 32, slotframe);
  }

  /** Returns the body of a beacon, call or answer from a mote that knows of no crowd. */
  public static String greeting(int timeline, long time, int weight, int leader, int flags) {
    return "%08x%014x00%04x%06x%02x".formatted(timeline, time, weight, leader, flags);
  }
}
