package motesim.scenario.input;

import java.nio.charset.Charset;
import java.util.List;
import motesim.io.table.TimeFormat;
import org.jspecify.annotations.Nullable;

/**
 * The columns that the user picked, each a name in any case or a number from 1, and how else files
 * are to be read. What is null or empty is worked out from the file.
 *
 * @param at the time at which to read a log, or null for its end
 * @param quality the column of link quality, perhaps with ":" and its kind; or "none"
 * @param sheets the sheets or lists to take, of a file that has several
 * @param missing what stands for no reading, in place of loggers' usual error values
 * @param encoding that of a file which is not Unicode
 * @param generate whether the user asked for generated readings
 * @param sited whether positions are wanted in metres, and with their floors
 * @param others the columns of the roles that have no flag of their own, each as ROLE=COLUMN
 * @param unlisted what a direction that a file of links does not list delivers: "mirror" or "dead"
 * @param relays whether a mote may have no reading
 */
public record Columns(
    @Nullable String id,
    @Nullable String x,
    @Nullable String y,
    @Nullable String z,
    @Nullable String longitude,
    @Nullable String latitude,
    @Nullable String value,
    @Nullable String time,
    @Nullable String at,
    @Nullable String quality,
    List<String> sheets,
    List<String> missing,
    @Nullable Charset encoding,
    boolean generate,
    boolean sited,
    @Nullable String from,
    @Nullable String to,
    List<String> others,
    @Nullable String unlisted,
    @Nullable TimeFormat timeFormat,
    boolean relays) {
  /** No column is picked. */
  public static final Columns NONE =
      new Columns(null, null, null, null, null, null, null, null, null);

  /** Picks columns of motes and readings alone. */
  public Columns(
      @Nullable String id,
      @Nullable String x,
      @Nullable String y,
      @Nullable String z,
      @Nullable String longitude,
      @Nullable String latitude,
      @Nullable String value,
      @Nullable String time,
      @Nullable String at) {
    this(
        id, x, y, z, longitude, latitude, value, time, at, null, List.of(), List.of(), null, false,
        false, null, null, List.of(), null, null, false);
  }

  /** Returns the same with another column of readings, or with null none. */
  Columns withValue(@Nullable String other) {
    return withValue(other, relays);
  }

  /** Does the same, and says whether a mote may have no reading in it. */
  public Columns withValue(@Nullable String other, boolean mayLack) {
    return new Columns(
        id,
        x,
        y,
        z,
        longitude,
        latitude,
        other,
        time,
        at,
        quality,
        sheets,
        missing,
        encoding,
        generate,
        sited,
        from,
        to,
        others,
        unlisted,
        timeFormat,
        mayLack);
  }

  /** Returns the column that the user picked for a role, or null. */
  @Nullable String of(ColumnRole role) {
    return switch (role) {
      case ID -> id;
      case X -> x;
      case Y -> y;
      case Z -> z;
      case LONGITUDE -> longitude;
      case LATITUDE -> latitude;
      case TIME -> time;
      case FROM -> from;
      case TO -> to;
      default ->
          others.stream()
              .filter(pick -> pick.startsWith(role.label + "="))
              .map(pick -> pick.substring(pick.indexOf('=') + 1))
              .findFirst()
              .orElse(null);
    };
  }

  /** Returns whether the user picked a column of links other than their quality. */
  boolean picksLinks() {
    return from != null
        || to != null
        || of(ColumnRole.SIGMA) != null
        || of(ColumnRole.VARIANCE) != null;
  }
}
