package motesim.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import motesim.experiment.EmulateJob;
import motesim.experiment.deploy.EmulatedRoster;
import motesim.report.data.EmulationJson;
import motesim.report.text.EmulationSummary;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.emulation.LiveGateway;
import motesim.scenario.Messages;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.schedule.FieldPlan;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** {@code motesim emulate}. */
final class EmulateCommand implements Callable<Integer> {
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this).name("emulate");
  private final OptionSpec json =
      OptionSpec.builder("--json").description("Print the JSON result alone.").build();
  private final OptionSpec listen =
      OptionSpec.builder("--listen")
          .paramLabel("PORT")
          .type(Integer.class)
          .description(
              "Run in real time, and offer the gateway's serial line on this loopback port.")
          .build();
  private final OptionSpec speed =
      OptionSpec.builder("--speed")
          .paramLabel("N")
          .type(Double.class)
          .description("With --listen, run at N times real time. Default: 1.")
          .build();
  private final OptionSpec roster =
      OptionSpec.builder("--roster")
          .paramLabel("FILE")
          .type(Path.class)
          .description(
              "With --listen, write the roster for collect here. Default: a temporary file.")
          .build();

  EmulateCommand() {
    spec.usageMessage()
        .description(
            "Run the deployed firmware in continuous time: accuracy, latency and battery life.");
    ScenarioOptions.add(spec, Setup.Use.EMULATE)
        .addOption(listen)
        .addOption(speed)
        .addOption(roster)
        .addOption(json);
  }

  CommandSpec spec() {
    return spec;
  }

  @Override
  public Integer call() throws IOException {
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    Messages messages = Messages.to(err);
    Setup setup = Setup.of(ScenarioOptions.settings(spec), Setup.Use.EMULATE, messages);
    try (EmulationOutcome emulated = emulate(setup, messages, err)) {
      if (spec.commandLine().getParseResult().hasMatchedOption(json)) {
        EmulationJson.write(emulated, out);
      } else {
        new EmulationSummary(emulated).print(out);
      }
      out.flush();
      if (emulated.failure().isPresent()) {
        throw emulated.failure().get();
      }
    }
    return 0;
  }

  private EmulationOutcome emulate(Setup setup, Messages messages, PrintWriter err) {
    Integer port = listen.getValue();
    Double times = speed.getValue();
    Path file = roster.getValue();
    if (port == null && (times != null || file != null)) {
      throw new BadInputException(
          (times != null ? "--speed" : "--roster") + " needs --listen PORT");
    }
    EmulatedRoster names = port == null ? null : EmulatedRoster.at(file);
    try (LiveGateway live =
            port == null ? null : LiveGateway.open(port, times == null ? 1 : times, err::println);
        ProgressLine progress = ProgressLine.interruptible(err)) {
      if (live == null || names == null) {
        return EmulateJob.run(setup, List.of(), messages, progress);
      }
      Consumer<FieldPlan> offer =
          fieldPlan -> {
            names.write(setup, fieldPlan);
            err.println(live.advice() + " --roster " + Settings.shellWord(names.file().toString()));
          };
      return EmulateJob.run(setup, List.of(live), offer, messages, progress);
    }
  }
}
