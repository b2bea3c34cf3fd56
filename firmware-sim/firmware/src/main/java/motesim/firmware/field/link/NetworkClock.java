package motesim.firmware.field.link;

import motesim.firmware.Draw;

/**
 * Network time, in microseconds. In each epoch the time of the mote with the best <i>rank</i>, the
 * leader, floods the network, and each mote learns its own drift from the step that it takes. When
 * a leader dies the next in rank leads, at the rate that it has learnt.
 */
public final class NetworkClock {
  /** A rank is these two flags, then the address, shuffled. The lowest leads. */
  public static final int UNCALIBRATED = 1 << 17;

  public static final int NOT_GATEWAY = 1 << 16;
  public static final int RANK_BITS = 18;

  /** What a learnt rate is trusted to, which leaves room for a change in temperature. */
  private static final int RESIDUAL_PPM = 2;

  /** Time that is passed on by beacons is taken to be no older than so many of them. */
  public static final int FOLLOWED_CYCLES = 24;

  /** A rate is measured over at least this long, or a sixth of a shorter period. */
  private static final long BASELINE_MICROS = 40000000;

  private static final long NEVER = Long.MIN_VALUE;

  /** Names this count of time. The mote that started it drew the number. */
  public int timeline;

  /** The rank of the leader of the last epoch. */
  public int leader;

  /** The best rank whose time this mote has in this epoch. */
  public int source;

  private final LinkSettings settings;
  private final int ownRank;
  private long baseLocal;
  private long baseTime;

  /** How much faster network time runs than the local clock, in units of 2^-32. */
  private long rate;

  private boolean calibrated;

  /** Whether the rate is yet to be measured from one epoch to the next. */
  private boolean following = true;

  private long setAt;

  /** An earlier moment at which this mote had the leader's time, on both clocks. */
  private long anchorLocal = NEVER;

  private long anchorTime;

  /**
   * When the source's time arrived in this epoch. What is passed on later has drifted on its way.
   */
  private long arrivedLocal;

  private long arrivedTime;

  public NetworkClock(LinkSettings settings, long nowMicros, long time, int timeline) {
    this.settings = settings;
    this.timeline = timeline;
    int shuffled = ((settings.address + (int) Draw.bits(settings.seed, -1)) * 0x9E37) & 0xFFFF;
    ownRank = (settings.gateway ? 0 : NOT_GATEWAY) | shuffled;
    leader = rank();
    baseLocal = nowMicros;
    baseTime = time;
    setAt = time;
  }

  public long time(long localMicros) {
    long elapsed = localMicros - baseLocal;
    return baseTime + elapsed + ((elapsed * rate) >> 32);
  }

  public long local(long time) {
    long gain = ((time - baseTime) * rate) >> 32;
    return baseLocal + (time - baseTime) - gain + ((gain * rate) >> 32);
  }

  public boolean isCalibrated() {
    return calibrated;
  }

  /** Returns whether the mote should take the time from its uplink's beacons. */
  public boolean isFollowing() {
    return following;
  }

  public int rank() {
    return calibrated ? ownRank : ownRank | UNCALIBRATED;
  }

  /** Returns whether a rank is that of the last epoch's leader. */
  public boolean isLeader(int rank) {
    return ((rank ^ leader) & ~UNCALIBRATED) == 0;
  }

  /** Returns how far a neighbour's time may be from this mote's, until both have the leader's. */
  public long guard(long time) {
    return 2 * settings.guardMicros + guard(time - setAt, calibrated);
  }

  /** Returns how far two clocks may drift apart in so long. */
  public long guard(long elapsed, boolean learnt) {
    long ppm = learnt && settings.sleeps ? RESIDUAL_PPM : 2 * settings.clockPpm;
    return settings.guardMicros + Math.max(0, elapsed) * ppm / 1000000;
  }

  /** Takes the time of a source, which was so far ahead at a time. */
  public void adopt(int rank, long time, long ahead) {
    step(time, ahead);
    if (rank != source) {
      source = rank;
      arrivedLocal = baseLocal;
      arrivedTime = baseTime;
    }
  }

  private void step(long time, long ahead) {
    baseLocal = local(time);
    baseTime = time + ahead;
  }

  /** Takes the time of a beacon, and the rate too if its sender knows it. */
  public void follow(long time, long ahead, boolean itsCalibrated) {
    step(time, ahead);
    if (!itsCalibrated) {
      setAt = Math.max(setAt, time - FOLLOWED_CYCLES * settings.cycleMicros);
    } else if (anchorLocal == NEVER) {
      anchor();
    } else if (hasBaseline()) {
      learn();
    } else {
      setAt = time;
    }
  }

  /** Takes the time of another part of the network, whose rate has to be learnt afresh. */
  public void jump(long time, long ahead, int itsTimeline, int itsLeader, boolean itsCalibrated) {
    timeline = itsTimeline;
    leader = itsLeader;
    calibrated = false;
    following = true;
    anchorLocal = NEVER;
    step(time, ahead);
    setAt = baseTime - FOLLOWED_CYCLES * settings.cycleMicros;
    follow(baseTime, 0, itsCalibrated);
  }

  public void openEpoch() {
    source = rank();
  }

  /**
   * Learns from the time that the epoch brought.
   *
   * @param heard whether any neighbour was in step
   */
  public void closeEpoch(long start, boolean heard) {
    if (source != rank()) {
      baseLocal = arrivedLocal;
      baseTime = arrivedTime;
      // The step from one leader's time to another's says nothing of the rate.
      if (isLeader(source)
          && (source & UNCALIBRATED) == 0
          && anchorLocal != NEVER
          && hasBaseline()) {
        learn();
        following = false;
      }
      anchor();
    } else if (heard) {
      step(start, 0);
      anchor();
      calibrated = true;
      following = false;
    } else {
      return;
    }
    leader = source;
  }

  private boolean hasBaseline() {
    return baseTime - anchorTime >= Math.min(BASELINE_MICROS, settings.periodMicros / 6);
  }

  private void anchor() {
    anchorLocal = baseLocal;
    anchorTime = baseTime;
    setAt = baseTime;
  }

  /** Takes the rate from the anchor to the latest step. */
  private void learn() {
    long elapsed = baseLocal - anchorLocal;
    long most = 3 * settings.clockPpm * elapsed / 1000000;
    long gain = Math.max(-most, Math.min(most, baseTime - anchorTime - elapsed));
    rate = settings.sleeps ? (gain << 32) / elapsed : 0;
    calibrated = true;
  }
}
