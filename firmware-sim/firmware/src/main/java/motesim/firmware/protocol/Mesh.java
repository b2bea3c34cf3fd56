package motesim.firmware.protocol;

import motesim.firmware.Header;
import motesim.firmware.Provision;

/**
 * {@link Stream} with no plan, and no mote that must survive.
 *
 * <p>Each mote starts a <i>wave</i>, and joins any better one that it hears of. Its parents are the
 * neighbours that told it. It is <i>whole</i> once every neighbour is in the wave and every child
 * is whole, and then hands its <i>mass</i>, its own reading and its children's shares, to its
 * parents. Masses are whole numbers, so the root's is exactly the number of readings. Means flow
 * up, and the root's flows down. Any change to that tree starts a wave of the next term.
 *
 * <p>With a patience it is a {@link StreamingMesh}, and without one a {@link SinglePass}.
 */
public final class Mesh {
  public static final String NAME = "mesh";

  /** Addresses are below this. */
  public static final int MOST_MOTES = 1 << 23;

  /** Frame kind: the mean of the sender's mass. */
  public static final int UP = 0;

  /** Frame kind: the root's result. */
  public static final int DOWN = 2;

  /** Frame kind: the sender is in this wave, and the receiver is not its parent. */
  public static final int MEMBER = Header.SIGNAL;

  /** Frame kind: the receiver is the sender's parent, and must wait for it. */
  public static final int CHILD = Header.SIGNAL | 1;

  /** Frame kind: the sender is in no wave yet. Never sent where a link layer names the leader. */
  public static final int HELLO = Header.SIGNAL | 2;

  /**
   * Setting: the fewest silent rounds after which a neighbour counts as dead; 0 for a single pass.
   */
  public static final int PATIENCE = 0;

  /** Setting: room for so many neighbours, where a link layer finds them. */
  public static final int ROOM = 1;

  /** The mass of one reading. */
  static final int READING_MASS = 128;

  private Mesh() {}

  /** Builds the protocol from its two settings, and any neighbours. */
  public static SelfOrganising load(Provision provision) {
    if (provision.settingCount() != 2
        || provision.setting(PATIENCE) < 0
        || provision.setting(ROOM) < 0
        || provision.setting(ROOM) > 0xFF
        || provision.address() >= MOST_MOTES) {
      throw new IllegalArgumentException("not a mesh provision");
    }
    int room = Math.max(Math.max(1, provision.neighbourCount()), provision.setting(ROOM));
    if (provision.setting(PATIENCE) == 0) {
      return new SinglePass(provision, room);
    }
    return new StreamingMesh(provision, room);
  }

  static boolean isKind(int kind) {
    return kind == UP || kind == DOWN || kind == MEMBER || kind == CHILD || kind == HELLO;
  }
}
