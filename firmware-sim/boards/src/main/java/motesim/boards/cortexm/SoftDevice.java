package motesim.boards.cortexm;

/**
 * A major version of S140, Nordic's Bluetooth stack, which lies in flash before the application.
 * The image does not use it, but the bootloader starts whatever follows it.
 */
public enum SoftDevice {
  /** A board with neither a SoftDevice nor a bootloader. */
  NONE(0, 0),
  V6(6, 0x26000),
  V7(7, 0x27000);

  /** The first number of its version. */
  public final int major;

  /** Where it ends and the application starts. */
  public final int end;

  SoftDevice(int major, int end) {
    this.major = major;
    this.end = end;
  }

  @Override
  public String toString() {
    return this == NONE ? "no SoftDevice" : "S140 " + major + ".x";
  }
}
