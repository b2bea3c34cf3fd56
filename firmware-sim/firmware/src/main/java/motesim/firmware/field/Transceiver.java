package motesim.firmware.field;

/**
 * A half-duplex packet radio with 16-bit addresses and acknowledgements, as IEEE 802.15.4 has. It
 * listens whenever it is not sending, and drops damaged packets and those for other addresses.
 */
public interface Transceiver {
  /** The address of every radio in range. A packet to it is not acknowledged. */
  int BROADCAST = 0xFFFF;

  /**
   * Starts to send a packet, and returns at once. The port tells {@link FieldMote#transmitted} how
   * it ended, unless another packet has been started since.
   *
   * @param to a mote's address, or {@link #BROADCAST}
   * @param packet the payload, from index 0; valid during this call only
   * @param length at most {@link FieldProvision#payloadBytes} bytes
   */
  void transmit(int to, byte[] packet, int length);
}
