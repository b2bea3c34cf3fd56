package motesim.simulator.emulator;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableSet;
import java.util.PriorityQueue;
import java.util.TreeSet;
import motesim.simulator.energy.Loads;
import motesim.simulator.energy.Profile;

/**
 * Finds when each cell is empty, and switches its mote off for good. It looks at a cell again only
 * when the board's greatest current could have emptied it, so a full coin cell is left alone for
 * most of a day. Its times are not in the {@link EventQueue}, where they would reorder ties.
 */
final class CellWatch {
  /** A mote dies at most this long after its cell is empty. */
  private static final long RESOLUTION_NANOS = 1_000_000;

  private record Look(long time, Node node) {}

  /** By address, the second at which a cell was found empty. */
  final Map<Integer, Double> emptied = new HashMap<>();

  private final Profile board;
  private final double peakMilliamps;
  private final Map<Integer, NavigableSet<Double>> reboots = new HashMap<>();
  private final PriorityQueue<Look> looks =
      new PriorityQueue<>(
          Comparator.comparingLong(Look::time).thenComparingInt(look -> look.node().address()));

  CellWatch(Deployment deployment) {
    board = deployment.profile();
    Loads loads = board.loads();
    peakMilliamps =
        Math.max(board.sendMilliamps(), board.listenMilliamps())
            + loads.processorMilliamps()
            + loads.crystalMilliamps()
            + loads.sensorMicrocoulombs() / 1000 / deployment.fieldPlan().periodSeconds()
            + board.cell().selfDischargeMilliamps();
    for (Deployment.PowerCut cut : deployment.outages()) {
      reboots.computeIfAbsent(cut.address(), any -> new TreeSet<>()).add(cut.until());
    }
  }

  /** Starts to watch a mote that runs from a cell. */
  void watch(Node node) {
    looks.add(new Look(0, node));
  }

  /** Returns the time before which no cell can be empty. */
  long nextLook() {
    return looks.isEmpty() ? Long.MAX_VALUE : looks.element().time();
  }

  /** Looks at the cells that are due. */
  void look(long now) {
    while (nextLook() <= now) {
      Node node = looks.remove().node();
      double left = board.cell().usableMilliampHours() - node.ledger().milliampHours(board);
      if (left <= 0) {
        emptied.put(node.address(), (double) now / EventQueue.SECOND);
        node.exhaust();
      } else {
        double nanos = Math.max(RESOLUTION_NANOS, 3600e9 * left / peakMilliamps);
        looks.add(new Look((long) (drainsFrom(node, now) + nanos), node));
      }
    }
  }

  /** A mote that has crashed draws nothing until it reboots, which may be never. */
  private double drainsFrom(Node node, long now) {
    NavigableSet<Double> times = reboots.get(node.address());
    Double next =
        times == null || node.isOn() || node.boots() == 0
            ? null
            : times.ceiling((double) now / EventQueue.SECOND);
    return next == null ? now : next * EventQueue.SECOND;
  }
}
