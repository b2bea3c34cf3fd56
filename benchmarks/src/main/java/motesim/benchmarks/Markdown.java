package motesim.benchmarks;

/** Prints tables. */
final class Markdown {
  /** Stands for a figure that needs a program which is missing. */
  static final String NOT_RUN = "not run";

  private Markdown() {}

  /** Starts a table, after an empty line. */
  static void header(String... names) {
    System.out.println();
    row(names);
    System.out.println("|" + "---|".repeat(names.length));
  }

  static void row(String... cells) {
    System.out.println("| " + String.join(" | ", cells) + " |");
  }

  static String code(String text) {
    return "`" + text + "`";
  }
}
