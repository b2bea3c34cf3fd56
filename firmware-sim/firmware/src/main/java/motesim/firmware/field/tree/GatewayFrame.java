package motesim.firmware.field.tree;

/**
 * Internal: what a gateway mote writes to its serial line. A frame is framed and checked as a
 * packet of the serial protocol is, by {@code PacketWriter}. All numbers are big-endian.
 *
 * <pre>
 *  0  "MG", u8 version, u8 type
 *  4  u32 network, u32 milliseconds in a period, u16 epochs between one mote's reports
 * 14  a report:
 *       0  u16 address, u16 boot tag, u32 epoch
 *       8  f64 estimate (NaN: none), u16 readings counted (0xFFFF: unknown)
 *      18  u16 share of the time that the radio was on since the last report, in steps of 2^-16
 *      20  u8 flags, then six links: u16 address (0xFFFF: none), u8 percent acknowledged
 *     and in version 2:
 *      39  u16 millivolts of its cell (0: unknown)
 *      41  u8: the quantities in the high half, and in the low a bit for each that was left out
 *      42  for each quantity, f32 its reading (NaN: none)
 *     in version 2, each quantity's name: u8 characters, a u16 for each. Then the root's result:
 *       u8 0 for none, or
 *       u8 1, the state of {@code Statistics}, or
 *       u8 2, u8 figures of a user's aggregate, and for each: its name, f64 its value
 * </pre>
 *
 * The boot tag is drawn at boot, so two that alternate under one address are two boards.
 */
public final class GatewayFrame {
  public static final int MAGIC = 0x4D47;

  /** The version that motes with version 2 provisions write. */
  public static final int FIRST_VERSION = 1;

  /** The version that motes with version 3 provisions write. */
  public static final int VERSION = 2;

  /** Type: the gateway's own report, at the end of each epoch. */
  public static final int ANSWER = 1;

  /** Type: another mote's report, of an earlier epoch. It may come more than once. */
  public static final int REPORT = 2;

  public static final int HEAD_BYTES = 14;
  public static final int LINKS = 6;
  public static final int REPORT_BYTES = 21 + 3 * LINKS;

  /** Flag: the mote has met another board that has its address. */
  public static final int DUPLICATE = 1;

  /** Flag: the percentages are the share of packets that arrive, and not of tries that succeed. */
  public static final int MEASURED_LINKS = 2;

  // The kinds of result.
  public static final int NO_RESULT = 0;
  public static final int STATISTICS = 1;
  public static final int FIGURES = 2;

  private GatewayFrame() {}

  /** Returns the size of a report in version 2. */
  public static int reportBytes(int quantities) {
    return REPORT_BYTES + 3 + 4 * quantities;
  }
}
