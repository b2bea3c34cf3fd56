package motesim.firmware;

/**
 * What a deployed network works out from its readings, as in TAG (Madden and others, 2002). Each
 * mote makes a <i>state</i> from its own readings. The single pass merges every mote's state into
 * the root's exactly once, and hands that back to all.
 *
 * <p>A state is the first {@link #size} bytes of an array that the caller owns. The array may be
 * longer, and the rest must be left alone. An instance keeps nothing between calls. The calls run
 * on a mote between two packets, so they allocate nothing and take well under a millisecond.
 *
 * <p>The tree differs from epoch to epoch, so the order of merging must make no difference beyond
 * rounding. In a jar, an aggregate is a public class with a public constructor that takes nothing.
 */
public interface Aggregate {
  /** The largest state of a user's aggregate. With the mean and the headers it fits one packet. */
  int MOST_BYTES = 48;

  /** The most figures of a user's aggregate. */
  int MOST_FIGURES = 8;

  /** The most characters in the name of a figure or a quantity. */
  int LONGEST_NAME = 40;

  /** Returns the number of bytes in a state, which never changes. */
  int size();

  /**
   * Writes every byte of one mote's state.
   *
   * @param address the mote's, 0 to 65,532
   * @param readings one for each provisioned quantity: finite, or NaN if the mote has none or it is
   *     not valid. A mote that only relays has nothing but NaN. Do not change or keep the array.
   */
  void make(byte[] state, int address, double[] readings);

  /** Adds the state of other motes, which stays as it is, to a state. */
  void merge(byte[] state, byte[] other);

  /** Returns how many figures can be read from a state. */
  int figures();

  /** Returns the name of a figure, counted from 0, as it appears in results. */
  String name(int figure);

  /** Reads a figure from a state. NaN means that it has none. */
  double figure(byte[] state, int figure);
}
