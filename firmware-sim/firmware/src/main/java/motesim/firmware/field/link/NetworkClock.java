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

  public final Drift drift;

  private final LinkSettings settings;
  private final int ownRank;
  private long baseLocal;
  private long baseTime;

  /** How much faster network time runs than the local clock, in units of 2^-32. */
  private long rate;

  private boolean calibrated;

  /** Whether the rate is yet to be measured from one epoch to the next. */
  private boolean learning = true;

  /** Whether the last beacon was later than any error so far would explain. */
  private boolean doubting;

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
    drift = new Drift(settings);
    ownRank = (settings.gateway ? 0 : NOT_GATEWAY) | shuffled(settings.address, settings.seed);
    leader = rank();
    baseLocal = nowMicros;
    baseTime = time;
    setAt = time;
  }

  /** Returns the low 16 bits of a mote's rank, which differ for each address. */
  public static int shuffled(int address, long seed) {
    return ((address + (int) Draw.bits(seed, -1)) * 0x9E37) & 0xFFFF;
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

  /** Returns whether the rate is still to be learnt, from every beacon of the uplink. */
  public boolean isLearning() {
    return learning;
  }

  /** Returns from when the clock may have drifted by two guards, and so wants setting. */
  public long dueAt() {
    return setAt + 2 * settings.guardMicros * 1000000 / drift.ppm();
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
    long drifted = guard(time - setAt, calibrated);
    return learning
        ? 2 * settings.guardMicros + drifted
        : Math.max(settings.guardMicros + drifted, drift.stepMicros());
  }

  /** Returns the same if the crystals have done the worst that heat can make them do. */
  public long worstGuard(long time) {
    long sinceEpoch = calibrated ? Math.max(0, time - anchorTime) : 0;
    return Math.max(guard(time), 3 * settings.guardMicros + sinceEpoch * drift.mostPpm / 1000000);
  }

  /** Returns how far two clocks may drift apart in so long. */
  public long guard(long elapsed, boolean learnt) {
    long ppm = learnt && settings.sleeps ? drift.ppm() : 2 * settings.clockPpm;
    return settings.guardMicros + Math.max(0, elapsed) * ppm / 1000000;
  }

  /** Takes the time of a source, which was so far ahead at a time. */
  public void adopt(int rank, long time, long ahead) {
    if (!learning
        && isLeader(rank)
        && !isLeader(source)
        && time - setAt > settings.periodMicros / 2) {
      drift.see(ahead, time - setAt);
    }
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

  /** Takes the time of a beacon, and the rate too if its sender knows it. Returns the step. */
  public long follow(long time, long ahead, boolean itsCalibrated) {
    if (!learning) {
      // A beacon can be recorded and sent again, late. A real change shows in the next one too.
      doubting = -ahead > guard(time) && !doubting;
      if (doubting) {
        return 0;
      }
      drift.see(ahead, time - setAt);
      // A step as small as a time stamp's error would only pass that error on.
      step(time, 2 * Math.abs(ahead) > settings.guardMicros ? ahead : 0);
      setAt = time;
      return baseTime - time;
    }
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
    return ahead;
  }

  /** Takes the time of another part of the network, whose rate has to be learnt afresh. */
  public void jump(long time, long ahead, int itsTimeline, int itsLeader, boolean itsCalibrated) {
    timeline = itsTimeline;
    leader = itsLeader;
    calibrated = false;
    learning = true;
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
    drift.closeEpoch();
    if (source != rank()) {
      baseLocal = arrivedLocal;
      baseTime = arrivedTime;
      // The step from one leader's time to another's says nothing of the rate.
      if (isLeader(source)
          && (source & UNCALIBRATED) == 0
          && anchorLocal != NEVER
          && hasBaseline()) {
        learn();
        learning = false;
      }
      anchor();
    } else if (heard) {
      step(start, 0);
      anchor();
      calibrated = true;
      learning = false;
    } else {
      return;
    }
    leader = source;
  }

  /** Learns that there is nobody to keep step with, so that guards need not grow. */
  public void forget(long time) {
    step(time, 0);
    anchor();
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
