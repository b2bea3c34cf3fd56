package motesim.cli;

import java.util.List;
import java.util.function.Function;
import motesim.io.Release;
import motesim.scenario.profile.Profiles;
import motesim.simulator.protocol.Plans;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The tree of commands. Building all of it would take longer than a small run does. */
final class Commands {
  private static final List<String> NAMES =
      List.of(
          "run",
          "emulate",
          "compare",
          "sweep",
          "paper",
          "init",
          "inspect",
          "profiles",
          "board",
          "provision",
          "collect",
          "completion");

  private Commands() {}

  /** Returns the root with only the named command, or with all if that is not one of them. */
  static CommandLine tree(String name) {
    // No flag takes these types, whose converters would load a hundred classes.
    System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
    // Picocli would open every jar in search of Groovy.
    System.setProperty("picocli.disable.closures", "true");
    // A reference to a method of CommandLine would keep that class out of the launcher's archive.
    Printer help = new Printer("motesim", self -> self.getUsageMessage());
    help.spec
        .usageMessage()
        .description("Simulates the firmware of sensor motes that average over noisy radio links.")
        .footer("", "Start with: motesim run");
    help.spec
        .version("motesim " + Release.name())
        .addOption(
            OptionSpec.builder("-V", "--version")
                .versionHelp(true)
                .description("Show the release.")
                .build())
        .addOption(
            OptionSpec.builder("--debug")
                .description("Show stack traces; any command takes it.")
                .build());
    CommandLine root = new CommandLine(help.spec);
    boolean alone = NAMES.contains(name) && !name.equals("completion");
    for (String wanted : alone ? List.of(name) : NAMES) {
      root.addSubcommand(wanted, command(wanted));
    }
    addHelp(root);
    return root;
  }

  private static void addHelp(CommandLine command) {
    if (command.getCommandSpec().findOption("--help") == null) {
      command
          .getCommandSpec()
          .addOption(
              OptionSpec.builder("-h", "--help")
                  .usageHelp(true)
                  .description("Show this help.")
                  .build());
    }
    command.getSubcommands().values().forEach(Commands::addHelp);
  }

  private static Object command(String name) {
    return switch (name) {
      case "run" -> new RunCommand().spec();
      case "emulate" -> new EmulateCommand().spec();
      case "compare" -> new CompareCommand();
      case "sweep" -> new SweepCommand();
      case "paper" -> new PaperCommand();
      case "init" -> new InitCommand();
      case "inspect" -> new InspectCommand().spec();
      case "profiles" -> new ProfilesCommand();
      case "board" -> new BoardCommand();
      case "provision" -> new ProvisionCommand();
      case "collect" -> new CollectCommand();
      default -> completion();
    };
  }

  private static CommandSpec completion() {
    Printer script =
        new Printer(
            "completion", self -> AutoComplete.bash("motesim", withValues(self.getParent())));
    script.spec.usageMessage().description("Print a completion script for bash and zsh.");
    return script.spec;
  }

  /** Offers the values of the flags that take one of a few names. */
  private static CommandLine withValues(CommandLine command) {
    CommandSpec spec = command.getCommandSpec();
    for (OptionSpec option : List.copyOf(spec.options())) {
      List<String> values =
          switch (option.longestName()) {
            case "--protocol" -> Plans.BUILT_IN;
            case "--profile" -> Profiles.BUILT_IN;
            default -> List.of();
          };
      if (!values.isEmpty()) {
        spec.remove(option).addOption(option.toBuilder().completionCandidates(values).build());
      }
    }
    command.getSubcommands().values().forEach(Commands::withValues);
    return command;
  }

  /** A command that only prints a text. */
  private static final class Printer implements Runnable {
    final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);
    private final Function<CommandLine, String> text;

    Printer(String name, Function<CommandLine, String> text) {
      this.text = text;
      spec.name(name);
    }

    @Override
    public void run() {
      spec.commandLine().getOut().print(text.apply(spec.commandLine()));
      spec.commandLine().getOut().flush();
    }
  }
}
