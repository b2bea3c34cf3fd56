package motesim.simulator.signal;

import motesim.firmware.Draw;

/**
 * Recorded noise, a sample for each millisecond, played in a loop. Each mote and channel enters it
 * at a place of its own.
 */
record NoiseTrace(float[] samples, long seed) implements Interference {
  private static final long SAMPLE_NANOS = 1_000_000;

  @Override
  public double milliwatts(int mote, int channel, long time) {
    int entry = Draw.below(samples.length, seed, mote, channel);
    return samples[(int) ((entry + time / SAMPLE_NANOS) % samples.length)];
  }

  @Override
  public long steadyUntil(int channel, long time) {
    return (time / SAMPLE_NANOS + 1) * SAMPLE_NANOS;
  }
}
