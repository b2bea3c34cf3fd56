package motesim.firmware.field.tree;

import motesim.firmware.field.link.Neighbour;

/** When a frame is repeated, and when it is given up. */
public abstract class Retries {
  /**
   * In one of so many slotframes, the <i>common</i> ones of a sender, all its neighbours listen.
   */
  static final int COMMON = 4;

  /**
   * One of so many is also <i>rare</i>: then even those listen who expect nothing of the sender.
   */
  static final int RARE = 16;

  /** Whether frames are acknowledged. Reports always are. */
  final boolean acknowledged;

  Retries(boolean acknowledged) {
    this.acknowledged = acknowledged;
  }

  /** Returns a count that is a multiple of {@link #COMMON} in the sender's common slotframes. */
  abstract int turn(int sender, int slotframe);

  final boolean isCommon(int sender, int slotframe) {
    return turn(sender, slotframe) % COMMON == 0;
  }

  /** Returns whether a report for a neighbour is a reason to send a packet. */
  abstract boolean isReportDue(Neighbour to, int slotframe);

  /** Returns whether a neighbour's frame is a reason to send a packet. */
  abstract boolean isDue(Neighbour to, int slotframe);

  /** Returns whether an entry for a neighbour carries its frame. */
  abstract boolean isCarried(Neighbour to, int slotframe);

  /** Returns whether a frame that was sent in a slotframe is of use in this round. */
  abstract boolean isTimely(int slotframe, int round);

  /** Returns whether to give a frame up, at the end of a round. */
  abstract boolean isExpired(Neighbour to, int round);

  /** Returns how many times to acknowledge a neighbour's packet. */
  abstract int acknowledgements(Neighbour from);

  /** Returns whether a neighbour may yet repeat a frame, having missed its acknowledgement. */
  abstract boolean mayRepeat(Neighbour from, int slotframe);
}
