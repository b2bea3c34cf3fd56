package motesim.firmware.field.tree;

import motesim.firmware.Draw;
import motesim.firmware.Finishing;
import motesim.firmware.Firmware;
import motesim.firmware.Header;
import motesim.firmware.Mote;
import motesim.firmware.Protocol;
import motesim.firmware.Radio;
import motesim.firmware.Sensor;
import motesim.firmware.field.link.IncomingFrame;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.LinkStats;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.protocol.SelfOrganising;

/** Runs the protocol for one epoch after another, on the frames in the neighbour table. */
public final class Rounds implements Radio {
  private static final int MOST_HELD_ROUNDS = 12;

  /** Whether the protocol organises itself, and so labels its frames. */
  public final boolean labelled;

  private final LinkSettings settings;
  private final NeighbourTable table;
  private final Sensor sensor;
  private final Protocol protocol;
  private final Mote mote;
  private final int[] addresses;
  private long seed;
  private int round;
  private int wakeRound;
  private boolean started;
  private boolean spoken;

  public Rounds(LinkSettings settings, Firmware firmware, NeighbourTable table, Sensor sensor) {
    this.settings = settings;
    this.table = table;
    this.sensor = sensor;
    protocol = firmware.load(settings.provision);
    mote = new Mote(settings.provision, protocol, this);
    labelled = protocol instanceof SelfOrganising;
    addresses = new int[labelled ? table.entries.length : 0];
  }

  /**
   * Returns whether the protocol says each thing once, and leaves it to the link to get it there.
   */
  boolean isSinglePass() {
    return labelled && settings.finishes;
  }

  /** Begins an epoch. A protocol that organises itself may wait so many rounds for the leader. */
  void open(long epoch, int waitRounds) {
    seed = Draw.bits(settings.seed, epoch);
    spoken = false;
    started = false;
    if (labelled) {
      for (int i = 0; i < table.size; i++) {
        addresses[i] = table.entries[i].address;
      }
      ((SelfOrganising) protocol).neighbours(addresses, table.size, waitRounds);
    }
  }

  /** Hands over the frames that have arrived, and runs a round if anything is due in it. */
  void run(int number) {
    round = number;
    if (!started) {
      start();
    }
    boolean running = started && !isFinished();
    for (int i = 0; i < table.size; i++) {
      Neighbour from = table.entries[i];
      IncomingFrame frame = from.incoming;
      if (frame.arrived && running) {
        if (isHeldBack(from)) {
          continue;
        }
        if (labelled) {
          ((SelfOrganising) protocol).labelled(frame.label);
        }
        mote.receive(round, from.address, Header.of(round - 1, 0, frame.kind), frame.symbol);
        wakeRound = round;
      }
      frame.remove();
    }
    if (running && round >= wakeRound) {
      wakeRound = mote.poll(round);
      for (int i = 0; i < table.size && isFinished(); i++) {
        // Only its last words still matter.
        if (table.entries[i].outgoing.queuedInRound != round) {
          table.entries[i].outgoing.drop();
        }
      }
    }
  }

  /** A mote takes the first that calls for its parent, so a poor link must wait for better ones. */
  private boolean isHeldBack(Neighbour from) {
    int rounds = Math.min(MOST_HELD_ROUNDS, 2 * (from.stats.etx / LinkStats.ONE_TRY - 3));
    return labelled && !spoken && from.incoming.holdBack(rounds);
  }

  private void start() {
    double reading = sensor.take();
    boolean sound = Math.abs(reading) <= Double.MAX_VALUE;
    started = sound || labelled;
    if (started) {
      mote.start(sound ? reading : Double.NaN, seed);
      wakeRound = round;
    } else {
      sensor.measure();
    }
  }

  /** Queues a frame. It replaces one that still awaits its acknowledgement. */
  public boolean send(int to, int header, double symbol) {
    int at = table.activeIndexOf(to);
    if (at < 0) {
      return false;
    }
    spoken = true;
    if (!table.entries[at].stats.broken) {
      long label = labelled ? ((SelfOrganising) protocol).label(to) : 0;
      table.entries[at].outgoing.queue(Header.kind(header), symbol, label, round);
    }
    return true;
  }

  /** Tells the protocol that a frame was never acknowledged. */
  void giveUp(Neighbour to) {
    if (isSinglePass()) {
      to.stats.giveUp();
    }
    to.outgoing.drop();
    mote.unacknowledged(to.address, Header.of(round, 0, to.outgoing.kind), to.outgoing.symbol);
    wakeRound = round;
  }

  boolean awaits(Neighbour from) {
    return !labelled || ((SelfOrganising) protocol).awaits(from.address, round + 1);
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

  public double estimate() {
    return counted() == 0 ? Double.NaN : mote.estimate();
  }
}
