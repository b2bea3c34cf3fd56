package motesim.benchmarks;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import motesim.experiment.EmulateJob;
import motesim.firmware.field.link.MacHeader;
import motesim.run.Progress;
import motesim.run.emulation.EmulationOutcome;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.simulator.emulator.EventQueue;
import motesim.simulator.emulator.Observer;
import motesim.simulator.plan.Plan;

/**
 * Measures the second half of an emulation, by when Java has compiled the code and the network has
 * formed. It runs in a process of its own, and prints JSON.
 */
public final class EmulationProbe implements Observer {
  /** So many packets are kept to be replayed: the first after a quarter of the run. */
  private static final int REPLAYED = 10_000;

  private final Plan plan;
  private final long halfNanos;
  private final List<Broadcast> replay = new ArrayList<>(REPLAYED);
  private long packets;
  private long delivered;
  private long windows;

  /** The processor's time until the first mote had power. */
  private long setUpNanos;

  private long heapAtHalf;

  /** The processor's time; 0 in the first half. */
  private long startedNanos;

  private EmulationProbe(Plan plan, long halfNanos) {
    this.plan = plan;
    this.halfNanos = halfNanos;
  }

  /** Takes the flags of {@code emulate} as one word, and a file for packets. */
  public static void main(String[] args) throws IOException {
    Setup setup = Setup.of(Suite.settings(args[0]), Setup.Use.EMULATE, Messages.SILENT);
    double seconds = setup.emulation().orElseThrow().seconds().orElseThrow();
    EmulationProbe probe =
        new EmulationProbe(setup.plan(), (long) (seconds / 2 * EventQueue.SECOND));
    try (EmulationOutcome emulated =
        EmulateJob.run(setup, List.of(probe), Messages.SILENT, Progress.NONE)) {
      if (emulated.failure().isPresent()) {
        throw emulated.failure().get();
      }
    }
    Files.write(Path.of(args[1]), probe.replay.stream().map(Broadcast::line).toList());
  }

  @Override
  public void sent(int mote, long start, long end, int channel, byte[] packet, int length) {
    packets += startedNanos != 0 ? 1 : 0;
    if (replay.size() < REPLAYED && start >= halfNanos / 2) {
      replay.add(new Broadcast(start, plan.moteAt(mote), length - MacHeader.BYTES));
    }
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
    windows += startedNanos != 0 ? 1 : 0;
    delivered += startedNanos != 0 && outcome == Listening.RECEIVED ? 1 : 0;
  }

  @Override
  public void switched(int mote, long time, boolean on) {
    setUpNanos = setUpNanos == 0 ? processorNanos() : setUpNanos;
  }

  @Override
  public long stepNanos() {
    return halfNanos;
  }

  @Override
  public void reached(long time) {
    if (startedNanos == 0 && time >= halfNanos) {
      heapAtHalf = liveBytes();
      startedNanos = processorNanos();
    } else if (time >= 2 * halfNanos) {
      long nanos = processorNanos() - startedNanos;
      System.out.printf(
          Locale.ROOT,
          "{\"nanos\": %d, \"packets\": %d, \"delivered\": %d, \"operations\": %d,"
              + " \"setUpNanos\": %d, \"heap\": [%d, %d]}%n",
          nanos,
          packets,
          delivered,
          packets + windows,
          setUpNanos,
          heapAtHalf,
          liveBytes());
    }
  }

  /**
   * Returns the time that this thread has run for, which other work on the machine adds less to.
   */
  static long processorNanos() {
    return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
  }

  private static long liveBytes() {
    ManagementFactory.getMemoryMXBean().gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
