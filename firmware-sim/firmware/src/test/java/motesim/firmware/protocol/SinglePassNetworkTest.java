package motesim.firmware.protocol;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import motesim.firmware.Draw;
import org.junit.jupiter.api.Test;

/**
 * Whole passes on random connected graphs of 3 to 9 motes. Mote i reads 16^i, so each hexadecimal
 * digit of a sum says how often that mote was counted.
 */
class SinglePassNetworkTest {
  private static final int NETWORKS = 500;

  /** A mote that has finished sleeps after so many rounds. */
  private static final int LINGER_ROUNDS = 40;

  private record Frame(int kind, double symbol, long label) {}

  /** One way of a link. Its frame is repeated until it is acknowledged, or replaced. */
  private static final class Link {
    final double delivery;
    Frame frame;
    int downFrom;
    int downUntil;

    Link(double delivery) {
      this.delivery = delivery;
    }

    boolean carries(int round, Random random) {
      return (round < downFrom || round >= downUntil) && random.nextDouble() < delivery;
    }
  }

  @Test
  void despiteOutagesEveryResultIsTheMeanOfAsManyDistinctMotesAsItSays() {
    int whole = 0;
    int partial = 0;
    for (int seed = 0; seed < NETWORKS; seed++) {
      List<SinglePass> motes = new Network(seed, true).run();
      for (SinglePass mote : motes) {
        double sum = mote.estimate() * mote.counted();
        assertThat(mote.finished()).as("seed %d", seed).isTrue();
        assertThat(sum).as("seed %d", seed).isCloseTo(Math.rint(sum), within(1e-3));
        assertThat(Long.toHexString(Math.round(sum)).replace("0", ""))
            .as("seed %d", seed)
            .isEqualTo("1".repeat(mote.counted()));
        whole += mote.counted() == motes.size() ? 1 : 0;
        partial += mote.counted() < motes.size() ? 1 : 0;
      }
    }

    assertThat(partial).isBetween(100, whole);
  }

  @Test
  void withLossAloneEveryMoteGetsTheMeanOfAll() {
    for (int seed = 0; seed < NETWORKS; seed++) {
      List<SinglePass> motes = new Network(seed, false).run();

      assertThat(motes)
          .as("seed %d", seed)
          .extracting(SinglePass::counted)
          .containsOnly(motes.size());
    }
  }

  private static final class Network {
    private final Random random;
    private final Link[][] links;
    private final int[] lingered;
    private final List<ScriptedTree> trees = new ArrayList<>();
    private final List<SinglePass> motes = new ArrayList<>();

    Network(int seed, boolean outages) {
      random = new Random(Draw.bits(0, seed));
      int size = random.nextInt(3, 10);
      links = new Link[size][size];
      lingered = new int[size];
      for (int a = 1; a < size; a++) {
        int sure = random.nextInt(a);
        for (int b = 0; b < a; b++) {
          if (b == sure || random.nextInt(3) == 0) {
            links[a][b] = link(outages);
            links[b][a] = link(outages);
          }
        }
      }
      for (int address = 0; address < size; address++) {
        Link[] own = links[address];
        var tree = new ScriptedTree();
        tree.expected = size;
        tree.waitRounds = random.nextInt(4);
        trees.add(tree);
        int[] neighbours = IntStream.range(0, size).filter(to -> own[to] != null).toArray();
        motes.add(tree.start(address, Math.pow(16, address), address == 0 ? 0 : 40, neighbours));
      }
    }

    private Link link(boolean outages) {
      var link = new Link(random.nextDouble(outages ? 0.2 : 0.6, 1));
      if (outages && random.nextInt(4) == 0) {
        link.downFrom = random.nextInt(15);
        link.downUntil = link.downFrom + random.nextInt(300);
      }
      return link;
    }

    List<SinglePass> run() {
      for (int round = 0; round < 3000 && !motes.stream().allMatch(SinglePass::finished); round++) {
        for (int from = 0; from < motes.size(); from++) {
          poll(round, from);
        }
        for (int from = 0; from < motes.size(); from++) {
          for (int to = 0; to < motes.size(); to++) {
            carry(round, from, to);
          }
        }
      }
      return motes;
    }

    private void poll(int round, int from) {
      SinglePass mote = motes.get(from);
      trees.get(from).round = round;
      lingered[from] += mote.finished() ? 1 : 0;
      mote.poll(
          round,
          (to, kind, symbol) -> {
            links[from][to].frame = new Frame(kind, symbol, mote.label(to));
            trees.get(from).pendingSince.putIfAbsent(to, round);
            return true;
          });
    }

    /** A frame that is lost comes late, and one whose acknowledgement is lost comes again. */
    private void carry(int round, int from, int to) {
      Link link = links[from][to];
      boolean awake = Math.max(lingered[from], lingered[to]) < LINGER_ROUNDS;
      if (awake && link != null && link.frame != null && link.carries(round, random)) {
        motes.get(to).labelled(link.frame.label());
        motes.get(to).receive(round + 1, from, link.frame.kind(), link.frame.symbol());
        if (links[to][from].carries(round, random)) {
          link.frame = null;
          trees.get(from).pendingSince.remove(to);
        }
      }
    }
  }
}
