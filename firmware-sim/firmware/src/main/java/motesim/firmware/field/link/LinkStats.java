package motesim.firmware.field.link;

/**
 * The expected transmissions of one link: the tries for each frame that is acknowledged, which
 * takes both directions to work. Old tries fade, as in Contiki-NG's {@code link-stats}.
 */
public final class LinkStats {
  /** The unit of {@link #etx}. */
  public static final int ONE_TRY = 16;

  static final int WORST_ETX = 64 * ONE_TRY;

  /** Tries in a row beyond these say how long a fade was, and no more of the link. */
  private static final int MOST_IN_A_ROW = 64;

  public int etx;

  /** The tries of frames since the last acknowledgement, and those of reports. */
  public int unanswered;

  public int unreported;

  // In sixteenths. They lose an eighth in each epoch.
  private int tries;
  private int delivered;

  LinkStats() {
    reset();
  }

  /** A link that nothing is known of counts as one frame that took three tries. */
  void reset() {
    etx = 3 * ONE_TRY;
    tries = etx;
    delivered = ONE_TRY;
  }

  void openEpoch() {
    answered(false);
  }

  public void tried() {
    tries += unanswered++ < MOST_IN_A_ROW ? ONE_TRY : 0;
  }

  public void reported() {
    unreported++;
  }

  /** Takes an acknowledgement, of a frame or of something else. */
  public void answered(boolean ofFrame) {
    unanswered = 0;
    unreported = 0;
    delivered += ofFrame ? ONE_TRY : 0;
  }

  void closeEpoch() {
    etx = Math.max(ONE_TRY, Math.min(WORST_ETX, ONE_TRY * tries / delivered));
    // Below one frame, rounding would change the ratio of the two.
    if (delivered >= ONE_TRY || tries > WORST_ETX) {
      tries -= tries / 8;
      delivered -= delivered / 8;
    }
  }

  /** Returns the share of tries that are acknowledged. */
  public int percent() {
    return 100 * ONE_TRY / etx;
  }
}
