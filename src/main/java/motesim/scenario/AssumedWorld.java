package motesim.scenario;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import motesim.simulator.Figures;
import motesim.simulator.emulator.Assumptions;
import motesim.simulator.emulator.Assumptions.Effect;
import motesim.simulator.heat.Climate;

/** Names the world that the settings ask for. Each effect of the emulator has its words here. */
final class AssumedWorld {
  private AssumedWorld() {}

  static Assumptions of(Settings settings, NetworkInput input, Optional<Climate> climate) {
    List<Effect> effects = new ArrayList<>();
    effects.add(
        new Effect(
            "clocks",
            climate.map(Climate::words).orElse("clocks of one rate"),
            climate.filter(Climate::changes).isEmpty()));
    effects.add(links(settings, input));
    List<String> noises = input.signal().ambientWords();
    if (!noises.isEmpty()) {
      effects.add(
          new Effect("band", String.join(", ", noises), input.signal().ambient().isQuiet()));
    } else if (input.trace() == null) {
      // A trace has in it whatever else was on the air.
      effects.add(new Effect("band", "nothing else on the air", true));
    }
    return new Assumptions(List.copyOf(effects));
  }

  private static Effect links(Settings settings, NetworkInput input) {
    double loss = settings.number(Setting.LOSS);
    String lost = Figures.percent(loss) + (settings.has(Setting.BURST) ? " in bursts" : "");
    if (input.delivery() == null && input.trace() == null) {
      return new Effect(
          "links", loss > 0 ? "links that all lose " + lost : "links that lose nothing", true);
    }
    String links = input.trace() == null ? "links of given delivery" : "a replayed trace of links";
    links = input.signal().siteWords().orElse(links);
    return new Effect("links", loss > 0 ? links + " less " + lost : links, false);
  }
}
