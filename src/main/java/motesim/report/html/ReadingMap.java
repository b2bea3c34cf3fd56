package motesim.report.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.stream.IntStream;
import motesim.simulator.Figures;
import motesim.simulator.emulator.EpochAnswers;
import motesim.simulator.emulator.Observer;
import motesim.simulator.layout.Placement;
import motesim.simulator.plan.Plan;
import motesim.simulator.schedule.Sensing;
import org.jspecify.annotations.Nullable;

/** The motes, coloured by what they read in the last epoch. It watches the run. */
final class ReadingMap implements Observer {
  private static final int MOST_MOTES = 5_000;

  private final Plan plan;

  private @Nullable EpochAnswers last;

  ReadingMap(Plan plan) {
    this.plan = plan;
  }

  @Override
  public void ended(EpochAnswers epoch) {
    last = epoch;
  }

  /** Returns a map for each quantity, or none if the motes have no positions. */
  List<Section> sections(Sensing sensing) {
    List<Sensing.Quantity> quantities = sensing.quantities();
    EpochAnswers epoch = last;
    return epoch == null || plan.layout().placement().shape() instanceof Placement.Unplaced
        ? List.of()
        : IntStream.range(0, quantities.size())
            .mapToObj(i -> section(epoch, i, quantities.get(i)))
            .toList();
  }

  private Section section(EpochAnswers epoch, int index, Sensing.Quantity quantity) {
    Placement placement = plan.layout().placement();
    ObjectNode data = JsonNodeFactory.instance.objectNode();
    ArrayNode motes = data.putArray("motes");
    for (int mote = 0; mote < Math.min(MOST_MOTES, plan.size()); mote++) {
      int address = plan.addressOf(mote);
      double value = epoch.measured()[address][index];
      motes
          .addObject()
          .put("id", Html.name(plan.id(address)))
          .put("x", placement.positions().x()[mote])
          .put("y", placement.positions().y()[mote])
          .put("value", Double.isFinite(value) ? value : null)
          .put("leftOut", quantity.leavesOut(value))
          .put("isGone", !epoch.alive()[address]);
    }
    String caption =
        "What each mote read in the last epoch."
            + (plan.size() > MOST_MOTES
                ? " These are the first " + Figures.count(MOST_MOTES) + " motes."
                : "");
    return () -> Html.section("readings", "Latest " + quantity.name(), Html.data(data), caption);
  }
}
