package motesim.benchmarks;

import static motesim.benchmarks.Markdown.code;
import static motesim.benchmarks.Markdown.header;
import static motesim.benchmarks.Markdown.row;
import static motesim.simulator.Figures.brief;
import static motesim.simulator.Figures.count;

import java.awt.geom.Point2D;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.simulator.Figures;
import motesim.simulator.layout.Adjacency;

/** What a site's signal, Wi-Fi and temperature add to an emulation, and how far they scale. */
final class SiteTables {
  static final String ONE_EPOCH = "--period 1m --duration 1m";

  private static final String SITE = "--site corridors";
  private static final String WORLD = SITE + " --wifi 1+6+11@30% --temperature outdoor";

  /** Each mote stands at random in a square of this side. */
  private static final double ROOM_METRES = 5;

  private SiteTables() {}

  static void print(Effort effort) throws IOException {
    operations(effort);
    sizes(List.of(50, 100), effort.choose("--period 5m --duration 10m", ONE_EPOCH));
  }

  private static void operations(Effort effort) throws IOException {
    List<Point2D> places = places(10);
    String motes = motesFlag(places) + " --period 1m --duration " + effort.choose("1d", "2h") + " ";
    int links = links(motes + WORLD);
    double[] distances =
        IntStream.range(0, places.size())
            .boxed()
            .flatMapToDouble(
                i -> places.subList(0, i).stream().mapToDouble(places.get(i)::distance))
            .sorted()
            .toArray();
    String disk = "--range " + Figures.atLeast(distances[links - 1]);
    header("a radio operation, among 100 motes", "neighbours", "ns", "x the first row");
    Launch plain = EmulationTables.probe(motes + disk);
    operationRow(disk, 2.0 * links(motes + disk) / places.size(), plain, plain);
    operationRow(WORLD, 2.0 * links / places.size(), EmulationTables.probe(motes + WORLD), plain);
  }

  private static void operationRow(String flags, double neighbours, Launch run, Launch first) {
    double nanos = run.nanosPer("/operations");
    row(code(flags), brief(neighbours), brief(nanos), brief(nanos / first.nanosPer("/operations")));
  }

  private static int links(String flags) {
    Setup setup = Setup.of(Suite.settings(flags), Setup.Use.EMULATE, Messages.SILENT);
    Adjacency links = setup.layout().adjacency();
    return IntStream.range(0, setup.layout().size()).map(links::degree).sum() / 2;
  }

  /** Prints the set-up and memory of squares of motes, with so many on a side. */
  static void sizes(List<Integer> sides, String timing) throws IOException {
    String flags = SITE + " " + timing;
    header("motes with " + code(flags), "seconds of set-up", "ms a mote", "MiB resident");
    for (int side : sides) {
      List<Point2D> places = places(side);
      Launch run = EmulationTables.probe(motesFlag(places) + " " + flags);
      double seconds = run.json("/setUpNanos").asDouble() / 1e9;
      row(
          count(places.size()),
          brief(seconds),
          brief(1000 * seconds / places.size()),
          brief(run.peakMebibytes()));
    }
  }

  private static List<Point2D> places(int side) {
    SplittableRandom random = new SplittableRandom(side);
    List<Point2D> places = new ArrayList<>();
    for (int row = 0; row < side; row++) {
      for (int column = 0; column < side; column++) {
        places.add(
            new Point2D.Double(
                ROOM_METRES * (column + random.nextDouble()),
                ROOM_METRES * (row + random.nextDouble())));
      }
    }
    return places;
  }

  private static String motesFlag(List<Point2D> places) throws IOException {
    List<String> lines = new ArrayList<>(List.of("id,x,y"));
    for (Point2D place : places) {
      lines.add("m" + lines.size() + "," + place.getX() + "," + place.getY());
    }
    return "--motes " + Files.write(Launch.SCRATCH.resolve("site.csv"), lines);
  }
}
