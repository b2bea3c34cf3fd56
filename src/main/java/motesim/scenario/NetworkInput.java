package motesim.scenario;

import static java.util.Objects.requireNonNull;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import motesim.firmware.Draw;
import motesim.io.table.TimeFormat;
import motesim.scenario.input.Columns;
import motesim.scenario.input.LinksFile;
import motesim.scenario.input.MoteFile;
import motesim.scenario.input.PropagationModel;
import motesim.scenario.input.Readings;
import motesim.scenario.input.ReadingsFile;
import motesim.scenario.input.SensorColumn;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Heap;
import motesim.simulator.KeyedRandom;
import motesim.simulator.Wording;
import motesim.simulator.layout.Adjacency;
import motesim.simulator.layout.DiskLinks;
import motesim.simulator.layout.Layout;
import motesim.simulator.layout.LinkFigure;
import motesim.simulator.layout.LinkTrace;
import motesim.simulator.layout.Links;
import motesim.simulator.layout.Placement;
import motesim.simulator.layout.Positions;
import motesim.simulator.layout.ReadingLog;
import motesim.simulator.signal.Coverage;
import org.jspecify.annotations.Nullable;

/**
 * The motes, links and readings that the settings name, generated or read from files.
 *
 * @param links null where the layout's own, or the least that the routes need, should be used
 * @param delivery each link's delivery ratio, where a file gives them
 * @param sigma each link's noise, where a file gives it
 * @param trace the whole of a log of links, such as a K7 trace, of which the links and their
 *     delivery are the mean
 * @param interferenceRange that of a Cooja simulation's radio medium
 */
record NetworkInput(
    Placement placement,
    double[] readings,
    @Nullable Links links,
    @Nullable LinkFigure delivery,
    @Nullable LinkFigure sigma,
    @Nullable LinkTrace trace,
    OptionalDouble interferenceRange,
    SignalOptions signal,
    SensorColumn sensors,
    Readings history,
    boolean readingsGenerated) {
  /** Positions, a provision, and one trial's firmware and frames. */
  private static final int LEAST_BYTES_PER_MOTE = 400;

  /** Which motes need a reading. Those of a single pass can relay, and be provisioned unread. */
  enum Needed {
    ALL,
    SOME,
    NONE
  }

  static NetworkInput of(Settings settings, Needed needed, Consumer<String> notes) {
    Columns flags =
        columns(settings)
            .withValue(settings.find(Setting.VALUE).orElse(null), needed != Needed.ALL);
    boolean inLayout = needed != Needed.NONE && !settings.has(Setting.READINGS);
    boolean linksAreGiven =
        settings.has(Setting.LINKS) || settings.has(Setting.RANGE) || settings.has(Setting.SITE);
    MoteFile motes =
        settings
            .path(Setting.MOTES)
            .map(file -> MoteFile.read(file, flags, inLayout, !linksAreGiven, notes))
            .orElse(null);
    Placement placed = motes == null ? generated(settings, notes) : surveyed(settings, motes);
    LinksFile listed = listed(settings, flags, motes, placed, notes);
    Placement placement =
        placed != null ? placed : Placement.unplaced(requireNonNull(listed).ids());
    Readings read =
        needed == Needed.NONE ? null : measured(settings, flags, placement, motes, listed, notes);
    Readings readings =
        read != null
            ? read
            : Readings.steady(
                generated(settings, placement, needed == Needed.NONE ? note -> {} : notes));
    PropagationModel radio =
        listed != null || motes == null || settings.has(Setting.SITE) ? null : motes.radio();
    Links links = null;
    LinkFigure delivery = null;
    LinkFigure sigma = null;
    int[] floors = motes == null ? new int[0] : motes.floors();
    LinkTrace trace = listed == null ? null : listed.trace();
    SignalOptions signal =
        SignalOptions.of(
            settings, placement, floors, trace != null && trace.hasRssi(), flags, notes);
    if (signal.coverage().isPresent()) {
      Coverage site = signal.coverage().get();
      Adjacency adjacency = SignalOptions.connectedLinks(site, placement);
      links = adjacency;
      delivery = LinkFigure.stored(adjacency, site::delivery);
    } else if (listed != null) {
      Adjacency adjacency = Adjacency.of(placement.size(), listed.from(), listed.to());
      links = adjacency;
      delivery = figure(adjacency, listed, listed.delivery());
      sigma = figure(adjacency, listed, listed.sigma());
    } else if (radio != null) {
      radio = settings.has(Setting.RANGE) ? radio.withRange(settings.number(Setting.RANGE)) : radio;
      links = new DiskLinks(placement.positions(), radio.range());
      delivery =
          radio.delivery(radio.range()) < 1
              ? byDistance(radio, placement.positions(), links.adjacency())
              : null;
    } else if (settings.has(Setting.RANGE)) {
      links = new DiskLinks(placement.positions(), settings.number(Setting.RANGE));
    }
    return new NetworkInput(
        placement,
        readings.values(),
        links,
        delivery,
        sigma,
        trace,
        radio == null ? OptionalDouble.empty() : OptionalDouble.of(radio.interferenceRange()),
        signal,
        motes == null ? SensorColumn.ABSENT : motes.sensors(),
        readings,
        read == null);
  }

  private static @Nullable LinksFile listed(
      Settings settings,
      Columns flags,
      @Nullable MoteFile motes,
      @Nullable Placement placed,
      Consumer<String> notes) {
    LinksFile listed =
        settings
            .path(Setting.LINKS)
            .map(file -> LinksFile.read(file, placed == null ? null : placed.ids(), flags, notes))
            .orElse(motes == null ? null : motes.links());
    for (Setting setting :
        List.of(Setting.QUALITY, Setting.FROM_COLUMN, Setting.TO_COLUMN, Setting.UNLISTED)) {
      settings.require(setting, listed != null, "a file of links");
    }
    return listed;
  }

  /** Returns the readings that a file gives, or null if none does. */
  private static @Nullable Readings measured(
      Settings settings,
      Columns flags,
      Placement placement,
      @Nullable MoteFile motes,
      @Nullable LinksFile listed,
      Consumer<String> notes) {
    boolean inGraph = listed != null && listed.hasReadings() && !flags.generate();
    Readings read =
        settings
            .path(Setting.READINGS)
            .or(() -> settings.path(Setting.LINKS).filter(file -> inGraph))
            .map(file -> ReadingsFile.readAll(file, placement.ids(), flags, notes))
            .orElse(motes == null ? null : motes.readings());
    settings.require(Setting.PATTERN, read == null, "a layout without readings of its own");
    settings.require(
        Setting.VALUE, read != null || ClimateSettings.namesFile(settings), "a file with readings");
    return read;
  }

  /** Reads another quantity from the file that gave the first. Only its warnings are news. */
  Readings further(Settings settings, String name, Consumer<String> notes) {
    Columns flags = columns(settings).withValue(name, true);
    Consumer<String> warnings =
        note -> {
          if (note.startsWith("warning")) {
            notes.accept(note);
          }
        };
    Readings read =
        settings.path(Setting.READINGS).isEmpty() && settings.has(Setting.MOTES)
            ? MoteFile.read(Path.of(settings.text(Setting.MOTES)), flags, true, false, warnings)
                .readings()
            : settings
                .path(Setting.READINGS)
                .or(() -> settings.path(Setting.LINKS))
                .map(file -> ReadingsFile.readAll(file, placement.ids(), flags, warnings))
                .orElse(null);
    if (read == null) {
      throw settings.error(
          Setting.VALUE, ": " + Wording.quoted(name) + " needs a file with readings");
    }
    return read;
  }

  /** Works each link's delivery out once, as a run asks for it with every frame. */
  private static LinkFigure byDistance(
      PropagationModel radio, Positions positions, Adjacency links) {
    return LinkFigure.stored(
        links, (a, b) -> radio.delivery(Math.min(radio.range(), positions.distance(a, b))));
  }

  /** Returns the links of a layout that deliver enough, both ways, to hold a network together. */
  Adjacency usableLinks(Layout layout) {
    if (signal.coverage().isPresent()) {
      return signal.coverage().get().links(Coverage.USABLE);
    }
    return delivery == null
        ? layout.adjacency()
        : layout.adjacency().atLeast(Coverage.USABLE, delivery);
  }

  /** Reads the readings over time: a whole log, or else steady ones. */
  ReadingLog log() {
    return history.log().get();
  }

  private static @Nullable LinkFigure figure(
      Adjacency links, LinksFile file, double @Nullable [] values) {
    return values == null ? null : LinkFigure.listed(links, file.from(), file.to(), values);
  }

  static Columns columns(Settings settings) {
    for (Setting setting : Setting.values()) {
      boolean hasTable =
          settings.has(Setting.MOTES)
              || settings.has(Setting.READINGS)
              || (setting != Setting.AT && ClimateSettings.namesFile(settings))
              || ((setting == Setting.VALUE || setting == Setting.TIME_COLUMN)
                  && settings.has(Setting.LINKS));
      settings.require(
          setting, hasTable || !setting.picksFromTable(), "a file to read: --motes or --readings");
    }
    return new Columns(
        settings.find(Setting.ID_COLUMN).orElse(null),
        settings.find(Setting.X_COLUMN).orElse(null),
        settings.find(Setting.Y_COLUMN).orElse(null),
        settings.find(Setting.Z_COLUMN).orElse(null),
        settings.find(Setting.LON_COLUMN).orElse(null),
        settings.find(Setting.LAT_COLUMN).orElse(null),
        settings.find(Setting.VALUE).orElse(null),
        settings.find(Setting.TIME_COLUMN).orElse(null),
        settings.find(Setting.AT).orElse(null),
        settings.find(Setting.QUALITY).orElse(null),
        settings.all(Setting.SHEET),
        settings.all(Setting.MISSING),
        settings.find(Setting.ENCODING).map(name -> encoding(settings, name)).orElse(null),
        settings.has(Setting.PATTERN),
        settings.has(Setting.SITE),
        settings.find(Setting.FROM_COLUMN).orElse(null),
        settings.find(Setting.TO_COLUMN).orElse(null),
        settings.all(Setting.COLUMN),
        settings.find(Setting.UNLISTED).orElse(null),
        settings
            .find(Setting.TIME_FORMAT)
            .map(name -> TimeFormat.valueOf(name.toUpperCase(Locale.ROOT)))
            .orElse(null),
        false);
  }

  private static Charset encoding(Settings settings, String name) {
    if (!Charset.isSupported(name)) {
      throw settings.error(
          Setting.ENCODING,
          " is "
              + Wording.quoted(name)
              + "; expected an encoding, such as windows-1251 or Shift_JIS");
    }
    return Charset.forName(name);
  }

  private static Placement surveyed(Settings settings, MoteFile file) {
    if (file.ids().size() < 2) {
      throw new BadInputException(
          settings.text(Setting.MOTES) + ": too few motes; averaging needs at least 2");
    }
    requireRoom(file.ids().size());
    return new Placement(
        file.ids(), new Positions(file.x(), file.y(), file.z()), new Placement.Surveyed());
  }

  /** Returns a generated layout, or null if a links file is all there is. */
  private static @Nullable Placement generated(Settings settings, Consumer<String> notes) {
    if (settings.has(Setting.CYCLE)) {
      return Placement.cycle(requireRoom(settings.whole(Setting.CYCLE, 0)));
    }
    if (settings.has(Setting.RGG)) {
      long seed = Draw.bits(settings.whole(Setting.LAYOUT_SEED), 1);
      return Placement.unitSquare(requireRoom(settings.whole(Setting.RGG, 0)), seed);
    }
    if (!settings.has(Setting.GRID)) {
      if (settings.has(Setting.LINKS)) {
        return null;
      }
      settings.require(Setting.READINGS, false, "a layout: --grid, --cycle, --rgg or --motes");
      notes.accept("no layout was given, so this is a 10x10 grid");
    }
    String grid = settings.find(Setting.GRID).orElse("10x10");
    String[] sides = grid.split("\\D+", -1);
    int rows = Integer.parseInt(sides[0]);
    int columns = Integer.parseInt(sides[1]);
    long motes = (long) rows * columns;
    if (motes < 2) {
      throw settings.error(
          Setting.GRID, " is " + grid + ": too few motes; averaging needs at least 2");
    }
    if (motes > Setting.MOST_MOTES) {
      String limit = Figures.count(Setting.MOST_MOTES);
      throw settings.error(
          Setting.GRID, " is " + grid + ": too large; the limit is " + limit + " motes");
    }
    requireRoom(rows * columns);
    return Placement.grid(rows, columns);
  }

  private static int requireRoom(int motes) {
    Heap.require(
        (long) motes * LEAST_BYTES_PER_MOTE, "a layout of " + Figures.count(motes) + " motes");
    return motes;
  }

  private static double[] generated(
      Settings settings, Placement placement, Consumer<String> notes) {
    settings
        .path(Setting.MOTES)
        .or(() -> settings.path(Setting.LINKS))
        .filter(file -> !settings.has(Setting.PATTERN))
        .ifPresent(file -> notes.accept(file + " has no readings, so they are generated"));
    return settings.text(Setting.PATTERN).equals("smooth")
        ? slope(placement.positions())
        : drawn(placement.size(), Draw.bits(settings.whole(Setting.LAYOUT_SEED), 2));
  }

  private static double[] drawn(int motes, long seed) {
    KeyedRandom random = new KeyedRandom();
    double[] readings = new double[motes];
    Arrays.setAll(readings, mote -> 1 + random.gaussian(seed, mote));
    return readings;
  }

  private static double[] slope(Positions positions) {
    double[] along = new double[positions.size()];
    Arrays.setAll(along, mote -> positions.x()[mote] + positions.y()[mote] + positions.z()[mote]);
    double mean = Arrays.stream(along).average().orElseThrow();
    double spread =
        Math.sqrt(Arrays.stream(along).map(at -> (at - mean) * (at - mean)).sum() / along.length);
    return Arrays.stream(along).map(at -> spread == 0 ? 1 : 1 + (at - mean) / spread).toArray();
  }
}
