package motesim.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import motesim.experiment.ResultFolder;
import motesim.experiment.compare.Comparison;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code motesim compare}. */
@Command(
    name = "compare",
    description = "Run every protocol on one scenario, and compare what reaching the target costs.")
@SuppressWarnings("NullAway.Init") // picocli sets the fields.
final class CompareCommand implements Callable<Integer> {
  private CommandSpec spec;

  @Option(
      names = "--protocol",
      paramLabel = "NAME",
      split = ",",
      description = "Compare only these. Default: all that are built in or in --firmware.")
  private List<String> protocols = new ArrayList<>();

  @Mixin private StudyOptions output;

  @Spec
  void addScenario(CommandSpec own) {
    spec = ScenarioOptions.addShaping(own, Setup.Use.RUN);
  }

  @Override
  public Integer call() throws IOException {
    Messages messages = Messages.to(spec.commandLine().getErr());
    Comparison comparison = new Comparison(ScenarioOptions.settings(spec), protocols, messages);
    output.deliver(spec.commandLine(), ResultFolder.COMPARE, comparison::run);
    return 0;
  }
}
