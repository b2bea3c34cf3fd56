package motesim.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import motesim.experiment.deploy.FolderEdit;
import motesim.experiment.deploy.ProvisionJob;
import motesim.scenario.Messages;
import motesim.scenario.NameList;
import motesim.scenario.Setting;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Turns a scenario into the files that free-running motes load. */
@Command(
    name = "provision",
    description = "Write the file that each mote of a deployment loads at boot.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class ProvisionCommand implements Callable<Integer> {
  private CommandSpec spec;

  @Option(names = "--out", required = true, paramLabel = "DIR", description = "Where to write.")
  Path folder;

  @Option(
      names = "--count",
      paramLabel = "N",
      description = "For mesh, in place of a layout: so many motes, with ids from 1.")
  @Nullable Integer count;

  @Option(
      names = "--names",
      paramLabel = "A,B,...",
      description =
          "For mesh, in place of a layout: the motes' ids, or a file with one on each line.")
  @Nullable String names;

  @Option(
      names = "--add",
      paramLabel = "NAME",
      description =
          "Add a mote to the mesh in DIR. Every setting is taken from there; --sensor gives it another than most motes have.")
  List<String> added = new ArrayList<>();

  @Option(
      names = "--retire",
      paramLabel = "NAME",
      description = "Take a mote out of the network in DIR. No other mote's files change.")
  List<String> retired = new ArrayList<>();

  @Option(
      names = "--restore",
      paramLabel = "N",
      description = "Bring back the files that an earlier change kept in DIR/replaced-N.")
  @Nullable Integer restored;

  @Option(
      names = "--upgrade",
      description =
          "Bring the network in DIR to version 3, with its key, names and settings. Every mote then needs its new file.")
  boolean upgrade;

  @Option(
      names = "--new-key",
      description = "Replace the key that DIR keeps. Every mote then needs its new file.")
  boolean newKey;

  @Option(
      names = "--model",
      paramLabel = "BOARD",
      description =
          "The nRF52840 board that the .uf2 and .hex files are for: feather, nice-nano or xiao. Default: as before in DIR, else feather.")
  @Nullable String model;

  @Option(
      names = "--softdevice",
      paramLabel = "6|7|DRIVE",
      description =
          "The board's version of S140, which sets where the image starts; or its drive, whose INFO_UF2.TXT tells that and the model. Default: as before in DIR, else the model's usual one.")
  @Nullable String softDevice;

  @Spec
  void addScenario(CommandSpec own) {
    // Its released help lists the flags of run too, such as --trials.
    spec = ScenarioOptions.addShaping(own, Setup.Use.PROVISION, Setup.Use.RUN);
  }

  @Override
  public Integer call() {
    Messages messages = Messages.to(spec.commandLine().getErr());
    List<String> lines;
    if (restored != null) {
      requireOnly("--restore takes", "--restore");
      lines = FolderEdit.restore(folder, restored, messages);
    } else if (upgrade) {
      requireOnly("--upgrade takes", "--upgrade");
      lines = FolderEdit.upgrade(folder, messages);
    } else if (!added.isEmpty() || !retired.isEmpty()) {
      requireOnly(
          "--add and --retire take", "--add", "--retire", added.isEmpty() ? "" : "--sensor");
      lines =
          FolderEdit.change(
              folder,
              added,
              retired,
              ScenarioOptions.settings(spec).find(Setting.SENSOR),
              messages);
    } else {
      lines = provision(messages);
    }
    lines.forEach(spec.commandLine().getOut()::println);
    return 0;
  }

  private void requireOnly(String subject, String... flags) {
    for (ArgSpec given : spec.commandLine().getParseResult().matchedArgs()) {
      String name = given instanceof OptionSpec flag ? flag.longestName() : "the scenario";
      if (!name.equals("--out") && !List.of(flags).contains(name)) {
        throw new BadInputException(subject + " every setting from the folder; leave out " + name);
      }
    }
  }

  private List<String> provision(Messages messages) {
    if (count != null && names != null) {
      throw new BadInputException("--count and --names are both set; keep one");
    }
    List<String> ids =
        count != null
            ? NameList.numbered(count)
            : names != null ? NameList.listed(names) : List.of();
    var options =
        new ProvisionJob.Options(
            folder, ids, newKey, Optional.ofNullable(model), Optional.ofNullable(softDevice));
    return ProvisionJob.run(ScenarioOptions.settings(spec), options, messages);
  }
}
