package motesim.firmware.protocol;

/** Internal: what a link layer knows of the ways to the root, for a {@link SinglePass}. */
public interface Tree {
  int NOBODY = -1;

  /**
   * Takes the best of some neighbours as the parent, and returns it, or {@link #NOBODY} if a better
   * one is worth waiting for.
   *
   * @param waited the rounds since the first of them could have been taken
   */
  int choose(int[] neighbours, int count, int waited);

  /** Learns that this mote is a root. */
  void lead();

  /** Returns for how many rounds frames for a neighbour have gone unacknowledged, or 0. */
  int unanswered(int neighbour);

  /** Returns how many rounds a live neighbour may need to answer. */
  int answerRounds(int neighbour);

  /** Returns how many rounds to wait for a neighbour to say whether it is a child. */
  int patience(int neighbour);

  /** Returns how many motes recent epochs have reached. */
  int expected();

  /** Returns how many rounds a root may wait for readings that it misses. */
  int graceRounds();
}
