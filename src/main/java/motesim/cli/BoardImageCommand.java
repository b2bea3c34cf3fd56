package motesim.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import motesim.boards.cortexm.OwnFirmware;
import motesim.experiment.deploy.LoopImageJob;
import motesim.io.UserFirmware;
import motesim.scenario.Messages;
import motesim.simulator.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Writes the image that puts an nRF52840 in the loop. */
@Command(name = "image", description = "Write the image that puts an nRF52840 in the loop.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class BoardImageCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Option(
      names = "--model",
      paramLabel = "NAME",
      description = "dk, feather, nice-nano or xiao. Default: the drive's, else feather.")
  @Nullable String model;

  @Option(
      names = "--softdevice",
      paramLabel = "6|7|DRIVE",
      description = "The board's SoftDevice, or its drive. Default: the model's usual one.")
  @Nullable String softDevice;

  @Mixin BoardFirmwareOption firmware;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      description = "Which protocol or aggregate, if the jar has several.")
  @Nullable String protocol;

  @Option(names = "--out", paramLabel = "DIR", description = "Default: the present folder.")
  Path folder = Path.of(".");

  @Override
  public Integer call() {
    LoopImageJob.run(
            Optional.ofNullable(model),
            Optional.ofNullable(softDevice),
            own(),
            folder,
            Messages.to(spec.commandLine().getErr()))
        .forEach(spec.commandLine().getOut()::println);
    return 0;
  }

  private static Optional<String> onlyAggregate(UserFirmware jar) {
    List<String> names = jar.aggregateNames();
    return names.size() == 1 ? jar.aggregateNamed(names.get(0)) : Optional.empty();
  }

  private Optional<OwnFirmware> own() {
    if (!(firmware.load() instanceof UserFirmware jar)) {
      if (protocol != null) {
        throw new BadInputException(
            "--protocol needs --firmware; the usual image has all the built-in ones");
      }
      return Optional.empty();
    }
    List<String> names = jar.names();
    String className =
        Optional.ofNullable(protocol)
            .or(() -> names.stream().findFirst().filter(only -> names.size() == 1))
            .flatMap(jar::classOf)
            .or(() -> onlyAggregate(jar).filter(any -> protocol == null && names.isEmpty()))
            .or(() -> Optional.ofNullable(protocol).flatMap(jar::aggregateNamed))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "--firmware needs --protocol, to choose among "
                            + String.join(", ", names.isEmpty() ? jar.aggregateNames() : names)));
    return Optional.of(new OwnFirmware(jar.path(), className));
  }
}
