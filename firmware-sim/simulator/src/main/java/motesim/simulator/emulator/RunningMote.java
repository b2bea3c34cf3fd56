package motesim.simulator.emulator;

import motesim.firmware.Sensor;
import motesim.firmware.field.Transceiver;

/**
 * A {@code FieldMote} as the emulator's port drives it, on this JVM or at the far end of a cable.
 * The methods are that class's. Each call of {@link #receive} or {@link #transmitted} is followed
 * at once by a poll.
 */
public interface RunningMote {
  /** Takes the place of a {@code FieldMote}'s constructor. */
  interface Loader {
    RunningMote boot(byte[] provision, Transceiver transceiver, Sensor sensor, long nowMicros);

    /** Returns what boots such motes on the port that all other motes on the JVM have. */
    default Device.Factory onPort() {
      return JvmDevice.of(this);
    }
  }

  long poll(long nowMicros);

  void receive(long nowMicros, int from, byte[] bytes, int at, int length);

  void transmitted(boolean delivered);

  long epoch();

  boolean finished();

  double estimate();

  int counted();

  boolean result(byte[] state);
}
