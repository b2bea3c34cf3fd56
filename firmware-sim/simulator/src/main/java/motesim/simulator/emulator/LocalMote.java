package motesim.simulator.emulator;

import motesim.firmware.field.FieldMote;

/** A mote on this JVM. */
record LocalMote(FieldMote mote) implements RunningMote {
  @Override
  public long poll(long nowMicros) {
    return mote.poll(nowMicros);
  }

  @Override
  public void receive(long nowMicros, int from, byte[] bytes, int at, int length) {
    mote.receive(nowMicros, from, bytes, at, length);
  }

  @Override
  public void transmitted(boolean delivered) {
    mote.transmitted(delivered);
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

  @Override
  public boolean result(byte[] state) {
    return mote.result(state);
  }
}
