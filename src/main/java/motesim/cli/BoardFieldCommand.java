package motesim.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Stack;
import java.util.concurrent.Callable;
import motesim.board.field.HostedMote;
import motesim.board.field.ReadingSource;
import motesim.board.field.XBeePort;
import motesim.boards.xbee.XBee;
import motesim.experiment.deploy.MoteName;
import motesim.simulator.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterConsumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Makes this computer a free-running mote. */
@Command(
    name = "field",
    description = "Run one mote on an XBee 802.15.4 module, with no host, until it is stopped.",
    sortOptions = false,
    sortSynopsis = false)
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BoardFieldCommand implements Callable<Integer> {
  private static final double LONGEST_TIMEOUT_SECONDS = 3600;

  @Spec CommandSpec spec;

  @Parameters(paramLabel = "PORT", description = "The serial port of an XBee 802.15.4 module.")
  String port;

  @Option(
      names = "--baud",
      paramLabel = "N",
      description = "The module's rate. Default: ${DEFAULT-VALUE}.")
  int baud = XBee.DEFAULT_BAUD;

  @Option(
      names = "--provision",
      required = true,
      paramLabel = "FILE",
      description = "This mote's file from `motesim provision`.")
  Path provision;

  @Mixin BoardFirmwareOption firmware;

  @Option(
      names = "--reading-file",
      paramLabel = "FILE",
      description = "A file that holds one number, or a w1_slave; read afresh for each epoch.")
  @Nullable Path readingFile;

  @Option(
      names = "--reading-timeout",
      paramLabel = "SECONDS",
      description = "How long the command may take. Default: 10.")
  double timeoutSeconds = 10;

  @Option(
      names = "--reading-command",
      paramLabel = "WORD",
      arity = "1..*",
      parameterConsumer = RestOfLine.class,
      description =
          "A program that prints one number, and its arguments: all the rest of the line."
              + " No shell is used.")
  List<String> readingCommand = List.of();

  @Option(
      names = "--listen",
      paramLabel = "PORT",
      description =
          "On a version 2 or 3 gateway: offer its reports to `collect` on this loopback port.")
  @Nullable Integer listen;

  @Override
  public Integer call() {
    var mote =
        new HostedMote(
            provision,
            firmware.load(),
            source(),
            new XBeePort(port, baud),
            spec.commandLine().getOut()::println,
            spec.commandLine().getErr()::println);
    mote.run(MoteName.of(provision, mote.provision()), listen);
    return 0;
  }

  private ReadingSource source() {
    if ((readingFile == null) == readingCommand.isEmpty()) {
      throw new BadInputException("give either --reading-file FILE or --reading-command PROGRAM");
    }
    if (!(timeoutSeconds > 0 && timeoutSeconds <= LONGEST_TIMEOUT_SECONDS)) {
      throw new BadInputException("--reading-timeout must be above 0 and at most 3600 seconds");
    }
    return readingFile != null
        ? ReadingSource.file(readingFile)
        : ReadingSource.command(readingCommand, Duration.ofMillis((long) (1000 * timeoutSeconds)));
  }

  /** Takes the program's own flags too, which would otherwise be read as ours. */
  static final class RestOfLine implements IParameterConsumer {
    @Override
    public void consumeParameters(Stack<String> args, ArgSpec option, CommandSpec command) {
      List<String> words = new ArrayList<>();
      while (!args.isEmpty()) {
        words.add(args.pop());
      }
      option.setValue(words);
    }
  }
}
