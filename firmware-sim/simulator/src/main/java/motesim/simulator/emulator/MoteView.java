package motesim.simulator.emulator;

import java.util.Optional;
import motesim.firmware.Protocol;
import motesim.firmware.field.FieldMote;

/**
 * A mote that has power, as a debugger would see it.
 *
 * @param time true nanoseconds
 * @param protocol empty in an image
 */
public record MoteView(int address, long time, Device device, Optional<Protocol> protocol) {
  /** Returns its firmware, unless that is an image. */
  public Optional<FieldMote> firmware() {
    return device instanceof JvmDevice jvm && jvm.mote instanceof LocalMote local
        ? Optional.of(local.mote())
        : Optional.empty();
  }
}
