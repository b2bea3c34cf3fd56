package motesim.firmware.field.alwayson;

import motesim.firmware.Provision;
import motesim.firmware.codec.Bytes;
import motesim.firmware.codec.ProvisionCodec;
import motesim.firmware.field.FieldProvision;

/**
 * What a version 1 provision file holds, after the head that {@link FieldProvision} gives.
 *
 * <pre>
 * 21  u32 rounds between reports
 * 25  u32 milliseconds: a round, a packet, the start and the end of sending within a round
 * 41  u16 motes in range, u8 uplinks, then a u16 address for each uplink
 * </pre>
 */
public final class AlwaysOnSettings {
  public final Provision provision;
  public final long packetMicros;
  public final int epochRounds;
  public final long roundMicros;
  final int network;
  final long seed;
  final int reportRounds;
  final long sendFromMicros;
  final long sendUntilMicros;
  final int inRange;

  /** Neighbours one hop nearer the gateway. The gateway has none. */
  final int[] uplinks;

  public AlwaysOnSettings(byte[] file) {
    int at = FieldProvision.HEAD_BYTES + 2 * (file[43] & 0xFF);
    provision = ProvisionCodec.decode(file, at, file.length - 4 - at);
    network = Bytes.getInt(file, 5);
    seed = Bytes.get(file, 9, 8);
    epochRounds = Bytes.getInt(file, 17);
    reportRounds = Bytes.getInt(file, 21);
    roundMicros = 1000 * Bytes.get(file, 25, 4);
    packetMicros = 1000 * Bytes.get(file, 29, 4);
    sendFromMicros = 1000 * Bytes.get(file, 33, 4);
    sendUntilMicros = 1000 * Bytes.get(file, 37, 4);
    inRange = (int) Bytes.get(file, 41, 2);
    uplinks = new int[file[43] & 0xFF];
    for (int i = 0; i < uplinks.length; i++) {
      uplinks[i] = (int) Bytes.get(file, FieldProvision.HEAD_BYTES + 2 * i, 2);
    }
  }

  public boolean isPossible() {
    return epochRounds > 0
        && reportRounds > 0
        && packetMicros > 0
        && sendFromMicros + packetMicros <= sendUntilMicros
        && sendUntilMicros <= roundMicros;
  }
}
