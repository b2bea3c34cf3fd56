package motesim.scenario;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.IntStream;
import motesim.scenario.input.Columns;
import motesim.scenario.input.ReadingsFile;
import motesim.simulator.heat.Climate;
import motesim.simulator.heat.Outdoor;
import motesim.simulator.heat.TemperatureCurve;
import motesim.simulator.layout.ReadingLog;

/** Turns {@code --temperature} into a climate. */
final class ClimateSettings {
  /** The values that name no file. */
  static final String WORDS = "readings|outdoor|[-+]?\\d{1,9}(\\.\\d{1,9})?";

  private ClimateSettings() {}

  static Optional<Climate> of(Settings settings, NetworkInput input, Messages messages) {
    return settings.find(Setting.TEMPERATURE).map(value -> named(value, input, messages));
  }

  private static Climate named(String value, NetworkInput input, Messages messages) {
    if (value.equals("outdoor")) {
      return new Outdoor();
    }
    if (!value.equals("readings") && value.matches(WORDS)) {
      return new Climate.Steady(Double.parseDouble(value));
    }
    ReadingLog log =
        value.equals("readings")
            ? input.log()
            : ReadingsFile.readAll(
                    Path.of(value), input.placement().ids(), Columns.NONE, messages.notes())
                .log()
                .get();
    return new Climate.Logged(
        IntStream.range(0, log.values().length)
            .mapToObj(mote -> TemperatureCurve.through(log.seconds()[mote], log.values()[mote]))
            .toList(),
        log.spanSeconds());
  }
}
