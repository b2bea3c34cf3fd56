package motesim.firmware.field;

import motesim.firmware.Provision;
import motesim.firmware.aggregate.SensingSettings;
import motesim.firmware.codec.Bytes;
import motesim.firmware.codec.Crc32;
import motesim.firmware.field.alwayson.AlwaysOnReports;
import motesim.firmware.field.alwayson.AlwaysOnSettings;
import motesim.firmware.field.link.LinkSettings;

/**
 * The file that a deployed mote loads at boot: its protocol's provision and its timetable.
 *
 * <pre>
 *  0  "MOTE", u8 version, u32 network, u64 seed, u32 rounds in an epoch
 * 21  the settings of the link layer, as {@code AlwaysOnSettings} (version 1) and {@code
 *     LinkSettings} (2 and 3) give them
 *     the provision, as in the serial protocol's START request
 *     u32 CRC-32 of all before it
 * </pre>
 */
public final class FieldProvision {
  /** The first four bytes. */
  public static final int MAGIC = 0x4D4F5445;

  /** The version of a file for a radio that never sleeps. */
  public static final int VERSION = 1;

  /** The size of all before the uplinks' addresses, in version 1. */
  public static final int HEAD_BYTES = 44;

  private static final int LATEST_VERSION = 3;

  /** The version of this file: 1, 2 or 3. */
  public final int version;

  /** What the protocol is told. */
  public final Provision provision;

  /** The name that the user knows the mote by, up to 255 characters; empty in version 1. */
  public final String id;

  /** The same on all motes that were provisioned together, and on no others. */
  public final int network;

  /** The longest that one packet may take, with its acknowledgement. */
  public final long packetMicros;

  /** How soon after a poll an operation of a {@link SleepingTransceiver} may start. */
  public final long leadMicros;

  /** The most bytes that the mote puts in a payload. */
  public final int payloadBytes;

  final byte[] file;

  private final SensingSettings sensing;

  /**
   * Reads a provision file.
   *
   * @throws IllegalArgumentException if it is damaged, of another version or not a provision
   */
  public FieldProvision(byte[] file) {
    int end = file.length - 4;
    require(end > 0 && Bytes.getInt(file, 0) == MAGIC, "not a provision file");
    require(Bytes.getInt(file, end) == Crc32.of(file, 0, end), "damaged: wrong checksum");
    version = file[4];
    require(version >= VERSION && version <= LATEST_VERSION, "made by a later release");
    require(end >= (version == VERSION ? HEAD_BYTES : LinkSettings.PEERS_AT), "cut short");
    this.file = new byte[file.length];
    System.arraycopy(file, 0, this.file, 0, file.length);
    network = Bytes.getInt(file, 5);
    boolean possible;
    if (version == VERSION) {
      AlwaysOnSettings settings = new AlwaysOnSettings(file);
      provision = settings.provision;
      sensing = new SensingSettings();
      id = "";
      packetMicros = settings.packetMicros;
      leadMicros = 0;
      payloadBytes = AlwaysOnReports.MAX_BYTES;
      possible = settings.isPossible();
    } else {
      LinkSettings settings = new LinkSettings(file);
      provision = settings.provision;
      sensing = settings.sensing;
      id = settings.id;
      packetMicros = settings.packetMicros;
      leadMicros = settings.leadMicros;
      payloadBytes = settings.payloadBytes;
      possible = settings.isPossible();
    }
    require(possible, "impossible timetable");
  }

  /** Returns how many quantities the mote is to measure: 1 before version 3, and at most 3. */
  public int quantityCount() {
    return sensing.names.length;
  }

  /** Returns the name of a quantity, counted from 0, by which a port can set its sensor up. */
  public String quantity(int index) {
    return sensing.names[index];
  }

  private static void require(boolean condition, String otherwise) {
    if (!condition) {
      throw new IllegalArgumentException(otherwise);
    }
  }
}
