package motesim.scenario;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where results go.
 *
 * @param inputs the files that the scenario reads, by flag; none may be overwritten
 */
public record Outputs(Optional<Path> folder, Optional<Path> capture, Map<String, Path> inputs) {
  private static final List<Setting> INPUTS =
      Arrays.stream(Setting.values())
          .filter(
              s ->
                  s == Setting.PROFILE || (s.syntax() instanceof Syntax.Location && !s.isRunOnly()))
          .toList();

  /** Returns a folder alone. */
  public static Outputs into(Path folder) {
    return new Outputs(Optional.of(folder), Optional.empty(), Map.of());
  }

  static Outputs of(Settings settings) {
    Map<String, Path> inputs = new LinkedHashMap<>();
    INPUTS.forEach(
        input ->
            settings
                .find(input)
                .filter(input::namesFile)
                .ifPresent(file -> inputs.put(input.flag(), Path.of(file))));
    return new Outputs(settings.path(Setting.OUT), settings.path(Setting.PCAP), inputs);
  }
}
