package motesim.firmware.field.link;

/** A token bucket of radio time, which bounds what others can make a mote spend. */
public final class Allowance {
  /** What can be saved up: enough for two parts to merge, or for a deep network's first epochs. */
  private static final long MOST_MICROS = 60000000;

  private final SecureRadio radio;
  private long leftMicros = MOST_MICROS;
  private long chargedMicros;

  public Allowance(SecureRadio radio) {
    this.radio = radio;
  }

  /** Charges what the radio has spent since the last call, and adds to what is left. */
  public void earn(long micros) {
    leftMicros = Math.min(MOST_MICROS, leftMicros - (radio.onMicros - chargedMicros) + micros);
    excuse();
  }

  /** Leaves what the radio has spent since the last call to another's account. */
  public void excuse() {
    chargedMicros = radio.onMicros;
  }

  public boolean remains() {
    return exceeds(0);
  }

  /** Returns whether more than so much is left. */
  public boolean exceeds(long micros) {
    return radio.onMicros - chargedMicros + micros < leftMicros;
  }
}
