package motesim.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One run of a program in a process of its own.
 *
 * @param processorSeconds of all its threads, which other work adds less to; NaN except on Linux
 * @param peakMebibytes the most resident memory, as Linux last told it; 0 elsewhere
 */
record Launch(double seconds, double processorSeconds, double peakMebibytes, String out) {
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  static final Path SCRATCH = Path.of("benchmarks", "target");

  private static final long POLL_MILLIS = 100;

  /** Linux counts processor time in these, whatever its own clock. */
  private static final double TICKS_PER_SECOND = 100;

  /** Returns the command that gives these arguments to the launcher. */
  static List<String> motesim(String arguments) {
    return command(".", arguments);
  }

  /** Returns that, and then the same for release 1.1.0 if it was built. */
  static List<List<String>> releases(String arguments) {
    String baseline = System.getProperty("motesim.baseline", "");
    return baseline.isEmpty()
        ? List.of(motesim(arguments))
        : List.of(motesim(arguments), command(baseline, arguments));
  }

  private static List<String> command(String home, String arguments) {
    return Stream.concat(Stream.of(home + "/motesim"), Stream.of(arguments.split(" ", -1)))
        .toList();
  }

  /** Builds a program of benchmarks/ns3 and runs it, if ns-3 is installed. */
  static Optional<Launch> ns3(String name, String... arguments) {
    String program = SCRATCH.resolve(name).toString();
    String compile =
        "g++ -std=c++17 -O2 -Wall -Werror benchmarks/ns3/"
            + name
            + ".cc -o "
            + program
            + " -lns3-lr-wpan -lns3-spectrum -lns3-propagation -lns3-mobility -lns3-network -lns3-core";
    try {
      of(List.of(compile.split(" ", -1)));
    } catch (UncheckedIOException e) {
      System.err.println("ns-3 is left out, because this failed: " + compile);
      return Optional.empty();
    }
    return Optional.of(of(Stream.concat(Stream.of(program), Stream.of(arguments)).toList()));
  }

  /** Runs a class of the benchmarks, with the launcher's collector. */
  static Launch java(Class<?> main, String... arguments) {
    String classes = System.getProperty("java.class.path");
    List<String> words =
        new ArrayList<>(List.of(JAVA, "-XX:+UseSerialGC", "-cp", classes, main.getName()));
    words.addAll(List.of(arguments));
    return of(words);
  }

  static Launch of(List<String> command) {
    try {
      Path out = Files.createTempFile("motesim-benchmark", ".txt");
      Path err = Files.createTempFile("motesim-benchmark", ".txt");
      ProcessBuilder builder =
          new ProcessBuilder(command).redirectOutput(out.toFile()).redirectError(err.toFile());
      double before = childrenSeconds();
      long start = System.nanoTime();
      Process process = builder.start();
      double peak = 0;
      while (!process.waitFor(POLL_MILLIS, TimeUnit.MILLISECONDS)) {
        peak = Math.max(peak, peakMebibytes(process));
      }
      double seconds = (System.nanoTime() - start) / 1e9;
      String text = Files.readString(out, UTF_8);
      String complaint = Files.readString(err, UTF_8).strip();
      Files.delete(out);
      Files.delete(err);
      if (process.exitValue() != 0) {
        throw new IOException(command + " exited with " + process.exitValue() + ": " + complaint);
      }
      return new Launch(seconds, childrenSeconds() - before, peak, text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  /** Runs commands in turn, so that other work disturbs them alike, and returns each one's runs. */
  static List<List<Launch>> inTurn(int runs, List<List<String>> commands) {
    List<List<Launch>> launches = new ArrayList<>();
    commands.forEach(command -> launches.add(new ArrayList<>()));
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < commands.size(); i++) {
        launches.get(i).add(of(commands.get(i)));
      }
    }
    return launches;
  }

  /** Returns the fastest of several runs, which is the one that other work disturbed least. */
  static Launch fastest(int runs, String arguments) {
    return IntStream.range(0, runs)
        .mapToObj(i -> of(motesim(arguments)))
        .min(Comparator.comparingDouble(Launch::seconds))
        .orElseThrow();
  }

  /** Returns the processor time of all the processes that this one has waited for. */
  private static double childrenSeconds() throws IOException {
    Path stat = Path.of("/proc/self/stat");
    if (!Files.exists(stat)) {
      return Double.NaN;
    }
    // Counted from the third field, which follows the name: cutime and cstime of proc(5).
    String line = Files.readString(stat, UTF_8);
    String[] fields = line.substring(line.lastIndexOf(')') + 2).split(" ", -1);
    return (Long.parseLong(fields[13]) + Long.parseLong(fields[14])) / TICKS_PER_SECOND;
  }

  private static double peakMebibytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToDouble(line -> Double.parseDouble(line.replaceAll("\\D", "")) / 1024)
          .sum();
    } catch (IOException gone) {
      return 0;
    }
  }

  /** Returns the nanoseconds that a probe measured, for each of the things that it counted. */
  double nanosPer(String pointer) {
    return json("/nanos").asDouble() / json(pointer).asDouble();
  }

  /** Returns a value of the JSON result. */
  JsonNode json(String pointer) {
    try {
      return new ObjectMapper().readTree(out).at(pointer);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
