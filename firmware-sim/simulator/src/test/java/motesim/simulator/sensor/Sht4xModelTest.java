package motesim.simulator.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.HexFormat;
import org.junit.jupiter.api.Test;

class Sht4xModelTest {
  private static final byte[] MEASURE = {(byte) 0xFD};

  /** Both are the signal 0xBEEF, whose checksum the data sheet gives as 0x92. */
  private static final double[] TRUTH = {85.523, 87.231};

  private final Sht4xModel model = new Sht4xModel();
  private final byte[] in = new byte[6];

  @Test
  void itAnswersOnceAndOnlyWhenItHasMeasured() {
    assertThat(model.write(999, 0x44, MEASURE, TRUTH)).as("while it powers up").isFalse();
    assertThat(model.write(1000, 0x45, MEASURE, TRUTH)).as("at another address").isFalse();
    assertThat(model.write(1000, 0x44, MEASURE, TRUTH)).isTrue();

    assertThat(model.read(9299, 0x44, in, TRUTH)).isFalse();
    assertThat(model.read(9300, 0x44, in, TRUTH)).isTrue();
    assertThat(HexFormat.of().formatHex(in)).isEqualTo("beef92beef92");
    assertThat(model.read(9400, 0x44, in, TRUTH)).isFalse();
  }

  @Test
  void aMeasurementTakesMoreChargeThanASecondOfRest() {
    model.write(1000, 0x44, MEASURE, TRUTH);

    assertThat(model.microcoulombs(1_000_000)).isCloseTo(0.32 * 6.9 + 0.08, within(1e-9));
  }
}
