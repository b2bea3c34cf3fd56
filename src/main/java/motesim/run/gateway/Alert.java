package motesim.run.gateway;

import java.util.List;
import java.util.Locale;

/**
 * Something in a network that needs a person.
 *
 * @param text what is wrong, and what to do
 * @param motes whom it is about; empty if that is not known
 */
public record Alert(Kind kind, String text, List<String> motes) {
  /** What is wrong. There is at most one alert of each kind. */
  public enum Kind {
    SILENT,
    COUNT,
    REBOOTING,
    BATTERY,
    DUPLICATE,
    UNLISTED,
    INVALID;

    /** Returns its name in JSON. */
    public String key() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Returns whether another alert tells nothing new, though its figures may have drifted. */
  boolean isLike(Alert other) {
    return kind == other.kind
        && motes.equals(other.motes)
        && (!motes.isEmpty() || text.equals(other.text));
  }
}
