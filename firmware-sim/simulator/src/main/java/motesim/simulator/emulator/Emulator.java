package motesim.simulator.emulator;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import motesim.firmware.Draw;
import motesim.firmware.Firmware;
import motesim.simulator.BadInputException;
import motesim.simulator.KeyedRandom;
import motesim.simulator.energy.Ledger;
import motesim.simulator.heat.TemperatureCurve;
import motesim.simulator.plan.Plan;

/**
 * Runs a deployment: each mote boots its own provision file, and sees the world through its HAL.
 */
public final class Emulator implements AutoCloseable {
  /** Motes are switched on at random moments within so many seconds. */
  private static final double BOOT_SECONDS = 10;

  final Deployment deployment;
  final EventQueue events = new EventQueue();
  final BlockCipher cipher = new BlockCipher();
  final RadioMedium medium;
  final EpochRecorder epochs;
  final Node[] nodes;
  private final CellWatch cells;
  private final Device.Factory factory;

  /**
   * Prepares a run.
   *
   * @param devices by address, the motes that run something other than the firmware on this JVM
   */
  public Emulator(
      Deployment deployment, Map<Integer, Device.Factory> devices, List<Observer> observers) {
    this.deployment = deployment;
    int size = deployment.plan().size();
    long seed = deployment.seed();
    medium =
        new RadioMedium(
            events, deployment, Draw.bits(seed, -1), observers.toArray(Observer[]::new));
    epochs =
        new EpochRecorder(
            this,
            size,
            1000 * deployment.fieldPlan().periodMicros(),
            deployment.fieldPlan().sleeps());
    nodes = new Node[size];
    cells = new CellWatch(deployment);
    Firmware firmware =
        new WatchedFirmware(
            deployment.firmware(), onAir -> nodes[deployment.fieldPlan().holder(onAir)]);
    Device.Factory jvm = JvmDevice.of(SymbolNoise.around(firmware, deployment));
    factory = node -> devices.getOrDefault(node.address(), jvm).boot(node);
    Optional<List<TemperatureCurve>> temperatures =
        deployment.climate().map(climate -> climate.curves(size, Draw.bits(seed, -20)));
    double[] boots = new double[size];
    for (int address = 0; address < size; address++) {
      int mote = deployment.plan().moteAt(address);
      nodes[address] =
          new Node(
              this,
              address,
              Draw.bits(seed, address),
              deployment.profile().clockPpm(),
              temperatures.map(curves -> curves.get(mote)).orElse(null));
      medium.radios[address] = nodes[address].radio();
      boots[address] = BOOT_SECONDS * KeyedRandom.uniform(Draw.bits(seed, -2), address);
    }
    for (Deployment.PowerCut cut : deployment.outages()) {
      Node node = nodes[cut.address()];
      if (boots[cut.address()] < cut.from()) {
        at(boots[cut.address()], () -> node.switchOn(factory));
      }
      at(cut.from(), node::cutPower);
      boots[cut.address()] = cut.until();
    }
    for (Node node : nodes) {
      if (node.address() != deployment.fieldPlan().gateway()) {
        cells.watch(node);
      }
      at(boots[node.address()], () -> node.switchOn(factory));
    }
    observers.forEach(observer -> observer.opened((mote, time) -> nodes[mote].localAt(time)));
  }

  private void at(double seconds, Runnable action) {
    if (seconds < Double.POSITIVE_INFINITY) {
      events.timer(action).set(Math.round(seconds * EventQueue.SECOND));
    }
  }

  /** Runs up to a time in seconds. Where it pauses on the way changes nothing. */
  public void runUntil(double seconds) {
    runTo(Math.round(seconds * EventQueue.SECOND));
  }

  /** Runs what is due next, or up to a time in nanoseconds if nothing is due before it. */
  public void step(long limit) {
    runTo(Math.min(limit - 1, events.next()) + 1);
  }

  private void runTo(long end) {
    long step = Long.MAX_VALUE;
    for (Observer observer : medium.observers) {
      step = Math.min(step, observer.stepNanos());
    }
    while (events.now() < end) {
      long pause = events.now() + Math.min(step, end - events.now());
      while (events.now() < pause) {
        events.runUntil(Math.min(pause, cells.nextLook()));
        cells.look(events.now());
      }
      for (Observer observer : medium.observers) {
        observer.reached(events.now());
      }
    }
  }

  /** Returns a mote, if it has power. */
  public Optional<MoteView> view(int address) {
    return nodes[address].view();
  }

  /** Takes a mote's power until it is revived. */
  public void kill(int address) {
    nodes[address].killed = true;
    nodes[address].cutPower();
  }

  /** Boots a mote that has no power, unless its cell is empty. */
  public void revive(int address) {
    nodes[address].killed = false;
    nodes[address].switchOn(factory);
  }

  /** Cuts or mends the links between two motes, or refuses two that have none. */
  public void setCut(int address, int other, boolean cut) {
    RadioLinks links = deployment.links();
    int[] both =
        IntStream.of(links.between(address, other), links.between(other, address))
            .filter(link -> link >= 0)
            .toArray();
    if (both.length == 0) {
      Plan plan = deployment.plan();
      throw new BadInputException(
          "motes " + plan.id(address) + " and " + plan.id(other) + " have no link");
    }
    Arrays.stream(both).forEach(link -> links.cut.set(link, cut));
  }

  /** Returns the time that has been reached, in nanoseconds. */
  public long nanos() {
    return events.now();
  }

  /** Ends the run, and hands over the last epochs. */
  public void finish() {
    epochs.finish();
  }

  /** Returns the time that has been reached. */
  public double seconds() {
    return (double) events.now() / EventQueue.SECOND;
  }

  /** Returns how many packets have been sent, acknowledgements too. */
  public long packets() {
    return medium.packets;
  }

  /** Returns how many packets an overlap has destroyed, at radios that were listening for them. */
  public long collisions() {
    return medium.collisions;
  }

  /** Returns a hash of every packet and every answer. */
  public String digest() {
    return HexFormat.of().toHexDigits(Draw.bits(medium.digest, epochs.digest));
  }

  /** Returns each mote's ledger so far, by address. */
  public List<Ledger> ledgers() {
    return Arrays.stream(nodes).map(Node::ledger).toList();
  }

  /** Returns the second at which each cell that is empty ran out, by address. */
  public Map<Integer, Double> emptied() {
    return Map.copyOf(cells.emptied);
  }

  @Override
  public void close() {
    Arrays.stream(nodes).forEach(Node::switchOff);
  }
}
