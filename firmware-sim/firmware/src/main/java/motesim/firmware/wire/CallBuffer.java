package motesim.firmware.wire;

import motesim.firmware.codec.Bytes;

/**
 * Reads or writes the arguments of calls in part of an array. Most are small, and the line is slow,
 * so a whole number is a zigzag varint, as in Protocol Buffers. Passing the part's end throws
 * {@code IndexOutOfBoundsException}.
 */
public final class CallBuffer {
  private static final int MORE = 0x80;

  private final byte[] bytes;
  private int at;
  private int end;

  /** Makes one over a whole array. */
  public CallBuffer(byte[] bytes) {
    this.bytes = bytes;
    end = bytes.length;
  }

  /** Starts again, on the part between two indexes. */
  CallBuffer open(int from, int to) {
    at = from;
    end = to;
    return this;
  }

  /** Returns the index after what has been read or written. */
  public int position() {
    return at;
  }

  public boolean hasMore() {
    return at < end;
  }

  public CallBuffer putNumber(long number) {
    long rest = (number << 1) ^ (number >> 63);
    while (rest >>> 7 != 0) {
      bytes[advance(1)] = (byte) (rest | MORE);
      rest >>>= 7;
    }
    bytes[advance(1)] = (byte) rest;
    return this;
  }

  public long getNumber() {
    long all = 0;
    for (int shift = 0; shift < 64; shift += 7) {
      int octet = bytes[advance(1)];
      all |= (long) (octet & (MORE - 1)) << shift;
      if ((octet & MORE) == 0) {
        return (all >>> 1) ^ -(all & 1);
      }
    }
    throw new IndexOutOfBoundsException("a number is too long");
  }

  public int getInt() {
    return (int) getNumber();
  }

  public CallBuffer putBoolean(boolean truth) {
    return putNumber(truth ? 1 : 0);
  }

  public boolean getBoolean() {
    return getNumber() != 0;
  }

  public CallBuffer putDouble(double value) {
    Bytes.putDouble(bytes, advance(8), value);
    return this;
  }

  public double getDouble() {
    return Bytes.getDouble(bytes, advance(8));
  }

  /** Writes a length, and then so many bytes. */
  public CallBuffer putBytes(byte[] source, int from, int length) {
    putNumber(length);
    System.arraycopy(source, from, bytes, advance(length), length);
    return this;
  }

  /** Copies what {@link #putBytes} wrote to the start of an array, and returns its length. */
  public int getBytes(byte[] into) {
    int length = getInt();
    if (length > into.length) {
      throw new IndexOutOfBoundsException("a call has too many bytes");
    }
    System.arraycopy(bytes, advance(length), into, 0, length);
    return length;
  }

  private int advance(int count) {
    if (count < 0 || count > end - at) {
      throw new IndexOutOfBoundsException("a call does not fit in its packet");
    }
    at += count;
    return at - count;
  }
}
