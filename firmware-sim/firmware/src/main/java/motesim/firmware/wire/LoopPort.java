package motesim.firmware.wire;

/** All that a {@link FieldBoardEnd} needs of its board: a serial line, and AES. */
public interface LoopPort {
  /** Waits for a byte, and returns it as 0 to 255; or -1 once the line has closed. */
  int read();

  /** Sends a byte. It may be held back until {@link #read} next has to wait. */
  void write(int octet);

  /** Encrypts 16 bytes in place with AES-128. The key may differ from one boot to the next. */
  void encrypt(byte[] key, byte[] block);
}
