package motesim.simulator.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.firmware.Firmware;
import motesim.firmware.protocol.BuiltIn;
import motesim.simulator.Worlds;
import motesim.simulator.channel.Conditions;
import motesim.simulator.energy.Cell;
import motesim.simulator.energy.Loads;
import motesim.simulator.energy.Profile;
import motesim.simulator.heat.Climate;
import motesim.simulator.heat.TemperatureCurve;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.ReadingLog;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.Sensing;
import motesim.simulator.schedule.SleepingFieldPlan;
import motesim.simulator.sensor.SensorChoice;

/** Builds an emulation with the command line's defaults, and keeps its epochs. */
public final class TestNetwork implements Observer {
  public static final double MINUTE = 60;
  public static final double HOUR = 3600;
  public static final Profile CHIP =
      new Profile(
          "chip",
          1 << 18,
          1 << 20,
          null,
          250_000,
          116,
          6.4,
          6.53,
          0.004,
          3,
          40,
          new Cell(225, 1, 0),
          40,
          true,
          Loads.NONE);

  public final Plan plan;
  public final List<EpochAnswers> epochs = new ArrayList<>();
  public final List<Deployment.PowerCut> cuts = new ArrayList<>();
  public final List<Observer> observers = new ArrayList<>(List.of(this));
  public final Map<Integer, Device.Factory> devices = new HashMap<>();
  public final TestLinks trouble;
  public IntToDoubleFunction readings = TestNetwork::reading;
  public Conditions conditions = Conditions.noise(0);
  public Firmware firmware = new BuiltIn();
  public Profile profile = CHIP;
  public Optional<Climate> climate = Optional.empty();
  public Function<Plan, RadioLinks> links;
  Sensing sensing = Sensing.PLAIN;
  List<ReadingLog> further = List.of();
  public int version = SleepingFieldPlan.LATEST_VERSION;
  public long seed = 1;
  public double periodSeconds = 300;
  public OptionalDouble guardMillis = OptionalDouble.empty();
  public OptionalInt epochRounds = OptionalInt.empty();
  public List<Integer> channels = IntStream.rangeClosed(11, 26).boxed().toList();

  public TestNetwork(Placement placement, String protocol) {
    this(Worlds.plan(placement, null, protocol, 0, 0));
  }

  public TestNetwork(Plan plan) {
    this.plan = plan;
    trouble = new TestLinks(plan);
    links = unused -> trouble.build();
  }

  /** No two subsets of the first motes have the same mean by chance. */
  public static double reading(int mote) {
    return 20 + Math.sqrt(2 + 3 * mote);
  }

  /** In air of 30 °C, every third mote goes in and out of the sun: 15 °C more, in ten minutes. */
  public static Climate clouds(int motes, SplittableRandom random) {
    List<TemperatureCurve> curves = new ArrayList<>();
    for (int mote = 0; mote < motes; mote++) {
      double sun = random.nextInt(3) == 0 ? 15 : 0;
      double shift = random.nextDouble(20 * MINUTE);
      curves.add(
          TemperatureCurve.through(
              IntStream.range(0, 150).mapToDouble(step -> shift + step * 10 * MINUTE).toArray(),
              IntStream.range(0, 150)
                  .mapToDouble(step -> 30 + (step % 4 < 2 ? 0 : sun))
                  .toArray()));
    }
    return new Climate.Logged(curves, 24 * HOUR);
  }

  public TestNetwork cut(int address, double from, double until) {
    cuts.add(new Deployment.PowerCut(address, from, until));
    return this;
  }

  public SleepingFieldPlan fieldPlan(int keyByte) {
    byte[] key = new byte[SleepingFieldPlan.KEY_BYTES];
    Arrays.fill(key, (byte) keyByte);
    var choices =
        new SleepingFieldPlan.Choices(
            version,
            OptionalLong.of(Math.round(1e6 * periodSeconds)),
            0,
            seed,
            epochRounds,
            guardMillis,
            OptionalDouble.empty(),
            channels,
            profile,
            conditions.noiseVariance(plan.layout()) == 0,
            sensing,
            id -> SensorChoice.UNSAID);
    return new SleepingFieldPlan(plan, choices, 200, key);
  }

  public Emulator start() {
    return start(fieldPlan(1));
  }

  public Emulator start(FieldPlan fieldPlan) {
    ReadingLog log =
        ReadingLog.steady(IntStream.range(0, plan.size()).mapToDouble(readings).toArray());
    return new Emulator(
        new Deployment(
            plan,
            fieldPlan,
            firmware,
            profile,
            links.apply(plan),
            conditions,
            Stream.concat(Stream.of(log), further.stream()).toList(),
            climate,
            cuts,
            seed),
        devices,
        observers);
  }

  public Emulator run(double seconds) {
    Emulator emulator = start();
    emulator.runUntil(seconds);
    emulator.finish();
    return emulator;
  }

  public List<EpochAnswers> epochsFrom(double seconds) {
    return epochs.stream().filter(epoch -> epoch.start() >= seconds).toList();
  }

  @Override
  public void ended(EpochAnswers epoch) {
    epochs.add(epoch);
  }
}
