package motesim.firmware.field.tree;

import motesim.firmware.field.link.Crowd;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.LinkStats;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NetworkClock;

/**
 * Without a plan, a frame is repeated at once at first, then more slowly, until the link seems
 * dead. A protocol that streams has no use for that, and its frames are sent once.
 */
public final class PersistentRetries extends Retries {
  /** After so many tries a frame waits for common slotframes. */
  static final int QUICK_TRIES = 8;

  /** So many motes in range fill the air, if all of them send in every slotframe. */
  private static final int CROWDED = 48;

  private static final int CROWDED_QUICK_TRIES = 2;

  /** The tries after which a link is given up: one that the network can spare, and any other. */
  private static final int SPARE_TRIES = 12;

  private static final int MOST_TRIES = 48;

  /**
   * The same while the answer may depend on a neighbour that has shown itself alive in this epoch.
   */
  private static final int LIVE_TRIES = 128;

  /** Slotframes in which a neighbour may repeat itself, for each try that its link takes. */
  private static final int LINGER = 3;

  private final int address;
  private final Crowd crowd;
  private final NetworkClock clock;
  private final Rounds rounds;

  public PersistentRetries(LinkSettings settings, Crowd crowd, NetworkClock clock, Rounds rounds) {
    super(settings.finishes);
    address = settings.address;
    this.crowd = crowd;
    this.clock = clock;
    this.rounds = rounds;
  }

  /** Senders take turns, so that frames which are repeated do not all crowd into one slotframe. */
  boolean isCommon(int sender, int slotframe) {
    return (slotframe + sender) % COMMON == 0;
  }

  boolean isDue(Neighbour to, int slotframe) {
    if (!to.outgoing.isQueued()) {
      return false;
    }
    // Where many motes share the air, haste only adds to the collisions.
    int unanswered = to.stats.unanswered;
    if (unanswered
        < (crowd.count() > CROWDED && !rounds.isFinished() ? CROWDED_QUICK_TRIES : QUICK_TRIES)) {
      return true;
    }
    int gap = unanswered < QUICK_TRIES ? 1 : 1 + crowd.count() / CROWDED / 2;
    return isCommon(address, slotframe) && (slotframe / COMMON + address / COMMON) % gap == 0;
  }

  /** An acknowledgement of any packet must mean that the frame has arrived. */
  boolean isCarried(Neighbour to, int slotframe) {
    return to.outgoing.isPending();
  }

  boolean isTimely(int slotframe, int round) {
    return true;
  }

  boolean isExpired(Neighbour to) {
    boolean spare = to.isSpare() && !to.heard && clock.isCalibrated();
    int most =
        to.heard && !rounds.isFinished()
            ? LIVE_TRIES
            : spare ? SPARE_TRIES : to.proven || to.heard ? MOST_TRIES : MOST_TRIES / 2;
    return !acknowledged || (to.outgoing.isQueued() && to.stats.unanswered >= most);
  }

  boolean mayRepeat(Neighbour from, int slotframe) {
    return slotframe - from.incoming.askedIn <= LINGER * from.stats.etx / LinkStats.ONE_TRY;
  }
}
