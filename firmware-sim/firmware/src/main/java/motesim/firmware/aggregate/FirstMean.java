package motesim.firmware.aggregate;

import motesim.firmware.codec.Bytes;

/** The part of every state that gives the mean of the first quantity: u16 count, f64 sum. */
final class FirstMean {
  static final int BYTES = 10;

  /** More than any count. Dividing by a power of two changes no digit, and keeps a sum finite. */
  static final int HEADROOM = 1 << 16;

  private FirstMean() {}

  static void make(byte[] state, int at, double reading) {
    boolean none = Double.isNaN(reading);
    Bytes.put(state, at, 2, none ? 0 : 1);
    Bytes.putDouble(state, at + 2, none ? 0 : reading * (1.0 / HEADROOM));
  }

  static void merge(byte[] state, byte[] other, int at) {
    Bytes.put(state, at, 2, count(state, at) + count(other, at));
    Bytes.putDouble(state, at + 2, Bytes.getDouble(state, at + 2) + Bytes.getDouble(other, at + 2));
  }

  static int count(byte[] state, int at) {
    return (int) Bytes.get(state, at, 2);
  }

  /** Without a reading this is 0 / 0, which is NaN. Adding zero turns a mean of -0 into 0. */
  static double mean(byte[] state, int at) {
    return 0 + Bytes.getDouble(state, at + 2) / count(state, at) * HEADROOM;
  }
}
