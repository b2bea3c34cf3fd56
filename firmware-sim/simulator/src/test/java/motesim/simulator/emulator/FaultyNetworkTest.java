package motesim.simulator.emulator;

import static motesim.simulator.emulator.TestNetwork.HOUR;
import static motesim.simulator.emulator.TestNetwork.MINUTE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.LongStream;
import motesim.simulator.channel.Conditions;
import motesim.simulator.layout.Adjacency;
import motesim.simulator.layout.Parts;
import motesim.simulator.layout.Placement;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Seeded crashes, reboots, splits and merges, in heat, under jamming and with links that work one
 * way. {@code -Dmotesim.faultRuns=1000} runs more.
 */
class FaultyNetworkTest {
  private static final double LAST_FAULT = 90 * MINUTE;

  static LongStream seeds() {
    long first = Long.getLong("motesim.firstSeed", 1);
    return LongStream.range(first, first + Long.getLong("motesim.faultRuns", 25));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void everyConnectedPartEndsWithItsOwnExactMean(long seed) {
    TestNetwork network = faulty(seed);

    network.run(LAST_FAULT + HOUR);

    EpochAnswers last = network.epochs.get(network.epochs.size() - 2);
    assertThat(wrongIn(network, last))
        .as("motes without their part's mean, with seed %d", seed)
        .isEmpty();
    assertThat(network.epochs)
        .allSatisfy(
            epoch ->
                assertThat(miscounting(epoch))
                    .as(
                        "motes whose answer is not the mean of as many as it says, with seed %d",
                        seed)
                    .isEmpty());
  }

  /** Sparse layouts, so that a death often splits the network and a reboot joins it again. */
  static TestNetwork faulty(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Placement placement =
        switch (random.nextInt(4)) {
          case 0 -> Placement.grid(1, random.nextInt(4, 14));
          case 1 -> Placement.grid(random.nextInt(2, 5), random.nextInt(3, 7));
          case 2 -> Placement.cycle(random.nextInt(4, 16));
          default ->
              new Placement(
                  Placement.unitSquare(25, seed).ids(),
                  Placement.unitSquare(25, seed).positions(),
                  new Placement.Surveyed());
        };
    TestNetwork network = new TestNetwork(placement, "mesh");
    network.seed = seed;
    network.conditions = Conditions.noise(0).withLoss(0.1 * random.nextInt(3));
    network.readings = mote -> 1 << mote;
    if (random.nextBoolean()) {
      network.climate = Optional.of(TestNetwork.clouds(placement.size(), random.split()));
    }
    if (random.nextBoolean()) {
      double from = random.nextDouble(LAST_FAULT);
      random
          .ints(11, 27)
          .distinct()
          .limit(random.nextInt(4, 13))
          .forEach(channel -> network.trouble.jam(channel, from));
    }
    Adjacency links = network.plan.layout().adjacency();
    for (int oneWay = random.nextInt(3); oneWay > 0; oneWay--) {
      int mote = random.nextInt(placement.size());
      network.trouble.cut(
          mote,
          links.neighbour(mote, random.nextInt(links.degree(mote))),
          random.nextDouble(LAST_FAULT));
    }
    random
        .ints(0, placement.size())
        .distinct()
        .limit(random.nextInt(1, 4))
        .boxed()
        .toList()
        .forEach(
            address -> {
              double from = random.nextInt(5) == 0 ? 0 : random.nextDouble(LAST_FAULT - 1);
              network.cut(
                  address,
                  from,
                  random.nextInt(4) == 0
                      ? Double.POSITIVE_INFINITY
                      : random.nextDouble(from + 1, LAST_FAULT));
            });
    return network;
  }

  /** A mote that is left alone has no answer, or its own reading. */
  static List<Integer> wrongIn(TestNetwork network, EpochAnswers epoch) {
    Parts parts = new Parts(network.plan.size());
    for (int mote : epoch.live().toArray()) {
      for (int other : network.plan.layout().adjacency().neighbours(mote)) {
        if (epoch.alive()[other] && network.trouble.endsTwoWay(mote, other)) {
          parts.join(mote, other);
        }
      }
    }
    return epoch
        .live()
        .filter(
            mote -> {
              double[] readings =
                  epoch
                      .live()
                      .filter(other -> parts.of(other) == parts.of(mote))
                      .mapToDouble(network.readings)
                      .toArray();
              boolean right =
                  Math.abs(
                              epoch.estimates()[mote]
                                  - Arrays.stream(readings).average().orElseThrow())
                          < 1e-6
                      && epoch.counted()[mote] == readings.length;
              return !right && !(readings.length == 1 && Double.isNaN(epoch.estimates()[mote]));
            })
        .boxed()
        .toList();
  }

  /**
   * Each reading is a bit of its own, so a sum shows who is in it. One that is in twice carries.
   */
  private static List<Integer> miscounting(EpochAnswers epoch) {
    return epoch
        .answered()
        .filter(
            mote -> {
              double sum = epoch.estimates()[mote] * epoch.counted()[mote];
              return Math.abs(sum - Math.rint(sum)) > 1e-4
                  || Long.bitCount(Math.round(sum)) != epoch.counted()[mote];
            })
        .boxed()
        .toList();
  }
}
