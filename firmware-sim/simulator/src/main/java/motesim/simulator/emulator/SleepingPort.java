package motesim.simulator.emulator;

import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.Thermometer;
import motesim.firmware.field.link.MacHeader;

/** The HAL of version 2 provisions, on an emulated radio. */
class SleepingPort extends JvmDevice implements SleepingTransceiver, Thermometer {
  private final BlockCipher cipher;

  SleepingPort(Node node) {
    super(node);
    cipher = node.cipher();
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
    return Math.max(timeAt(micros), node.events().now() + radio.wakeNanos());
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
    cipher.encrypt(key, block);
  }

  @Override
  public double celsius() {
    return node.thermometer();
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
    node.publish(bytes, length);
  }
}
