package motesim.simulator.sensor;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** What a quantity is, as far as the words of its name tell. */
@SuppressWarnings("ImmutableEnumChecker") // A pattern cannot change.
public enum Measurand {
  TEMPERATURE("\\p{L}*temp(?:[eé]ratur\\p{L}*)?[cf]?|t|celsius|fahrenheit"),
  HUMIDITY("\\p{L}*humid\\p{L}*|hum|rh|\\p{L}*feucht\\p{L}*"),
  PRESSURE("\\p{L}*pressure|press|luftdruck"),
  VOLTAGE("\\p{L}*voltage|volts?|vbat+|vcc|vdd"),
  ILLUMINANCE("illuminance|lux|light"),
  CARBON_DIOXIDE("co2");

  private final Pattern word;

  Measurand(String words) {
    word = Pattern.compile("(?<!\\p{L})(?:" + words + ")(?!\\p{L})");
  }

  /** Returns what a name such as {@code air_temp (°C)} stands for. */
  public static Optional<Measurand> of(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return Arrays.stream(values()).filter(kind -> kind.word.matcher(lower).find()).findFirst();
  }
}
