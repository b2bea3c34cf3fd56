package motesim.io.table;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.io.ParseException;
import org.locationtech.jts.io.WKTReader;

/** Points as GIS programs write them into one cell: "POINT (8.5 47.25)". */
public final class WellKnownText {
  /** PostGIS puts the number of the coordinate system first. */
  private static final Pattern POINT =
      Pattern.compile(
          "(?i)(?:SRID=(\\d{1,9});)?((?:MULTI)?POINT\\h?[ZM]{0,2}\\h?(?:\\(.{1,200}|EMPTY))");

  private WellKnownText() {}

  public static boolean isPoint(String cell) {
    return POINT.matcher(cell).matches();
  }

  /** Returns the EPSG number of a point's coordinate system, or an empty text. */
  public static String system(String cell) {
    Matcher point = POINT.matcher(cell);
    return point.matches() && point.group(1) != null ? point.group(1) : "";
  }

  /** Returns the three coordinates of a cell. A line, an area or a gap has only empty ones. */
  public static List<String> coordinates(Table table, TableRow row, int column) {
    Matcher point = POINT.matcher(row.cell(column));
    try {
      Geometry shape = point.matches() ? new WKTReader().read(point.group(2)) : null;
      if (shape == null || shape.getNumPoints() != 1) {
        return List.of("", "", "");
      }
      Coordinate at = shape.getCoordinate();
      return DoubleStream.of(at.getX(), at.getY(), at.getZ())
          .mapToObj(v -> Double.isFinite(v) ? BigDecimal.valueOf(v).toPlainString() : "")
          .toList();
    } catch (ParseException | RuntimeException e) {
      throw table.error(row, column, "expected a point, such as POINT (8.5 47.25)");
    }
  }
}
