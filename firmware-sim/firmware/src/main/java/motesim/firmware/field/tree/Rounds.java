package motesim.firmware.field.tree;

import motesim.firmware.Draw;
import motesim.firmware.Finishing;
import motesim.firmware.Firmware;
import motesim.firmware.Header;
import motesim.firmware.Log;
import motesim.firmware.Logging;
import motesim.firmware.Mote;
import motesim.firmware.Protocol;
import motesim.firmware.Radio;
import motesim.firmware.Sensor;
import motesim.firmware.Unplanned;
import motesim.firmware.aggregate.Aggregation;
import motesim.firmware.aggregate.Measurement;
import motesim.firmware.aggregate.PassStates;
import motesim.firmware.field.link.FoundNeighbours;
import motesim.firmware.field.link.IncomingFrame;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.Uplink;
import motesim.firmware.protocol.Mesh;
import motesim.firmware.protocol.SelfOrganising;
import motesim.firmware.protocol.SinglePass;

/** Runs the protocol for one epoch after another, on the frames in the neighbour table. */
public final class Rounds implements Radio {
  /** The kind of a frame that only brings the time and tests the link, for a user's protocol. */
  public static final int EMPTY = Header.SIGNAL | 0x7F;

  /** Whether the protocol organises itself, and so labels its frames. */
  public final boolean labelled;

  /** Whether frames carry an aggregate, as those of a single pass do in version 3. */
  final boolean carriesStates;

  final PassStates states;

  final Measurement measurement;

  private final LinkSettings settings;
  private final NeighbourTable table;
  private final Sensor sensor;
  private final Protocol protocol;
  private final Mote mote;
  private final int[] addresses;
  private final Routes routes;
  private long seed;
  private int round;
  private int wakeRound;
  private boolean started;

  /** A user's protocol with no plan starts in this round, unless a neighbour's has. */
  private int latestStart;

  /** Whether the neighbours have yet to be told this mote's time and parent. */
  private boolean untold;

  public Rounds(
      LinkSettings settings,
      Firmware firmware,
      NeighbourTable table,
      Uplink uplink,
      Sensor sensor) {
    this.settings = settings;
    this.table = table;
    this.sensor = sensor;
    protocol = firmware.load(settings.provision);
    mote = new Mote(settings.provision, protocol, this);
    labelled = protocol instanceof SelfOrganising;
    routes = new Routes(settings, table, uplink);
    measurement = new Measurement(settings.sensing, sensor);
    carriesStates = isSinglePass() && settings.extended;
    int room = carriesStates ? table.entries.length : 0;
    states = new PassStates(new Aggregation(settings.sensing, firmware), room);
    for (int i = 0; i < room; i++) {
      table.entries[i].incoming.carry(states.aggregation.size);
    }
    if (isSinglePass()) {
      ((SinglePass) protocol).follow(routes);
    }
    if (carriesStates) {
      ((SinglePass) protocol).carry(states);
    }
    addresses = new int[needsNoPlan() ? table.entries.length : 0];
  }

  /**
   * Returns whether the protocol says each thing once, and leaves it to the link to get it there.
   */
  boolean isSinglePass() {
    return protocol instanceof SinglePass;
  }

  /** Gives a port's log to a protocol that wants one. */
  public void logTo(Log log) {
    if (protocol instanceof Logging) {
      ((Logging) protocol).logTo(log);
    }
  }

  /** Returns whether the mote finds its neighbours itself. */
  public boolean needsNoPlan() {
    return labelled || isUnplanned();
  }

  /** Returns whether the protocol is a user's that leaves the time and the tree to the link. */
  boolean isUnplanned() {
    return protocol instanceof Unplanned;
  }

  /** Returns whether the protocol is meant to finish, and is held to an allowance. */
  boolean endsOfItself() {
    return isSinglePass() || isUnplanned();
  }

  /** Learns that the mote has a better time or another parent. */
  void retell() {
    untold = true;
  }

  /** Returns the size of the state that frames carry, or 0 if they carry a symbol. */
  int stateBytes() {
    return carriesStates ? states.aggregation.size : 0;
  }

  /** Returns, once, whether the work on states has used up the time until the next operation. */
  boolean tookTime() {
    return states.tookTime();
  }

  /** Returns whether this epoch has ended with the root's state. */
  boolean hasResult() {
    return carriesStates && isFinished();
  }

  /** Copies that state as far as it fits, or returns false. */
  public boolean result(byte[] state) {
    System.arraycopy(
        states.result, 0, state, 0, hasResult() ? Math.min(stateBytes(), state.length) : 0);
    return hasResult();
  }

  /** Begins an epoch. A protocol that organises itself may wait so many rounds for the leader. */
  void open(long epoch, int waitRounds) {
    seed = Draw.bits(settings.seed, epoch);
    started = false;
    routes.openEpoch();
    latestStart = waitRounds;
    untold = true;
    for (int i = 0; i < table.size && needsNoPlan(); i++) {
      addresses[i] = table.entries[i].address;
    }
    if (labelled) {
      ((SelfOrganising) protocol).neighbours(addresses, table.size, waitRounds);
    } else if (isUnplanned()) {
      ((Unplanned) protocol).neighbours(addresses, table.size);
    }
  }

  /**
   * Hands over the frames that have arrived, and runs a round if anything is due in it. A single
   * pass may run the same round again.
   */
  void run(int number) {
    round = number;
    if (!started && mayStart()) {
      start();
    }
    // A single pass that has finished still gives its result to a latecomer.
    boolean finished = isFinished();
    boolean running = started && (!finished || endsOfItself());
    routes.begin(round);
    for (int i = 0; i < table.size; i++) {
      Neighbour from = table.entries[i];
      IncomingFrame frame = from.incoming;
      if (frame.arrived && running && !isEmpty(frame.kind)) {
        if (labelled) {
          ((SelfOrganising) protocol).labelled(frame.label);
        }
        if (carriesStates) {
          states.hear(frame.aggregate);
        }
        mote.receive(round, from.address, Header.of(round - 1, 0, frame.kind), frame.symbol);
        wakeRound = round;
      }
      frame.remove();
    }
    if (running && round >= wakeRound) {
      wakeRound = mote.poll(round);
      for (int i = 0; i < table.size && !finished && isFinished() && !isUnplanned(); i++) {
        // Only its last words still matter.
        if (table.entries[i].outgoing.queuedInRound != round) {
          table.entries[i].outgoing.drop();
        }
      }
    }
    if (isSinglePass()) {
      routes.enter(((SinglePass) protocol).phase());
    } else if (isUnplanned() && started && untold) {
      tellNeighbours();
    }
  }

  /** Frames spread from the leader with its time, so nobody talks before it is in step. */
  private boolean mayStart() {
    boolean may = !isUnplanned() || round >= latestStart;
    for (int i = 0; i < table.size; i++) {
      may |= table.entries[i].incoming.arrived;
    }
    return may;
  }

  /** However little the protocol says, each link carries an acknowledged frame in each epoch. */
  private void tellNeighbours() {
    untold = false;
    for (int i = 0; i < table.size; i++) {
      if (!table.entries[i].outgoing.isPending()) {
        table.entries[i].outgoing.queue(EMPTY, 0, 0, round);
      }
    }
  }

  private boolean isEmpty(int kind) {
    return kind == EMPTY && isUnplanned();
  }

  private void start() {
    measurement.take();
    started = needsNoPlan() || !Double.isNaN(measurement.valid[0]);
    if (carriesStates) {
      states.start(settings.address, measurement.valid);
    }
    if (started) {
      mote.start(measurement.valid[0], seed);
      wakeRound = round;
    } else {
      sensor.measure();
    }
  }

  /** Queues a frame. It replaces one that still awaits its acknowledgement. */
  public boolean send(int to, int header, double symbol) {
    int at = table.activeIndexOf(to);
    if (at < 0 || isEmpty(Header.kind(header))) {
      return false;
    }
    long label = labelled ? ((SelfOrganising) protocol).label(to) : 0;
    table.entries[at].outgoing.queue(Header.kind(header), symbol, label, round);
    if (carriesStates) {
      // The pass changes a state only as it sends it again.
      table.entries[at].outgoing.carry(
          Header.kind(header) == Mesh.UP ? states.merged : states.result);
    }
    return true;
  }

  /** Tells the protocol that a frame was never acknowledged. */
  void giveUp(Neighbour to) {
    to.outgoing.drop();
    if (!isEmpty(to.outgoing.kind)) {
      mote.unacknowledged(to.address, Header.of(round, 0, to.outgoing.kind), to.outgoing.symbol);
      wakeRound = round;
    }
  }

  /** Returns in one of how many slotframes to listen to a neighbour, for the protocol's sake. */
  int attention(Neighbour from) {
    boolean awaited = !labelled || ((SelfOrganising) protocol).awaits(from.address, round + 1);
    return isSinglePass() ? routes.attention(from, awaited) : awaited ? 1 : Retries.COMMON;
  }

  /** Returns whether a single pass has yet to join a wave. */
  boolean isWaiting() {
    return isSinglePass() && ((SinglePass) protocol).phase() == 0;
  }

  boolean isFinished() {
    return started
        && settings.finishes
        && protocol instanceof Finishing
        && ((Finishing) protocol).finished();
  }

  public int counted() {
    return !started
        ? 0
        : protocol instanceof Finishing ? ((Finishing) protocol).counted() : Finishing.UNKNOWN;
  }

  /** Returns how many motes this epoch has shown to be in touch. */
  public int reached() {
    if (isUnplanned()) {
      // Nothing counts them, and all motes of a part must give the same number.
      return table.heard() > 0 ? FoundNeighbours.GUESSED_MOTES : 1;
    }
    return started && isSinglePass() ? ((SinglePass) protocol).reached() : counted();
  }

  public double estimate() {
    return counted() == 0 ? Double.NaN : mote.estimate();
  }
}
