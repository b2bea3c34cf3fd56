package motesim.simulator.emulator;

import static java.util.stream.Collectors.joining;

import java.util.List;

/** What an emulation takes the world to be, in words for its summary. */
public record Assumptions(List<Effect> effects) {
  /**
   * What is assumed of one thing.
   *
   * @param topic its name in the JSON result
   * @param kind whether a real site is likely to be harder
   */
  public record Effect(String topic, String words, boolean kind) {}

  /** Returns the topics in which the world is kind. */
  public List<String> kindTopics() {
    return effects.stream().filter(Effect::kind).map(Effect::topic).toList();
  }

  /** Returns them all in a line, the kind ones last. */
  public String line() {
    String hard = words(false);
    String kind = words(true);
    if (kind.isEmpty()) {
      return hard;
    }
    return hard.isEmpty() ? "a kind one: " + kind : hard + "; but kind: " + kind;
  }

  private String words(boolean kind) {
    return effects.stream()
        .filter(effect -> effect.kind() == kind)
        .map(Effect::words)
        .collect(joining(", "));
  }
}
