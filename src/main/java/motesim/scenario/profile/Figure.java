package motesim.scenario.profile;

import java.util.List;
import java.util.stream.Collectors;
import motesim.io.TomlFile;
import motesim.io.TomlFile.Value;

/**
 * One line of a datasheet.
 *
 * @param key its key in the file
 * @param value the figure itself
 * @param source where it was read; empty if that is not given
 * @param estimate why it is believed, if no source states it; otherwise empty
 */
public record Figure(String key, Value value, String source, String estimate) {
  /** Reads a bare value, or a table with the value and where it comes from. */
  static Figure of(Value entry) {
    if (!entry.isTable()) {
      return new Figure(entry.key(), entry, "", "");
    }
    TomlFile table = entry.table().allowOnly(List.of("value", "source", "estimate"));
    return new Figure(
        entry.key(),
        table.require("value"),
        table.get("source").map(Value::text).orElse(""),
        table.get("estimate").map(Value::text).orElse(""));
  }

  /** Returns the value for a reader. */
  public String shown() {
    if (key.equals(Datasheet.BY_DBM)) {
      return value.items().stream()
          .map(Value::items)
          .map(
              pair ->
                  Datasheet.plain(pair.get(1).number())
                      + " at "
                      + Datasheet.plain(pair.get(0).number()))
          .collect(Collectors.joining(", "));
    }
    return key.equals(Datasheet.JAVA_RUNTIME) || key.equals(Datasheet.RADIO)
        ? value.text()
        : Datasheet.plain(value.number());
  }

  /** Returns whether the figure is marked as an estimate. */
  public boolean isEstimate() {
    return !estimate.isBlank();
  }
}
