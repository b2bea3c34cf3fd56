package motesim.report.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import motesim.run.emulation.EmulationOutcome;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import motesim.simulator.emulator.Survey;
import motesim.simulator.emulator.Survey.Direction;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.Positions;
import motesim.simulator.layout.WeakPoint;
import motesim.simulator.plan.Plan;
import motesim.simulator.signal.Coverage;
import motesim.simulator.signal.Walls;

/** The survey of a site: its walls, each link by its delivery, and the weak points. */
final class SurveyMap {
  private static final int MOST_MOTES = 5_000;
  private static final int MOST_LINKS = 4_000;
  private static final int MOST_WALLS = 10_000;
  private static final int MOST_WEAK_POINTS = 20;

  private final EmulationOutcome emulated;
  private final Survey survey;
  private final Plan plan;
  private final int motes;
  private final Walls walls;

  /** The floors that have motes, rising. Each is drawn above the last. */
  private final int[] floors;

  private record Pair(Direction there, double back) {
    double worse() {
      return Math.min(there.delivery(), back);
    }
  }

  SurveyMap(EmulationOutcome emulated, Survey survey) {
    this.emulated = emulated;
    this.survey = survey;
    plan = emulated.setup().plan();
    motes = Math.min(MOST_MOTES, plan.size());
    walls = emulated.walls();
    floors =
        walls.floors().length == 0
            ? new int[1]
            : Arrays.stream(walls.floors()).distinct().sorted().toArray();
  }

  Section map() {
    boolean placed = !(plan.layout().placement().shape() instanceof Placement.Unplaced);
    ObjectNode data = JsonNodeFactory.instance.objectNode().put("placed", placed);
    double storey = storeyHeight();
    addMotes(data.putArray("motes"), storey);
    addWalls(data.putArray("walls"), storey);
    int each = Math.max(2, 2 * MOST_LINKS / motes);
    boolean thinned = addLinks(data.putArray("links"), each);
    String caption =
        "Each link by the share of 50-byte packets that it delivers in its worse direction, while no other mote sends. The square is the gateway."
            + (placed ? "" : " The motes have no positions, so their links arrange them.")
            + (floors.length > 1 ? " Each floor is drawn above the one below it." : "")
            + (thinned ? " These are each mote's best " + each + " links; links.csv has all." : "")
            + (plan.size() > motes
                ? " These are the first " + Figures.count(motes) + " motes."
                : "")
            + (emulated.weakPoints().isEmpty()
                ? " No one mote's death would cut another off."
                : "");
    return () -> Html.section("survey", "Survey", Html.data(data), caption);
  }

  /** Returns how far apart the floors are drawn. */
  private double storeyHeight() {
    DoubleSummaryStatistics north =
        Arrays.stream(plan.layout().placement().positions().y()).summaryStatistics();
    for (Walls.Wall wall : walls.list()) {
      north.accept(wall.y1());
      north.accept(wall.y2());
    }
    return 1.2 * (north.getMax() - north.getMin()) + 3;
  }

  private void addMotes(ArrayNode list, double storey) {
    Positions positions = plan.layout().placement().positions();
    Map<Integer, Integer> cutsOff = new HashMap<>();
    emulated.weakPoints().forEach(point -> cutsOff.put(point.mote(), point.cutsOff()));
    for (int mote = 0; mote < motes; mote++) {
      ObjectNode entry =
          list.addObject()
              .put("id", id(mote))
              .put("x", positions.x()[mote])
              .put(
                  "y",
                  positions.y()[mote] + storey * Arrays.binarySearch(floors, walls.floor(mote)))
              .put("isGateway", plan.addressOf(mote) == emulated.gateway())
              .put("cutsOff", cutsOff.getOrDefault(mote, 0));
      if (floors.length > 1) {
        entry.put("floor", walls.floor(mote));
      }
    }
  }

  private void addWalls(ArrayNode list, double storey) {
    for (int level = 0; level < floors.length; level++) {
      for (Walls.Wall wall : walls.list()) {
        if (walls.standsOn(wall, floors[level]) && list.size() < MOST_WALLS) {
          ArrayNode entry = list.addArray().add(wall.x1()).add(wall.y1() + storey * level);
          entry.add(wall.x2()).add(wall.y2() + storey * level).add(wall.lossDb());
        }
      }
    }
  }

  /** Adds each mote's best links, and returns whether it has left any out. */
  private boolean addLinks(ArrayNode list, int each) {
    Map<Long, Pair> kept = new TreeMap<>();
    boolean thinned = false;
    for (int mote = 0; mote < motes; mote++) {
      List<Pair> pairs =
          survey
              .from(plan.addressOf(mote))
              .filter(there -> there.to() < motes && there.delivery() >= Coverage.USABLE)
              .map(
                  there ->
                      new Pair(
                          there,
                          survey.delivery(
                              plan.addressOf(there.to()), plan.addressOf(there.from()))))
              .sorted(
                  Comparator.comparingDouble((Pair pair) -> -Math.rint(100 * pair.worse()))
                      .thenComparingDouble(this::length))
              .toList();
      thinned |= pairs.size() > each;
      for (Pair pair : pairs.subList(0, Math.min(each, pairs.size()))) {
        int other = pair.there.to();
        kept.putIfAbsent((long) Math.min(mote, other) << 32 | Math.max(mote, other), pair);
      }
    }
    for (Pair pair : kept.values()) {
      ArrayNode entry = list.addArray().add(pair.there.from()).add(pair.there.to());
      entry.add(Math.round(100 * pair.there.delivery())).add(Math.round(100 * pair.back));
      if (!Double.isNaN(pair.there.rssi())) {
        entry.add(Math.round(pair.there.rssi()));
      }
    }
    return thinned;
  }

  private double length(Pair pair) {
    return plan.layout().placement().positions().distance(pair.there.from(), pair.there.to());
  }

  /** Returns the table of weak points, which is nothing if there are none. */
  Section weakPoints() {
    List<WeakPoint> all = emulated.weakPoints();
    if (all.isEmpty()) {
      return () -> "";
    }
    return new TableSection(
        "Weak points",
        List.of("mote", "its death cuts off", "which"),
        all.stream().limit(MOST_WEAK_POINTS).map(this::row).toList(),
        "These motes are the only way to the gateway for others, over links that deliver 10% or more both ways. A second mote near each would mend that."
            + (all.size() > MOST_WEAK_POINTS
                ? " They are the worst of " + Figures.count(all.size()) + "; result.json has all."
                : ""));
  }

  private List<String> row(WeakPoint point) {
    return List.of(
        id(point.mote()),
        Figures.count(point.cutsOff(), "mote"),
        point.some().stream()
            .map(this::id)
            .collect(
                Collectors.joining(
                    ", ", "", point.cutsOff() > point.some().size() ? ", ..." : "")));
  }

  private String id(int mote) {
    return Wording.clipped(plan.layout().id(mote));
  }
}
