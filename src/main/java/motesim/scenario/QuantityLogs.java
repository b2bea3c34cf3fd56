package motesim.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import motesim.io.Source;
import motesim.scenario.input.Readings;
import motesim.simulator.Figures;
import motesim.simulator.layout.ReadingLog;

/** What the sensors of an emulation read: a log for each quantity, on the first one's clock. */
final class QuantityLogs {
  /** A value that is held for this many of its mote's usual intervals, and an hour, is too old. */
  private static final int STALE_INTERVALS = 10;

  private static final double HOUR = 3600;

  private QuantityLogs() {}

  /**
   * Reads the further quantities, and lets old values lapse or warns of them.
   *
   * @param seconds the length of the run
   */
  static List<ReadingLog> of(
      Settings settings, NetworkInput input, ReadingLog first, double seconds, Messages messages) {
    List<ReadingLog> logs = new ArrayList<>(List.of(first));
    List<String> names = settings.all(Setting.VALUE);
    for (String name : names.subList(Math.min(1, names.size()), names.size())) {
      Readings further = input.further(settings, name, messages.notes());
      logs.add(further.log().get().later(further.start() - input.history().start()));
    }
    settings.require(Setting.STALE, first.spanSeconds() > 0, "a log of readings over time");
    if (settings.has(Setting.STALE)) {
      double age = Durations.seconds(settings.text(Setting.STALE));
      return logs.stream().map(log -> log.staleAfter(age)).toList();
    }
    List<String> held = new ArrayList<>();
    for (int mote = 0; mote < input.placement().size() && first.spanSeconds() > 0; mote++) {
      double longest = 0;
      for (ReadingLog log : logs) {
        longest = Math.max(longest, tooLong(log.seconds()[mote], seconds));
      }
      if (longest > 0) {
        held.add(input.placement().ids().get(mote) + " (" + Figures.duration(longest) + ")");
      }
    }
    if (!held.isEmpty()) {
      messages
          .warnings()
          .accept(
              "where a log pauses or ends early, its mote keeps the last value: "
                  + Source.list(held)
                  + "; with --stale 30m it has no reading then");
    }
    return List.copyOf(logs);
  }

  /** Returns the longest that a mote holds a value before the end, if that is too long; else 0. */
  private static double tooLong(double[] times, double end) {
    double[] intervals =
        IntStream.range(1, times.length)
            .mapToDouble(i -> times[i] - times[i - 1])
            .sorted()
            .toArray();
    double usual = intervals.length == 0 ? 0 : intervals[(intervals.length - 1) / 2];
    double longest =
        IntStream.range(0, times.length)
            .mapToDouble(i -> Math.min(end, i + 1 < times.length ? times[i + 1] : end) - times[i])
            .max()
            .orElse(0);
    return longest > Math.max(HOUR, STALE_INTERVALS * usual) ? longest : 0;
  }
}
