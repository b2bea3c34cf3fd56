package motesim.firmware.field;

/**
 * The HAL of a mote that sleeps: a radio that is on only when it is told to be, and the few other
 * things that its link layer needs. A version 2 or 3 provision needs one.
 *
 * <p>The radio does one thing at a time, and is off otherwise. The mote asks for the next thing
 * from {@link FieldMote#poll}, and the port polls it again when that has ended. Times are those of
 * the clock that the mote is polled with. They are at least the provision's {@link
 * FieldProvision#leadMicros} after the time of the poll, and may be minutes ahead: the port sleeps
 * until then, and starts its crystal and its radio in time.
 *
 * <p>Every packet is an IEEE 802.15.4 broadcast from the mote's short address, with a MAC header of
 * 9 bytes. It is sent without carrier sense, and is never acknowledged by the radio. {@link
 * #transmit} is not called.
 */
public interface SleepingTransceiver extends Transceiver {
  /** The most bytes in a payload. */
  int MAX_PAYLOAD = 116;

  /** The PAN identifier of every packet: "MS" in ASCII. */
  int PAN = 0x4D53;

  /**
   * Returns whether the radio can really sleep, change channel and keep to the microsecond. One
   * that cannot, as an XBee behind a serial line, listens on its one channel all the time, and
   * needs a provision that was made for such a radio.
   */
  boolean canSleep();

  /**
   * Sends a packet, and returns at once. When it has gone, or if its time was missed, the port
   * polls the mote.
   *
   * @param startMicros when the first bit of the preamble goes out
   * @param channel 11 to 26
   * @param packet the payload, from index 0; valid during this call only
   */
  void transmitAt(long startMicros, int channel, byte[] packet, int length);

  /**
   * Listens for one packet whose first bit comes between two times, and returns at once. The port
   * hands a sound packet to {@link FieldMote#receive}, with the time of its <i>last</i> bit, and
   * polls the mote. It also polls after a damaged packet, and once it is clear that none has begun.
   *
   * @param channel 11 to 26
   */
  void listen(long fromMicros, long untilMicros, int channel);

  /** Encrypts 16 bytes in place with AES-128. The key is the same array in every call. */
  void encrypt(byte[] key, byte[] block);

  /**
   * Returns 64 bits that differ from boot to boot and from board to board. It is called at boot.
   */
  long random();

  /**
   * Adds one to a count that survives a reboot, and returns it. It is called once, at boot. A board
   * that has nowhere to keep it returns 0, and then relies on {@link #random} alone.
   */
  int countBoot();

  /** Writes bytes to the serial line, without waiting. Only the gateway mote calls it. */
  void publish(byte[] bytes, int length);
}
