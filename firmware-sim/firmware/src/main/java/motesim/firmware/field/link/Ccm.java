package motesim.firmware.field.link;

import motesim.firmware.codec.Bytes;
import motesim.firmware.field.SleepingTransceiver;

/**
 * The 64-bit message integrity code of AES-CCM*, without encryption: security level 2 of IEEE
 * 802.15.4. The block cipher is the HAL's.
 */
final class Ccm {
  static final int NONCE_BYTES = 13;

  private static final int BLOCK_BYTES = 16;

  /** There is authenticated data, the code has 8 bytes, and lengths have 2. */
  private static final int FIRST_BLOCK_FLAGS = 0x40 | (((8 - 2) / 2) << 3) | (2 - 1);

  private static final int COUNTER_FLAGS = 2 - 1;

  private final SleepingTransceiver cipher;
  private final byte[] key;
  private final byte[] block = new byte[BLOCK_BYTES];

  Ccm(SleepingTransceiver cipher, byte[] key) {
    this.cipher = cipher;
    this.key = key;
  }

  /** Returns the code of the first bytes of an array, of which there is at least one. */
  long code(byte[] nonce, byte[] data, int length) {
    encryptNonce(FIRST_BLOCK_FLAGS, nonce);
    block[0] ^= (byte) (length >>> 8);
    block[1] ^= (byte) length;
    for (int done = 0, at = 2; done < length; at = 0) {
      while (at < BLOCK_BYTES && done < length) {
        block[at++] ^= data[done++];
      }
      cipher.encrypt(key, block);
    }
    long tag = Bytes.get(block, 0, 8);
    encryptNonce(COUNTER_FLAGS, nonce);
    return tag ^ Bytes.get(block, 0, 8);
  }

  /** Both the first block and counter block 0 end in two zero bytes, as nothing is encrypted. */
  private void encryptNonce(int flags, byte[] nonce) {
    block[0] = (byte) flags;
    System.arraycopy(nonce, 0, block, 1, NONCE_BYTES);
    Bytes.put(block, 1 + NONCE_BYTES, 2, 0);
    cipher.encrypt(key, block);
  }
}
