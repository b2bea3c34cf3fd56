package motesim.simulator.schedule;

import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import motesim.firmware.Draw;
import motesim.firmware.Provision;
import motesim.firmware.codec.Crc32;
import motesim.firmware.codec.ProvisionCodec;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.field.SleepingTransceiver;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.energy.Packet;
import motesim.simulator.energy.Profile;
import motesim.simulator.plan.Plan;
import motesim.simulator.sensor.SensorChoice;
import org.jspecify.annotations.Nullable;

/** The field plan of version 2 and 3 provisions, whose radios sleep between slots and epochs. */
public final class SleepingFieldPlan implements FieldPlan {
  /** The size of a network key. */
  public static final int KEY_BYTES = 16;

  /** The version whose motes work beside those of release 1.1.0. */
  public static final int FIRST_VERSION = 2;

  /** The version of a new network. */
  public static final int LATEST_VERSION = 3;

  /** In a longer period, clocks drift further than a mote can listen. */
  private static final long LONGEST_PERIOD_MICROS = 7_200_000_000L;

  private static final int GATEWAY = 1;
  private static final int SELF_ORGANISING = 2;
  private static final int FINISHES = 4;
  private static final int SLEEPS = 8;
  private static final int NAMES_SENSOR = 16;

  // Places in a file, as LinkSettings lays it out.
  private static final int VERSION_AT = 4;
  private static final int NETWORK_AT = 5;
  private static final int FLAGS_AT = 71;
  private static final int ID_LENGTH_AT = 78;
  private static final int PAYLOAD_AT = 81;

  private static final long MINUTE = 60_000_000;
  private static final long CYCLE_MICROS = 15_000_000;
  private static final int LONGEST_ID = 255;

  /** A frame and a report, with a packet's overhead. */
  private static final int LEAST_PAYLOAD = 84;

  /** What an XBee carries while it encrypts. */
  private static final int SERIAL_PAYLOAD = 92;

  /** The time that a 64 MHz processor gets between two operations of its radio. */
  private static final int LEAD_MICROS = 750;

  /** Three ticks of a 32,768 Hz clock. */
  private static final double GUARD_MILLIS = 0.1;

  /** What the firmware trusts a learnt clock rate to at best. */
  private static final double RESIDUAL_PPM = 2;

  // A module behind a serial line, at 57,600 baud: a packet may be late by both lines and by the
  // module's own wait for a clear channel.
  private static final int SERIAL_LEAD_MICROS = 20_000;
  private static final double SERIAL_GUARD_MILLIS = 120;
  private static final double SERIAL_PACKET_MILLIS = 100;

  /** Without a plan: the slots in a slotframe, and the most rounds that an epoch can need. */
  private static final int SLOTS = 7;

  private static final int SINGLE_PASS_ROUNDS = 4096;
  private static final int STREAMING_ROUNDS = 600;

  /**
   * What the user chose.
   *
   * @param version of the provisions
   * @param periodMicros empty for five minutes, or as much longer as an epoch needs
   * @param gateway its address
   * @param epochRounds empty to suit the protocol
   * @param channels from 11 to 26
   * @param noiseless whether symbols arrive exactly, so that a protocol can finish
   * @param sensors by id
   */
  public record Choices(
      int version,
      OptionalLong periodMicros,
      int gateway,
      long seed,
      OptionalInt epochRounds,
      OptionalDouble guardMillis,
      OptionalDouble packetMillis,
      List<Integer> channels,
      Profile profile,
      boolean noiseless,
      Sensing sensing,
      Function<String, SensorChoice> sensors) {}

  private final Plan plan;
  private final Choices choices;
  private final byte[] key;
  private final @Nullable PlannedSlots slots;
  private final int wantedRounds;
  private final long periodMicros;
  private final int network;

  /**
   * Lays a plan out, or refuses one that cannot keep to the period.
   *
   * @param neededRounds what the target takes; the epoch is shorter if the period has no room
   */
  public SleepingFieldPlan(Plan plan, Choices choices, int neededRounds, byte[] key) {
    this.plan = plan;
    this.choices = choices;
    this.key = key.clone();
    FieldPlan.requireAddresses(plan.size());
    if (plan.isUnplanned() && !choices.noiseless()) {
      throw new BadInputException(
          plan.protocol()
              + " has no plan, so its frames are acknowledged and exact; leave out --sigma and --bits");
    }
    slots =
        plan.selfOrganising(0, choices.noiseless()).isPresent()
            ? null
            : new PlannedSlots(plan, payloadBytes());
    int usual = choices.noiseless() ? SINGLE_PASS_ROUNDS : STREAMING_ROUNDS;
    wantedRounds = choices.epochRounds().orElse(slots == null ? usual : neededRounds);
    int enough = slots == null ? choices.epochRounds().orElse(STREAMING_ROUNDS / 4) : wantedRounds;
    periodMicros =
        choices
            .periodMicros()
            .orElseGet(
                () ->
                    LongStream.of(5, 10, 15, 30, 60)
                        .map(minutes -> minutes * MINUTE)
                        .filter(period -> roundsIn(period) >= enough)
                        .findFirst()
                        .orElse(LONGEST_PERIOD_MICROS));
    check();
    network =
        hashNetwork(
            shared(0).array(),
            flags(),
            payloadBytes(),
            isExtended() ? sensing().identity() : new byte[0],
            IntStream.range(0, plan.size()).mapToObj(plan::provision));
  }

  int payloadBytes() {
    Profile profile = choices.profile();
    if (profile.payloadBytes() < LEAST_PAYLOAD) {
      throw new BadInputException(
          profile.name()
              + " carries "
              + profile.payloadBytes()
              + " bytes in a packet, and the link layer that sleeps needs "
              + LEAST_PAYLOAD);
    }
    return (int)
        Math.min(
            profile.payloadBytes(),
            profile.radioSleeps() ? SleepingTransceiver.MAX_PAYLOAD : SERIAL_PAYLOAD);
  }

  private void check() {

    if (slotMicros(periodMicros) < fullPacketMicros()) {
      throw new BadInputException(
          "--packet-ms is too short: a full packet is on air for "
              + Figures.atLeast(fullPacketMicros() / 1000.0)
              + " ms");
    }
    int least =
        choices
            .epochRounds()
            .orElse(Math.min(wantedRounds, 4 + 2 * plan.layout().extent().diameter()));
    if (roundsIn(periodMicros) < least || 4 * slotframeMicros(periodMicros) > periodMicros) {
      throw new BadInputException(
          "a period of "
              + Figures.brief(periodMicros / 1e6)
              + " s is too short: an epoch needs at least "
              + Figures.count(least, "round")
              + " of "
              + Figures.brief(roundMicros() / 1e6)
              + " s, and may take three quarters of it; lengthen --period, or lower --epoch-rounds, --retries or --range");
    }
  }

  /** The last quarter of a period is kept for beacons. */
  private long roundsIn(long period) {
    return period * 3 / 4 / slotframeMicros(period) / slotframesPerRound();
  }

  private long fullPacketMicros() {
    return Math.round((Packet.PHYSICAL_BYTES + Packet.MAX_BYTES) * choices.profile().byteMicros());
  }

  private long leadMicros() {
    Profile profile = choices.profile();
    return profile.radioSleeps()
        ? Math.max(LEAD_MICROS, Math.round(2 * profile.wakeMicros()))
        : SERIAL_LEAD_MICROS;
  }

  private long guardMicros() {
    return Math.round(
        1000
            * choices
                .guardMillis()
                .orElse(choices.profile().radioSleeps() ? GUARD_MILLIS : SERIAL_GUARD_MILLIS));
  }

  /** A planned slot has a guard at each end, for what clocks drift in a period. */
  private long slotMicros(long period) {
    Profile profile = choices.profile();
    double packet =
        choices
            .packetMillis()
            .orElse(
                profile.radioSleeps()
                    ? (fullPacketMicros() + leadMicros()) / 1000.0
                    : SERIAL_PACKET_MILLIS);
    double drift =
        (double) period * (profile.radioSleeps() ? RESIDUAL_PPM : 2 * profile.clockPpm()) / 1e6;
    return Math.round(
        1000 * packet
            + (slots == null || 1000 * packet < fullPacketMicros()
                ? 0
                : 2 * (guardMicros() + drift)));
  }

  /** With few channels, motes without a plan need more room in time. */
  private long slotframeMicros(long period) {
    int spread = choices.profile().radioSleeps() && choices.channels().size() < 4 ? 3 : 1;
    return slotMicros(period) * (slots == null ? SLOTS * spread : slots.count());
  }

  /** One for each attempt, and one more for the last acknowledgements. */
  private int slotframesPerRound() {
    int retries = slots == null ? 0 : plan.provision(0).retries();
    return retries > 0 || plan.needsAcknowledgements() ? retries + 2 : 1;
  }

  /** Returns the key of an emulated network, which follows from its seed and is no secret. */
  public static byte[] keyOf(long seed) {
    return ByteBuffer.allocate(KEY_BYTES)
        .putLong(Draw.bits(seed, 1))
        .putLong(Draw.bits(seed, 2))
        .array();
  }

  /** Returns whether the motes find their neighbours and slots themselves. */
  public boolean isSelfOrganising() {
    return slots == null;
  }

  @Override
  public long roundMicros() {
    return slotframeMicros(periodMicros) * slotframesPerRound();
  }

  @Override
  public int epochRounds() {
    return (int) Math.min(wantedRounds, roundsIn(periodMicros));
  }

  @Override
  public long periodMicros() {
    return periodMicros;
  }

  @Override
  public int gateway() {
    return choices.gateway();
  }

  @Override
  public int network() {
    return network;
  }

  @Override
  public int version() {
    return choices.version();
  }

  private boolean isExtended() {
    return version() > FIRST_VERSION;
  }

  @Override
  public Sensing sensing() {
    return isExtended() ? choices.sensing() : Sensing.PLAIN;
  }

  @Override
  public boolean carriesStates() {
    return isExtended() && plan.hasLabels() && choices.noiseless();
  }

  /**
   * Hashes the key with all that the motes must agree on, the version too. The result gives neither
   * away.
   *
   * @param head the shared start of the files, with 0 for the network
   * @param provisions by address; they count only where there is a plan
   */
  private static int hashNetwork(
      byte[] head, int flags, int payloadBytes, byte[] sensing, Stream<Provision> provisions) {
    try {
      MessageDigest hash = MessageDigest.getInstance("SHA-256");
      hash.update(head);
      hash.update(new byte[] {(byte) flags, (byte) payloadBytes});
      hash.update(sensing);
      if ((flags & SELF_ORGANISING) == 0) {
        provisions.map(ProvisionCodec::encode).forEachOrdered(hash::update);
      }
      return ByteBuffer.wrap(hash.digest()).getInt();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }

  @Override
  public byte[] file(int address) {
    return file(address, plan.id(address), address == choices.gateway());
  }

  /** Returns the file of a mote with this id. Without a plan it may have any address. */
  public byte[] file(int address, String id, boolean gateway) {
    Provision provision =
        plan.selfOrganising(address, choices.noiseless()).orElseGet(() -> plan.provision(address));
    int[] peers = slots == null ? new int[0] : slots.peers(address);
    ByteBuffer head = shared(network).flip();
    byte[] sensing = isExtended() ? sensing().bytes() : new byte[0];
    ByteBuffer file =
        ByteBuffer.allocate(head.remaining() + 11 + 4 * peers.length + sensing.length);
    file.put(head).put((byte) (flags() | (gateway ? GATEWAY : 0)));
    file.putShort((short) slotframesPerRound())
        .putShort((short) (slots == null ? 0 : slots.firstSlot(address)));
    file.putShort((short) peers.length).put((byte) 0);
    file.putShort((short) (slots == null ? 0xFFFF : slots.peersPerPacket(address)));
    file.put((byte) payloadBytes());
    for (int i = 0; slots != null && i < peers.length; i++) {
      file.putShort((short) peers[i]).putShort((short) slots.slot(peers[i], address));
    }
    return finished(file.put(sensing).array(), choices.sensors().apply(id), id, provision);
  }

  /**
   * Returns the file of one more mote in a network without a plan. All but its address, id and
   * sensor is copied from another mote's file, the version too, and it is no gateway.
   */
  public static byte[] fileLike(byte[] other, int address, String id, SensorChoice sensor) {
    byte[] provision = ProvisionCodec.encode(new FieldProvision(other).provision);
    byte[] start = beforeSensor(other);
    start[FLAGS_AT] = (byte) (start[FLAGS_AT] & ~(GATEWAY | NAMES_SENSOR));
    ByteBuffer.wrap(provision).putInt(address);
    return finished(start, sensor, id, ProvisionCodec.decode(provision, 0, provision.length));
  }

  /**
   * Returns a network's files in the latest version. They gain the plain {@link Sensing}, and the
   * network's number becomes what the same choices and key give in that version.
   *
   * @param files of version 2, in order of address
   */
  public static List<byte[]> upgraded(List<byte[]> files) {
    byte[] first = files.get(0);
    ByteBuffer head = ByteBuffer.wrap(Arrays.copyOf(first, FLAGS_AT));
    int network =
        hashNetwork(
            head.put(VERSION_AT, (byte) LATEST_VERSION).putInt(NETWORK_AT, 0).array(),
            first[FLAGS_AT] & ~GATEWAY,
            first[PAYLOAD_AT],
            Sensing.PLAIN.identity(),
            files.stream().map(file -> new FieldProvision(file).provision));
    return files.stream().map(file -> upgraded(file, network)).toList();
  }

  private static byte[] upgraded(byte[] old, int network) {
    byte[] start = beforeSensor(old);
    byte[] sensing = Sensing.PLAIN.bytes();
    ByteBuffer file = ByteBuffer.allocate(start.length + sensing.length).put(start).put(sensing);
    file.put(VERSION_AT, (byte) LATEST_VERSION).putInt(NETWORK_AT, network);
    FieldProvision field = new FieldProvision(old);
    return finished(file.array(), SensorChoice.UNSAID, field.id, field.provision);
  }

  private static byte[] beforeSensor(byte[] file) {
    FieldProvision field = new FieldProvision(file);
    int rest = 2 * field.id.length() + ProvisionCodec.size(field.provision) + 4;
    return Arrays.copyOf(file, file.length - rest - SensorChoice.in(file).bytes().length);
  }

  /**
   * Adds what every file ends in: any sensor, the id, the protocol's provision and the checksum.
   */
  private static byte[] finished(
      byte[] start, SensorChoice sensor, String id, Provision provision) {
    byte[] fitted = sensor.bytes();
    byte[] encoded = ProvisionCodec.encode(provision);
    String name = id.substring(0, Math.min(id.length(), LONGEST_ID));
    ByteBuffer file =
        ByteBuffer.allocate(start.length + fitted.length + 2 * name.length() + encoded.length + 4);
    file.put(start).put(fitted).put(ID_LENGTH_AT, (byte) name.length());
    file.put(FLAGS_AT, (byte) (start[FLAGS_AT] | (fitted.length > 0 ? NAMES_SENSOR : 0)));
    name.chars().forEach(character -> file.putChar((char) character));
    file.put(encoded);
    return file.putInt(Crc32.of(file.array(), 0, file.position())).array();
  }

  private int flags() {
    return (slots == null ? SELF_ORGANISING : 0)
        | (choices.noiseless() ? FINISHES : 0)
        | (choices.profile().radioSleeps() ? SLEEPS : 0);
  }

  /** Returns the start of a file, as far as it is the same for all motes. */
  private ByteBuffer shared(int number) {
    long slotframe = slotframeMicros(periodMicros);
    ByteBuffer head = ByteBuffer.allocate(FLAGS_AT);
    head.putInt(FieldProvision.MAGIC).put((byte) version()).putInt(number).putLong(choices.seed());
    head.putInt(epochRounds()).put(key).putInt((int) (periodMicros / 1000));
    head.putInt((int) Math.max(2 * slotframe, Math.min(CYCLE_MICROS, periodMicros / 2)));
    head.putInt((int) slotframe)
        .putInt((int) slotMicros(periodMicros))
        .putInt((int) Math.round(choices.profile().byteMicros()));
    head.putInt((int) leadMicros())
        .putInt((int) guardMicros())
        .putInt((int) Math.ceil(choices.profile().clockPpm()));
    return head.putShort(
        (short) choices.channels().stream().mapToInt(channel -> 1 << (channel - 11)).sum());
  }
}
