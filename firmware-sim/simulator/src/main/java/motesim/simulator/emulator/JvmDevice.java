package motesim.simulator.emulator;

import motesim.firmware.Firmware;
import motesim.firmware.MultiSensor;
import motesim.firmware.field.FieldMote;
import motesim.firmware.field.FieldProvision;
import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.Transceiver;
import motesim.firmware.field.link.MacHeader;

/** A port of the HAL on this JVM, and the mote that was booted on it from its provision file. */
abstract class JvmDevice implements Device, MultiSensor, Transceiver {
  /** A 32,768 Hz clock ticks about this often. */
  private static final int TICK_MICROS = 31;

  final Node node;
  final EmulatedRadio radio;
  final byte[] outgoing = new byte[MacHeader.BYTES + SleepingTransceiver.MAX_PAYLOAD];

  @SuppressWarnings("NullAway.Init") // It is booted before anything else is called.
  RunningMote mote;

  /** Its address on the air, which is that of its provision. */
  int address;

  private byte sequence;
  private boolean measured;

  JvmDevice(Node node) {
    this.node = node;
    radio = node.radio();
  }

  /** Returns what boots this firmware on the port that its provision's version needs. */
  static Factory of(Firmware firmware) {
    return node -> {
      FieldProvision field = new FieldProvision(node.provision());
      return port(field, node).boot(field, firmware);
    };
  }

  /** Returns the same for a mote that runs elsewhere. */
  static Factory of(RunningMote.Loader loader) {
    return node -> {
      FieldProvision field = new FieldProvision(node.provision());
      JvmDevice port = port(field, node);
      return port.drive(field, loader.boot(node.provision(), port, port, port.micros()));
    };
  }

  private static JvmDevice port(FieldProvision field, Node node) {
    return field.version == FieldProvision.VERSION
        ? new AlwaysOnPort(node)
        : new SleepingPort(node);
  }

  final Device boot(FieldProvision field, Firmware firmware) {
    return drive(field, new LocalMote(new FieldMote(field, firmware, this, this, micros())));
  }

  private Device drive(FieldProvision field, RunningMote booted) {
    address = field.provision.address();
    mote = booted;
    return this;
  }

  final long micros() {
    return node.localAt(node.events().now()) / 1000;
  }

  /** Returns the time of a packet's end, as a clock that ticks can tell it. */
  long stampMicros() {
    return micros() / TICK_MICROS * TICK_MICROS + TICK_MICROS / 2;
  }

  final long timeAt(long micros) {
    return micros == Long.MAX_VALUE ? micros : node.timeAt(1000 * micros);
  }

  @Override
  public void wake() {
    node.setAlarm(poll());
  }

  /** Polls the mote, and returns the true time at which it next wants to be. */
  long poll() {
    return timeAt(mote.poll(micros()));
  }

  /** Puts a MAC header and a payload into {@link #outgoing}, and returns their length. */
  final int frame(int control, int to, byte[] payload, int length) {
    MacHeader.put(outgoing, 0, control, sequence++, to, address);
    System.arraycopy(payload, 0, outgoing, MacHeader.BYTES, length);
    return MacHeader.BYTES + length;
  }

  final void deliver(byte[] packet, int length) {
    mote.receive(
        stampMicros(),
        MacHeader.source(packet, 0),
        packet,
        MacHeader.BYTES,
        length - MacHeader.BYTES);
  }

  @Override
  public void measure() {
    measured = true;
  }

  @Override
  public double take() {
    double[] first = {Double.NaN};
    take(first);
    return first[0];
  }

  @Override
  public void take(double[] readings) {
    if (measured) {
      double[] read = node.read();
      System.arraycopy(read, 0, readings, 0, Math.min(read.length, readings.length));
    }
    measured = false;
  }

  @Override
  public boolean result(byte[] state) {
    return mote.result(state);
  }

  @Override
  public long epoch() {
    return mote.epoch();
  }

  @Override
  public boolean finished() {
    return mote.finished();
  }

  @Override
  public double estimate() {
    return mote.estimate();
  }

  @Override
  public int counted() {
    return mote.counted();
  }
}
