package motesim.simulator.emulator;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;
import motesim.firmware.Draw;
import motesim.firmware.aggregate.Aggregation;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.Sensing;
import org.jspecify.annotations.Nullable;

/**
 * Sorts what the motes do into the run's epochs. One begins when the first mote starts an epoch, at
 * least most of a period after the last. It also takes the motes of any part that keeps another
 * time, so it stays open until they have finished.
 */
final class EpochRecorder {
  /** A hash of every answer. */
  long digest;

  private final Emulator world;
  private final long periodNanos;

  /** Whether motes say when they have finished. If not, an epoch lasts until their next. */
  private final boolean finishing;

  private final boolean revising;

  private final Deque<Open> open = new ArrayDeque<>();
  private final Progress[] motes;
  private final List<Sensing.Quantity> quantities;

  /** Null unless frames carry states. */
  private final @Nullable Aggregation aggregation;

  private static final class Progress {
    long number = -1;
    long began;
    boolean finished = true;
    double @Nullable [] readings;
    @Nullable Open epoch;
  }

  private final class Open {
    final long start = world.events.now();
    final long collisionsBefore = world.medium.collisions;
    final boolean[] alive = new boolean[motes.length];
    final double[][] readings = new double[motes.length][];
    final List<byte @Nullable []> states = new ArrayList<>(Collections.nCopies(motes.length, null));
    final ByteArrayOutputStream line = new ByteArrayOutputStream();
    final double[] estimates = new double[motes.length];
    final int[] counted = new int[motes.length];
    long lastAnswer = -1;
    long collisions = -1;
    int working;
  }

  EpochRecorder(Emulator world, int size, long periodNanos, boolean finishing) {
    this.world = world;
    this.periodNanos = periodNanos;
    this.finishing = finishing;
    revising = world.deployment.plan().isUnplanned();
    FieldPlan plan = world.deployment.fieldPlan();
    quantities = plan.sensing().quantities();
    aggregation =
        plan.carriesStates()
            ? new Aggregation(plan.sensing().settings(), world.deployment.firmware())
            : null;
    motes = new Progress[size];
    Arrays.setAll(motes, mote -> new Progress());
  }

  /** Returns what a mote's sensor would give now, for each quantity. */
  double[] sense(int address) {
    int mote = world.deployment.plan().moteAt(address);
    double second = (double) world.events.now() / EventQueue.SECOND;
    double[] readings = new double[quantities.size()];
    Arrays.setAll(readings, i -> world.deployment.readings().get(i).at(mote, second));
    return readings;
  }

  double[] read(int address) {
    double[] readings = sense(address);
    motes[address].readings = readings;
    return readings;
  }

  /** Takes what a device has read of the first quantities. It has none of the others. */
  void record(int address, double... first) {
    double[] readings = new double[quantities.size()];
    Arrays.setAll(readings, i -> i < first.length ? first[i] : Double.NaN);
    motes[address].readings = readings;
  }

  private double[] valid(double[] readings) {
    double[] valid = new double[readings.length];
    Arrays.setAll(valid, i -> quantities.get(i).filter(readings[i]));
    return valid;
  }

  void published(int address, byte[] bytes, int length) {
    Open epoch = motes[address].epoch;
    if (epoch != null && aggregation != null) {
      epoch.line.write(bytes, 0, length);
    }
  }

  void observe(int address, Device device) {
    Progress mote = motes[address];
    long number = device.epoch();
    boolean finished = device.finished();
    if (number == mote.number
        && finished == mote.finished
        && finishing
        && !hasRevised(address, device)) {
      return;
    }
    long now = world.events.now();
    // After a jump of the clock, an epoch may have the number of the one before.
    if (number != mote.number
        || (number >= 0
            && mote.finished
            && !finished
            && now - mote.began > periodNanos / 2
            && finishing)) {
      setFinished(mote, true);
      mote.number = number;
      mote.began = now;
      mote.epoch = current(now);
      mote.epoch.alive[address] = true;
    }
    Open epoch = mote.epoch;
    if (epoch == null) {
      return;
    }
    setFinished(mote, finished);
    epoch.readings[address] = mote.readings == null ? epoch.readings[address] : mote.readings;
    mote.readings = null;
    if (finished || !finishing) {
      epoch.estimates[address] = device.estimate();
      epoch.counted[address] = device.counted();
      if (aggregation != null) {
        byte[] state = new byte[aggregation.size];
        epoch.states.set(address, device.result(state) ? state : null);
      }
      epoch.lastAnswer = Double.isNaN(epoch.estimates[address]) ? epoch.lastAnswer : now;
    }
  }

  /** A user's protocol with no plan still hears frames once it has finished. */
  private boolean hasRevised(int address, Device device) {
    Open epoch = motes[address].epoch;
    return revising
        && motes[address].finished
        && epoch != null
        && Double.compare(device.estimate(), epoch.estimates[address]) != 0;
  }

  private static void setFinished(Progress mote, boolean finished) {
    if (mote.epoch != null && finished != mote.finished) {
      mote.epoch.working += finished ? -1 : 1;
    }
    mote.finished = finished;
  }

  void died(int address) {
    setFinished(motes[address], true);
    motes[address] = new Progress();
  }

  private Open current(long now) {
    Open last = open.peekLast();
    if (last != null && now - last.start < periodNanos - periodNanos / 50) {
      return last;
    }
    if (last != null) {
      last.collisions = world.medium.collisions - last.collisionsBefore;
    }
    while (open.size() > 1) {
      close(open.removeFirst());
    }
    Open next = new Open();
    Arrays.fill(next.estimates, Double.NaN);
    for (int address = 0; address < motes.length; address++) {
      next.alive[address] = world.nodes[address].isOn();
      next.readings[address] = world.nodes[address].sensor.wouldRead();
    }
    open.add(next);
    for (Observer observer : world.medium.observers) {
      observer.began(now);
    }
    return next;
  }

  /** Closes the epochs that are still open, except one that the end of the run has cut short. */
  void finish() {
    while (!open.isEmpty()) {
      Open epoch = open.removeFirst();
      if (epoch.working == 0 || !open.isEmpty()) {
        close(epoch);
      }
    }
  }

  private void close(Open epoch) {
    for (double estimate : epoch.estimates) {
      digest = Draw.bits(digest, Double.doubleToLongBits(estimate));
    }
    double second = (double) EventQueue.SECOND;
    double[][] valid = Arrays.stream(epoch.readings).map(this::valid).toArray(double[][]::new);
    int[] live = IntStream.range(0, motes.length).filter(mote -> epoch.alive[mote]).toArray();
    EpochFigures figures =
        aggregation == null
            ? null
            : new EpochFigures(aggregation, valid, live, world.deployment.fieldPlan());
    EpochAnswers result =
        new EpochAnswers(
            epoch.start / second,
            epoch.alive,
            Arrays.stream(valid).mapToDouble(readings -> readings[0]).toArray(),
            world.deployment.plan().truth(live, address -> valid[address][0]),
            epoch.estimates,
            epoch.counted,
            epoch.lastAnswer < 0 ? Double.NaN : (epoch.lastAnswer - epoch.start) / second,
            epoch.collisions >= 0
                ? epoch.collisions
                : world.medium.collisions - epoch.collisionsBefore,
            epoch.readings,
            figures == null ? new double[0] : figures.truth(),
            figures == null ? new boolean[motes.length] : figures.wrong(epoch.states),
            epoch.line.toByteArray());
    for (Observer observer : world.medium.observers) {
      observer.ended(result);
    }
  }
}
