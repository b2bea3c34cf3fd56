package motesim.firmware.field.tree;

import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.LinkStats;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.OutgoingFrame;
import motesim.firmware.field.link.Uplink;
import motesim.firmware.protocol.SinglePass;
import motesim.firmware.protocol.Tree;

/**
 * What the link layer knows of the tree, for the single pass: which parent is best, who is likely
 * to be a child, and when each neighbour is likely to send.
 */
final class Routes implements Tree {
  /** A root waits this long for readings that it misses: longer than a person stands in the way. */
  private static final long GRACE_MICROS = 30000000;

  /** The rounds to wait for a likely child, and for any neighbour while the network changes. */
  private static final int CHILD_ROUNDS = 64;

  private static final int FIRST_ROUNDS = 160;

  /** A neighbour's word in a wave comes within so many rounds of this mote's, unless it is lost. */
  private static final int SIBLING_ROUNDS = 32;

  private final NeighbourTable table;
  private final Uplink uplink;
  private final int graceRounds;

  /**
   * Whether the root is sure to wait for readings that it misses. One of release 1.1.0 does not.
   */
  private final boolean rootWaits;

  /** How long each phase of the pass takes. */
  private final Expectation[] phases = new Expectation[SinglePass.PHASES];

  private int round;
  private int phase;
  private int phaseRound;
  private int joinedRound;

  Routes(LinkSettings settings, NeighbourTable table, Uplink uplink) {
    this.table = table;
    this.uplink = uplink;
    graceRounds = graceRounds(settings);
    rootWaits = settings.extended;
    for (int i = 0; i < phases.length; i++) {
      phases[i] = new Expectation();
    }
  }

  static int graceRounds(LinkSettings settings) {
    long rounds = Math.max(2 * CHILD_ROUNDS, GRACE_MICROS / settings.slotframeMicros);
    return (int) Math.min(rounds, settings.epochRounds / 3);
  }

  void openEpoch() {
    phase = 0;
    phaseRound = 0;
  }

  void begin(int number) {
    round = number;
  }

  /** Learns which phase the pass is in after a round. */
  void enter(int next) {
    if (next != phase) {
      if (next > phase) {
        phases[phase].add(round - phaseRound);
      }
      joinedRound = next == 1 || phase == 0 ? round : joinedRound;
      phase = next;
      phaseRound = round;
    }
  }

  /** Returns in one of how many slotframes to listen to a neighbour. */
  int attention(Neighbour from, boolean awaited) {
    boolean inTree = from.address == uplink.address || from.child;
    boolean recent = phase == 0 || round - joinedRound < SIBLING_ROUNDS;
    if (awaited) {
      boolean due =
          phase == 0
              ? uplink.isUpstream(from) && phases[0].covers(round)
              : (recent && from.address != uplink.address)
                  || phases[phase].covers(round - phaseRound);
      return due ? 1 : Retries.COMMON;
    }
    return inTree || recent ? Retries.COMMON : Retries.RARE;
  }

  public int choose(int[] neighbours, int count, int waited) {
    Neighbour best = find(neighbours[0]);
    for (int i = 1; i < count; i++) {
      Neighbour other = find(neighbours[i]);
      best = uplink.excess(other) < uplink.excess(best) ? other : best;
    }
    if (waited < uplink.waitRounds(best)) {
      return NOBODY;
    }
    uplink.take(best);
    return best.address;
  }

  public void lead() {
    uplink.lead();
  }

  public int unanswered(int neighbour) {
    OutgoingFrame frame = find(neighbour).outgoing;
    return frame.isPending() ? Math.max(1, round - frame.pendingSince) : 0;
  }

  /** It may listen only in rare slotframes. After four times the usual tries, 2% are still lost. */
  public int answerRounds(int neighbour) {
    int rounds = Retries.RARE + 4 * find(neighbour).stats.etx / LinkStats.ONE_TRY;
    // Another parent may have sent its sum by now, and only a root that waits gets the new one.
    return rootWaits ? rounds : Integer.MAX_VALUE;
  }

  /** The root makes up for impatience only while it knows how many motes there are. */
  public int patience(int neighbour) {
    Neighbour from = find(neighbour);
    if (!rootWaits || !table.isSettled()) {
      return Math.min(FIRST_ROUNDS, graceRounds);
    }
    // One that has been heard, and has not said where it belongs, is choosing its parent.
    return from.mayBeChild() || from.heard
        ? Math.min(CHILD_ROUNDS, graceRounds)
        : 2 + from.stats.etx / LinkStats.ONE_TRY;
  }

  public int expected() {
    return table.reach;
  }

  public int graceRounds() {
    return graceRounds;
  }

  private Neighbour find(int address) {
    return table.entries[table.indexOf(address)];
  }
}
