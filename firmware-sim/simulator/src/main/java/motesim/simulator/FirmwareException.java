package motesim.simulator;

import java.util.Arrays;
import motesim.firmware.Provision;

/** A mote's firmware has thrown. */
public final class FirmwareException extends RunFailedException {
  private static final long serialVersionUID = 1;

  private final String id;

  /**
   * Names the mote, what it threw, and the line that threw it.
   *
   * @param when such as "in round 3"
   */
  public FirmwareException(String when, String id, Throwable cause) {
    super(when + ", the firmware of mote " + id + " threw " + cause + place(cause), cause);
    this.id = id;
  }

  /** Returns the mote's id. */
  public String id() {
    return id;
  }

  private static String place(Throwable cause) {
    return Arrays.stream(cause.getStackTrace())
        .filter(call -> call.getModuleName() == null)
        .filter(call -> !call.getClassName().equals(Provision.class.getName()))
        .findFirst()
        .map(call -> " at " + call)
        .orElse("");
  }
}
