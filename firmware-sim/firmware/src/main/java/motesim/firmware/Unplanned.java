package motesim.firmware;

/**
 * A {@link Protocol} that needs no plan. Deployed, it runs on the link layer that sets itself up,
 * which finds the neighbours, keeps the time and carries the reports. That differs from the bus:
 *
 * <ul>
 *   <li>It starts when the leader's time reaches its mote, so seldom in round 0. A mote with no
 *       reading starts from NaN, and should still relay.
 *   <li>A frame is repeated until it is acknowledged, so it may arrive late, and more than once. A
 *       new frame for a neighbour replaces one that is still on its way.
 *   <li>Once it has {@link #finished}, frames that are over 16 rounds old are given up, and the
 *       mote sleeps when none is left. Until it sleeps it is given frames, and may take up work
 *       again. One that never finishes is stopped when it has used its allowance of radio time.
 *   <li>The kind {@code Header.SIGNAL | 127} is the link layer's.
 * </ul>
 */
public interface Unplanned extends Protocol, Finishing {
  /** The most neighbours of a deployed mote. On the bus it has all those of its provision. */
  int MOST_NEIGHBOURS = 8;

  /**
   * Takes the neighbours for the next start. They can differ in each epoch.
   *
   * @param addresses stays as it is until the next call, so it may be kept; do not change it
   * @param count how many of them there are
   */
  void neighbours(int[] addresses, int count);
}
