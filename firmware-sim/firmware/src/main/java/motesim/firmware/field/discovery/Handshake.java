package motesim.firmware.field.discovery;

import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.SecureRadio;
import motesim.firmware.field.link.Uplink;

/**
 * How two motes meet. One sends a <i>beacon</i>, the other <i>calls</i>, and the first
 * <i>answers</i>. Each reply comes at a fixed delay and covers the counter of the packet before it,
 * so it is fresh, and proves that the link works both ways. Only then does a mote jump to the time
 * of a stronger part of the network, or take a neighbour unless it has none.
 */
public final class Handshake {
  public static final int BEACON = 0x35;
  public static final int CALL = 0x36;
  public static final int ANSWER = 0x37;

  // The states. A step whose time has passed, or a reply that does not come, leads back to IDLE.
  private static final int IDLE = 0;
  private static final int BEACON_SENT = 1;
  private static final int AWAITING_CALL = 2;
  private static final int TO_ANSWER = 3;
  private static final int TO_CALL = 4;
  private static final int CALL_SENT = 5;
  private static final int AWAITING_ANSWER = 6;

  /** Whether another board has this mote's address. */
  public boolean duplicate;

  /** Whether the latest reply made the clock jump. */
  public boolean jumped;

  /** Whether it came from another timeline. */
  boolean metOther;

  /** The latest authentic packet. */
  final Greeting heard;

  // How its sender stands to this mote: in time, on one timeline, and under one leader.
  long ahead;
  boolean inStep;
  boolean samePart;

  private final LinkSettings settings;
  private final SecureRadio radio;
  private final NetworkClock clock;
  private final NeighbourTable table;
  private final Uplink uplink;

  private int state;
  private long dueAt;
  private int channel;
  private long challenge;
  private boolean linked;

  // Of the beacon that was called. Its sender may have jumped by the time that it answers.
  private boolean calledOtherTimeline;
  private boolean calledOtherPart;

  public Handshake(
      LinkSettings settings,
      SecureRadio radio,
      NetworkClock clock,
      NeighbourTable table,
      Uplink uplink) {
    this.settings = settings;
    this.radio = radio;
    this.clock = clock;
    this.table = table;
    this.uplink = uplink;
    heard = new Greeting(settings.extended);
  }

  /** Returns whether no reply has to be sent or listened for within moments. */
  public boolean hasTime() {
    return state == IDLE || state == AWAITING_CALL || state == AWAITING_ANSWER;
  }

  /** Returns how long a beacon and the wait for a call keep the radio. */
  long beaconMicros() {
    return replyDelay() + settings.leadMicros + settings.guardMicros;
  }

  void beacon(long time, int on, boolean searching) {
    channel = on;
    send(BEACON, time, 0, searching ? Greeting.SEARCHING : 0);
    state = BEACON_SENT;
  }

  /** Resolves to call the sender of the beacon in hand. */
  void call() {
    channel = radio.heardOn;
    calledOtherTimeline = !inStep;
    calledOtherPart = !samePart;
    reply(TO_CALL);
  }

  private void reply(int newState) {
    state = newState;
    challenge = radio.heardCounter();
    dueAt = radio.heardAt + replyDelay();
  }

  private long replyDelay() {
    return radio.airMicros(heard.end) + 2 * settings.leadMicros;
  }

  /** Starts the next step of a handshake at or after a time, or returns false if there is none. */
  boolean next(long time, boolean searching) {
    int flags = searching ? Greeting.SEARCHING : 0;
    long guard = settings.guardMicros;
    if (state == TO_CALL && dueAt >= time) {
      send(CALL, dueAt, challenge, flags);
      state = CALL_SENT;
    } else if (state == TO_ANSWER && dueAt >= time) {
      send(ANSWER, dueAt, challenge, flags | (linked ? Greeting.LINKED : 0));
      state = IDLE;
    } else if ((state == BEACON_SENT || state == CALL_SENT) && dueAt + guard > time) {
      radio.listen(Math.max(time, dueAt - guard), dueAt + guard, channel);
      state = state == BEACON_SENT ? AWAITING_CALL : AWAITING_ANSWER;
    } else {
      state = IDLE;
      return false;
    }
    return true;
  }

  private void send(int dispatch, long time, long context, int flags) {
    heard.write(radio.bytes, time, clock, table, flags);
    radio.send(time, channel, dispatch, heard.end, context, 0);
    dueAt = time + replyDelay();
  }

  /** Reads the beacon in hand, and returns false if it is refused. It may still be a replay. */
  boolean readBeacon() {
    return read(0);
  }

  /** Takes the call or answer in hand, and returns false if it is refused. */
  boolean takeReply(int dispatch) {
    jumped = false;
    metOther = false;
    if (state != (dispatch == CALL ? AWAITING_CALL : AWAITING_ANSWER)) {
      return true;
    }
    if (Math.abs(radio.heardAt - dueAt) > 2 * settings.guardMicros || !read(radio.counter)) {
      return false;
    }
    state = IDLE;
    if (radio.sender == settings.address) {
      duplicate = true;
    } else {
      meet(dispatch == ANSWER);
    }
    if (dispatch == CALL) {
      reply(TO_ANSWER);
    }
    return true;
  }

  /**
   * Returns whether the last epoch left this mote alone, and not the sender. It then has no parent
   * to keep it in step for the next, so it jumps however close their times are.
   */
  boolean isStray() {
    return table.reach <= 1 && heard.weight > 1 && !table.isActive(uplink.address);
  }

  private void meet(boolean answered) {
    boolean stronger =
        heard.weight != table.weight
            ? heard.weight > table.weight
            : heard.leader != clock.leader ? heard.leader < clock.leader : ahead > 0;
    metOther = !inStep || (answered && calledOtherTimeline);
    jumped = stronger && (!inStep || isStray());
    if (jumped) {
      clock.jump(radio.heardAt, ahead, heard.timeline, heard.leader, heard.calibrated);
      radio.retime(ahead);
      table.leavePart(heard.weight);
      uplink.join(radio.sender);
    }
    boolean needed = !samePart || (answered && calledOtherPart);
    linked = (!answered || heard.linked) && table.link(radio.sender, needed);
    if (linked) {
      table.entries[table.indexOf(radio.sender)].describe(heard.crowd, heard.avoided);
    }
  }

  private boolean read(long context) {
    if (radio.bodyEnd != heard.end || !radio.isAuthentic(context, 0)) {
      return false;
    }
    heard.read(radio.bytes);
    ahead = heard.time - radio.heardAt;
    inStep = heard.timeline == clock.timeline && Math.abs(ahead) <= tolerance();
    samePart = inStep && clock.isLeader(heard.leader);
    return true;
  }

  /**
   * Heat can pull the motes of one part apart, and their epochs mend that. Two parts have no epoch
   * together, so unless they are close the weaker must jump.
   */
  private long tolerance() {
    long close =
        heard.calibrated && clock.isCalibrated()
            ? clock.guard(settings.periodMicros / 2, true)
            : clock.guard(NetworkClock.FOLLOWED_CYCLES * settings.cycleMicros, false);
    boolean together =
        clock.isLeader(heard.leader)
            && (heard.weight == table.weight || radio.sender == uplink.address);
    return together ? Math.max(close, clock.worstGuard(radio.heardAt)) : close;
  }
}
