package motesim.report.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Optional;
import motesim.run.emulation.EmulationRunner;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import motesim.simulator.emulator.EventQueue;
import motesim.simulator.emulator.Observer;
import motesim.simulator.plan.Plan;

/**
 * Each radio's work in a window of an emulation, to be zoomed to single slots. It watches the run.
 */
final class Timeline implements Observer, Section {
  private static final int MOST_SPANS = 40_000;
  private static final int MOST_MOTES = 256;

  private enum Kind {
    SENDING,
    LISTENING,
    RECEIVING,
    COLLIDING,
    NUMBER
  }

  private final Plan plan;
  private final long settledFrom;
  private final ArrayNode spans = JsonNodeFactory.instance.arrayNode();
  private final boolean chosen;
  private long from;
  private long until;
  private boolean full;

  Timeline(Plan plan, EmulationRunner emulation) {
    this.plan = plan;
    Optional<double[]> window = emulation.timeline();
    chosen = window.isPresent();
    settledFrom = nanos(emulation.settledFrom());
    from = window.map(ends -> nanos(ends[0])).orElse(Long.MAX_VALUE);
    until = window.map(ends -> nanos(ends[1])).orElse(Long.MAX_VALUE);
  }

  private static long nanos(double seconds) {
    return Math.round(seconds * EventQueue.SECOND);
  }

  @Override
  public void began(long time) {
    if (!chosen && time >= settledFrom) {
      until = from < time ? Math.min(until, time) : until;
      from = Math.min(from, time);
    }
  }

  @Override
  public void sent(int mote, long start, long end, int channel, byte[] packet, int length) {
    add(mote, Kind.SENDING, start, end, channel, -1);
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
    add(mote, Kind.LISTENING, start, packetStart, channel, -1);
    if (outcome != Listening.IDLE) {
      add(
          mote,
          outcome == Listening.RECEIVED ? Kind.RECEIVING : Kind.COLLIDING,
          packetStart,
          end,
          channel,
          plan.moteAt(sender));
    }
  }

  @Override
  public boolean watches(int mote) {
    return plan.moteAt(mote) < MOST_MOTES;
  }

  @Override
  public void logged(int mote, long time, String name, double value) {
    if (time >= from && time < until && !full) {
      addSpan(mote, Kind.NUMBER, time, time, 0, -1).add(Wording.clipped("" + name) + " " + value);
    }
  }

  private void add(int address, Kind kind, long start, long end, int channel, int sender) {
    if (end <= from
        || start >= until
        || end <= start
        || full
        || plan.moteAt(address) >= MOST_MOTES) {
      return;
    }
    addSpan(address, kind, start, end, channel, sender);
  }

  private ArrayNode addSpan(int address, Kind kind, long start, long end, int channel, int sender) {
    full = spans.size() + 1 == MOST_SPANS;
    long begins = Math.max(start, from);
    return spans
        .addArray()
        .add(plan.moteAt(address))
        .add(kind.name().charAt(0) + "")
        .add((begins - from) / 1000)
        .add((Math.min(end, until) - begins) / 1000)
        .add(channel)
        .add(sender < MOST_MOTES ? sender : -1);
  }

  @Override
  public String html() {
    String title = "The radios, slot by slot";
    if (spans.isEmpty()) {
      return Html.section(
          "figures", title, "", "No radio was on in this window; --timeline chooses another.");
    }
    ObjectNode data = JsonNodeFactory.instance.objectNode();
    data.put("from", (double) from / EventQueue.SECOND).put("isEpoch", !chosen).set("spans", spans);
    ArrayNode ids = data.putArray("ids");
    plan.layout().placement().ids().stream().limit(MOST_MOTES).map(Html::name).forEach(ids::add);
    String caption =
        "From second "
            + Figures.digits((double) from / EventQueue.SECOND, 9)
            + " of the run. Drag to move, and scroll with Ctrl held to zoom. From the keyboard, ← and → move,"
            + " + and − zoom, 0 shows all, and N and P go from spell to spell. --timeline chooses another window.";
    caption += full ? " It ends early, after " + Figures.count(MOST_SPANS) + " spells." : "";
    caption += plan.size() > MOST_MOTES ? " These are the first " + MOST_MOTES + " motes." : "";
    return Html.section("timeline", title, Html.data(data), caption);
  }
}
