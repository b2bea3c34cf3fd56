package motesim.simulator.emulator;

/** What runs on a {@link Node} from one boot until it loses power: firmware, and its port. */
public interface Device extends EmulatedRadio.Client {
  /** Makes the device of a node that has just been switched on. */
  interface Factory {
    Device boot(Node node);
  }

  /** Runs when it has booted, and then when the node's alarm rings. */
  void wake();

  /** Returns how long its processor has run since boot, as far as it knows. */
  default long processorNanos() {
    return 0;
  }

  /** Returns how long its radio's crystal has. */
  default long crystalNanos() {
    return 0;
  }

  /** Lets go of whatever it holds. */
  default void powerOff() {}

  /** Returns what {@code FieldMote.epoch} does. These four are read as a debugger would. */
  long epoch();

  /** Returns what {@code FieldMote.finished} does. */
  boolean finished();

  /** Returns what {@code FieldMote.estimate} does. */
  double estimate();

  /** Returns what {@code FieldMote.counted} does. */
  int counted();

  /** Does what {@code FieldMote.result} does, if the device can be asked. */
  default boolean result(byte[] state) {
    return false;
  }
}
