package motesim.firmware.wire;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIndexOutOfBoundsException;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CallBufferTest {
  @ParameterizedTest
  @CsvSource({
    "0, 00",
    "-1, 01",
    "63, 7e",
    "75, 9601",
    "9223372036854775807, feffffffffffffffff01",
    "-9223372036854775808, ffffffffffffffffff01"
  })
  void aNumberIsAZigzagVarint(long number, String hex) {
    byte[] bytes = new byte[hex.length() / 2];

    new CallBuffer(bytes).putNumber(number);

    assertThat(HexFormat.of().formatHex(bytes)).isEqualTo(hex);
    assertThat(new CallBuffer(bytes).getNumber()).isEqualTo(number);
  }

  @Test
  void bytesThatAreCutShortAreRefused() {
    CallBuffer threePromised = new CallBuffer(new byte[] {6, 1, 2});

    assertThatIndexOutOfBoundsException().isThrownBy(() -> threePromised.getBytes(new byte[8]));
  }
}
