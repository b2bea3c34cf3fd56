package motesim.simulator.schedule;

import java.util.Arrays;
import motesim.simulator.plan.Plan;

/**
 * The slots of a planned network that sleeps. A mote has one for each packet that it may send in a
 * slotframe, and each of its peers listens to the one packet that concerns it.
 */
final class PlannedSlots {
  /** The bytes of a packet besides its frames, and of a frame with its address. */
  private static final int OVERHEAD_BYTES = 27;

  private static final int FRAME_BYTES = 12;

  private final Plan plan;

  /** So many frames, all different, fit a packet. */
  private final int framesPerPacket;

  private final Slots colours;

  /** The first slot of each colour, then the count of slots. */
  private final int[] first;

  PlannedSlots(Plan plan, int payload) {
    AlwaysOnFieldPlan.linksWithinLimits(plan);
    this.plan = plan;

    framesPerPacket = (payload - OVERHEAD_BYTES) / FRAME_BYTES;
    colours = Slots.of(plan);
    first = new int[colours.count() + 1];
    for (int address = 0; address < plan.size(); address++) {
      int packets =
          Math.max(1, -Math.floorDiv(-plan.peers(address).length, peersPerPacket(address)));
      int colour = colours.slot(address);
      first[colour + 1] = Math.max(first[colour + 1], packets);
    }
    Arrays.parallelPrefix(first, Integer::sum);
  }

  int count() {
    return first[colours.count()];
  }

  int firstSlot(int address) {
    return first[colours.slot(address)];
  }

  /** A mote that sends only a few frames in a round needs one packet, however many peers it has. */
  int peersPerPacket(int address) {
    return plan.fanOut(address) <= framesPerPacket / 2 ? 0xFFFF : framesPerPacket;
  }

  int[] peers(int address) {
    return Arrays.stream(plan.peers(address)).sorted().toArray();
  }

  /** Returns the slot of the packet in which one mote addresses another. */
  int slot(int from, int to) {
    return firstSlot(from) + Arrays.binarySearch(peers(from), to) / peersPerPacket(from);
  }
}
