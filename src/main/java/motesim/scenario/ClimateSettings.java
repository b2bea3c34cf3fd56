package motesim.scenario;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import motesim.scenario.input.Samples;
import motesim.scenario.input.TemperatureFile;
import motesim.scenario.input.Temperatures;
import motesim.simulator.Wording;
import motesim.simulator.heat.Climate;
import motesim.simulator.heat.Outdoor;

/** Turns {@code --temperature} into a climate. */
final class ClimateSettings {
  /** The values that name no file. A number with a unit is among them, to be refused clearly. */
  static final String WORDS = "readings|outdoor|[-+]?[\\d.,]*\\d ?°?[CFK]?";

  private static final Syntax CELSIUS = new Syntax.Real(Temperatures.COLDEST, Temperatures.HOTTEST);

  private ClimateSettings() {}

  static boolean namesFile(Settings settings) {
    return settings.find(Setting.TEMPERATURE).filter(Setting.TEMPERATURE::namesFile).isPresent();
  }

  static Optional<Climate> of(Settings settings, NetworkInput input, Messages messages) {
    if (!settings.has(Setting.TEMPERATURE)) {
      return Optional.empty();
    }
    String value = settings.text(Setting.TEMPERATURE);
    List<String> ids = input.placement().ids();
    if (Addresses.places(settings).anyMatch(ImageRules::isDeployed)
        && !input.readingsGenerated()
        && !value.equals("readings")) {
      messages
          .warnings()
          .accept(
              "an image's only sensor is its thermometer, so it reads --temperature and not its readings");
    }
    if (namesFile(settings)) {
      Samples samples =
          TemperatureFile.read(
              Path.of(value), ids, NetworkInput.columns(settings), messages.notes());
      return Optional.of(Temperatures.of(samples, ids));
    }
    if (value.equals("readings")) {
      var samples =
          input
              .history()
              .samples()
              .orElseThrow(
                  () ->
                      settings.error(
                          Setting.TEMPERATURE,
                          " is readings, but no file has any; give --readings"));
      return Optional.of(Temperatures.of(samples.get(), ids));
    }
    if (value.equals("outdoor")) {
      return Optional.of(new Outdoor());
    }
    if (!CELSIUS.accepts(value)) {
      throw settings.error(
          Setting.TEMPERATURE,
          " is " + Wording.quoted(value) + "; expected " + CELSIUS.expected() + ", in Celsius");
    }
    return Optional.of(new Climate.Steady(Double.parseDouble(value)));
  }
}
