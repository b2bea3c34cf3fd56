package motesim.firmware.protocol;

import java.util.HashMap;
import java.util.Map;
import motesim.firmware.Provision;

/**
 * A tree that takes the first neighbour on offer. It waits 4 rounds for a neighbour's word, 10 for
 * an answer, and 80 for missing readings.
 */
final class ScriptedTree implements Tree {
  /** For each neighbour with a frame that is unacknowledged, the round since which it has been. */
  final Map<Integer, Integer> pendingSince = new HashMap<>();

  int round;
  int expected;
  int waitRounds;

  /** Starts a mote that follows this tree, and leads unless a wave comes within so many rounds. */
  SinglePass start(int address, double reading, int leadRound, int... neighbours) {
    var provision =
        new Provision(Mesh.NAME, address, 10, 0, new int[0], new int[] {0, 8}, new double[0]);
    var mote = (SinglePass) Mesh.load(provision);
    mote.follow(this);
    mote.neighbours(neighbours, neighbours.length, leadRound);
    mote.start(reading, 1);
    return mote;
  }

  @Override
  public int choose(int[] neighbours, int count, int waited) {
    return waited < waitRounds ? NOBODY : neighbours[0];
  }

  @Override
  public void lead() {}

  @Override
  public int unanswered(int neighbour) {
    Integer since = pendingSince.get(neighbour);
    return since == null ? 0 : Math.max(1, round - since);
  }

  @Override
  public int answerRounds(int neighbour) {
    return 10;
  }

  @Override
  public int patience(int neighbour) {
    return 4;
  }

  @Override
  public int expected() {
    return expected;
  }

  @Override
  public int graceRounds() {
    return 80;
  }
}
