package motesim.simulator.bus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mockito.ArgumentMatchers.any;
import static org.mockito.ArgumentMatchers.anyInt;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.when;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import motesim.firmware.Firmware;
import motesim.firmware.Header;
import motesim.firmware.Protocol;
import motesim.firmware.Radio;
import motesim.firmware.protocol.BuiltIn;
import motesim.firmware.protocol.TwoPhase;
import motesim.simulator.RunFailedException;
import motesim.simulator.Worlds;
import motesim.simulator.channel.Conditions;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import motesim.simulator.protocol.TwoPhasePlan;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
  private static final Conditions ROUGH =
      Conditions.noise(1).withLoss(0.2).withRepeats(0.1).withDelays(0.02);

  /** What mote 0 of a 3 x 3 grid does when polled. The others sleep. */
  private interface Behaviour {
    int poll(int round, Radio radio);
  }

  private static Network network(Behaviour behaviour) {
    return network(Worlds.plan(Placement.grid(3, 3), null, "custom", 0, 0), behaviour);
  }

  private static Network network(Plan plan, Behaviour behaviour) {
    Firmware firmware =
        provision -> {
          Protocol protocol = mock(Protocol.class);
          when(protocol.poll(anyInt(), any()))
              .then(
                  call ->
                      provision.address() == 0
                          ? behaviour.poll(call.getArgument(0), call.getArgument(1))
                          : Protocol.NEVER);
          return protocol;
        };
    return new Network(
        new World(plan, firmware, new double[plan.size()], Conditions.noise(1), List.of()), 1, 0);
  }

  @Test
  void aHubsSecondFrameIsCaughtAmongHundreds() {
    Placement placement = Placement.grid(20, 20);
    Plan plan = Worlds.plan(placement, new DiskLinks(placement.positions(), 99), "custom", 0, 0);
    Network network =
        network(
            plan,
            (round, radio) -> {
              for (int to = 399; to > 0; to--) {
                radio.send(to, 0, 0);
              }
              return round == 1 && radio.send(399, 0, 0) ? Protocol.NEVER : 1;
            });
    assertThatThrownBy(() -> network.runTo(2))
        .hasMessageStartingWith("in round 1, mote 1 sent a second frame to mote 400");
  }

  @Test
  void aSecondFrameOnOneLinkInOneRoundIsAnError() {
    Network network =
        network(
            (round, radio) ->
                radio.send(1, 0, 0) && radio.send(3, 0, 0) && radio.send(1, 0, 0) ? 1 : 0);
    assertThatThrownBy(() -> network.runTo(1))
        .isInstanceOf(RunFailedException.class)
        .hasMessageStartingWith("in round 0, mote 1 sent a second frame to mote 2");
  }

  @ParameterizedTest
  @CsvSource({"4, out of range", "0, out of range", "-1, no mote has", "9, no mote has"})
  void aFrameToAMoteOutOfRangeIsAnError(int to, String why) {
    Network network = network((round, radio) -> radio.send(to, 0, 0) ? 1 : 0);
    assertThatThrownBy(() -> network.runTo(1))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContaining(why);
  }

  @ParameterizedTest
  @CsvSource({"1, second frame", "8, out of range"})
  void aFoulIsCaughtAfterRoundsOfGoodBehaviour(int to, String why) {
    Network network =
        network(
            (round, radio) -> radio.send(1, 0, 0) && radio.send(round < 5 ? 3 : to, 0, 0) ? 0 : 1);
    assertThatThrownBy(() -> network.runTo(9))
        .hasMessageContaining("in round 5")
        .hasMessageContaining(why);
  }

  @ParameterizedTest
  @CsvSource({"3, second frame", "65537, no mote has", "-32768, no mote has"})
  void linksThatAreRememberedHideNoFoul(int to, String why) {
    Network network =
        network(
            (round, radio) -> radio.send(3, 0, 0) && radio.send(round < 5 ? 1 : to, 0, 0) ? 0 : 1);
    assertThatThrownBy(() -> network.runTo(9)).hasMessageContainingAll("in round 5", why);
  }

  @Test
  void aSymbolThatIsNotANumberIsAnError() {
    Network network = network((round, radio) -> radio.send(1, 0, Double.NaN) ? 1 : 0);
    assertThatThrownBy(() -> network.runTo(1)).hasMessageContaining("mote 1 sent the symbol NaN");
  }

  @Test
  void aMoteRunsOnlyInTheRoundsThatItAsksFor() {
    List<Integer> polled = new ArrayList<>();
    network((round, radio) -> polled.add(round) ? round * 300 + 1 : 0).runTo(100_000);
    assertThat(polled).containsExactly(0, 1, 301, 90_301);
  }

  @ParameterizedTest
  @ValueSource(strings = {"two-phase", "stream"})
  void threadsAndBoardsChangeNoBitEvenOnARoughChannel(String protocol) {
    Plan plan = Worlds.plan(Placement.unitSquare(300, 1), null, protocol, 2, 4);
    World world =
        Worlds.of(plan, ROUGH, new Outage(7, 30, 90), new Outage(150, 10, Protocol.NEVER));
    double[] alone = Worlds.estimates(new Network(world, 3, 0), 300, 400);
    assertThat(alone).isNotEqualTo(world.readings());
    for (int threads : new int[] {2, 5}) {
      Network shared = new Network(world, 3, 0, Map.of(), List.of(), threads);
      assertThat(Worlds.estimates(shared, 300, 400)).isEqualTo(alone);
    }
    Map<Integer, Board> boards = new HashMap<>();
    IntStream.range(0, 43).forEach(i -> boards.put(7 * i, new LocalBoard(new BuiltIn())));
    assertThat(Worlds.estimates(new Network(world, 3, 0, boards, List.of(), 1), 300, 400))
        .isEqualTo(alone);
  }

  @Test
  void withoutNoiseEveryRouteDeliversItsExactMean() {
    World world =
        Worlds.of(Worlds.plan(Placement.grid(4, 6), null, "two-phase", 0, 0), Conditions.noise(0));
    double[] before = world.readings();
    Set<Boolean> directions = new HashSet<>();
    for (int trial = 0; trial < 8; trial++) {
      double[] after =
          Worlds.estimates(new Network(world, 1, trial), 24, world.plan().iterationRounds());
      boolean across = Math.abs(after[0] - stepped(before, 0, true)) < 1e-14;
      directions.add(across);
      for (int mote = 0; mote < 24; mote++) {
        assertThat(after[mote]).isCloseTo(stepped(before, mote, across), within(1e-14));
      }
    }
    assertThat(directions).hasSize(2);
  }

  /** The first step, 0.2, toward the mean of a mote's row or column of a 4 x 6 grid. */
  private static double stepped(double[] readings, int mote, boolean across) {
    double mean =
        IntStream.range(0, 24)
            .filter(other -> across ? other / 6 == mote / 6 : other % 6 == mote % 6)
            .mapToDouble(other -> readings[other])
            .average()
            .orElseThrow();
    return 0.8 * readings[mote] + 0.2 * mean;
  }

  @Test
  void everyMoteTakesPartOnIrregularLayouts() {
    for (Placement placement : List.of(Placement.unitSquare(400, 1), Worlds.scattered(211, 1))) {
      World world = Worlds.of(Worlds.plan(placement, null, "two-phase", 0, 0), Conditions.noise(0));
      int rounds = 300 * world.plan().iterationRounds();
      double[] after = Worlds.estimates(new Network(world, 1, 0), placement.size(), rounds);
      for (int mote = 0; mote < placement.size(); mote++) {
        assertThat(after[mote]).isNotEqualTo(world.readings()[mote]);
      }
    }
  }

  @Test
  void lostTokensAndSumsLeaveTheNetworksTotalAlone() {
    // One retry leaves 1% of frames lost: many a sum, but never all twelve copies of a route.
    World world =
        Worlds.of(
            Worlds.plan(Placement.grid(12, 12), null, "two-phase", 1, 0), Worlds.lossy(0, 0.1));
    double[] after = Worlds.estimates(new Network(world, 1, 0), 144, 50 * 45);
    assertThat(Arrays.stream(after).sum())
        .isCloseTo(Arrays.stream(world.readings()).sum(), within(1e-9));
    assertThat(StatUtils.variance(after)).isLessThan(StatUtils.variance(world.readings()) / 10);
  }

  @Test
  void routesGoRoundDeadMotesAndKeepTheSurvivorsTotal() {
    TwoPhasePlan plan =
        (TwoPhasePlan) Worlds.plan(Placement.unitSquare(200, 1), null, "two-phase", 0, 32);
    // All but one mote of the second cell are dead.
    Outage[] outages =
        IntStream.range(plan.cells().firstAddress(1) + 1, plan.cells().firstAddress(2))
            .mapToObj(address -> new Outage(address, 0, Protocol.NEVER))
            .toArray(Outage[]::new);
    World world = Worlds.of(plan, Conditions.noise(0), outages);
    int[] copies = {0};
    Tap counter =
        (air, start, round) ->
            IntStream.range(start, air.size())
                .forEach(i -> copies[0] += Header.kind(air.header(i)) == TwoPhase.COPY ? 1 : 0);
    Network network = new Network(world, 1, 0, Map.of(), List.of(counter), 1);
    double[] after = Worlds.estimates(network, 200, 40 * plan.iterationRounds());
    // No route fails: 40 iterations of 4 routes, each with 4 copies over 3 hops.
    assertThat(copies[0]).isEqualTo(40 * 4 * 4 * 3);
    double moved =
        IntStream.range(0, 200)
            .filter(mote -> !Double.isNaN(after[mote]))
            .mapToDouble(mote -> after[mote] - world.readings()[mote])
            .sum();
    assertThat(moved).isCloseTo(0, within(1e-9));
  }
}
