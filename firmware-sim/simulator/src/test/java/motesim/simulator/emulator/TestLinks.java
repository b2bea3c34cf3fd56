package motesim.simulator.emulator;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import motesim.simulator.layout.LinkTrace;
import motesim.simulator.plan.Plan;

/** The links of a layout, which deliver everything until a test says otherwise. */
public final class TestLinks {
  private record Change(double seconds, int from, int to, int channel, float delivery) {}

  private final Plan plan;
  private final List<Change> changes = new ArrayList<>();

  TestLinks(Plan plan) {
    this.plan = plan;
  }

  /** From a time on, one direction of a link delivers nothing. */
  public void cut(int from, int to, double seconds) {
    changes.add(new Change(seconds, from, to, LinkTrace.EVERY_CHANNEL, 0));
  }

  /** From a time on, nothing gets through on a channel. */
  public void jam(int channel, double seconds) {
    changes.addAll(everyLink(seconds, channel, 0));
  }

  boolean endsTwoWay(int a, int b) {
    return changes.stream()
        .filter(change -> change.channel() == LinkTrace.EVERY_CHANNEL)
        .noneMatch(cut -> (cut.from() == a && cut.to() == b) || (cut.from() == b && cut.to() == a));
  }

  private List<Change> everyLink(double seconds, int channel, float delivery) {
    List<Change> all = new ArrayList<>();
    for (int from = 0; from < plan.size(); from++) {
      for (int to : plan.layout().adjacency().neighbours(from)) {
        all.add(new Change(seconds, from, to, channel, delivery));
      }
    }
    return all;
  }

  RadioLinks build() {
    if (changes.isEmpty()) {
      return RadioLinks.steady(plan, null, null);
    }
    List<Change> rows = everyLink(0, LinkTrace.EVERY_CHANNEL, 1);
    rows.addAll(changes);
    rows.sort(Comparator.comparingDouble(Change::seconds));
    byte[] channels = new byte[rows.size()];
    float[] deliveries = new float[rows.size()];
    float[] noRssi = new float[rows.size()];
    Arrays.fill(noRssi, Float.NaN);
    for (int i = 0; i < channels.length; i++) {
      channels[i] = (byte) rows.get(i).channel();
      deliveries[i] = rows.get(i).delivery();
    }
    return RadioLinks.replaying(
        plan,
        new LinkTrace(
            rows.stream().mapToDouble(Change::seconds).toArray(),
            rows.stream().mapToInt(Change::from).toArray(),
            rows.stream().mapToInt(Change::to).toArray(),
            channels,
            deliveries,
            noRssi,
            IntStream.rangeClosed(11, 26).boxed().toList(),
            rows.get(rows.size() - 1).seconds()));
  }
}
