package motesim.boards.cortexm;

import motesim.firmware.Log;
import motesim.firmware.field.FieldMote;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.field.I2c;
import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.Thermometer;
import motesim.firmware.field.Voltmeter;
import motesim.firmware.field.link.MacHeader;
import motesim.firmware.protocol.BuiltIn;
import motesim.firmware.sensor.BusSensor;
import motesim.firmware.sensor.ReadingTap;
import org.teavm.interop.Address;
import org.teavm.interop.Import;
import org.teavm.interop.Unmanaged;

/**
 * The program on an nRF52840: a deployed mote over the drivers of nrf52840/port.h. TeaVM translates
 * it to C; no JVM runs it. The drivers block, so an operation starts when the poll that asked for
 * it has returned.
 */
final class Nrf52840Board
    implements SleepingTransceiver, Log, Thermometer, Voltmeter, I2c, ReadingTap {
  private static final int NOTHING = 0;
  private static final int SEND = 1;
  private static final int LISTEN = 2;

  private static final int CHECK_BYTES = 2;
  private static final int PAYLOAD_AT = 1 + MacHeader.BYTES;

  /** What the radio sends or has received: a length byte, then the packet. */
  private final byte[] frame = new byte[130];

  private final int address;
  private int sequence;

  private int operation;
  private long fromMicros;
  private long untilMicros;
  private int channel;

  private Nrf52840Board(int address) {
    this.address = address;
  }

  public static void main(String[] args) {
    byte[] file = new byte[provisionLength()];
    provisionCopy(Address.ofData(file));
    FieldProvision field = new FieldProvision(file);
    Nrf52840Board board = new Nrf52840Board(field.provision.address());
    FieldMote mote = new FieldMote(field, new BuiltIn(), board, new DieSensor(), 0);
    // Booting takes longer than the lead time, so the first poll needs a fresh time.
    clockSleep(0);
    while (true) {
      board.step(mote);
    }
  }

  private void step(FieldMote mote) {
    operation = NOTHING;
    long deadline = mote.poll(clockMicros());
    statusShow(mote.joined(), mote.epoch(), mote.estimate(), mote.counted(), mote.finished());
    if (operation == SEND) {
      radioSend(fromMicros, channel, Address.ofData(frame));
    } else if (operation == LISTEN) {
      long end = radioReceive(fromMicros, untilMicros, channel, Address.ofData(frame));
      int length = (frame[0] & 0xFF) - CHECK_BYTES;
      if (end >= 0 && MacHeader.isBroadcast(frame, 1, length)) {
        mote.receive(end, MacHeader.source(frame, 1), frame, PAYLOAD_AT, length - MacHeader.BYTES);
      }
    } else {
      clockSleep(deadline);
    }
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
  public void transmitAt(long startMicros, int on, byte[] packet, int length) {
    frame[0] = (byte) (MacHeader.BYTES + length + CHECK_BYTES);
    MacHeader.put(frame, 1, MacHeader.DATA, sequence++, BROADCAST, address);
    System.arraycopy(packet, 0, frame, PAYLOAD_AT, length);
    operation = SEND;
    fromMicros = startMicros;
    channel = on;
  }

  @Override
  public void listen(long opensMicros, long closesMicros, int on) {
    operation = LISTEN;
    fromMicros = opensMicros;
    untilMicros = closesMicros;
    channel = on;
  }

  @Override
  public void encrypt(byte[] key, byte[] block) {
    aesEncrypt(Address.ofData(key), Address.ofData(block));
  }

  @Override
  public double celsius() {
    return dieCelsius();
  }

  @Override
  public double volts() {
    return batteryMillivolts() / 1000.0;
  }

  @Override
  public int transfer(int to, byte[] out, int outCount, byte[] in, int inCount) {
    return BusSensor.fits(out, outCount, in, inCount)
        ? i2cTransfer(to, Address.ofData(out), outCount, Address.ofData(in), inCount)
        : REFUSED;
  }

  @Override
  public void took(double[] readings) {
    statusTook(Address.ofData(readings), readings.length);
  }

  @Override
  public long random() {
    return randomBits();
  }

  @Override
  public int countBoot() {
    return bootsCount();
  }

  @Override
  public void publish(byte[] bytes, int length) {
    serialWrite(Address.ofData(bytes), length);
  }

  @Override
  public void number(String name, double value) {
    logNumber(Address.ofObject(name), value);
  }

  @Import(name = "log_number")
  @Unmanaged
  private static native void logNumber(Address name, double value);

  @Import(name = "clock_micros")
  @Unmanaged
  private static native long clockMicros();

  @Import(name = "clock_sleep")
  @Unmanaged
  private static native void clockSleep(long untilMicros);

  @Import(name = "radio_send")
  @Unmanaged
  private static native void radioSend(long startMicros, int channel, Address frame);

  @Import(name = "radio_receive")
  @Unmanaged
  private static native long radioReceive(
      long fromMicros, long untilMicros, int channel, Address frame);

  @Import(name = "serial_write")
  @Unmanaged
  private static native void serialWrite(Address bytes, int length);

  @Import(name = "boots_count")
  @Unmanaged
  private static native int bootsCount();

  @Import(name = "provision_length")
  @Unmanaged
  private static native int provisionLength();

  @Import(name = "provision_copy")
  @Unmanaged
  private static native void provisionCopy(Address bytes);

  @Import(name = "aes_encrypt")
  @Unmanaged
  private static native void aesEncrypt(Address key, Address block);

  @Import(name = "random_bits")
  @Unmanaged
  private static native long randomBits();

  @Import(name = "die_celsius")
  @Unmanaged
  private static native double dieCelsius();

  @Import(name = "battery_millivolts")
  @Unmanaged
  private static native int batteryMillivolts();

  @Import(name = "i2c_transfer")
  @Unmanaged
  private static native int i2cTransfer(
      int address, Address out, int outCount, Address in, int inCount);

  @Import(name = "status_took")
  @Unmanaged
  private static native void statusTook(Address readings, int count);

  @Import(name = "status_show")
  @Unmanaged
  private static native void statusShow(
      boolean joined, long epoch, double estimate, int counted, boolean finished);
}
