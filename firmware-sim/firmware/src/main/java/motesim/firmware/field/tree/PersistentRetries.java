package motesim.firmware.field.tree;

import motesim.firmware.field.link.Crowd;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.LinkStats;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.Uplink;
import motesim.firmware.protocol.Mesh;

/**
 * Without a plan, a frame is repeated until it is acknowledged: in every slotframe at first, then
 * in common ones, then in rare ones. A protocol that streams has no use for that, and its frames
 * are sent once.
 */
public final class PersistentRetries extends Retries {
  /** The least tries in a row on a link of the tree. A spare link gets half as many. */
  static final int QUICK_TRIES = 8;

  /** The tries in common slotframes that follow on a link of the tree. They take over 2 s. */
  private static final int COMMON_TRIES = 16;

  /** So many motes in range fill the air, if all of them send in every slotframe. */
  private static final int CROWDED = 48;

  private static final int CROWDED_QUICK_TRIES = 2;

  /** Slotframes in which a neighbour may repeat itself, for each try that its link takes. */
  private static final int LINGER = 3;

  private final int address;
  private final int graceRounds;
  private final Crowd crowd;
  private final Uplink uplink;
  private final Rounds rounds;

  public PersistentRetries(LinkSettings settings, Crowd crowd, Uplink uplink, Rounds rounds) {
    super(settings.finishes);
    address = settings.address;
    graceRounds = Routes.graceRounds(settings);
    this.crowd = crowd;
    this.uplink = uplink;
    this.rounds = rounds;
  }

  /** Senders take turns, so that frames which are repeated do not all crowd into one slotframe. */
  int turn(int sender, int slotframe) {
    return slotframe + sender;
  }

  boolean isDue(Neighbour to, int slotframe) {
    if (!to.outgoing.isQueued()) {
      return false;
    }
    boolean vital = to.address == uplink.address || !to.isSpare() || !to.proven;
    int quick =
        vital
            ? Math.max(QUICK_TRIES, Math.min(2 * RARE, 3 * to.stats.etx / LinkStats.ONE_TRY))
            : QUICK_TRIES / 2;
    // Where many motes share the air, haste only adds to the collisions.
    if (to.stats.unanswered
        < (crowd.count() > CROWDED && !rounds.isFinished() ? CROWDED_QUICK_TRIES : quick)) {
      return true;
    }
    boolean slow = to.stats.unanswered >= quick + (vital ? COMMON_TRIES : 2);
    return turn(address, slotframe) % (slow ? RARE : COMMON) == 0;
  }

  boolean isReportDue(Neighbour to, int slotframe) {
    return turn(address, slotframe) % (to.stats.unreported < QUICK_TRIES ? COMMON : RARE) == 0;
  }

  /** An acknowledgement of any packet must mean that the frame has arrived. */
  boolean isCarried(Neighbour to, int slotframe) {
    return to.outgoing.isPending();
  }

  boolean isTimely(int slotframe, int round) {
    return true;
  }

  /** Only a mote that has finished gives up: its child may have the result, and be asleep. */
  boolean isExpired(Neighbour to, int round) {
    int most = to.outgoing.kind == Mesh.DOWN && rounds.labelled ? graceRounds / 2 : RARE;
    return !acknowledged
        || (rounds.isFinished()
            && to.outgoing.isQueued()
            && round - to.outgoing.queuedInRound > most);
  }

  /** Where half of all packets are lost, a second costs less than the repeats that it saves. */
  int acknowledgements(Neighbour from) {
    return from.stats.etx > 4 * LinkStats.ONE_TRY ? 2 : 1;
  }

  boolean mayRepeat(Neighbour from, int slotframe) {
    return slotframe - from.incoming.askedIn
        <= Math.min(2 * RARE, LINGER * from.stats.etx / LinkStats.ONE_TRY);
  }
}
