package motesim.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import motesim.experiment.RunJob;
import motesim.report.data.ResultJson;
import motesim.report.text.Summary;
import motesim.run.lockstep.Outcome;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code motesim run}. Its options are built without reflection, which would slow every start. */
final class RunCommand implements Callable<Integer> {
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this).name("run");
  private final OptionSpec json =
      OptionSpec.builder("--json").description("Print the JSON result alone.").build();

  RunCommand() {
    spec.usageMessage().description("Run one scenario, and measure how the motes' error falls.");
    ScenarioOptions.add(spec, Setup.Use.RUN).addOption(json);
  }

  CommandSpec spec() {
    return spec;
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Messages messages = Messages.to(err);
    Setup setup = Setup.of(ScenarioOptions.settings(spec), messages);
    Outcome outcome;
    try (ProgressLine progress = ProgressLine.interruptible(err)) {
      outcome = RunJob.run(setup, messages, progress);
    }
    if (spec.commandLine().getParseResult().hasMatchedOption(json)) {
      ResultJson.write(outcome, out);
    } else {
      new Summary(outcome).print(out);
    }
    out.flush();
    if (outcome.failure().isPresent()) {
      throw outcome.failure().get();
    }
    return 0;
  }
}
