package motesim.firmware.field.link;

import motesim.firmware.Finishing;

/** What lies between a protocol and a deployed radio. {@code FieldMote} documents the calls. */
public abstract class LinkLayer {
  public long epoch = -1;
  public int round;
  public long beacons;
  public long refused;
  public long unsent;

  public abstract long poll(long nowMicros);

  public abstract void receive(long nowMicros, int from, byte[] bytes, int at, int length);

  public abstract double estimate();

  public void transmitted(boolean delivered) {}

  public boolean finished() {
    return false;
  }

  public int counted() {
    return Finishing.UNKNOWN;
  }

  public boolean joined() {
    return beacons > 0;
  }

  public boolean duplicate() {
    return false;
  }

  public boolean result(byte[] state) {
    return false;
  }
}
