package motesim.simulator.bus;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Map;
import java.util.Objects;
import motesim.firmware.Finishing;
import motesim.firmware.Mote;
import motesim.firmware.Protocol;
import motesim.firmware.protocol.SelfOrganising;
import motesim.firmware.wire.Wire;
import motesim.simulator.FirmwareException;
import motesim.simulator.RunFailedException;
import org.jspecify.annotations.Nullable;

/** The motes of one trial, and the tables by address that all of its partitions share. */
final class TrialMotes {
  final World world;
  final Boards boards;
  final Inboxes inboxes;

  /** By sender: what the {@link FrameValidator} has found in range. */
  final long[] cleared;

  /** Null where a mote is dead or on a board. */
  final @Nullable Mote[] motes;

  /** The protocols of those motes. */
  final @Nullable Protocol[] protocols;

  final BitSet dead = new BitSet();

  TrialMotes(World world, Map<Integer, Board> boards) {
    int size = world.plan().size();
    this.world = world;
    this.boards = new Boards(boards);
    inboxes = new Inboxes(size);
    cleared = new long[size];
    Arrays.fill(cleared, FrameValidator.NONE_CLEARED);
    motes = new Mote[size];
    protocols = new Protocol[size];
  }

  /** Returns the protocol of a virtual mote in a run whose frames have labels. */
  SelfOrganising organising(int address) {
    return (SelfOrganising) Objects.requireNonNull(protocols[address]);
  }

  /** Returns how many readings a protocol says that its estimate covers. */
  static int counted(@Nullable Protocol protocol) {
    return protocol instanceof Finishing finishing && Wire.isLabelled(protocol)
        ? finishing.counted()
        : Finishing.UNKNOWN;
  }

  /** Describes what a mote's firmware threw. */
  RunFailedException failure(int address, int round, Throwable cause) {
    if (cause instanceof RunFailedException known) {
      return known;
    }
    return new FirmwareException(
        "in round " + (long) round * world.attempts(), world.plan().id(address), cause);
  }
}
