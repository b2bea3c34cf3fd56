package motesim.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import motesim.scenario.FileInspection;
import motesim.scenario.Setup;
import motesim.scenario.input.Inspection;
import motesim.simulator.BadInputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code motesim inspect}. Of a file that is refused, it shows what was understood until then. */
final class InspectCommand implements Callable<Integer> {
  private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this).name("inspect");
  private final PositionalParamSpec file =
      PositionalParamSpec.builder()
          .paramLabel("FILE")
          .arity("0..1")
          .index("0")
          .type(Path.class)
          .description(
              "A file or a folder. To say what it holds, give it as --motes, --readings or --links instead. Beside it, --motes gives the ids to join by.")
          .build();

  InspectCommand() {
    spec.usageMessage().description("Show how a file is understood, and run nothing.");
    ScenarioOptions.addFlags(
        spec.addPositional(file), FileInspection::takes, List.of(Setup.Use.RUN));
  }

  CommandSpec spec() {
    return spec;
  }

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    Inspection found = FileInspection.of(file.getValue(), ScenarioOptions.settings(spec));
    found.facts().forEach((what, fact) -> print(out, what, fact.lines().toList()));
    print(out, "notes", found.notes());
    out.flush();
    BadInputException refusal = found.refusal();
    if (refusal != null) {
      throw refusal;
    }
    return 0;
  }

  private static void print(PrintWriter out, String what, List<String> lines) {
    for (int i = 0; i < lines.size(); i++) {
      out.printf("%-9s%s%n", i == 0 ? what : "", lines.get(i));
    }
  }
}
