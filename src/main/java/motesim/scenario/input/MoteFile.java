package motesim.scenario.input;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import motesim.io.table.Document;
import motesim.io.table.Table;
import org.jspecify.annotations.Nullable;

/**
 * The motes of a file, in its order.
 *
 * @param x east, in metres if the file gave longitude and latitude
 * @param y north
 * @param z up; 0 if the file gave only x and y
 * @param floors empty if they were not wanted or the file has none
 * @param readings null if they were not wanted or the file has none
 * @param radio null unless the file is a scenario whose links follow from distance
 * @param links null if they were not wanted or the file lists none
 */
public record MoteFile(
    List<String> ids,
    double[] x,
    double[] y,
    double[] z,
    int[] floors,
    SensorColumn sensors,
    @Nullable Readings readings,
    @Nullable PropagationModel radio,
    @Nullable LinksFile links) {

  /**
   * Reads the motes in a file of any format.
   *
   * @param wantReadings false if readings come from another file, to which the columns' value, time
   *     and at then belong
   * @param wantLinks false if a flag gives the links
   * @param notes takes short lines for the user
   */
  public static MoteFile read(
      Path file, Columns flags, boolean wantReadings, boolean wantLinks, Consumer<String> notes) {
    return UserFile.read(file, flags, notes, input -> read(input, wantReadings, wantLinks));
  }

  static MoteFile read(UserFile file, boolean wantReadings, boolean wantLinks) {
    Columns flags = file.flags;
    ForeignScenario scenario = file.scenario().orElse(null);
    MoteFile motes;
    Optional<LinkTable> links;
    if (scenario == null) {
      List<Document.Part> parts = file.document.parts(false);
      Table table = file.choose(parts, "motes", found -> MoteColumns.fit(found, flags));
      motes = new LayoutTable(PointColumn.unfold(table, flags), flags, wantReadings).read(true);
      links =
          file.beside(wantLinks ? parts : List.of(), LinkColumns::hasNamedEnds)
              .map(edges -> new LinkTable(edges, LinkTable.Unlisted.MIRRORED, null));
      if (motes.readings == null
          && wantReadings
          && !flags.generate()
          && file.beside(parts, found -> ReadingColumns.fit(found, flags) > 2).isPresent()) {
        throw file.source.error(
            "another of its tables may hold readings; give the file as --readings too, or ask for generated ones with --pattern");
      }
    } else {
      if (wantReadings && (flags.value() != null || flags.at() != null)) {
        throw file.source.error(
            "another simulator's scenario has no readings; give them with --readings");
      }
      motes = new LayoutTable(scenario.motes(), Columns.NONE, false).read(false);
      links = wantLinks ? scenario.links() : Optional.empty();
    }
    return new MoteFile(
        motes.ids,
        motes.x,
        motes.y,
        motes.z,
        motes.floors,
        motes.sensors,
        motes.readings,
        scenario == null ? null : scenario.medium().orElse(null),
        links.map(table -> new EdgeList(table, motes.ids, flags).read()).orElse(null));
  }
}
