package motesim.firmware.field.link;

/** How well frames get across one link. */
public final class LinkStats {
  /** The unit of {@link #etx}. */
  public static final int ONE_TRY = 16;

  static final int WORST_ETX = 32 * ONE_TRY;

  /** The running mean of the tries that a frame takes. */
  public int etx = ONE_TRY;

  /** The tries since the last acknowledgement, over all frames. */
  public int unanswered;

  /** Whether the link has been given up in this epoch. */
  public boolean broken;

  private int tries;
  private int delivered;

  /** Starts on a link that nothing is known of. */
  void reset() {
    etx = 2 * ONE_TRY;
  }

  void openEpoch() {
    mend();
    tries = 0;
    delivered = 0;
  }

  /** Takes a try, which counts toward the mean unless silence is to be expected. */
  public void tried(boolean counts) {
    unanswered++;
    tries += counts ? 1 : 0;
  }

  /** Takes an acknowledgement, of a frame or of something else. */
  public void answered(boolean ofFrame) {
    unanswered = 0;
    delivered += ofFrame ? 1 : 0;
  }

  public void giveUp() {
    broken = true;
  }

  public void mend() {
    broken = false;
    unanswered = 0;
  }

  /** An epoch weighs a quarter. One that delivered nothing counts as half a frame. */
  void closeEpoch() {
    if (tries > 0) {
      etx = (3 * etx + Math.min(WORST_ETX, 2 * ONE_TRY * tries / Math.max(1, 2 * delivered))) / 4;
    }
  }

  /** Returns the share of tries that are acknowledged. */
  public int percent() {
    return 100 * ONE_TRY / Math.max(ONE_TRY, etx);
  }
}
