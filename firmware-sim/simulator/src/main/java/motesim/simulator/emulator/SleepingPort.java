package motesim.simulator.emulator;

import java.util.Arrays;
import motesim.firmware.field.I2c;
import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.Thermometer;
import motesim.firmware.field.Voltmeter;
import motesim.firmware.field.link.MacHeader;
import motesim.firmware.sensor.BusSensor;
import motesim.firmware.sensor.ReadingTap;
import motesim.simulator.sensor.EmulatedBus;

/** The HAL of version 2 and 3 provisions, on an emulated radio. */
class SleepingPort extends JvmDevice
    implements SleepingTransceiver, Thermometer, Voltmeter, I2c, ReadingTap {
  private final BlockCipher cipher;
  private final ImageCosts costs;

  /** When the radio must wake for the operation that it was last given. */
  private long radioDue = Long.MAX_VALUE;

  SleepingPort(Node node) {
    super(node);
    cipher = node.cipher();
    costs = new ImageCosts(node.events().now());
  }

  @Override
  long poll() {
    radioDue = Long.MAX_VALUE;
    long deadline = super.poll();
    costs.poll();
    costs.rest(node.events().now(), radioDue == Long.MAX_VALUE ? deadline : radioDue);
    return deadline;
  }

  @Override
  public long processorNanos() {
    return costs.processorNanos();
  }

  @Override
  public long crystalNanos() {
    return costs.crystalNanos(node.events().now());
  }

  @Override
  public boolean canSleep() {
    return true;
  }

  @Override
  public void transmit(int to, byte[] packet, int length) {
    throw new IllegalStateException("a mote that sleeps sends only at set times");
  }

  @Override
  public void transmitAt(long startMicros, int channel, byte[] packet, int length) {
    radio.transmit(
        afterWaking(startMicros),
        channel,
        outgoing,
        frame(MacHeader.DATA, BROADCAST, packet, length));
  }

  @Override
  public void listen(long fromMicros, long untilMicros, int channel) {
    radio.listen(afterWaking(fromMicros), timeAt(untilMicros), channel);
  }

  private long afterWaking(long micros) {
    radioDue = Math.max(timeAt(micros) - radio.wakeNanos(), node.events().now());
    return radioDue + radio.wakeNanos();
  }

  @Override
  public void received(byte[] packet, int length) {
    if (MacHeader.isBroadcast(packet, 0, length)) {
      deliver(packet, length);
    }
    wake();
  }

  @Override
  public void ended(boolean damaged) {
    wake();
  }

  @Override
  public void encrypt(byte[] key, byte[] block) {
    costs.encrypt();
    cipher.encrypt(key, block);
  }

  @Override
  public double celsius() {
    return node.thermometer();
  }

  @Override
  public double volts() {
    return node.volts();
  }

  @Override
  public int transfer(int to, byte[] out, int outCount, byte[] in, int inCount) {
    EmulatedBus bus = node.bus().orElse(null);
    if (bus == null || !BusSensor.fits(out, outCount, in, inCount)) {
      return REFUSED;
    }
    // The image clears a bus that is held with as many pulses.
    for (int i = 0; i <= Byte.SIZE; i++) {
      bus.pulse();
    }
    byte[] read = new byte[inCount];
    int outcome = bus.transfer(node.events().now(), to & 0x7F, Arrays.copyOf(out, outCount), read);
    System.arraycopy(read, 0, in, 0, inCount);
    return outcome;
  }

  @Override
  public void took(double[] readings) {
    node.took(readings);
  }

  @Override
  public long random() {
    return node.random();
  }

  @Override
  public int countBoot() {
    return node.boots();
  }

  @Override
  public void publish(byte[] bytes, int length) {
    costs.openSerial();
    node.publish(bytes, length);
  }
}
