package motesim.boards.cortexm;

import java.io.IOException;
import java.util.Collection;
import java.util.stream.Collectors;

/** A user's firmware cannot run on a mote. The message names each method and its rule. */
public final class UnfitFirmwareException extends IOException {
  private static final long serialVersionUID = 1;
  private static final int MOST_SHOWN = 10;

  UnfitFirmwareException(OwnFirmware own, Collection<String> faults) {
    super(
        own.jar()
            + ": "
            + own.className()
            + " cannot run on a mote:"
            + faults.stream().limit(MOST_SHOWN).map("\n  "::concat).collect(Collectors.joining())
            + (faults.size() > MOST_SHOWN
                ? "\n  and " + (faults.size() - MOST_SHOWN) + " more"
                : ""));
  }
}
