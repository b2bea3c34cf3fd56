package motesim.cli;

import java.util.concurrent.Callable;
import motesim.simulator.BadInputException;
import picocli.CommandLine.Command;

/** The commands for boards. */
@Command(
    name = "board",
    description = "Serve, find, check and study boards.",
    subcommands = {
      BoardServeCommand.class,
      BoardImageCommand.class,
      BoardListCommand.class,
      BoardCheckCommand.class,
      BoardReplayCommand.class,
      BoardFieldCommand.class
    })
final class BoardCommand implements Callable<Integer> {
  @Override
  public Integer call() {
    throw new BadInputException("board needs one of: serve, image, list, check, replay, field");
  }
}
