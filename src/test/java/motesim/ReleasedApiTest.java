package motesim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import motesim.testing.Cli;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Code and scripts that were written for any release still compile, link and run. */
class ReleasedApiTest {
  /** Holds a folder for each release, with its {@code api.txt} and {@code flags.txt}. */
  private static final Path RELEASES = Path.of("src/test/resources/released");

  /** The start of a flag's line in a help text. It ends in "=" if the flag takes a value. */
  private static final Pattern FLAG =
      Pattern.compile("^(?:  -\\w, | {6})--[a-z-]+(?:\\[?=)?", Pattern.MULTILINE);

  static Stream<Named<Listing>> releasedClasses() throws IOException {
    return ofEachRelease("api.txt", "(?m)^}\\R", Listing::parse, Listing::name);
  }

  static Stream<Named<String[]>> releasedCommands() throws IOException {
    return ofEachRelease("flags.txt", "\\R", line -> line.split(": "), parts -> parts[0]);
  }

  private static <T> Stream<Named<T>> ofEachRelease(
      String file, String separator, Function<String, T> parse, Function<T, String> name)
      throws IOException {
    List<Named<T>> entries = new ArrayList<>();
    try (Stream<Path> releases = Files.list(RELEASES)) {
      for (Path release : releases.filter(Files::isDirectory).sorted().toList()) {
        for (String text : Files.readString(release.resolve(file)).split(separator)) {
          T entry = parse.apply(text);
          entries.add(named(name.apply(entry) + " of " + release.getFileName(), entry));
        }
      }
    }
    return entries.stream();
  }

  @ParameterizedTest
  @MethodSource("releasedClasses")
  void aPromisedClassKeepsItsSupertypesSignaturesAndConstants(Listing released)
      throws ClassNotFoundException {
    Listing present = Listing.of(released.name());
    Class<?> type = Class.forName(released.name());

    assertThat(present.declaration()).isEqualTo(released.declaration());
    for (String name : released.interfaces()) {
      assertThat(type).isAssignableTo(Class.forName(name));
    }
    assertThat(present.members()).as(released.name()).containsAll(released.members());
  }

  @ParameterizedTest
  @MethodSource("releasedClasses")
  void aUsersImplementationNeedsNothingNew(Listing released) throws ClassNotFoundException {
    assertThat(Listing.of(released.name()).members())
        .as("the abstract methods of %s; give a new one an interface of its own", released.name())
        .filteredOn(member -> member.contains(" abstract "))
        .isSubsetOf(released.members());
    assertThat(Class.forName(released.name()).isSealed()).as("sealed").isFalse();
  }

  @ParameterizedTest
  @MethodSource("releasedCommands")
  void aCommandKeepsItsFlags(String[] commandAndFlags) {
    String command = commandAndFlags[0];
    Cli help = Cli.run((command + " --help").substring("motesim ".length()));

    assertThat(help.out()).startsWith("Usage: " + command + " ");
    assertThat(FLAG.matcher(help.out()).results())
        .flatMap(flag -> List.of(flag.group().strip().split(", ")))
        .as(command)
        .containsAll(List.of(commandAndFlags[1].split(" ")));
  }

  /**
   * A class as {@code javap -protected -constants} prints it.
   *
   * @param declaration its modifiers, its name and what it extends. An interface that extends a new
   *     one can gain abstract methods, so this must not change.
   * @param interfaces what it implements, which may grow
   */
  record Listing(String name, String declaration, List<String> interfaces, List<String> members) {
    private static final Pattern HEAD =
        Pattern.compile("(.*(?:class|interface) ([\\w.$]+).*?)(?: implements (.*))? \\{\\R");

    static Listing of(String name) {
      StringWriter text = new StringWriter();
      PrintWriter out = new PrintWriter(text, true);
      String classPath = System.getProperty("java.class.path");
      ToolProvider javap = ToolProvider.findFirst("javap").orElseThrow();
      int status = javap.run(out, out, "-protected", "-constants", "-cp", classPath, name);
      assertThat(status).as(text.toString()).isZero();
      return parse(text.toString());
    }

    static Listing parse(String text) {
      Matcher head = HEAD.matcher(text);
      assertThat(head.find()).as(text).isTrue();
      return new Listing(
          head.group(2),
          head.group(1),
          head.group(3) == null ? List.of() : List.of(head.group(3).split(", ?")),
          text.lines().filter(line -> line.endsWith(";")).map(String::strip).toList());
    }
  }
}
