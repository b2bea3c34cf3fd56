package motesim.firmware.codec;

/** Reads and writes big-endian numbers in a byte array. */
public final class Bytes {
  private Bytes() {}

  /** Reads a number of 1 to 8 bytes, without sign extension. */
  public static long get(byte[] bytes, int at, int width) {
    long value = 0;
    for (int i = 0; i < width; i++) {
      value = (value << 8) | (bytes[at + i] & 0xFF);
    }
    return value;
  }

  /** Reads 4 bytes. */
  public static int getInt(byte[] bytes, int at) {
    return (int) get(bytes, at, 4);
  }

  /** Reads 8 bytes. */
  public static double getDouble(byte[] bytes, int at) {
    return Double.longBitsToDouble(get(bytes, at, 8));
  }

  /** Writes the low 1 to 8 bytes of a number, and returns the position after them. */
  public static int put(byte[] bytes, int at, int width, long value) {
    for (int i = 0; i < width; i++) {
      bytes[at + i] = (byte) (value >>> (8 * (width - 1 - i)));
    }
    return at + width;
  }

  /** Writes 8 bytes, and returns the position after them. */
  public static int putDouble(byte[] bytes, int at, double value) {
    return put(bytes, at, 8, Double.doubleToLongBits(value));
  }

  /** Reads 4 bytes. */
  public static float getFloat(byte[] bytes, int at) {
    return Float.intBitsToFloat(getInt(bytes, at));
  }

  /** Writes 4 bytes, and returns the position after them. */
  public static int putFloat(byte[] bytes, int at, float value) {
    return put(bytes, at, 4, Float.floatToIntBits(value));
  }

  /** Reads so many characters of 2 bytes each. It allocates, so it is for use at boot. */
  public static String getText(byte[] bytes, int at, int length) {
    char[] text = new char[length];
    for (int i = 0; i < length; i++) {
      text[i] = (char) get(bytes, at + 2 * i, 2);
    }
    return new String(text);
  }

  /** Writes 2 bytes for each character, and returns the position after them. */
  public static int putText(byte[] bytes, int at, String text) {
    for (int i = 0; i < text.length(); i++) {
      put(bytes, at + 2 * i, 2, text.charAt(i));
    }
    return at + 2 * text.length();
  }
}
