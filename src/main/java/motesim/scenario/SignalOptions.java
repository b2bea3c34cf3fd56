package motesim.scenario;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import motesim.scenario.input.Columns;
import motesim.scenario.input.NoiseFile;
import motesim.scenario.input.WallsFile;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import motesim.simulator.energy.Profile;
import motesim.simulator.layout.Adjacency;
import motesim.simulator.layout.Disconnection;
import motesim.simulator.layout.Parts;
import motesim.simulator.layout.Placement;
import motesim.simulator.signal.Ambient;
import motesim.simulator.signal.Building;
import motesim.simulator.signal.Coverage;
import motesim.simulator.signal.Decibels;
import motesim.simulator.signal.Gains;
import motesim.simulator.signal.Site;
import motesim.simulator.signal.Walls;

/**
 * The site that a scenario's links follow from, and what else is on the air.
 *
 * @param coverage the site as drawn for the scenario's seed, if there is one
 * @param powerDbm what every mote sends with
 * @param siteWords what the summary calls the site
 * @param ambientWords and each kind of noise
 */
public record SignalOptions(
    Optional<Coverage> coverage,
    Ambient ambient,
    double powerDbm,
    Optional<String> siteWords,
    List<String> ambientWords) {
  /** The values of --noise that are a power, and no file. */
  static final String POWER = "[-+]?\\d{1,9}(\\.\\d{1,9})?( ?(?i:dBm))?";

  /**
   * Reads the settings and their files, and draws the site.
   *
   * @param floors of each mote, or empty
   * @param measured whether a trace gives the links' power
   */
  static SignalOptions of(
      Settings settings,
      Placement placement,
      int[] floors,
      boolean measured,
      Columns flags,
      Consumer<String> notes) {
    boolean sited = settings.has(Setting.SITE);
    settings.require(Setting.SHADOWING, sited, "--site");
    settings.require(Setting.WALLS, sited, "--site");
    settings.require(
        Setting.NOISE, sited || measured, "links that have a power: --site, or a trace with RSSI");
    List<String> words = new ArrayList<>();
    Optional<Building> building =
        sited ? Optional.of(building(settings, placement, floors, flags, notes)) : Optional.empty();
    double floor = building.map(found -> Decibels.ratio(found.site().noiseFloorDbm())).orElse(0.0);
    Ambient ambient = ambient(settings, floor, flags, notes, words);
    return new SignalOptions(
        building.map(
            found ->
                new Coverage(
                    Gains.draw(found, settings.whole(Setting.SEED)),
                    ambient.typicalMilliwatts(),
                    FieldOptions.channels(settings))),
        ambient,
        settings.number(Setting.TX_POWER, 0),
        building.map(found -> describe(settings, found)),
        List.copyOf(words));
  }

  private static Building building(
      Settings settings, Placement placement, int[] floors, Columns flags, Consumer<String> notes) {
    Site site = Site.named(settings.text(Setting.SITE)).orElseThrow();
    if (settings.has(Setting.PATH_LOSS)) {
      site = site.withExponent(settings.number(Setting.PATH_LOSS));
    }
    site = site.withShadowing(settings.number(Setting.SHADOWING, site.shadowingDb()));
    if (!(placement.shape() instanceof Placement.Surveyed)) {
      notes.accept(
          (placement.shape() instanceof Placement.UnitSquare
                  ? "these motes are within one square metre"
                  : "these motes are 1 m apart")
              + "; --motes gives a site real positions");
    }
    List<Walls.Wall> walls =
        settings
            .path(Setting.WALLS)
            .map(file -> WallsFile.read(file, flags, notes))
            .orElse(List.of());
    if (floors.length == 0
        && walls.stream().flatMapToInt(wall -> wall.floor().stream()).distinct().count() > 1) {
      throw settings.error(
          Setting.WALLS, " has walls on several floors, so the motes need a floor column too");
    }
    return new Building(
        site,
        placement.positions(),
        new Walls(walls, floors),
        settings.number(Setting.TX_POWER, 0));
  }

  private static String describe(Settings settings, Building building) {
    List<String> details = new ArrayList<>();
    settings.find(Setting.PATH_LOSS).ifPresent(exponent -> details.add("exponent " + exponent));
    settings.find(Setting.SHADOWING).ifPresent(db -> details.add("shadowing " + db + " dB"));
    if (!building.walls().list().isEmpty()) {
      details.add(Figures.count(building.walls().list().size(), "wall"));
    }
    long floors = Arrays.stream(building.walls().floors()).distinct().count();
    if (floors > 1) {
      details.add(Figures.count(floors, "floor"));
    }
    details.add(Figures.digits(building.powerDbm(), 3) + " dBm");
    return "the site " + building.site().name() + " (" + String.join(", ", details) + ")";
  }

  private static Ambient ambient(
      Settings settings, double floor, Columns flags, Consumer<String> notes, List<String> words) {
    double steady = floor;
    float[] trace = {};
    String noise = settings.find(Setting.NOISE).orElse("");
    if (noise.matches(POWER)) {
      double dbm = Double.parseDouble(noise.replaceAll("(?i) ?dBm", ""));
      if (dbm < NoiseFile.LEAST_DBM || dbm > NoiseFile.MOST_DBM) {
        throw settings.error(
            Setting.NOISE,
            " is %s; expected a power from %s to %s dBm, such as -90, or a file"
                .formatted(noise, NoiseFile.LEAST_DBM, NoiseFile.MOST_DBM));
      }
      steady += Decibels.ratio(dbm);
      words.add("noise of " + Figures.digits(dbm, 4) + " dBm");
    } else if (!noise.isEmpty()) {
      trace = NoiseFile.read(Path.of(noise), flags, notes);
      words.add("the noise in " + Wording.clipped(String.valueOf(Path.of(noise).getFileName())));
    }
    if (!settings.has(Setting.WIFI)) {
      return new Ambient(steady, trace, List.of(), 0);
    }
    String[] wifi = settings.text(Setting.WIFI).split("[@%]", -1);
    words.add("Wi-Fi on " + wifi[0] + " for " + wifi[1] + "% of the time");
    return new Ambient(
        steady,
        trace,
        Arrays.stream(wifi[0].split("\\+", -1)).map(Integer::valueOf).toList(),
        Double.parseDouble(wifi[1]) / 100);
  }

  /** Returns a board with the current of the power that was asked for. */
  static Profile sending(Profile board, Settings settings, Messages messages) {
    double dbm = settings.number(Setting.TX_POWER, 0);
    Optional<Profile> priced = board.sendingAt(dbm);
    String lack =
        ": the profile " + board.name() + " has no current for " + Figures.digits(dbm, 3) + " dBm";
    if (priced.isEmpty() && dbm > 0) {
      throw settings.error(Setting.TX_POWER, lack + "; see its send_milliamps_by_dbm");
    }
    if (priced.isEmpty()) {
      messages
          .warnings()
          .accept(settings.origin(Setting.TX_POWER) + lack + ", so that of 0 dBm is counted");
    }
    return priced.orElse(board);
  }

  /** Returns the links of a site, or refuses one in which the motes cannot form one network. */
  static Adjacency connectedLinks(Coverage coverage, Placement placement) {
    Adjacency links = coverage.links(Coverage.GOOD);
    Parts parts = links.parts(new BitSet());
    if (parts.count() == 1) {
      return links;
    }
    Disconnection apart = new Disconnection(placement, parts);
    int[] gap = apart.narrowestGap();
    double wallsDb =
        coverage.gains().building().walls().lossDb(placement.positions(), gap[0], gap[1]);
    throw new BadInputException(
        apart.describe(" m")
            + (wallsDb > 0
                ? "Walls and floors take " + Figures.digits(wallsDb, 3) + " dB there. "
                : "")
            + "A link must deliver "
            + Math.round(100 * Coverage.USABLE)
            + "% both ways; add a mote in the gap, or raise --tx-power. Each --seed draws other shadowing");
  }
}
