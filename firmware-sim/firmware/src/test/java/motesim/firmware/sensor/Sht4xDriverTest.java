package motesim.firmware.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import motesim.firmware.field.I2c;
import motesim.firmware.protocol.BuiltIn;
import org.junit.jupiter.api.Test;

/** The data sheet's example is that 0xBEEF has the checksum 0x92. */
class Sht4xDriverTest implements I2c {
  private final List<String> transfers = new ArrayList<>();
  private byte[] answer = HexFormat.of().parseHex("beef92beef92");
  private int outcome = DONE;

  @Override
  public int transfer(int address, byte[] out, int outCount, byte[] in, int inCount) {
    transfers.add(
        "%x %s %d".formatted(address, HexFormat.of().formatHex(out, 0, outCount), inCount));
    System.arraycopy(answer, 0, in, 0, inCount);
    return outcome;
  }

  private double[] read() {
    double[] readings = {Double.NaN, Double.NaN};
    new Sht4xDriver().read(this, readings);
    return readings;
  }

  @Test
  void wordsBecomeDegreesAndPercent() {
    // 48879 / 65535 is 0.745846.
    assertThat(read()).containsExactly(new double[] {85.523, 87.231}, within(1e-3));
  }

  @Test
  void humidityBeyondEitherEndIsCropped() {
    answer = HexFormat.of().parseHex("000081000081");
    assertThat(read()).containsExactly(-45, 0);
    answer = HexFormat.of().parseHex("ffffacffffac");
    assertThat(read()).containsExactly(130, 100);
  }

  @Test
  void anyWrongBitLosesItsWordAndNotTheOther() {
    for (int bit = 0; bit < 48; bit++) {
      answer = HexFormat.of().parseHex("beef92beef92");
      answer[bit / 8] = (byte) (answer[bit / 8] ^ 1 << bit % 8);

      assertThat(read()[bit / 24]).isNaN();
      assertThat(read()[1 - bit / 24]).isFinite();
    }
  }

  @Test
  void aFailedTransferGivesNoReading() {
    outcome = HELD;

    assertThat(read()).containsOnly(Double.NaN);
  }

  @Test
  void theMoteSleepsThroughAMeasurementAndHandsItOverOnceInTheProvisionsOrder() {
    byte[] humidityFirst = HexFormat.of().parseHex("05007300680074003400780100ff");
    var sensor = new BusSensor(new SensorSettings(humidityFirst, 0, 3), new BuiltIn(), this);
    double[] readings = new double[3];

    assertThat(sensor.poll(0)).isZero();
    // The command took 400 microseconds, and the data sheet's 8,300 count from its end.
    long ready = sensor.poll(400);
    assertThat(ready).isBetween(8700L, 9200L);
    assertThat(sensor.poll(8000)).isEqualTo(ready);
    assertThat(transfers).containsExactly("44 fd 0");
    sensor.poll(ready);
    assertThat(sensor.poll(ready + 700)).isEqualTo(BusSensor.NEVER);
    sensor.take(readings);

    assertThat(transfers).containsExactly("44 fd 0", "44  6");
    assertThat(readings[0]).isCloseTo(87.231, within(1e-3));
    assertThat(readings[1]).isCloseTo(85.523, within(1e-3));
    assertThat(readings[2]).isNaN();
    assertThat(sensor.take()).isNaN();
  }
}
