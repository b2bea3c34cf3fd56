package motesim.io.table;

import java.io.IOException;
import java.io.InputStream;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import motesim.io.Source;
import motesim.io.TextFile;
import motesim.simulator.Figures;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;

/** Reads the placemarks of KML and the waypoints of GPX as a table. Links are never followed. */
final class MapPoints {
  private MapPoints() {}

  /** Returns the KML in a KMZ archive, or nothing if the archive is of another kind. */
  static Optional<byte[]> inArchive(Source source, byte[] bytes) {
    try (ZipFile zip = ZipFile.builder().setByteArray(bytes).get()) {
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        if (entry.getName().endsWith(".kml")) {
          try (InputStream first = zip.getInputStream(entry);
              InputStream second = zip.getInputStream(entry)) {
            TextFile.measure(source, first, TextFile.MAX_UNPACKED_BYTES);
            return Optional.of(second.readAllBytes());
          }
        }
      }
      return Optional.empty();
    } catch (IOException | IllegalArgumentException damaged) {
      // The reader of workbooks meets the same damage, and words it.
      return Optional.empty();
    }
  }

  static List<Document.Part> inKml(Source source, Element root) {
    Records points = new Records(source);
    int others = 0;
    for (Element mark : root.find("Placemark").toList()) {
      List<Element> found = mark.find("Point").toList();
      if (found.size() != 1) {
        others++;
        continue;
      }
      Element point = found.get(0);
      String[] tuple = point.text("coordinates").split("\\s*,\\s*", -1);
      if (tuple.length < 2 || tuple.length > 3) {
        throw source.error(
            point.line(),
            "the coordinates are "
                + Source.quote(point.text("coordinates"))
                + "; expected longitude,latitude and perhaps an altitude");
      }
      // By default a point is clamped to the ground, and KML ignores its altitude.
      boolean raised =
          tuple.length == 3 && point.text("altitudeMode").matches("absolute|relative.*");
      Map<String, String> record = record(mark, tuple[0], tuple[1], raised ? tuple[2] : "");
      mark.find("Data").forEach(data -> record.putIfAbsent(data.text("name"), data.text("value")));
      mark.find("SimpleData").forEach(data -> record.putIfAbsent(data.text("name"), data.text()));
      points.add(mark.line(), record);
    }
    if (others > 0) {
      source.note("left out " + Figures.count(others, "placemark") + " with no single point");
    }
    return table(source, points, "placemarks with a point");
  }

  static List<Document.Part> inGpx(Source source, Element root) {
    Records points = new Records(source);
    boolean waypoints = root.get("wpt").isPresent();
    for (Element point : root.find(waypoints ? "wpt" : "rtept").toList()) {
      points.add(
          point.line(), record(point, point.text("lon"), point.text("lat"), point.text("ele")));
    }
    if (root.get("trk").isPresent() || (waypoints && root.get("rte").isPresent())) {
      source.note("left out the tracks" + (waypoints ? " and routes" : "") + ", which are paths");
    }
    return table(source, points, "waypoints");
  }

  private static Map<String, String> record(Element point, String... coordinates) {
    Map<String, String> record = new LinkedHashMap<>();
    if (!point.text("name").isEmpty()) {
      record.put("name", point.text("name"));
    }
    for (int i = 0; i < coordinates.length; i++) {
      if (i < 2 || !coordinates[i].isEmpty()) {
        record.put(Document.GEOMETRY.get(i), coordinates[i]);
      }
    }
    return record;
  }

  private static List<Document.Part> table(Source source, Records points, String wanted) {
    if (points.isEmpty()) {
      throw source.error("no " + wanted + "; mark each mote as a point of its own");
    }
    return points.named("points");
  }
}
