package motesim.run;

import java.util.LinkedHashMap;
import java.util.Map;
import motesim.board.BoardPool;
import motesim.firmware.wire.Wire;
import motesim.scenario.ImageRules;
import motesim.scenario.Messages;
import motesim.scenario.RunOptions;
import motesim.scenario.Setup;
import org.jspecify.annotations.Nullable;

/** Opens the boards that a run or an emulation has in its loop. */
public final class LoopBoards {
  private LoopBoards() {}

  /**
   * Returns them greeted, or null if there are none.
   *
   * @param places where each is, by address
   */
  public static @Nullable BoardPool open(
      Setup setup, Map<Integer, String> places, Messages messages) {
    if (places.isEmpty()) {
      return null;
    }
    RunOptions.Boards boards = setup.options().boards();
    Map<String, String> whereById = new LinkedHashMap<>();
    places.forEach((address, where) -> whereById.put(setup.plan().id(address), where));
    return BoardPool.open(
        whereById,
        new BoardPool.Options(
            boards.timeout(),
            boards.baud(),
            boards.recordFolder().orElse(null),
            boards.firmwareJar().orElse(null),
            ImageRules.own(setup),
            messages.notes()),
        setup.emulation().isPresent() ? Wire.FIELD_VERSION : Wire.VERSION);
  }
}
