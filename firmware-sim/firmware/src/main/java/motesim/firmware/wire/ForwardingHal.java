package motesim.firmware.wire;

import motesim.firmware.MultiSensor;
import motesim.firmware.field.I2c;
import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.Thermometer;
import motesim.firmware.field.Voltmeter;
import motesim.firmware.sensor.BusSensor;
import motesim.firmware.sensor.ReadingTap;

/**
 * The HAL of a deployed mote in the loop: each call but AES goes to the host. To forward one more,
 * give it a code in {@link Call}, a method here, and a case in the host's {@code RemoteMote}.
 */
final class ForwardingHal
    implements SleepingTransceiver, Thermometer, Voltmeter, MultiSensor, I2c, ReadingTap {
  private final FieldBoardEnd host;

  ForwardingHal(FieldBoardEnd host) {
    this.host = host;
  }

  public void transmit(int to, byte[] packet, int length) {
    host.call(Call.TRANSMIT).putNumber(to).putBytes(packet, 0, length);
  }

  public void transmitAt(long startMicros, int channel, byte[] packet, int length) {
    host.callAt(Call.TRANSMIT_AT, startMicros).putNumber(channel).putBytes(packet, 0, length);
  }

  public void listen(long fromMicros, long untilMicros, int channel) {
    host.callAt(Call.LISTEN, fromMicros).putNumber(untilMicros - fromMicros).putNumber(channel);
  }

  public void publish(byte[] bytes, int length) {
    host.call(Call.PUBLISH).putBytes(bytes, 0, length);
  }

  public void encrypt(byte[] key, byte[] block) {
    host.encrypt(key, block);
  }

  public void measure() {
    host.call(Call.MEASURE);
  }

  public double take() {
    return ask(Call.TAKE).getDouble();
  }

  public void take(double[] readings) {
    host.call(Call.TAKE_ALL).putNumber(readings.length);
    CallBuffer result = host.result();
    for (int i = 0; i < readings.length; i++) {
      readings[i] = result.getDouble();
    }
  }

  public boolean canSleep() {
    return ask(Call.CAN_SLEEP).getBoolean();
  }

  public long random() {
    return ask(Call.RANDOM).getNumber();
  }

  public int countBoot() {
    return ask(Call.COUNT_BOOT).getInt();
  }

  public double celsius() {
    return ask(Call.CELSIUS).getDouble();
  }

  public double volts() {
    return ask(Call.VOLTS).getDouble();
  }

  public int transfer(int address, byte[] out, int outCount, byte[] in, int inCount) {
    if (!BusSensor.fits(out, outCount, in, inCount)) {
      return REFUSED;
    }
    host.call(Call.TRANSFER).putNumber(address).putBytes(out, 0, outCount).putNumber(inCount);
    CallBuffer result = host.result();
    result.getBytes(in);
    return result.getInt();
  }

  public void took(double[] readings) {
    CallBuffer call = host.call(Call.TOOK).putNumber(readings.length);
    for (int i = 0; i < readings.length; i++) {
      call.putDouble(readings[i]);
    }
  }

  private CallBuffer ask(int code) {
    host.call(code);
    return host.result();
  }
}
