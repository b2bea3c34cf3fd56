package motesim.simulator.schedule;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.zip.CRC32;
import motesim.firmware.codec.Crc32;
import motesim.firmware.codec.ProvisionCodec;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.field.alwayson.AlwaysOnReports;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.layout.Adjacency;
import motesim.simulator.plan.Plan;

/** The field plan of version 1 provisions, whose radios never sleep. */
public final class AlwaysOnFieldPlan implements FieldPlan {

  /** Finding slots takes the square of this for each mote. */
  private static final int MAX_IN_RANGE = 500;

  private static final int MAX_UPLINKS = 4;
  private static final long MAX_ROUND_MILLIS = 86_400_000;

  /**
   * What the user chose.
   *
   * @param gateway the address of the mote that reports flow to
   * @param seed from which each epoch's seed is drawn
   * @param guardMillis the silence at each end of a slot
   * @param packetMillis the longest that a packet takes, with its acknowledgement
   * @param epochRounds empty to suit the protocol and the layout
   */
  public record Choices(
      int gateway, long seed, int guardMillis, int packetMillis, OptionalInt epochRounds) {}

  private final Plan plan;
  private final Choices choices;
  private final Adjacency links;
  private final AlwaysOnRound round;

  /** By mote of the layout. */
  private final int[] hops;

  private final int epochRounds;
  private final int network;

  /** Lays a plan out, or refuses one that motes in the field cannot run. */
  public AlwaysOnFieldPlan(Plan plan, Choices choices) {
    this.plan = plan;
    this.choices = choices;
    if (plan.needsNoPlan()) {
      throw new BadInputException(
          plan.protocol() + " needs the link layer that sleeps; give a --period other than none");
    }
    links = linksWithinLimits(plan);
    hops = new int[plan.size()];
    int[] byHops = new int[plan.size()];
    links.search(plan.moteAt(choices.gateway()), hops, byHops);
    epochRounds = chooseEpochRounds(hops[byHops[plan.size() - 1]]);
    round = AlwaysOnRound.of(plan, choices.guardMillis(), choices.packetMillis());

    if (round.millis() > MAX_ROUND_MILLIS) {
      throw new BadInputException(
          "a round would last more than a day; lower --packet-ms, --guard-ms, --retries or --range");
    }
    var everything = new CRC32();
    for (int address = 0; address < plan.size(); address++) {
      everything.update(contents(address, 0));
    }
    network = (int) everything.getValue();
  }

  /** Returns the slots. */
  public Slots slots() {
    return round.slots();
  }

  @Override
  public long roundMicros() {
    return 1000 * round.millis();
  }

  @Override
  public long periodMicros() {
    return roundMicros() * epochRounds;
  }

  @Override
  public int epochRounds() {
    return epochRounds;
  }

  /** Returns how often each mote reports. The gateway's packets are then half full. */
  public int reportRounds() {
    return (2 * plan.size() + AlwaysOnReports.ENTRIES - 1) / AlwaysOnReports.ENTRIES;
  }

  @Override
  public int gateway() {
    return choices.gateway();
  }

  @Override
  public int version() {
    return FieldProvision.VERSION;
  }

  @Override
  public int network() {
    return network;
  }

  /** Returns a mote's distance from the gateway. */
  public int hops(int address) {
    return hops[plan.moteAt(address)];
  }

  @Override
  public byte[] file(int address) {
    byte[] contents = contents(address, network);
    ByteBuffer file = ByteBuffer.allocate(contents.length + Integer.BYTES);
    return file.put(contents).putInt(Crc32.of(contents, 0, contents.length)).array();
  }

  private byte[] contents(int address, int networkNumber) {
    int mote = plan.moteAt(address);
    int[] uplinks =
        Arrays.stream(links.neighbours(mote))
            .filter(other -> hops[other] < hops[mote])
            .limit(MAX_UPLINKS)
            .toArray();
    byte[] provision = ProvisionCodec.encode(plan.provision(address));
    int slot = slots().slot(address);
    ByteBuffer file =
        ByteBuffer.allocate(FieldProvision.HEAD_BYTES + 2 * uplinks.length + provision.length);
    file.putInt(FieldProvision.MAGIC).put((byte) FieldProvision.VERSION);
    file.putInt(networkNumber).putLong(choices.seed()).putInt(epochRounds).putInt(reportRounds());
    file.putInt((int) round.millis()).putInt(choices.packetMillis());
    file.putInt((int) round.sendMillis(address, 0));
    file.putInt((int) round.startMillis()[slot + 1] - choices.guardMillis());
    file.putShort((short) links.degree(mote)).put((byte) uplinks.length);
    for (int uplink : uplinks) {
      file.putShort((short) plan.addressOf(uplink));
    }
    return file.put(provision).array();
  }

  private int chooseEpochRounds(int depth) {
    int toReport = reportRounds() + depth;
    long toSettle = Math.min(plan.patienceRounds(), Integer.MAX_VALUE);
    int rounds = choices.epochRounds().orElse((int) Math.max(toSettle, 4L * toReport));
    if (rounds < toReport) {
      throw new BadInputException(
          "--epoch-rounds is " + rounds + ", but every mote's report needs at least " + toReport);
    }
    return rounds;
  }

  static Adjacency linksWithinLimits(Plan plan) {
    FieldPlan.requireAddresses(plan.size());
    Adjacency links = plan.layout().adjacency();
    for (int mote = 0; mote < plan.size(); mote++) {
      if (links.degree(mote) > MAX_IN_RANGE) {
        throw new BadInputException(
            "a mote has "
                + Figures.count(links.degree(mote))
                + " others in range, and the limit in the field is "
                + MAX_IN_RANGE
                + "; lower the radios' power and --range");
      }
    }
    return links;
  }
}
