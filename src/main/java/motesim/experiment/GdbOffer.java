package motesim.experiment;

import java.io.IOException;
import java.util.Optional;
import motesim.board.chip.GdbServer;
import motesim.run.emulation.BoardMotes;
import motesim.scenario.Messages;
import motesim.scenario.RunOptions.GdbPort;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;

/** Opens the port of {@code --gdb}, and tells the user how to attach. */
final class GdbOffer {
  private GdbOffer() {}

  static Optional<GdbServer> open(Setup setup, BoardMotes images, Messages messages) {
    return setup.options().boards().gdb().map(asked -> open(asked, setup, images, messages));
  }

  private static GdbServer open(GdbPort asked, Setup setup, BoardMotes images, Messages messages) {
    if (images.elf(asked.address()).isEmpty()) {
      throw new BadInputException("--gdb needs its mote on --board ID=nrf52840");
    }
    String held =
        "mote "
            + setup.plan().id(asked.address())
            + " is held at reset; attach with: gdb-multiarch "
            + Settings.shellWord(images.elf(asked.address()).orElseThrow().toString())
            + " -ex 'target remote 127.0.0.1:";
    try {
      GdbServer server =
          GdbServer.open(
              asked.port(), port -> messages.notes().accept(held + port + "'"), messages.notes());
      images.debug(asked.address(), server);
      return server;
    } catch (IOException e) {
      throw new RunFailedException(
          "--gdb: cannot listen on port " + asked.port() + ": " + e.getMessage(), e);
    }
  }
}
