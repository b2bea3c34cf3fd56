package motesim.firmware.protocol;

import motesim.firmware.Provision;
import motesim.firmware.Radio;

/**
 * {@link Mesh} for links that have no noise. A mote has one parent, says each thing once, and
 * learns of a death from the link layer.
 */
class SinglePass implements SelfOrganising {
  /** A neighbour that is awaited in silence is called this often, to learn whether it lives. */
  private static final int CALL_ROUNDS = 64;

  // A mote's states, in order. Until it has finished, a new wave takes it back to GATHERING.
  static final int NO_WAVE = 0;
  static final int GATHERING = 1;
  static final int WHOLE = 2;
  static final int RESULT_HEARD = 3;
  static final int FINISHED = 4;

  // A neighbour's roles in this mote's wave. A sibling is neither parent nor child.
  static final byte UNHEARD = 0;
  static final byte SIBLING = 1;
  static final byte PARENT = 2;
  static final byte CHILD = 3;
  static final byte WHOLE_CHILD = 4;

  static final int NOTHING_SENT = -1;

  /** More than any mass. */
  private static final double HEADROOM = 1L << 32;

  static final class Peer {
    int address;
    byte role;
    boolean lost;
    int sentKind;
    int sentRound;
    int sentMass;
    int mass;
    double mean;

    /** Whether it has invited this mote to the best wave heard of, and from which place in it. */
    boolean inviting;

    int place;

    boolean isInTree() {
      return role != UNHEARD && role != SIBLING;
    }
  }

  final int address;
  final Peer[] peers;
  int size;
  private int waitRounds = -1;

  private double reading;
  private long seed;
  long heardLabel;

  int state;
  int wave;
  int place;
  double parentPaths;
  boolean broken;
  int wholeRound;
  int mass;
  double result;
  int count;

  SinglePass(Provision provision, int room) {
    address = provision.address();
    size = provision.neighbourCount();
    peers = new Peer[room];
    for (int i = 0; i < room; i++) {
      peers[i] = new Peer();
      peers[i].address = i < size ? provision.neighbour(i) : -1;
    }
  }

  public void neighbours(int[] addresses, int count, int waitRounds) {
    size = Math.min(count, peers.length);
    for (int i = 0; i < size; i++) {
      peers[i].address = addresses[i];
    }
    this.waitRounds = waitRounds;
  }

  public void start(double reading, long seed) {
    this.reading = reading;
    this.seed = seed;
    state = NO_WAVE;
    for (int i = 0; i < size; i++) {
      peers[i].lost = false;
      peers[i].role = UNHEARD;
    }
  }

  public void labelled(long label) {
    heardLabel = label;
  }

  public boolean receive(int round, int from, int kind, double symbol) {
    Peer peer = find(from);
    if (size == 0 || peer.address != from || !Mesh.isKind(kind)) {
      return false;
    }
    if (peer.lost) {
      // It may never have had what was last said to it.
      peer.sentKind = NOTHING_SENT;
      peer.lost = false;
    }
    if (state == FINISHED) {
      return true;
    }
    int heardWave = (int) (heardLabel >>> 32);
    int detail = (int) heardLabel;
    if (kind != Mesh.HELLO && (state == NO_WAVE || Wave.beats(heardWave, wave))) {
      join(heardWave, peer, detail);
      // Any other kind is meant for what this mote was before it rebooted.
      broken = kind != Mesh.MEMBER;
    } else if (kind != Mesh.HELLO && heardWave == wave) {
      broken |= !hear(peer, kind, detail, symbol);
    } else {
      broken |= peer.isInTree();
    }
    return true;
  }

  /** Takes a frame of this mote's wave, and returns whether it agrees with the tree. */
  boolean hear(Peer peer, int kind, int detail, double symbol) {
    if (kind == Mesh.MEMBER) {
      peer.role = peer.role == UNHEARD ? SIBLING : peer.role;
      return peer.role == SIBLING || peer.role == PARENT;
    }
    if (kind == Mesh.DOWN) {
      if (peer.role != PARENT || state < WHOLE) {
        return false;
      }
      // This is the symbol, but rounded in its last bit as every release has rounded it.
      hearResult((0 + parentPaths * symbol) / parentPaths, detail);
      return true;
    }
    peer.mean = symbol;
    if (peer.role == WHOLE_CHILD) {
      return kind == Mesh.UP && detail == peer.mass;
    }
    if (state >= WHOLE || peer.role == PARENT || (kind == Mesh.UP && detail < 0)) {
      return false;
    }
    peer.role = kind == Mesh.UP ? WHOLE_CHILD : CHILD;
    peer.mass = detail;
    return true;
  }

  /** Takes the root's result from the frame in hand. */
  void hearResult(double mean, int itsCount) {
    result = mean;
    count = itsCount;
    state = RESULT_HEARD;
  }

  /** Takes what this mote has gathered as the result. */
  void conclude(double mean) {
    result = mean;
    count = mass / Mesh.READING_MASS;
    state = FINISHED;
  }

  /** Enters a wave under a parent that has this place in it. */
  void join(int better, Peer parent, int itsPlace) {
    enter(better);
    parent.role = PARENT;
    parentPaths = Wave.paths(itsPlace);
    place = Wave.place(Wave.PATHS_SCALE * parentPaths, Wave.depth(itsPlace) + 1);
  }

  /** Starts a wave of a term. */
  void lead(int term) {
    enter(Wave.of(term, address, seed));
  }

  private void enter(int better) {
    state = GATHERING;
    wave = better;
    place = Wave.place(1, 0);
    broken = false;
    for (int i = 0; i < size; i++) {
      peers[i].role = UNHEARD;
      peers[i].sentKind = NOTHING_SENT;
    }
  }

  public int poll(int round, Radio radio) {
    if (state == NO_WAVE) {
      if (round < waitRounds) {
        return waitRounds;
      }
      lead(waitRounds == 0 ? 1 : 0);
    } else if (broken && state != FINISHED) {
      lead(Wave.term(wave) + 1);
    }
    if (state == GATHERING && isComplete()) {
      state = WHOLE;
      wholeRound = round;
    }
    double up = state >= WHOLE ? gather() : 0;
    if (state == WHOLE && Wave.depth(place) == 0 && mayFinish()) {
      conclude(up);
    } else if (state == RESULT_HEARD) {
      state = FINISHED;
    }
    for (int i = 0; i < size; i++) {
      Peer to = peers[i];
      int kind = kindFor(to);
      boolean awaited = state != FINISHED && (isPending(to) || (to.role == PARENT && !to.lost));
      if (kind != to.sentKind
          || (kind == Mesh.UP && mass != to.sentMass)
          || (awaited && round - to.sentRound >= CALL_ROUNDS)) {
        to.sentKind = kind;
        to.sentRound = round;
        to.sentMass = mass;
        radio.send(to.address, kind, kind == Mesh.UP ? up : result);
      }
    }
    return state == FINISHED ? NEVER : round + CALL_ROUNDS;
  }

  /** Returns whether the mote cannot be whole until it hears more from a neighbour. */
  boolean isPending(Peer peer) {
    return !peer.lost && (peer.role == UNHEARD || peer.role == CHILD);
  }

  /** Returns whether a root that is whole may give its result. */
  boolean mayFinish() {
    return true;
  }

  boolean isComplete() {
    for (int i = 0; i < size; i++) {
      if (isPending(peers[i])) {
        return false;
      }
    }
    return true;
  }

  /** Adds up the mass of this mote and its children, and returns its mean. */
  double gather() {
    double mean = gather(1);
    // Scaling by a power of two changes no digit, and keeps a sum of huge readings finite.
    return Math.abs(mean) <= Double.MAX_VALUE ? mean : gather(1 / HEADROOM) * HEADROOM;
  }

  private double gather(double scale) {
    mass = Double.isNaN(reading) ? 0 : Mesh.READING_MASS;
    double sum = Double.isNaN(reading) ? 0 : Mesh.READING_MASS * (reading * scale);
    for (int i = 0; i < size; i++) {
      if (peers[i].role == WHOLE_CHILD) {
        mass += peers[i].mass;
        sum += peers[i].mass * (peers[i].mean * scale);
      }
    }
    return mass <= 0 ? 0 : sum / mass;
  }

  int kindFor(Peer to) {
    if (to.role == PARENT) {
      return state >= WHOLE ? Mesh.UP : Mesh.CHILD;
    }
    return to.role == WHOLE_CHILD && state == FINISHED ? Mesh.DOWN : Mesh.MEMBER;
  }

  public long label(int to) {
    int kind = find(to).sentKind;
    return Wave.label(wave, kind == Mesh.UP ? mass : kind == Mesh.DOWN ? count : place);
  }

  public boolean awaits(int from, int round) {
    Peer peer = find(from);
    if (state < WHOLE) {
      return isPending(peer);
    }
    // This mote's mass has yet to reach the root, and the result to come back.
    boolean possible = round >= wholeRound + 2 * Wave.depth(place) - 1;
    return possible && peer.role == PARENT && state != FINISHED;
  }

  public void undelivered(int to, int kind) {
    Peer peer = find(to);
    if (peer.address == to) {
      // A child that has handed its mass over is no longer needed.
      broken |= peer.role == PARENT || peer.role == CHILD;
      peer.lost = true;
    }
  }

  /** Returns a neighbour, or the first one for a stranger. */
  Peer find(int neighbour) {
    for (int i = 0; i < size; i++) {
      if (peers[i].address == neighbour) {
        return peers[i];
      }
    }
    return peers[0];
  }

  public boolean finished() {
    return state == FINISHED;
  }

  public int counted() {
    return state == FINISHED ? count : 0;
  }

  public double estimate() {
    // Adding zero turns a mean of -0 into 0.
    return counted() > 0 ? 0 + result : reading;
  }
}
