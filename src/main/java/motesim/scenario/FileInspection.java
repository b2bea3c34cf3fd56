package motesim.scenario;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import motesim.scenario.input.Columns;
import motesim.scenario.input.Inspection;
import motesim.scenario.input.Inspection.Content;
import motesim.scenario.input.MoteFile;
import motesim.simulator.BadInputException;
import org.jspecify.annotations.Nullable;

/** Inspects the files that some settings name, as a run with those settings would read them. */
public final class FileInspection {
  private static final Set<Setting> READING = EnumSet.range(Setting.READINGS, Setting.ENCODING);

  private FileInspection() {}

  /** Returns whether a setting names a file to inspect, or says how it is read. */
  public static boolean takes(Setting setting) {
    return setting == Setting.MOTES || setting == Setting.LINKS || READING.contains(setting);
  }

  /**
   * Inspects one file, or else that of --readings, --links or --motes. Beside another file, --motes
   * gives the ids to join it by.
   */
  public static Inspection of(@Nullable Path file, Settings settings) {
    List<Content> given =
        EnumSet.of(Content.READINGS, Content.LINKS).stream()
            .filter(content -> settings.has(setting(content)))
            .toList();
    int files = given.size() + (file == null ? 0 : 1);
    if (files > 1 || (files == 0 && !settings.has(Setting.MOTES))) {
      throw new BadInputException("give one file to inspect, as in: motesim inspect log.csv");
    }
    Content content = file != null ? null : given.isEmpty() ? Content.MOTES : given.get(0);
    Path path = file != null ? file : settings.path(setting(content)).orElseThrow();
    Columns flags = NetworkInput.columns(settings.with(Setting.READINGS, path));
    List<String> ids =
        settings
            .path(Setting.MOTES)
            .filter(layout -> files == 1)
            .map(layout -> MoteFile.read(layout, flags, false, false, note -> {}).ids())
            .orElse(List.of());
    return Inspection.of(path, content, ids, flags);
  }

  private static Setting setting(@Nullable Content content) {
    return content == Content.READINGS
        ? Setting.READINGS
        : content == Content.LINKS ? Setting.LINKS : Setting.MOTES;
  }
}
