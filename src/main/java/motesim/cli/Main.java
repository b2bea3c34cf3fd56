package motesim.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.file.InvalidPathException;
import java.util.ArrayList;
import java.util.List;
import motesim.io.CtrlC;
import motesim.io.Spelling;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The entry point: runs a command, and turns its failure into a message and an exit status. */
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    System.exit(run(System.out, System.err, args));
  }

  /** Does all that the process does but exit. */
  static int run(OutputStream standardOut, OutputStream standardErr, String... args) {
    PrintWriter out = new PrintWriter(standardOut, true, UTF_8);
    PrintWriter err = new PrintWriter(standardErr, true, UTF_8);
    int status = CtrlC.watch(() -> execute(out, err, args));
    if (out.checkError() && status == 0) {
      err.println("motesim: cannot write to standard output");
      status = FAILED;
    }
    return status;
  }

  /** Runs a command and returns its exit status. */
  public static int execute(PrintWriter out, PrintWriter err, String... args) {
    List<String> words = new ArrayList<>(List.of(args));
    // What follows --reading-command is another program's command line.
    int foreign = words.indexOf("--reading-command");
    boolean debug =
        words.subList(0, foreign < 0 ? words.size() : foreign).removeAll(List.of("--debug"));
    if (!words.isEmpty() && words.get(0).equals("help")) {
      words.remove(0);
      words.add("--help");
    }
    Handler handler = new Handler(err, debug);
    try {
      return Commands.tree(words.isEmpty() ? "" : words.get(0))
          .setOut(out)
          .setErr(err)
          .setExpandAtFiles(false)
          .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
          .setParameterExceptionHandler(handler)
          .setExecutionExceptionHandler(handler)
          .execute(words.toArray(String[]::new));
    } catch (OutOfMemoryError e) {
      err.println("motesim: out of memory; give Java more, as in MOTESIM_OPTS=-Xmx8g");
      return FAILED;
    }
  }

  /** Java cannot archive lambdas of picocli's interfaces, and would make them at every start. */
  private record Handler(PrintWriter err, boolean debug)
      implements CommandLine.IParameterExceptionHandler, CommandLine.IExecutionExceptionHandler {
    @Override
    public int handleParseException(ParameterException e, String[] args) {
      return refuse(e, err);
    }

    @Override
    public int handleExecutionException(
        Exception e, CommandLine command, CommandLine.ParseResult parsed) {
      return report(e, err, debug);
    }
  }

  private static int refuse(ParameterException e, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    String message = e.getMessage();
    if (e instanceof UnmatchedArgumentException unmatched && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (word.startsWith("-")) {
        String flag = word.split("=", 2)[0];
        message =
            "unknown flag "
                + Wording.quoted(flag)
                + Spelling.nearest(flag, command.getCommandSpec().optionsMap().keySet())
                    .map(meant -> "; did you mean " + meant + "?")
                    .orElse("");
      } else if (!command.getSubcommands().isEmpty()) {
        message = Spelling.unknown("command", word, command.getSubcommands().keySet());
      }
    }
    String name = command.getCommandSpec().qualifiedName();
    err.println("motesim: " + message + " (see " + name + " --help)");
    return BAD_INPUT;
  }

  private static int report(Exception e, PrintWriter err, boolean debug) {
    boolean badInput = e instanceof BadInputException || e instanceof InvalidPathException;
    if (badInput || e instanceof RunFailedException) {
      err.println("motesim: " + e.getMessage());
    } else {
      err.println("motesim: internal error: " + e + (debug ? "" : "; --debug shows where"));
    }
    if (debug) {
      e.printStackTrace(err);
    }
    return badInput ? BAD_INPUT : FAILED;
  }
}
