package motesim.firmware.protocol;

import motesim.firmware.Provision;
import motesim.firmware.Radio;
import motesim.firmware.aggregate.PassStates;

/**
 * The {@link SinglePass} of a deployed mote, whose links come and go. Its parent is the link
 * layer's choice, and a poor link holds up only the motes that depend on it:
 *
 * <ul>
 *   <li>A mote hands its mass over only once its parent has answered. Until then it may change to
 *       another that is nearer the root, so nobody is counted twice and no loop can form.
 *   <li>It waits little for a neighbour that is unlikely to be its child. If one turns up late, it
 *       sends the greater mass, which replaces the first at each hop.
 *   <li>A root that misses readings of the last epoch waits for them, for a bounded time.
 *   <li>A result is the mean of as many motes as it says, so it may be taken from any neighbour.
 * </ul>
 *
 * <p>In version 3 its frames carry the state of an aggregate in place of a mean. The mass then
 * counts every mote, with or without a reading, and the state counts the readings.
 *
 * <p>A mote of release 1.1.0 that meets any of this starts a new wave, as after any other change.
 */
public final class RoutedPass extends SinglePass {
  /** What {@link #phase} returns: it awaits the wave, its children, the result, or nothing. */
  public static final int PHASES = 4;

  private final int[] candidates;
  private Tree tree;

  /** Null where frames carry a mean. */
  private PassStates states;

  /** Whether the children or their states have changed since they were last merged. */
  private boolean unmerged;

  /** How many readings of the first quantity the result's state covers. */
  private int readings;

  /** The best wave that the mote has been invited to, and since when, or -1. */
  private int invitedTo;

  private int invitedRound;
  private int round;
  private int joinedRound;

  RoutedPass(Provision provision, int room) {
    super(provision, room);
    candidates = new int[room];
  }

  /** Takes the link layer's knowledge. Call it before anything else. */
  public void follow(Tree links) {
    tree = links;
  }

  /** Has its frames carry these states in place of a mean. */
  public void carry(PassStates carried) {
    states = carried;
  }

  public int phase() {
    return Math.min(state, PHASES - 1);
  }

  public void start(double reading, long seed) {
    super.start(reading, seed);
    invitedRound = -1;
  }

  public boolean receive(int now, int from, int kind, double symbol) {
    Peer peer = find(from);
    int heardWave = (int) (heardLabel >>> 32);
    int detail = (int) heardLabel;
    if (size == 0 || peer.address != from) {
      return false;
    }
    if (state >= RESULT_HEARD) {
      boolean asks = kind == Mesh.CHILD || kind == Mesh.UP || heardWave != wave;
      peer.role = asks && kind != Mesh.DOWN ? WHOLE_CHILD : peer.role;
      return state != FINISHED || super.receive(now, from, kind, symbol);
    }
    if (kind == Mesh.DOWN && !(peer.role == PARENT && heardWave == wave && state == WHOLE)) {
      if (state != NO_WAVE && (peer.role == PARENT || 2 * detail > tree.expected())) {
        takeResult(peer, symbol, detail);
      }
      return true;
    }
    if (kind == Mesh.MEMBER) {
      invite(peer, heardWave, detail, now);
      if (state == NO_WAVE || Wave.beats(heardWave, wave)) {
        return true;
      }
    }
    return super.receive(now, from, kind, symbol);
  }

  private void invite(Peer by, int to, int itsPlace, int now) {
    if (invitedRound < 0 || Wave.beats(to, invitedTo)) {
      expect(to, now);
    }
    by.inviting = to == invitedTo;
    by.place = itsPlace;
  }

  private void expect(int best, int now) {
    invitedTo = best;
    invitedRound = now;
    for (int i = 0; i < size; i++) {
      peers[i].inviting = false;
    }
  }

  /** Takes a result that did not come down the tree. The parent may lack it, like a child. */
  private void takeResult(Peer from, double mean, int itsCount) {
    for (int i = 0; i < size; i++) {
      peers[i].role = peers[i].role == PARENT ? WHOLE_CHILD : peers[i].role;
    }
    from.role = SIBLING;
    from.sentKind = Mesh.MEMBER;
    hearResult(mean, itsCount);
  }

  void hearResult(double mean, int itsCount) {
    super.hearResult(mean, itsCount);
    if (states != null) {
      keepResult(false);
    }
  }

  void conclude(double mean) {
    super.conclude(mean);
    if (states != null) {
      keepResult(true);
    }
  }

  private void keepResult(boolean root) {
    states.keepResult(root);
    readings = states.aggregation.counted(states.result);
    result = readings > 0 ? states.aggregation.mean(states.result) : 0;
  }

  double gather() {
    if (states == null) {
      return super.gather();
    }
    if (unmerged && state == WHOLE) {
      unmerged = false;
      mass = Mesh.READING_MASS;
      states.mergeAfresh();
      for (int i = 0; i < size; i++) {
        if (peers[i].role == WHOLE_CHILD) {
          mass += peers[i].mass;
          states.mergeChild(i);
        }
      }
    }
    return 0;
  }

  private void keepState(Peer child) {
    for (int i = 0; i < size; i++) {
      if (peers[i] == child) {
        states.keepChild(i);
      }
    }
    unmerged = true;
  }

  public int counted() {
    return states == null || state != FINISHED ? super.counted() : readings;
  }

  /** Returns how many motes the result covers. Where frames carry a mean, relays are left out. */
  public int reached() {
    return super.counted();
  }

  boolean hear(Peer peer, int kind, int detail, double symbol) {
    if (kind == Mesh.MEMBER && peer.role == CHILD) {
      peer.role = SIBLING;
    } else if (kind == Mesh.UP && peer.role != PARENT && detail >= 0) {
      // Within a wave a child's state changes only with its mass, so a repeat needs no merging.
      if (states != null && (peer.role != WHOLE_CHILD || peer.mass != detail)) {
        keepState(peer);
      }
      peer.role = WHOLE_CHILD;
      peer.mass = detail;
      peer.mean = symbol;
    } else if (kind == Mesh.CHILD && !peer.isInTree()) {
      peer.role = CHILD;
    } else {
      return (kind == Mesh.CHILD && peer.role == CHILD) || super.hear(peer, kind, detail, symbol);
    }
    return true;
  }

  public int poll(int now, Radio radio) {
    round = now;
    if (state < RESULT_HEARD
        && invitedRound >= 0
        && (state == NO_WAVE || Wave.beats(invitedTo, wave))) {
      // Only the first wave of an epoch comes the way that the last epoch's did.
      int parent =
          choose(Integer.MAX_VALUE, state == NO_WAVE ? now - invitedRound : Integer.MAX_VALUE);
      if (parent == Tree.NOBODY) {
        return now + 1;
      }
      join(invitedTo, find(parent), find(parent).place);
    } else if (state == GATHERING || state == WHOLE) {
      watchParent();
    }
    super.poll(now, radio);
    return state == FINISHED ? NEVER : now + 1;
  }

  /** Asks for the best of the inviting neighbours that come before a place in the order. */
  private int choose(int depth, int waited) {
    int found = 0;
    for (int i = 0; i < size; i++) {
      Peer peer = peers[i];
      int its = Wave.depth(peer.place);
      boolean before = its < depth || (its == depth && peer.address < address);
      boolean spare = depth == Integer.MAX_VALUE || (peer.role == SIBLING && !isFailing(peer));
      if (peer.inviting && before && spare) {
        candidates[found++] = peer.address;
      }
    }
    return found == 0 ? Tree.NOBODY : tree.choose(candidates, found, waited);
  }

  private void watchParent() {
    for (int i = 0; i < size; i++) {
      Peer parent = peers[i];
      if (parent.role == PARENT) {
        int other =
            state == GATHERING && invitedTo == wave && isFailing(parent)
                ? choose(Wave.depth(place), Integer.MAX_VALUE)
                : Tree.NOBODY;
        if (other != Tree.NOBODY) {
          parent.role = SIBLING;
          find(other).role = PARENT;
          return;
        }
        // The new wave must reach the root while that still waits.
        broken |= tree.unanswered(parent.address) > tree.graceRounds() / 2;
      }
    }
  }

  private boolean isFailing(Peer peer) {
    return tree.unanswered(peer.address) > tree.answerRounds(peer.address);
  }

  void join(int better, Peer parent, int itsPlace) {
    super.join(better, parent, itsPlace);
    unmerged = true;
    joinedRound = round;
    if (invitedRound < 0 || better != invitedTo) {
      expect(better, round);
    }
    for (int i = 0; i < size; i++) {
      peers[i].role = peers[i].inviting && peers[i] != parent ? SIBLING : peers[i].role;
    }
  }

  void lead(int term) {
    super.lead(term);
    unmerged = true;
    joinedRound = round;
    expect(wave, round);
    tree.lead();
  }

  boolean isPending(Peer peer) {
    if (state == NO_WAVE) {
      return invitedRound < 0 || !peer.inviting;
    }
    return peer.role == UNHEARD
        ? round - joinedRound < tree.patience(peer.address)
        : peer.role == CHILD && tree.unanswered(peer.address) < tree.graceRounds() / 8;
  }

  boolean isComplete() {
    for (int i = 0; i < size; i++) {
      Peer peer = peers[i];
      if (peer.role == PARENT
          && (peer.sentKind != Mesh.CHILD || tree.unanswered(peer.address) > 0)) {
        return false;
      }
    }
    return super.isComplete();
  }

  boolean mayFinish() {
    boolean enough = mass / Mesh.READING_MASS >= tree.expected() && super.isComplete();
    return enough || size == 0 || round - wholeRound >= tree.graceRounds();
  }

  int kindFor(Peer to) {
    return state == FINISHED && to.role == CHILD ? Mesh.DOWN : super.kindFor(to);
  }

  public boolean awaits(int from, int next) {
    Peer peer = find(from);
    // The mass must reach the root and the result come back, at about two hops a round at best.
    boolean possible = state == WHOLE && next >= wholeRound + Wave.depth(place) - 1;
    return state < RESULT_HEARD && (isPending(peer) || (possible && peer.role == PARENT));
  }
}
