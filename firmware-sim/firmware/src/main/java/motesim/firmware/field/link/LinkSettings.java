package motesim.firmware.field.link;

import motesim.firmware.Provision;
import motesim.firmware.aggregate.SensingSettings;
import motesim.firmware.codec.Bytes;
import motesim.firmware.codec.ProvisionCodec;
import motesim.firmware.sensor.SensorSettings;

/**
 * What a version 2 or 3 provision file holds, after the head that {@code FieldProvision} gives.
 *
 * <pre>
 * 21  16 bytes of key, u32 milliseconds in a period
 * 41  u32 microseconds: between beacons, a slotframe, a slot, a byte, the lead, the guard
 * 65  u32 clock tolerance in ppm, u16 channels (bit 0 is 11)
 * 71  u8 flags: 1 gateway, 2 no plan, 4 finishes, 8 sleeps, 16 names its sensor
 * 72  u16 slotframes in a round, u16 this mote's first slot, u16 peers,
 *     u8 characters of id, u16 peers for each of its packets, u8 the most bytes in a payload
 * 82  for each peer: u16 address, u16 the slot in which it sends to this mote
 *     in version 3, the {@link SensingSettings}, and then any {@link SensorSettings}
 *     the id, a u16 for each character
 * </pre>
 */
public final class LinkSettings {
  public static final int PEERS_AT = 82;

  public final Provision provision;
  public final SensingSettings sensing;
  public final SensorSettings sensor;
  public final String id;
  public final int address;
  public final int network;
  public final long seed;
  public final int epochRounds;
  public final long periodMicros;
  public final long cycleMicros;
  public final long slotframeMicros;
  public final long packetMicros;
  public final long leadMicros;
  public final long guardMicros;
  public final int slotframesPerRound;
  public final int firstSlot;
  public final int peersPerPacket;
  public final int payloadBytes;

  /** Bit 0 is channel 11. */
  public final int channels;

  /** Whether packets have the further fields of version 3. */
  public final boolean extended;

  /** Whether this mote publishes reports. */
  public final boolean gateway;

  /** Whether neighbours and slots are in the file. If not, the motes find them. */
  public final boolean planned;

  /** Whether links add no noise, so that a protocol that has finished can sleep. */
  public final boolean finishes;

  /** Whether the radio sleeps and keeps exact time. */
  public final boolean sleeps;

  final byte[] key = new byte[16];
  final long byteMicros;
  final long clockPpm;
  final int[] peers;
  final int[] peerSlots;

  public LinkSettings(byte[] file) {
    peers = new int[(int) Bytes.get(file, 76, 2)];
    extended = file[4] >= 3;
    int sensingAt = PEERS_AT + 4 * peers.length;
    sensing = extended ? new SensingSettings(file, sensingAt) : new SensingSettings();
    int sensorAt = sensingAt + sensing.bytes;
    boolean named = extended && (file[71] & 16) != 0;
    sensor =
        named ? new SensorSettings(file, sensorAt, sensing.names.length) : new SensorSettings();
    id = Bytes.getText(file, sensorAt + sensor.bytes, file[78] & 0xFF);
    int at = sensorAt + sensor.bytes + 2 * id.length();
    provision = ProvisionCodec.decode(file, at, file.length - 4 - at);
    address = provision.address();
    network = Bytes.getInt(file, 5);
    seed = Bytes.get(file, 9, 8);
    epochRounds = Bytes.getInt(file, 17);
    System.arraycopy(file, 21, key, 0, key.length);
    periodMicros = 1000 * Bytes.get(file, 37, 4);
    cycleMicros = Bytes.get(file, 41, 4);
    slotframeMicros = Bytes.get(file, 45, 4);
    packetMicros = Bytes.get(file, 49, 4);
    byteMicros = Bytes.get(file, 53, 4);
    leadMicros = Bytes.get(file, 57, 4);
    guardMicros = Bytes.get(file, 61, 4);
    clockPpm = Bytes.get(file, 65, 4);
    channels = (int) Bytes.get(file, 69, 2);
    gateway = (file[71] & 1) != 0;
    planned = (file[71] & 2) == 0;
    finishes = (file[71] & 4) != 0;
    sleeps = (file[71] & 8) != 0;
    slotframesPerRound = (int) Bytes.get(file, 72, 2);
    firstSlot = (int) Bytes.get(file, 74, 2);
    peersPerPacket = (int) Bytes.get(file, 79, 2);
    payloadBytes = file[81] & 0xFF;
    peerSlots = new int[peers.length];
    for (int i = 0; i < peers.length; i++) {
      peers[i] = (int) Bytes.get(file, PEERS_AT + 4 * i, 2);
      peerSlots[i] = (int) Bytes.get(file, PEERS_AT + 4 * i + 2, 2);
    }
  }

  public boolean isPossible() {
    return channels != 0
        && peersPerPacket > 0
        && slotframesPerRound > 0
        && packetMicros > 0
        && packetMicros <= slotframeMicros
        && 2 * slotframeMicros <= cycleMicros
        && cycleMicros <= periodMicros
        && epochRounds > 0
        && epochRounds <= periodMicros / slotframeMicros / slotframesPerRound;
  }
}
