package motesim.simulator.signal;

import motesim.firmware.Draw;
import motesim.simulator.KeyedRandom;

/**
 * A Wi-Fi access point. Its bursts and the gaps between them have exponential lengths, and are the
 * same for all motes, each of which hears them at a power of its own. It never defers to a mote.
 *
 * <p>At the moments of a Poisson process it decides afresh whether to be busy. Time is cut into
 * cells that hold one such moment on average, and a cell's are drawn from its number, so the state
 * at any time follows from the few cells around it.
 */
final class AccessPoint implements Interference {
  private static final double BURST_NANOS = 2e6;
  private static final double WEAKEST_DBM = -75;
  private static final double STRONGEST_DBM = -50;

  /** Wi-Fi channel n covers the channels n + 10 to n + 13. */
  private static final int CHANNEL_OFFSET = 10;

  private static final int CHANNELS_COVERED = 4;

  private static final double EMPTY_CELL = StrictMath.exp(-1);

  private final int firstChannel;
  private final double share;
  private final long cellNanos;
  private final long seed;
  private final float[] milliwatts;

  /** The span between two moments that was last asked about, as a packet's receivers all ask. */
  private long from;

  private long until;
  private boolean busy;

  AccessPoint(int wifiChannel, double share, int motes, long seed) {
    firstChannel = wifiChannel + CHANNEL_OFFSET;
    this.share = share;
    // A burst ends at the first moment that decides against it: after cell / (1 − share).
    cellNanos = Math.round(BURST_NANOS * (1 - share));
    this.seed = Draw.bits(seed, 0);
    milliwatts = new float[motes];
    for (int mote = 0; mote < motes; mote++) {
      double draw = KeyedRandom.uniform(Draw.bits(seed, 1), mote);
      milliwatts[mote] = (float) Decibels.ratio(WEAKEST_DBM + draw * (STRONGEST_DBM - WEAKEST_DBM));
    }
    if (cellNanos == 0) {
      until = Long.MAX_VALUE;
      busy = true;
    }
  }

  @Override
  public double milliwatts(int mote, int channel, long time) {
    if (!covers(channel)) {
      return 0;
    }
    seek(time);
    return busy ? milliwatts[mote] : 0;
  }

  @Override
  public long steadyUntil(int channel, long time) {
    if (!covers(channel)) {
      return Long.MAX_VALUE;
    }
    seek(time);
    return until;
  }

  private boolean covers(int channel) {
    return channel >= firstChannel && channel < firstChannel + CHANNELS_COVERED;
  }

  private void seek(long time) {
    if (time >= from && time < until) {
      return;
    }
    from = Long.MIN_VALUE;
    until = Long.MAX_VALUE;
    long cell = time / cellNanos;
    narrow(cell, time);
    for (long earlier = cell - 1; from == Long.MIN_VALUE; earlier--) {
      narrow(earlier, time);
    }
    for (long later = cell + 1; until == Long.MAX_VALUE; later++) {
      narrow(later, time);
    }
    busy = KeyedRandom.uniform(~seed, from) < share;
  }

  /** Narrows the span around a time by the moments of a cell. */
  private void narrow(long cell, long time) {
    long draws = Draw.bits(seed, cell);
    // Knuth's count: there is one more moment while the product of the draws is over 1/e.
    double product = KeyedRandom.uniform(draws, 0);
    for (int i = 1; product > EMPTY_CELL; i++) {
      long moment = cell * cellNanos + (long) (cellNanos * KeyedRandom.uniform(draws, -i));
      if (moment <= time) {
        from = Math.max(from, moment);
      } else {
        until = Math.min(until, moment);
      }
      product *= KeyedRandom.uniform(draws, i);
    }
  }
}
