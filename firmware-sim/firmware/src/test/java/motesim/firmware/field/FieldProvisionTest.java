package motesim.firmware.field;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.nio.ByteBuffer;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class FieldProvisionTest {
  private final byte[] file = ProvisionBytes.file();

  @Test
  void aFileOfVersionOneIsRead() {
    var field = new FieldProvision(file);

    assertThat(field.network).isEqualTo(ProvisionBytes.NETWORK);
    assertThat(field.packetMicros).isEqualTo(20_000);
    assertThat(field.provision.protocol()).isEqualTo("probe");
    assertThat(field.provision.address()).isEqualTo(2);
  }

  @Test
  void everyFlippedBitIsRefused() {
    for (int bit = 0; bit < 8 * file.length; bit++) {
      byte[] damaged = file.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatIllegalArgumentException().isThrownBy(() -> new FieldProvision(damaged));
    }
  }

  @Test
  void everyShortenedFileIsRefusedEvenWithASoundChecksum() {
    for (int length = 0; length < file.length; length++) {
      byte[] cut = Arrays.copyOf(file, length);
      byte[] sealed = length < 4 ? cut : ProvisionBytes.sealed(cut);
      assertThatIllegalArgumentException().isThrownBy(() -> new FieldProvision(cut));
      assertThatIllegalArgumentException().isThrownBy(() -> new FieldProvision(sealed));
    }
  }

  @Test
  void aLaterVersionIsToldFromDamage() {
    file[4] = 4;

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new FieldProvision(ProvisionBytes.sealed(file)))
        .withMessage("made by a later release");
  }

  @Test
  void aSlotThatEndsAfterItsRoundIsRefused() {
    ByteBuffer.wrap(file).putInt(37, 1001);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> new FieldProvision(ProvisionBytes.sealed(file)))
        .withMessage("impossible timetable");
  }
}
