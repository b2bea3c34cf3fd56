package motesim.scenario;

import static motesim.scenario.Declaration.column;
import static motesim.scenario.Declaration.form;
import static motesim.scenario.Declaration.path;
import static motesim.scenario.Declaration.real;
import static motesim.scenario.Declaration.text;
import static motesim.scenario.Declaration.time;
import static motesim.scenario.Declaration.timeOrNone;
import static motesim.scenario.Declaration.whole;
import static motesim.scenario.Part.AIRTIME;
import static motesim.scenario.Part.EMULATE;
import static motesim.scenario.Part.PROVISION;
import static motesim.scenario.Part.RUN;
import static motesim.scenario.Part.SCALING;
import static motesim.scenario.Part.SCHEDULE;
import static motesim.scenario.Part.SIZING;
import static motesim.scenario.Part.TUNING;
import static motesim.scenario.Part.TWO_PHASE;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import motesim.io.Spelling;
import motesim.scenario.profile.Profiles;
import motesim.simulator.schedule.SleepingFieldPlan;

/**
 * Each thing that a scenario can say: its {@link Declaration} and its help. Its key is its name in
 * lower case, and its flag --key. A new one may go anywhere, but none may move, as their order is
 * that of a sweep's rows and columns.
 */
@SuppressWarnings("ImmutableEnumChecker") // No declaration changes once its constant is made.
public enum Setting {
  // The layout
  GRID(
      form("RxC", "\\d{1,9}\\s*[xX×]\\s*\\d{1,9}", "rows x columns, such as 10x10")
          .chooses("layout"),
      "A grid; ids run from 1, row by row. With no layout, 10x10."),
  CYCLE(whole("N", 3, Setting.MOST_MOTES).chooses("layout"), "A ring of motes."),
  RGG(
      whole("N", 4, Setting.MOST_MOTES).chooses("layout"),
      "A random geometric graph in the unit square."),
  MOTES(
      path("FILE").chooses("layout"),
      "A real layout: ids and positions in a table, JSON, KML or GPX, or from Cooja or OTNS."),
  RANGE(
      real("R", 1e-30, 1e30).chooses("links"),
      "Motes hear each other within this distance. Default: what the routes need."),
  LINKS(
      path("FILE").chooses("links"),
      "Who hears whom: an edge list, a graph, a K7 trace, or another simulator's topology."),

  SITE(
      form("NAME", "corridors|hall|office|open", "corridors, hall, office or open")
          .chooses("links"),
      "Work the links out from positions in metres: corridors, hall, office or open."),

  // The signal
  SHADOWING(real("DB", 0, 30), "The scatter between pairs of motes, in place of the site's."),
  TX_POWER(real("DBM", -40, 20), "The power that motes send with. Default: 0."),
  WALLS(path("FILE"), "A site's walls: rows of x1, y1, x2, y2, with a loss in dB or a material."),
  NOISE(
      path("DBM|FILE").orWords(SignalOptions.POWER),
      "Noise on top of the site's: steady, or a trace with a sample in dBm for each millisecond."),
  WIFI(
      form(
              "LIST@SHARE",
              "(1[0-3]|[1-9])(\\+(1[0-3]|[1-9])){0,15}@(100|\\d{1,2}(\\.\\d{1,3})?)%",
              "Wi-Fi channels from 1 to 13 and how busy each is, such as 1+6+11@30%")
          .usedBy(EMULATE),
      "Wi-Fi access points, each busy for a share of the time, such as 1+6+11@30%."),

  // The readings, and how files are read
  READINGS(path("FILE"), "A table or log of readings, or a folder with a log for each mote."),
  VALUE(
      column().repeatable(),
      "The column of readings, or the quantity in a log of several. Emulate and provision take up to three."),
  ID_COLUMN(column(), "The column of ids."),
  X_COLUMN(column(), "The column of x."),
  Y_COLUMN(column(), "The column of y."),
  Z_COLUMN(column(), "The column of z."),
  LON_COLUMN(column(), "The column of longitudes."),
  LAT_COLUMN(column(), "The column of latitudes."),
  TIME_COLUMN(column(), "The column of times in a log."),
  FROM_COLUMN(text("COLUMN", "a column"), "The column of each link's sender."),
  TO_COLUMN(text("COLUMN", "a column"), "The column of each link's receiver."),
  COLUMN(
      form(
              "ROLE=COLUMN",
              "(date|unit|floor|channel|sent|sigma|variance|[xy][12]|attenuation|material|noise)=.+",
              "date, unit, floor, channel, sent, sigma, variance, x1, y1, x2, y2, attenuation, material or noise, then = and a column")
          .repeatable(),
      "The column of another role, such as date, unit, floor, channel, sigma or noise."),
  TIME_FORMAT(
      form("NAME", "dmy|mdy|ymd|days|seconds", "dmy, mdy, ymd, days or seconds"),
      "How a log's times are read, if they leave it open: dmy, mdy, ymd, days or seconds."),
  AT(
      text("TIME", "a time").fromTable(),
      "Take each mote's reading at this time of a log, not its last."),
  MISSING(
      text("VALUE", "a value").fromTable().repeatable(),
      "What stands for no reading, or none. Default: loggers' usual error values."),
  QUALITY(
      text("COLUMN", "a column"),
      "The column of link quality, or none. Its kind may follow, as in signal:rssi."),
  UNLISTED(
      form("NAME", "mirror|dead", "mirror or dead"),
      "A direction that the links do not list: mirror (like the other one) or dead."),
  SHEET(
      text("NAME", "a sheet's name").repeatable(),
      "The sheet of a workbook, or the list in JSON, where several fit."),
  ENCODING(
      form("NAME", "[A-Za-z0-9][\\w.:+-]{0,40}", "an encoding, such as windows-1251"),
      "The encoding of files that are not Unicode. Default: detected."),
  PATTERN(
      form("NAME", "random|smooth", "random or smooth")
          .byDefault("random")
          .usedBy(RUN, EMULATE, SCALING),
      "Readings where no file has any: random, from N(1, 1), or smooth, a slope of the same mean and variance."),
  LAYOUT_SEED(
      whole("N", Long.MIN_VALUE, Long.MAX_VALUE).byDefault("1"),
      "The seed of generated positions and readings."),

  // The protocol and the run
  PROTOCOL(
      form("NAME", "[\\w.$-]{1,100}", "a protocol's name"),
      "two-phase, stream, mesh, damped, gossip, push-sum, or one in --firmware. Default: mesh in emulate or with a period; otherwise two-phase where the links carry it, else stream."),
  FIRMWARE(
      path("JAR"),
      "A jar, or a folder of classes, with protocols, aggregates or I2C drivers of your own."),
  SIGMA(
      real("S", 0, 1e30).byDefault("1"),
      "The standard deviation of the noise on each symbol; 0 in emulate, and with a period or mesh."),
  DELTA(
      real("D", 1e-9, 1).byDefault("0.1").usedBy(RUN, SIZING),
      "Sets the step of two-phase and the default target."),
  STEP(
      form("RULE", "scaled|plain", "scaled or plain").byDefault("scaled").usedBy(TWO_PHASE),
      "The step rule of two-phase: scaled or plain."),
  TARGET(real("MSE", 0, 1e200).usedBy(RUN, SIZING), "The MSE to reach. Default: sigma^2 delta."),
  ITERATIONS(
      whole("K", 0, 10_000_000).usedBy(RUN),
      "Run exactly K iterations, or K rounds of a protocol that has none. Default: until the target is met or clearly will not be."),
  TRIALS(
      whole("T", 1, 100_000_000).usedBy(RUN, EMULATE),
      "Independent trials. Default: 50, or 1 with a board and in emulate."),
  SEED(
      whole("N", Long.MIN_VALUE, Long.MAX_VALUE).byDefault("1"),
      "The seed of the noise and of the motes' choices."),
  THREADS(
      whole("N", 1, 1024).usedBy(RUN, EMULATE, SIZING),
      "Default: all cores. It never changes a result."),

  // The hardware, the air and faults
  PROFILE(
      text("NAME", "a profile's name or file"),
      "A hardware profile, or a file of your own: adds fit, time and energy."),
  PATH_LOSS(
      real("EXPONENT", 0, 10).usedBy(Part.NOISE, Part.SITE),
      "The site's exponent. Without --site, noise grows with distance by it, and is sigma at the range."),
  BITS(whole("B", 1, 52), "Quantise symbols to B bits, with dither."),
  FULL_SCALE(
      real("X", 1e-30, 1e60),
      "The largest symbol that --bits can carry. Default: enough for any sum of the readings."),
  LOSS(real("P", 0, 1).byDefault("0"), "The chance that a frame is lost."),
  BURST(real("ROUNDS", 1, 1000), "Loss comes in bursts of this mean length."),
  FADING(
      form(
              "MODEL",
              "rayleigh|rician(:\\d{1,6}(\\.\\d{1,9})?)?",
              "rayleigh, or rician:K such as rician:4")
          .usedBy(RUN, PROVISION),
      "rayleigh, or rician:K."),
  COLLISIONS(
      whole("SLOTS", 1, 65_536).usedBy(RUN, PROVISION),
      "No schedule: senders pick among this many slots, and can collide."),
  REPEAT(
      real("P", 0, 1).byDefault("0").usedBy(RUN, PROVISION),
      "The chance that a frame arrives twice."),
  DELAY(
      real("P", 0, 1).byDefault("0").usedBy(RUN, PROVISION),
      "The chance that a frame arrives a round late."),
  RETRIES(
      whole("N", 0, 255),
      "Link-level retries; each lengthens every round by one. Default: to suit the loss."),
  CRASH(
      form(
              "ID@WHEN",
              "(?s).+@(\\d{1,15}(-\\d{1,15})?|" + Durations.FORM + "(-" + Durations.FORM + ")?)",
              "ID@ROUND, or ID@ROUND-ROUND to reboot; in emulate ID@3h or ID@3h-4h")
          .repeatable()
          .usedBy(RUN, EMULATE, TWO_PHASE),
      "A mote dies in that round, or in emulate at that time; with ID@WHEN-WHEN it reboots at the second."),
  DETOURS(
      whole("ROUNDS", 0, 10_000).usedBy(TWO_PHASE),
      "Spare rounds in each iteration of two-phase for going round dead motes. Default: to suit --crash."),

  // Boards
  BOARD(
      form("ID=WHERE", "(?s).+=.+", "ID=WHERE, such as 1=soft")
          .repeatable()
          .runOnly()
          .usedBy(RUN, EMULATE),
      "That mote runs on a board in the loop: a port, tcp://host:port, soft, nrf52840-loop, or in run qemu. In emulate, nrf52840 or a FILE.uf2 is the deployed image on an emulated chip. ID may be all for an nrf52840."),
  BAUD(
      whole("N", 50, 4_000_000).byDefault("115200").runOnly().usedBy(RUN, EMULATE),
      "The boards' baud rate."),
  BOARD_TIMEOUT(
      real("SECONDS", 0.1, 3600).byDefault("5").runOnly().usedBy(RUN, EMULATE),
      "How long a board may stay silent."),
  RECORD(path("DIR").runOnly().usedBy(RUN), "Record each board's traffic, for board replay."),

  // Outputs and checks
  TRACE(
      text("ID", "a mote's id").repeatable().runOnly().usedBy(RUN, EMULATE),
      "Show a mote's frames or packets, its states and its log in the first trial."),
  GDB(
      form("ID=PORT", "(?s).+=\\s*\\d{1,5}", "ID=PORT, such as 1=3333").runOnly().usedBy(EMULATE),
      "Hold that mote's image at reset until GDB attaches on this loopback port."),
  PCAP(path("FILE").runOnly().usedBy(RUN, EMULATE), "Capture the first trial's frames."),
  OUT(path("DIR").runOnly().usedBy(RUN, EMULATE), "Write the result files and the report here."),
  EXPECT_MSE(
      real("X", 0, 1e200).runOnly().usedBy(RUN, EMULATE),
      "Exit 1 unless the final MSE is at most X."),
  EXPECT_EXACT(
      real("SHARE", 0, 1).runOnly().usedBy(EMULATE),
      "Exit 1 unless this share of the answers, such as 0.999, is exact in every trial."),
  EXPECT_LATENCY(
      time("0.001s", "1d").runOnly().usedBy(EMULATE),
      "Exit 1 unless every trial's median latency is at most this, such as 2s."),
  EXPECT_BATTERY(
      time("1s", "36500d").runOnly().usedBy(EMULATE),
      "Exit 1 unless every trial's first battery lasts this long, such as 365d."),

  // Tuning
  TUNE(
      form("ON", "layout|readings", "layout or readings").byDefault("layout").usedBy(TUNING),
      "What damped, and in compare two-phase, is tuned on: the layout, or the readings too, which no deployment can do."),

  // The deployment
  PERIOD(
      timeOrNone("1s", "2h"),
      "One mean in each period, such as 5m, with sleep between; none for radios that never sleep. With a period, or mesh, the defaults are mesh, sigma 0 and the nrf52840."),
  GATEWAY(
      text("ID", "a mote's id").usedBy(SCHEDULE),
      "The mote that reports flow to. Default: the first."),
  EPOCH_ROUNDS(
      whole("N", 1, Integer.MAX_VALUE).usedBy(SCHEDULE),
      "The most rounds in an epoch, not counting retries. Default: to suit the target."),
  PACKET_MS(
      real("MS", 0.001, Integer.MAX_VALUE).usedBy(SCHEDULE, AIRTIME),
      "The time allowed for a packet. Default: to suit the radio, or 50 without a period; an XBee on a busy channel can take 64."),
  GUARD_MS(
      real("MS", 0.001, Integer.MAX_VALUE).usedBy(SCHEDULE, AIRTIME),
      "How early or late a packet may be. Default: to suit the radio, or 40 without a period."),
  CHANNELS(
      form(
              "LIST",
              "(1[1-9]|2[0-6])([-+ ](1[1-9]|2[0-6])){0,15}",
              "channels from 11 to 26, such as 11-18 or 15+20+25")
          .usedBy(SCHEDULE),
      "The channels to hop over, such as 15+20+25. Default: those of a trace, else 11-26."),
  PROVISION_VERSION(
      whole("2|3", SleepingFieldPlan.FIRST_VERSION, SleepingFieldPlan.LATEST_VERSION)
          .usedBy(SCHEDULE),
      "2 works beside motes of release 1.1.0; 3 copes better with interference and poor links. Default: that of the folder being provisioned, else 3."),

  VALID(
      form(
              "NAME=LOW..HIGH",
              SensingOptions.RANGE,
              "a quantity and its range, such as temperature=-20..60")
          .repeatable()
          .usedBy(EMULATE, PROVISION),
      "A mote leaves a reading outside this range out of every figure, and reports it."),
  AGGREGATE(
      form("NAME", "[\\w.$-]{1,100}", "an aggregate's name").usedBy(EMULATE, PROVISION),
      "What mesh works out, if --firmware has several aggregates."),
  REPORT_EPOCHS(
      whole("N", 1, 10_000).usedBy(EMULATE, PROVISION),
      "Each mote reports its readings and its cell once in N epochs. Default: six motes in each epoch."),

  SENSOR(
      form("NAME", "[\\w.$-]{1,100}", "chip, sht4x, none, or a driver's name")
          .usedBy(EMULATE, PROVISION),
      "The sensor of each mote for which the layout's column `sensor` names none: chip, sht4x, none, or a driver in --firmware. Default: the chip's thermometer in an image, and the log as it is on the JVM."),

  // The emulation
  SENSOR_FAULT(
      form(
              "ID=FAULT",
              "(?s).+=(absent|holds-data|holds-clock|out-of-step|corrupt)",
              "ID=absent, holds-data, holds-clock, out-of-step or corrupt")
          .repeatable()
          .usedBy(EMULATE),
      "Break a mote's I2C sensor: absent, holds-data, holds-clock, out-of-step or corrupt."),
  STALE(
      time("1s", "3650d").usedBy(EMULATE),
      "A logged value older than this, such as 30m, is no reading. Default: it holds."),
  PROVISIONS(
      path("DIR").usedBy(EMULATE),
      "Boot the files that provision wrote into this folder, each on the mote with its id. Default: the folder of a --board's .uf2, else new ones."),
  DURATION(
      time("1s", "3650d").usedBy(EMULATE),
      "How long to emulate, such as 48h. Default: the span of the log or trace, else an hour."),
  TIMELINE(
      form("FROM-TO", Durations.FORM + "-" + Durations.FORM, "two times, such as 1h-1h5m")
          .runOnly()
          .usedBy(EMULATE),
      "The part of an emulation that the report's timeline and --trace show. Default: one epoch, and all."),
  TEMPERATURE(
      path("FILE").orWords(ClimateSettings.WORDS).usedBy(EMULATE),
      "What the crystals follow: a log in Celsius, readings, outdoor, or a number. Default: each clock keeps one rate.");

  /** The most motes in a layout. */
  public static final int MOST_MOTES = 50_000_000;

  private final Declaration declared;
  private final String help;

  Setting(Declaration declared, String help) {
    this.declared = declared;
    this.help = help;
  }

  /** Returns the setting with a key, in which _ may stand for -. */
  public static Optional<Setting> withKey(String key) {
    return Arrays.stream(values()).filter(s -> s.key().equals(key.replace('_', '-'))).findFirst();
  }

  /** Returns the message for a key that no setting has. */
  public static String unknownKey(String key) {
    return Spelling.unknown("key", key, Arrays.stream(values()).map(Setting::key).toList());
  }

  /** Returns the name in a scenario file. */
  public String key() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns the name on the command line. */
  public String flag() {
    return "--".concat(key());
  }

  /** Returns what stands for the value in help. */
  public String label() {
    return declared.label;
  }

  /** Returns what the value must look like. */
  public Syntax syntax() {
    return declared.syntax;
  }

  /** Returns the default, if it does not depend on other settings. */
  public Optional<String> fallback() {
    return Optional.ofNullable(declared.fallback);
  }

  /** Returns a description, with the default. */
  public String help() {
    String fallback = declared.fallback;
    String text = fallback == null ? help : String.join("", help, " Default: ", fallback, ".");
    return declared.repeatable ? text.concat(" Repeatable.") : text;
  }

  /** Returns whether a value of it is a path. */
  public boolean namesFile(String value) {
    return this == PROFILE
        ? !Profiles.isBuiltIn(value)
        : syntax() instanceof Syntax.Location && !(takesWords() && value.matches(declared.words));
  }

  /** Returns whether it names a file with some values and not with others. */
  public boolean takesWords() {
    return this == PROFILE || !declared.words.isEmpty();
  }

  /** Returns whether it may have several values. */
  public boolean isRepeatable() {
    return declared.repeatable;
  }

  /** Returns whether it says where one run executes or reports, and so changes no result. */
  public boolean isRunOnly() {
    return declared.runOnly;
  }

  /** Returns whether an engine uses it, in some scenarios at least. */
  public boolean canApplyTo(Setup.Use engine) {
    return users().stream().anyMatch(part -> part.canBeIn(engine));
  }

  Set<Part> users() {
    return declared.users;
  }

  /** Returns whether it picks a column or a row of a table. */
  boolean picksFromTable() {
    return declared.fromTable;
  }

  /** Returns the settings, this one among them, of which only one can hold. */
  List<Setting> alternatives() {
    String choice = declared.choice;
    return choice == null
        ? List.of(this)
        : Arrays.stream(values()).filter(other -> choice.equals(other.declared.choice)).toList();
  }
}
