package motesim.firmware.field.tree;

import motesim.firmware.field.link.Allowance;
import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.SecureRadio;
import motesim.firmware.field.link.SlotSchedule;

/**
 * The radio's work in an epoch, slotframe by slotframe: which neighbours to listen to, when to
 * send, and when to go to sleep. The {@link PacketExchange} fills and reads the packets.
 */
public final class Epoch {
  public static final int CLOSED = 0;

  /** The protocol has not finished. */
  public static final int RUNNING = 1;

  /** It has, but a frame or an acknowledgement may still be on its way. */
  public static final int LINGERING = 2;

  /**
   * The radio time that a single pass or a user's protocol with no plan may take, on average: 1% of
   * five minutes.
   */
  private static final long ALLOWED_MICROS = 3000000;

  private static final long NEVER = Long.MAX_VALUE;

  public int state;
  public int round;
  public long unsent;

  /** Whether {@link #next} has started nothing, and must be called again with a fresh time. */
  public boolean paused;

  private final LinkSettings settings;
  private final SlotSchedule schedule;
  private final NeighbourTable table;
  private final SecureRadio radio;
  private final PacketExchange exchange;
  private final Rounds rounds;
  private final Retries retries;
  private final TimeFlood flood;
  private final Allowance allowance;

  // For each neighbour in the table, when to listen to it in this slotframe, or NEVER, and where.
  private final long[] listenAt;
  private final byte[] listenChannel;

  private long start;
  private int slotframe;

  /** Whether a packet has come or gone since the windows were planned. */
  private boolean changed;

  // The next of this mote's packets in the slotframe: its first neighbour, its time and its
  // channel.
  private int firstPeer;
  private long sendAt;
  private int sendChannel;

  /** The time of its first packet in the next slotframe. */
  private long nextSendAt;

  public Epoch(
      LinkSettings settings,
      SlotSchedule schedule,
      NeighbourTable table,
      SecureRadio radio,
      PacketExchange exchange,
      Rounds rounds) {
    this.settings = settings;
    this.schedule = schedule;
    this.table = table;
    this.radio = radio;
    this.exchange = exchange;
    this.rounds = rounds;
    retries = exchange.retries;
    flood = exchange.flood;
    allowance = new Allowance(radio);
    listenAt = new long[table.entries.length];
    listenChannel = new byte[table.entries.length];
  }

  public void open(long epoch) {
    start = epoch * settings.periodMicros;
    allowance.excuse();
    allowance.earn(ALLOWED_MICROS);
    exchange.open(epoch);
    slotframe = 0;
    beginSlotframe();
  }

  /** Starts the next operation at or after a time, or closes the epoch and returns false. */
  public boolean next(long time) {
    if (changed) {
      // What has just come can be passed on in this slotframe, and answers may follow in it too.
      if (rounds.isSinglePass() && sendAt != NEVER && sendAt >= time) {
        runRound();
      }
      planWindows(time);
    }
    while (state != CLOSED) {
      paused = rounds.tookTime();
      if (paused) {
        return true;
      }
      if (sendAt < time) {
        nextPacket();
        continue;
      }
      int next = nextToHear(time);
      if (next >= 0 && listenAt[next] < sendAt) {
        if (listen(next, time)) {
          return true;
        }
      } else if (sendAt == NEVER) {
        endSlotframe();
      } else if (exchange.hasNews(firstPeer, slotframe)) {
        exchange.send(firstPeer, slotframe, sendAt, sendChannel);
        changed = schedule.isShared();
        nextPacket();
        return true;
      } else {
        nextPacket();
      }
    }
    return false;
  }

  /** Returns the place of the neighbour whose slot comes next, or -1. */
  private int nextToHear(long time) {
    int next = -1;
    for (int i = 0; i < table.size; i++) {
      if (listenAt[i] < time && listenAt[i] < time - guard(i) / 2) {
        pass(i);
      } else if (listenAt[i] != NEVER && (next < 0 || listenAt[i] < listenAt[next])) {
        next = i;
      }
    }
    return next;
  }

  private long guard(int i) {
    Neighbour from = table.entries[i];
    return flood.guard(from, slotframe, retries.turn(from.address, slotframe));
  }

  private void pass(int i) {
    listenAt[i] = NEVER;
    table.entries[i].outgoing.slotPassed();
  }

  private boolean listen(int i, long time) {
    long guard = guard(i);
    long opens = Math.max(time, listenAt[i] - guard);
    long closes = listenAt[i] + guard;
    if (sendAt != NEVER
        ? closes + settings.packetMicros > sendAt && exchange.hasNews(firstPeer, slotframe)
        : isAnyPending()) {
      // A packet that began at the end of a wide window would run into this mote's own.
      long own = (sendAt != NEVER ? sendAt : nextSendAt) - settings.leadMicros;
      long latest = Math.max(own - settings.packetMicros / 2, listenAt[i] + settings.guardMicros);
      closes = Math.min(closes, Math.min(own, latest));
    }
    if (closes > opens) {
      radio.listen(opens, closes, listenChannel[i]);
      if (opens <= listenAt[i] - settings.guardMicros
          && closes >= listenAt[i] + settings.guardMicros) {
        table.entries[i].delivery.listen(slotframe, listenChannel[i]);
      }
    } else {
      pass(i);
    }
    return closes > opens;
  }

  /** Takes the packet in hand, and returns false if it is refused. */
  public boolean receive() {
    int at = table.activeIndexOf(radio.sender);
    if (at < 0) {
      return true;
    }
    Neighbour from = table.entries[at];
    int its = exchange.slotframeNear(slotframe);
    long begins = start + its * settings.slotframeMicros;
    long ahead =
        begins + schedule.offset(schedule.draw(begins, from.address), from.slot) - radio.heardAt;
    if (Math.abs(ahead) > flood.widestGuard(from, slotframe) + settings.guardMicros) {
      // A mote with slots of its own also has packets for other peers, which a wide guard lets in.
      return !schedule.isShared();
    }
    if (!exchange.read(its)) {
      return false;
    }
    exchange.take(from, its, round, ahead);
    changed = schedule.isShared();
    if (its == slotframe && exchange.isForThisMote()) {
      pass(at);
    }
    return true;
  }

  private boolean isAnyPending() {
    for (int i = 0; i < table.size; i++) {
      if (table.entries[i].outgoing.isPending() || table.entries[i].incoming.owed > 0) {
        return true;
      }
    }
    return false;
  }

  private void nextPacket() {
    firstPeer += settings.peersPerPacket;
    sendAt = firstPeer < table.size ? sendAt + settings.packetMicros : NEVER;
    if (sendAt == NEVER) {
      exchange.slotsPassed();
    }
  }

  private void endSlotframe() {
    boolean roundEnds = ++slotframe % settings.slotframesPerRound == 0;
    boolean busy = exchange.announcements > 0;
    for (int i = 0; i < table.size; i++) {
      Neighbour to = table.entries[i];
      if (to.outgoing.isPending() && roundEnds && retries.isExpired(to, round)) {
        unsent += to.outgoing.tries == 0 ? 1 : 0;
        rounds.giveUp(to);
      }
      busy |= to.outgoing.isPending() || to.incoming.owed > 0 || retries.mayRepeat(to, slotframe);
    }
    if ((!busy && rounds.isFinished())
        || (rounds.endsOfItself() && settings.sleeps && !allowance.remains())
        || slotframe / settings.slotframesPerRound >= settings.epochRounds) {
      state = CLOSED;
      allowance.earn(0);
    } else {
      beginSlotframe();
    }
  }

  private void beginSlotframe() {
    if (slotframe % settings.slotframesPerRound == 0) {
      round = slotframe / settings.slotframesPerRound;
      runRound();
    }
    long begins = start + slotframe * settings.slotframeMicros;
    for (int i = 0; i < table.size; i++) {
      listenAt[i] = NEVER;
    }
    planWindows(begins);
    long draw = schedule.draw(begins, settings.address);
    firstPeer = 0;
    sendAt = begins + schedule.offset(draw, settings.firstSlot);
    sendChannel = schedule.channel(draw, table.channels.avoided);
    long next = begins + settings.slotframeMicros;
    nextSendAt = next + schedule.offset(schedule.draw(next, settings.address), settings.firstSlot);
  }

  private void runRound() {
    rounds.run(round);
    state = rounds.isFinished() ? LINGERING : RUNNING;
  }

  /** Adds the windows of this slotframe that are wanted, and not before a time. */
  private void planWindows(long time) {
    changed = false;
    long begins = start + slotframe * settings.slotframeMicros;
    int only = isAnyPending() ? Neighbour.NOBODY : flood.soleSource(slotframe);
    for (int i = 0; i < table.size; i++) {
      Neighbour from = table.entries[i];
      if (listenAt[i] == NEVER
          && (only == Neighbour.NOBODY || only == from.address)
          && isWorthHearing(from)) {
        long draw = schedule.draw(begins, from.address);
        long at = begins + schedule.offset(draw, from.slot);
        listenAt[i] = at < time ? NEVER : at;
        listenChannel[i] = (byte) schedule.channel(draw, from.avoided);
      }
    }
  }

  /** Returns whether there is a reason to listen to a neighbour in this slotframe. */
  private boolean isWorthHearing(Neighbour from) {
    return retries.turn(from.address, slotframe) % rounds.attention(from) == 0
        || retries.mayRepeat(from, slotframe)
        || from.outgoing.isInFlight()
        || (retries.isDue(from, slotframe) && (from.outgoing.tries > 0 || !schedule.isShared()))
        || (slotframe - from.outgoing.lastSentIn <= 1 && exchange.hasReportFor(from));
  }
}
