package motesim.simulator.emulator;

import java.util.Arrays;

/** True time, in nanoseconds, and the timers that are set: a heap with four children to a node. */
public final class EventQueue {
  /** A second. */
  public static final long SECOND = 1_000_000_000;

  private static final int UNSET = -1;

  /** The heap: times, and the numbers of their timers. Places past the end hold the latest time. */
  private long[] times = {};

  private int[] numbers = {};
  private int size;

  // By number. Moving a timer in the heap touches no object, which would seldom be in the cache.
  private int[] places = {};
  private Runnable[] actions = {};
  private int timers;

  private long now;

  /** An action that is due at one time, or at none. */
  public final class Timer {
    private final int number;

    private Timer(int number) {
      this.number = number;
    }

    /** Makes it due at a time, or now if that has passed, in place of any earlier time. */
    public void set(long time) {
      settle(number, Math.max(time, now), places[number] == UNSET ? size++ : places[number]);
    }

    /** Makes it due at no time. */
    public void cancel() {
      if (places[number] != UNSET) {
        remove(places[number]);
      }
    }
  }

  /** Returns a timer that is not yet set. */
  public Timer timer(Runnable action) {
    if (timers == places.length) {
      int room = 2 * timers + 64;
      places = Arrays.copyOf(places, room);
      actions = Arrays.copyOf(actions, room);
      // The last node may be three children short.
      numbers = Arrays.copyOf(numbers, room + 3);
      times = Arrays.copyOf(times, room + 3);
      Arrays.fill(times, size, times.length, Long.MAX_VALUE);
    }
    places[timers] = UNSET;
    actions[timers] = action;
    return new Timer(timers++);
  }

  /** Returns the present time. */
  public long now() {
    return now;
  }

  /** Returns when the next timer is due; {@code Long.MAX_VALUE} if none is set. */
  long next() {
    return size > 0 ? times[0] : Long.MAX_VALUE;
  }

  /** Runs all that is due before a time, in order, and then moves on to it. */
  void runUntil(long time) {
    while (size > 0 && times[0] < time) {
      int due = numbers[0];
      now = times[0];
      remove(0);
      actions[due].run();
    }
    now = Math.max(now, time);
  }

  private void remove(int place) {
    places[numbers[place]] = UNSET;
    long last = times[--size];
    times[size] = Long.MAX_VALUE;
    if (place < size) {
      settle(numbers[size], last, place);
    }
  }

  private void settle(int number, long time, int from) {
    int hole = from;
    while (hole > 0 && times[(hole - 1) >> 2] > time) {
      hole = move((hole - 1) >> 2, hole);
    }
    for (int first = 4 * hole + 1; hole >= from && first < size; first = 4 * hole + 1) {
      int least = earlier(earlier(first, first + 1), earlier(first + 2, first + 3));
      if (times[least] >= time) {
        break;
      }
      hole = move(least, hole);
    }
    times[hole] = time;
    numbers[hole] = number;
    places[number] = hole;
  }

  /** Goes by the sign of a difference, since a branch would be mispredicted half of the time. */
  private int earlier(int place, int other) {
    return place + ((other - place) & (int) ((times[other] - times[place]) >> 63));
  }

  private int move(int from, int to) {
    times[to] = times[from];
    numbers[to] = numbers[from];
    places[numbers[to]] = to;
    return from;
  }
}
