package motesim.boards.jvm;

import java.security.GeneralSecurityException;
import java.util.Arrays;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;

/** The block cipher of a port that runs on a JVM. */
public final class JvmAes {
  private byte[] lastKey = {};
  private @Nullable Cipher cipher;

  /** Encrypts a block in place. */
  @SuppressWarnings("InsecureCryptoUsage") // The HAL offers the bare block cipher, for CCM*.
  public void encrypt(byte[] key, byte[] block) {
    try {
      if (cipher == null || !Arrays.equals(key, lastKey)) {
        lastKey = key.clone();
        cipher = Cipher.getInstance("AES/ECB/NoPadding");
        cipher.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"));
      }
      cipher.doFinal(block, 0, block.length, block);
    } catch (GeneralSecurityException e) {
      throw new IllegalStateException(e);
    }
  }
}
