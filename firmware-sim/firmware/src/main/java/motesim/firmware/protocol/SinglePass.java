package motesim.firmware.protocol;

import motesim.firmware.Provision;
import motesim.firmware.Radio;
import motesim.firmware.aggregate.PassStates;

/**
 * {@link Mesh} for a deployed mote whose links have no noise. It says each thing once, and leaves
 * it to the link layer to get it there. Its one parent is the link layer's choice, and a poor link
 * holds up only the motes that depend on it:
 *
 * <ul>
 *   <li>A mote hands its mass over only once its parent has answered. Until then it may change to
 *       another that is nearer the root, so nobody is counted twice.
 *   <li>It waits little for a neighbour that is unlikely to be its child. If one turns up late, it
 *       sends the greater mass, which replaces the first at each hop.
 *   <li>A root that misses readings of the last epoch waits for them, for a bounded time.
 *   <li>A result is the mean of as many motes as it says, so it may be taken from any neighbour.
 * </ul>
 *
 * <p>A mote of release 1.1.0 that meets any of this starts a new wave, as after any other change.
 */
public final class SinglePass implements SelfOrganising {
  /** What {@link #phase} returns: it awaits the wave, its children, the result, or nothing. */
  public static final int PHASES = 4;

  /** A neighbour that is awaited in silence is called this often, to learn whether it lives. */
  private static final int CALL_ROUNDS = 64;

  // A mote's states, in order. Until it has a result, a new wave takes it back to GATHERING.
  private static final int NO_WAVE = 0;
  private static final int GATHERING = 1;
  private static final int WHOLE = 2;
  private static final int RESULT_HEARD = 3;
  private static final int FINISHED = 4;

  private static final int FOR_EVER = Integer.MAX_VALUE;

  private final int address;
  private final PassPeer[] peers;
  private final int[] candidates;
  private final PassSum sum = new PassSum();
  private Tree tree;
  private int size;
  private int waitRounds;
  private long seed;
  private long heardLabel;
  private int round;

  private int state;
  private int wave;
  private int place;
  private double parentPaths;
  private int joinedRound;
  private int wholeRound;

  /** Whether the tree of this wave cannot be mended, so that the next term must begin. */
  private boolean broken;

  /** The best wave that the mote has been invited to, and since when, or -1. */
  private int invitedTo;

  private int invitedRound;

  SinglePass(Provision provision, int room) {
    address = provision.address();
    candidates = new int[room];
    peers = new PassPeer[room];
    for (int i = 0; i < room; i++) {
      peers[i] = new PassPeer(i);
    }
  }

  /** Takes the link layer's knowledge. Call it before anything else. */
  public void follow(Tree links) {
    tree = links;
  }

  /** Has its frames carry these states in place of a mean. */
  public void carry(PassStates carried) {
    sum.states = carried;
  }

  public void neighbours(int[] addresses, int count, int waitRounds) {
    size = Math.min(count, peers.length);
    for (int i = 0; i < size; i++) {
      peers[i].address = addresses[i];
    }
    this.waitRounds = waitRounds;
  }

  public void start(double reading, long seed) {
    sum.reading = reading;
    this.seed = seed;
    state = NO_WAVE;
    invitedRound = -1;
    for (int i = 0; i < size; i++) {
      peers[i].lost = false;
      peers[i].role = PassPeer.UNHEARD;
    }
  }

  public void labelled(long label) {
    heardLabel = label;
  }

  public boolean receive(int now, int from, int kind, double symbol) {
    PassPeer peer = find(from);
    if (size == 0 || peer.address != from || !Mesh.isKind(kind)) {
      return false;
    }
    int heardWave = (int) (heardLabel >>> 32);
    int detail = (int) heardLabel;
    boolean better = kind != Mesh.HELLO && (state == NO_WAVE || Wave.beats(heardWave, wave));
    if (state >= RESULT_HEARD) {
      hearLatecomer(peer, kind, heardWave);
    } else if (kind == Mesh.DOWN) {
      hearResult(peer, heardWave, detail, symbol);
    } else if (better && kind != Mesh.MEMBER) {
      // It is meant for what this mote was before it rebooted.
      join(heardWave, peer, detail);
      broken = true;
    } else {
      if (kind == Mesh.MEMBER) {
        invite(peer, heardWave, detail, now);
      }
      boolean sameWave = kind != Mesh.HELLO && heardWave == wave;
      broken |= !better && (sameWave ? !hear(peer, kind, detail, symbol) : peer.isInTree());
    }
    return true;
  }

  /** Whoever still asks for the result is given it, again if it was given up. */
  private void hearLatecomer(PassPeer peer, int kind, int heardWave) {
    if (kind != Mesh.DOWN && (kind == Mesh.CHILD || kind == Mesh.UP || heardWave != wave)) {
      peer.role = PassPeer.WHOLE_CHILD;
    }
    peer.sentKind = peer.lost ? PassPeer.NOTHING_SENT : peer.sentKind;
    peer.lost = false;
  }

  private void hearResult(PassPeer from, int heardWave, int count, double mean) {
    if (from.role == PassPeer.PARENT && heardWave == wave && state == WHOLE) {
      // This is the symbol, but rounded in its last bit as every release has rounded it.
      sum.hear((0 + parentPaths * mean) / parentPaths, count);
      state = RESULT_HEARD;
    } else if (state != NO_WAVE && (from.role == PassPeer.PARENT || 2 * count > tree.expected())) {
      // It did not come down the tree, so the parent may lack it, like a child.
      for (int i = 0; i < size; i++) {
        peers[i].role = peers[i].role == PassPeer.PARENT ? PassPeer.WHOLE_CHILD : peers[i].role;
      }
      from.role = PassPeer.SIBLING;
      from.sentKind = Mesh.MEMBER;
      sum.hear(mean, count);
      state = RESULT_HEARD;
    }
  }

  private void invite(PassPeer by, int to, int itsPlace, int now) {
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

  /** Takes a frame of this mote's wave, and returns whether it agrees with the tree. */
  private boolean hear(PassPeer peer, int kind, int detail, double symbol) {
    if (peer.role == PassPeer.PARENT) {
      return kind == Mesh.MEMBER;
    }
    if (kind == Mesh.UP && detail >= 0) {
      sum.take(peer, detail, symbol);
      return true;
    }
    if (kind == Mesh.UP || peer.role == PassPeer.WHOLE_CHILD) {
      return false;
    }
    peer.role = kind == Mesh.CHILD ? PassPeer.CHILD : PassPeer.SIBLING;
    return true;
  }

  public int poll(int now, Radio radio) {
    round = now;
    if (state < RESULT_HEARD && !findParent()) {
      return now + 1;
    }
    if (state == GATHERING && hasParentAnswered() && isComplete()) {
      state = WHOLE;
      wholeRound = now;
    }
    if (state == WHOLE) {
      sum.gather(peers, size);
    }
    if (state == WHOLE && Wave.depth(place) == 0 && mayFinish()) {
      sum.conclude();
      state = FINISHED;
    } else if (state == RESULT_HEARD) {
      state = FINISHED;
    }
    for (int i = 0; i < size; i++) {
      tell(peers[i], radio);
    }
    return state == FINISHED ? NEVER : now + 1;
  }

  /** Joins a wave, changes parent or leads, as is due. Returns whether the mote is in a wave. */
  private boolean findParent() {
    if (invitedRound >= 0 && (state == NO_WAVE || Wave.beats(invitedTo, wave))) {
      // Only the first wave of an epoch comes the way that the last epoch's did.
      int parent = choose(false, state == NO_WAVE ? round - invitedRound : FOR_EVER);
      if (parent != Tree.NOBODY) {
        join(invitedTo, find(parent), find(parent).place);
      }
      return parent != Tree.NOBODY;
    }
    if (state != NO_WAVE) {
      watchParent();
      if (broken) {
        lead(Wave.term(wave) + 1);
      }
    } else if (round >= waitRounds) {
      lead(waitRounds == 0 ? 1 : 0);
    }
    return state != NO_WAVE;
  }

  /** Asks for the best of the inviting neighbours, or of those that could replace the parent. */
  private int choose(boolean replacing, int waited) {
    int found = 0;
    for (int i = 0; i < size; i++) {
      PassPeer peer = peers[i];
      if (peer.inviting
          && (!replacing
              || (peer.role == PassPeer.SIBLING
                  && peer.isBefore(place, address)
                  && !isFailing(peer)))) {
        candidates[found++] = peer.address;
      }
    }
    return found == 0 ? Tree.NOBODY : tree.choose(candidates, found, waited);
  }

  private void watchParent() {
    for (int i = 0; i < size; i++) {
      PassPeer parent = peers[i];
      if (parent.role == PassPeer.PARENT) {
        boolean replaceable = state == GATHERING && invitedTo == wave && isFailing(parent);
        int other = replaceable ? choose(true, FOR_EVER) : Tree.NOBODY;
        if (other != Tree.NOBODY) {
          parent.role = PassPeer.SIBLING;
          find(other).role = PassPeer.PARENT;
          return;
        }
        // The new wave must reach the root while that still waits.
        broken |= tree.unanswered(parent.address) > tree.graceRounds() / 2;
      }
    }
  }

  private boolean isFailing(PassPeer peer) {
    return tree.unanswered(peer.address) > tree.answerRounds(peer.address);
  }

  /** Enters a wave under a parent that has this place in it. */
  private void join(int better, PassPeer parent, int itsPlace) {
    if (invitedRound < 0 || better != invitedTo) {
      expect(better, round);
    }
    enter(better);
    parent.role = PassPeer.PARENT;
    parentPaths = Wave.paths(itsPlace);
    place = Wave.place(Wave.PATHS_SCALE * parentPaths, Wave.depth(itsPlace) + 1);
  }

  /** Starts a wave of a term. */
  private void lead(int term) {
    expect(Wave.of(term, address, seed), round);
    enter(invitedTo);
    place = Wave.place(1, 0);
    tree.lead();
  }

  private void enter(int better) {
    state = GATHERING;
    wave = better;
    joinedRound = round;
    broken = false;
    sum.restart();
    for (int i = 0; i < size; i++) {
      peers[i].role = peers[i].inviting ? PassPeer.SIBLING : PassPeer.UNHEARD;
      peers[i].sentKind = PassPeer.NOTHING_SENT;
    }
  }

  /** Returns whether the mote cannot be whole until it hears more from a neighbour. */
  private boolean isPending(PassPeer peer) {
    if (state == NO_WAVE) {
      return invitedRound < 0 || !peer.inviting;
    }
    return peer.role == PassPeer.UNHEARD
        ? round - joinedRound < tree.patience(peer.address)
        : peer.role == PassPeer.CHILD && tree.unanswered(peer.address) < tree.graceRounds() / 8;
  }

  private boolean hasParentAnswered() {
    for (int i = 0; i < size; i++) {
      if (peers[i].role == PassPeer.PARENT) {
        return peers[i].sentKind == Mesh.CHILD && tree.unanswered(peers[i].address) == 0;
      }
    }
    return true;
  }

  private boolean isComplete() {
    for (int i = 0; i < size; i++) {
      if (isPending(peers[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean mayFinish() {
    boolean enough = sum.mass / Mesh.READING_MASS >= tree.expected() && isComplete();
    return enough || size == 0 || round - wholeRound >= tree.graceRounds();
  }

  /** Sends a neighbour what it should now be told, if that is news or it is time to call. */
  private void tell(PassPeer to, Radio radio) {
    int kind;
    if (to.role == PassPeer.PARENT) {
      kind = state >= WHOLE ? Mesh.UP : Mesh.CHILD;
    } else {
      kind = state == FINISHED && to.isInTree() ? Mesh.DOWN : Mesh.MEMBER;
    }
    boolean call =
        state != FINISHED
            && round - to.sentRound >= CALL_ROUNDS
            && (to.role == PassPeer.PARENT || isPending(to));
    if (kind != to.sentKind || (kind == Mesh.UP && sum.mass != to.sentMass) || call) {
      to.sentKind = kind;
      to.sentRound = round;
      to.sentMass = sum.mass;
      radio.send(to.address, kind, kind == Mesh.UP ? sum.mean : sum.result);
    }
  }

  public long label(int to) {
    int kind = find(to).sentKind;
    return Wave.label(wave, kind == Mesh.UP ? sum.mass : kind == Mesh.DOWN ? sum.reached : place);
  }

  public boolean awaits(int from, int next) {
    PassPeer peer = find(from);
    // The mass must reach the root and the result come back, at about two hops a round at best.
    boolean possible = state == WHOLE && next >= wholeRound + Wave.depth(place) - 1;
    return state < RESULT_HEARD && (isPending(peer) || (possible && peer.role == PassPeer.PARENT));
  }

  /** The link layer gives a frame up only once the mote has finished. */
  public void undelivered(int to, int kind) {
    find(to).lost |= find(to).address == to;
  }

  /** Returns a neighbour, or the first one for a stranger. */
  private PassPeer find(int neighbour) {
    for (int i = 0; i < size; i++) {
      if (peers[i].address == neighbour) {
        return peers[i];
      }
    }
    return peers[0];
  }

  public int phase() {
    return Math.min(state, PHASES - 1);
  }

  public boolean finished() {
    return state == FINISHED;
  }

  public int counted() {
    return state == FINISHED ? sum.readings : 0;
  }

  /** Returns how many motes the result covers. Where frames carry a mean, relays are left out. */
  public int reached() {
    return state == FINISHED ? sum.reached : 0;
  }

  public double estimate() {
    // Adding zero turns a mean of -0 into 0.
    return counted() > 0 ? 0 + sum.result : sum.reading;
  }
}
