package motesim.firmware.field.link;

/**
 * About how many motes are in range, neighbours or not. Where there are many, a mote slows down.
 */
public final class Crowd {
  private static final int MOST = 255;

  /** A bit for each address that has been heard, modulo 256. */
  private final byte[] heard = new byte[32];

  private int own;
  private int nearby;

  public void hear(int address) {
    int bit = 1 << (address & 7);
    own += (heard[address >>> 3 & 31] & bit) == 0 ? 1 : 0;
    heard[address >>> 3 & 31] |= (byte) bit;
  }

  /** Takes a neighbour's count, for a mote that was switched on before the crowd came. */
  public void learn(int count) {
    nearby = Math.max(nearby, count * 3 / 4);
  }

  public int count() {
    return Math.min(MOST, Math.max(own, nearby));
  }
}
