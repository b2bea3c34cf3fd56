package motesim.firmware.field.link;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.Mockito.doAnswer;
import static org.mockito.Mockito.mock;

import java.util.HexFormat;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;
import motesim.firmware.field.SleepingTransceiver;
import org.junit.jupiter.api.Test;

class CcmTest {
  private static final HexFormat HEX = HexFormat.of();

  /** IEEE 802.15.4-2006, Annex C.2.1: a beacon at security level 2. */
  @Test
  void theCodeIsThatOfTheStandardsExample() throws Exception {
    byte[] key = HEX.parseHex("c0c1c2c3c4c5c6c7c8c9cacbcccdcecf");
    byte[] nonce = HEX.parseHex("acde4800000000010000000502");
    byte[] beacon = HEX.parseHex("08d0842143010000000048deac020500000055cf000051525354");
    Cipher aes = Cipher.getInstance("AES/ECB/NoPadding");
    aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"));
    SleepingTransceiver hal = mock(SleepingTransceiver.class);
    doAnswer(call -> aes.doFinal(call.getArgument(1), 0, 16, call.getArgument(1), 0))
        .when(hal)
        .encrypt(any(), any());

    assertThat(new Ccm(hal, key).code(nonce, beacon, beacon.length)).isEqualTo(0x223BC1EC841AB553L);
  }
}
