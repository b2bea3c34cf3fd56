package motesim.benchmarks;

import static java.util.stream.Collectors.toMap;

import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import motesim.board.BoardPool;
import motesim.boards.jvm.JvmBoard;
import motesim.boards.serial.PseudoTerminal;
import motesim.boards.serial.SerialLink;
import motesim.firmware.protocol.BuiltIn;
import motesim.firmware.protocol.Stream;
import motesim.firmware.protocol.TwoPhase;
import motesim.simulator.bus.Board;
import motesim.simulator.bus.Network;
import motesim.simulator.bus.World;
import motesim.simulator.channel.Conditions;
import motesim.simulator.layout.Placement;
import motesim.simulator.protocol.Plans;
import motesim.simulator.protocol.Topology;
import motesim.simulator.protocol.Tuning;

/**
 * Prints what boards cost on a 4 x 4 grid: rounds per second with 1 and 16 soft boards, and bytes
 * on the wire for each symbol.
 */
public final class BoardBenchmark {
  private static final int SIDE = 4;
  private static final int MOTES = SIDE * SIDE;
  private static final int INNER_MOTE = 5;
  private static final int ROUNDS = 1300;
  private static final int TIMED_TRIALS = 3;

  private static final BoardPool.Options OPTIONS =
      new BoardPool.Options(
          Duration.ofSeconds(30), SerialLink.DEFAULT_BAUD, null, null, System.err::println);

  private BoardBenchmark() {}

  /** Prints a Markdown table. */
  public static void main(String[] args) throws IOException {
    Markdown.header(
        "protocol", "rounds/s, 1 board", "rounds/s, 16 boards", "bytes on the wire per symbol");
    for (String protocol : List.of(TwoPhase.NAME, Stream.NAME)) {
      World world = world(protocol);
      System.out.printf(
          Locale.ROOT,
          "| %s | %,.0f | %,.0f | %.1f |%n",
          protocol,
          roundsPerSecond(world, IntStream.of(INNER_MOTE)),
          roundsPerSecond(world, IntStream.range(0, MOTES)),
          bytesPerSymbol(world));
    }
  }

  private static World world(String protocol) {
    double[] readings = IntStream.range(0, MOTES).asDoubleStream().toArray();
    Topology topology =
        Topology.of(Placement.grid(SIDE, SIDE), null, protocol, System.err::println);
    Tuning tuning = new Tuning(1, 0.1, 0.1, true, 0, 0, readings, null);
    return new World(
        Plans.of(topology, tuning), new BuiltIn(), readings, Conditions.noise(1), List.of());
  }

  /** Returns the median of the trials that follow one to warm up. */
  private static double roundsPerSecond(World world, IntStream addresses) {
    Map<String, String> places = addresses.boxed().collect(toMap(String::valueOf, a -> "soft"));
    try (BoardPool pool = BoardPool.open(places, OPTIONS)) {
      run(world, pool, places);
      double[] rates = new double[TIMED_TRIALS];
      for (int trial = 0; trial < TIMED_TRIALS; trial++) {
        long start = System.nanoTime();
        run(world, pool, places);
        rates[trial] = ROUNDS * 1e9 / (double) (System.nanoTime() - start);
      }
      Arrays.sort(rates);
      return rates[TIMED_TRIALS / 2];
    }
  }

  /** Returns all bytes on 16 cables, in both directions, over all symbols sent. */
  private static double bytesPerSymbol(World world) throws IOException {
    Map<String, String> places = new HashMap<>();
    PseudoTerminal[] cables = new PseudoTerminal[MOTES];
    CompletableFuture<Long> bytes = CompletableFuture.completedFuture(0L);
    for (int address = 0; address < MOTES; address++) {
      PseudoTerminal cable = PseudoTerminal.single();
      cables[address] = cable;
      places.put(String.valueOf(address), cable.port());
      bytes =
          CompletableFuture.supplyAsync(() -> serve(cable), task -> new Thread(task).start())
              .thenCombine(bytes, Long::sum);
    }
    long symbols;
    try (BoardPool pool = BoardPool.open(places, OPTIONS)) {
      symbols = run(world, pool, places);
    } finally {
      Arrays.stream(cables).forEach(PseudoTerminal::close);
    }
    return bytes.join() / (double) symbols;
  }

  /** Serves until the cable is pulled, and returns how many bytes crossed it. */
  private static long serve(PseudoTerminal cable) {
    JvmBoard board = new JvmBoard(new BuiltIn());
    byte[] buffer = new byte[4096];
    long bytes = 0;
    try {
      for (int n = cable.input().read(buffer); n >= 0; n = cable.input().read(buffer)) {
        byte[] answer = board.answer(buffer, n);
        bytes += n + answer.length;
        cable.output().write(answer);
        cable.output().flush();
      }
    } catch (IOException e) {
      // Pulling the cable may close a stream that is in use.
    }
    return bytes;
  }

  /** Runs a trial, and returns how many symbols were sent. */
  private static long run(World world, BoardPool pool, Map<String, String> places) {
    Map<Integer, Board> boards =
        places.keySet().stream().collect(toMap(Integer::valueOf, pool::board));
    try (Network network = new Network(world, 1, 0, boards, List.of(), 1)) {
      network.runTo(ROUNDS);
      return network.observe(new double[MOTES]).symbols;
    }
  }
}
