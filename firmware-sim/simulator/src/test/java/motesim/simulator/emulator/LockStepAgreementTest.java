package motesim.simulator.emulator;

import static motesim.simulator.emulator.TestNetwork.HOUR;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.firmware.Draw;
import motesim.firmware.protocol.BuiltIn;
import motesim.simulator.Worlds;
import motesim.simulator.bus.Board;
import motesim.simulator.bus.LocalBoard;
import motesim.simulator.channel.Conditions;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.AlwaysOnFieldPlan;
import motesim.simulator.schedule.FieldPlan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Both link layers give a protocol the very frames that the bus does. */
class LockStepAgreementTest {
  private static final int ROUNDS = 60;

  static Stream<Arguments> protocols() {
    return Stream.of("two-phase", "stream", "damped", "gossip", "push-sum")
        .flatMap(name -> Stream.of(Arguments.of(name, true), Arguments.of(name, false)));
  }

  @ParameterizedTest
  @MethodSource("protocols")
  void anEpochEndsWithTheBitsOfLockStep(String protocol, boolean sleeps) {
    TestNetwork network = new TestNetwork(Placement.unitSquare(30, 2), protocol);
    network.epochRounds = OptionalInt.of(ROUNDS);
    FieldPlan fieldPlan =
        sleeps
            ? network.fieldPlan(1)
            : new AlwaysOnFieldPlan(
                network.plan,
                new AlwaysOnFieldPlan.Choices(0, network.seed, 40, 50, network.epochRounds));
    Emulator emulator = network.start(fieldPlan);

    emulator.runUntil(4.5 * fieldPlan.periodMicros() / 1e6);
    emulator.finish();

    // Motes that sleep count their epochs from 1.
    assertThat(network.epochs.get(2).estimates())
        .containsExactly(
            lockStep(network, sleeps ? 3 : 2), within(protocol.equals("stream") ? 1e-12 : 0));
  }

  @Test
  void radiosThatNeverSleepStayInStepThroughLateStartsAndReboots() {
    TestNetwork network =
        new TestNetwork(Worlds.plan(Placement.grid(4, 4), null, "stream", 1, 0))
            .cut(15, 0, 240)
            .cut(0, HOUR, 1.2 * HOUR)
            .cut(5, 2 * HOUR, 2.2 * HOUR);
    network.conditions = Conditions.noise(0).withLoss(0.2);
    int[] lengths = new int[16];
    List<Integer> destroyed = new ArrayList<>();
    network.observers.add(
        new Observer() {
          @Override
          public void sent(int mote, long start, long end, int channel, byte[] packet, int length) {
            lengths[mote] = length;
          }

          @Override
          public void listened(
              int mote,
              long start,
              long end,
              int channel,
              Listening outcome,
              long packetStart,
              int sender) {
            if (outcome == Listening.COLLIDED && end > 3 * HOUR * 1e9) {
              destroyed.add(lengths[sender]);
            }
          }
        });
    Emulator emulator =
        network.start(
            new AlwaysOnFieldPlan(
                network.plan, new AlwaysOnFieldPlan.Choices(0, 5, 40, 50, OptionalInt.of(200))));

    emulator.runUntil(6 * HOUR);
    emulator.finish();

    assertThat(network.epochsFrom(3 * HOUR))
        .hasSizeGreaterThan(5)
        .allMatch(epoch -> epoch.exact() == 16);
    // Only a bystander between two exchanges hears an overlap, and only of their acknowledgements.
    assertThat(destroyed).containsOnly(3);
    assertThat(emulator.ledgers()).allMatch(radio -> radio.dutyCycle() > 0.99);
  }

  @Test
  void groupsThatNeverSleepAndStartedApartMergeWhenAMoteJoinsThem() {
    TestNetwork network = new TestNetwork(Placement.grid(1, 9), "stream").cut(4, 0, 2 * HOUR);
    IntStream.range(5, 9).forEach(address -> network.cut(address, 0, HOUR));
    Emulator emulator =
        network.start(
            new AlwaysOnFieldPlan(
                network.plan, new AlwaysOnFieldPlan.Choices(0, 5, 40, 50, OptionalInt.of(50))));

    emulator.runUntil(2.5 * HOUR);
    emulator.finish();

    assertThat(network.epochsFrom(2.2 * HOUR)).isNotEmpty().allMatch(epoch -> epoch.exact() == 9);
  }

  private static double[] lockStep(TestNetwork network, long epoch) {
    Plan plan = network.plan;
    List<LocalBoard> boards = new ArrayList<>();
    for (int address = 0; address < plan.size(); address++) {
      boards.add(new LocalBoard(new BuiltIn()));
      boards
          .get(address)
          .start(
              plan.provision(address),
              TestNetwork.reading(plan.moteAt(address)),
              Draw.bits(network.seed, epoch));
    }
    double[] estimates = new double[plan.size()];
    List<List<Board.Frame>> arriving = inboxes(plan);
    for (int round = 0; round < ROUNDS; round++) {
      List<List<Board.Frame>> arrived = arriving;
      arriving = inboxes(plan);
      for (int address = 0; address < plan.size(); address++) {
        Board.Reply reply = boards.get(address).poll(round, arrived.get(address)).join();
        estimates[address] = reply.estimate();
        for (Board.Frame frame : reply.sent()) {
          arriving.get(frame.peer()).add(new Board.Frame(address, frame.header(), frame.symbol()));
        }
      }
    }
    return estimates;
  }

  private static List<List<Board.Frame>> inboxes(Plan plan) {
    return IntStream.range(0, plan.size())
        .<List<Board.Frame>>mapToObj(address -> new ArrayList<>())
        .toList();
  }
}
