package motesim.benchmarks;

import static java.util.stream.Collectors.groupingBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import motesim.firmware.Finishing;
import motesim.firmware.field.link.MacHeader;
import motesim.run.lockstep.FieldPlanner;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.simulator.emulator.Deployment;
import motesim.simulator.emulator.Device;
import motesim.simulator.emulator.Emulator;
import motesim.simulator.emulator.Node;
import motesim.simulator.energy.Packet;
import motesim.simulator.schedule.SleepingFieldPlan;

/**
 * Gives the emulator the job that ns-3 gets: recorded broadcasts on one channel, to motes that
 * always listen and only count. A larger grid is tiled with copies of the recorded one. It runs in
 * a process of its own, and prints JSON.
 */
public final class ReplayProbe {
  /** The side of the recorded grid. */
  static final int SIDE = 10;

  /** Each tile sends so much later than the one before. */
  private static final long TILE_NANOS = 1_000_003;

  private static final long TIMED_NANOS = 3_000_000_000L;
  private static final int CHANNEL = 11;

  private long delivered;

  private ReplayProbe() {}

  /** Takes the flags of {@code emulate} as one word, and the file of broadcasts. */
  public static void main(String[] args) throws IOException {
    Setup setup = Setup.of(Suite.settings(args[0]), Setup.Use.EMULATE, Messages.SILENT);
    Deployment deployment =
        new Deployment(
            setup.plan(),
            FieldPlanner.of(setup, SleepingFieldPlan.keyOf(setup.seed()), Messages.SILENT),
            setup.world().firmware(),
            setup.profile().orElseThrow(),
            setup.field().links().get(),
            setup.world().conditions(),
            setup.emulation().orElseThrow().readings(),
            Optional.empty(),
            List.of(),
            setup.seed());
    List<Broadcast> all =
        Files.readAllLines(Path.of(args[1])).stream().map(Broadcast::parse).toList();
    ReplayProbe probe = new ReplayProbe();
    long best = Long.MAX_VALUE;
    for (long start = EmulationProbe.processorNanos();
        EmulationProbe.processorNanos() - start < TIMED_NANOS; ) {
      best = Math.min(best, probe.replay(deployment, all));
    }
    System.out.println("{\"nanos\": " + best + ", \"delivered\": " + probe.delivered + "}");
  }

  /** Returns the processor's nanoseconds. */
  private long replay(Deployment deployment, List<Broadcast> all) {
    Map<Integer, List<Broadcast>> byMote = all.stream().collect(groupingBy(Broadcast::mote));
    Map<Integer, Device.Factory> devices = new HashMap<>();
    int side = (int) Math.sqrt(deployment.plan().size());
    for (int mote = 0; mote < side * side; mote++) {
      int row = mote / side;
      int column = mote % side;
      List<Broadcast> own = byMote.getOrDefault(row % SIDE * SIDE + column % SIDE, List.of());
      long lag = TILE_NANOS * (row / SIDE * (side / SIDE) + column / SIDE);
      devices.put(deployment.plan().addressOf(mote), node -> new Broadcaster(node, own, lag));
    }
    delivered = 0;
    try (Emulator emulator = new Emulator(deployment, devices, List.of())) {
      emulator.runUntil(all.get(0).nanos() / 1e9 - 1);
      long start = EmulationProbe.processorNanos();
      emulator.runUntil(all.get(all.size() - 1).nanos() / 1e9 + 1);
      long nanos = EmulationProbe.processorNanos() - start;
      if (emulator.packets() != (long) all.size() * side * side / (SIDE * SIDE)) {
        throw new IllegalStateException("only " + emulator.packets() + " packets were sent");
      }
      return nanos;
    }
  }

  private final class Broadcaster implements Device {
    private final Node node;
    private final List<Broadcast> own;
    private final byte[] packet = new byte[Packet.MAX_BYTES];
    private final long lag;
    private int next = -1;

    Broadcaster(Node node, List<Broadcast> own, long lag) {
      this.lag = lag;
      this.node = node;
      this.own = own;
    }

    @Override
    public void wake() {
      if (next < 0) {
        listen();
      } else {
        Broadcast due = own.get(next);
        node.radio().transmit(due.nanos() + lag, CHANNEL, packet, MacHeader.BYTES + due.bytes());
      }
      node.setAlarm(++next < own.size() ? own.get(next).nanos() + lag : Long.MAX_VALUE);
    }

    private void listen() {
      node.radio().listen(node.events().now(), Long.MAX_VALUE, CHANNEL);
    }

    @Override
    public void received(byte[] bytes, int length) {
      delivered++;
      listen();
    }

    @Override
    public void ended(boolean damaged) {
      listen();
    }

    @Override
    public long epoch() {
      return -1;
    }

    @Override
    public boolean finished() {
      return true;
    }

    @Override
    public double estimate() {
      return Double.NaN;
    }

    @Override
    public int counted() {
      return Finishing.UNKNOWN;
    }
  }
}
