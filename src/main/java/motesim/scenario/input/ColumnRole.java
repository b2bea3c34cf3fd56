package motesim.scenario.input;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import motesim.io.table.Headings;
import motesim.io.table.Numbers;
import motesim.io.table.Units;

/** What a column can be for, and the names that it usually has. */
@SuppressWarnings("ImmutableEnumChecker") // List.of makes lists that cannot change.
enum ColumnRole {
  ID(
      "id",
      "--id-column",
      "moteid nodeid sensorid stationid deviceid id mote node mac macaddress eui eui64 deveui"
          + " address addr station device sensor name label record",
      "id mac eui code name addr address"),
  X("x", "--x-column", "x posx xpos xcoord coordx xcoordinate easting east", "x easting"),
  Y("y", "--y-column", "y posy ypos ycoord coordy ycoordinate northing north", "y northing"),
  Z(
      "z",
      "--z-column",
      "z posz zpos zcoord coordz zcoordinate alt altitude elev elevation height",
      ""),
  FLOOR("floor", "--column floor=", "floor storey story", ""),
  LONGITUDE("longitude", "--lon-column", "longitude lon lng long", "longitude lon lng"),
  LATITUDE("latitude", "--lat-column", "latitude lat", "latitude lat"),
  VALUE(
      "reading",
      "--value",
      "value values val reading readings measurement temperature temp humidity pressure light celsius fahrenheit",
      ""),
  QUANTITY(
      "quantity",
      "--value",
      "quantity variable parameter metric measurand measurement phenomenon pollutant",
      ""),
  UNIT("unit", "--column unit=", "unit units uom unitofmeasurement einheit", ""),
  TIME(
      "time",
      "--time-column",
      "timestamp datetime time ts stamp epoch unixtime seconds elapsed elapsedtime millis",
      "timestamp datetime"),
  DATE("date", "--column date=", "date day", "date datum"),
  FROM(
      "from",
      "--from-column",
      "from source src sender transmitter tx u node1 mote1 id1 nodea motea",
      "from source src sender"),
  TO(
      "to",
      "--to-column",
      "to target destination dest dst receiver rx v node2 mote2 id2 nodeb moteb neighbor neighbour nbr",
      "to target destination dest dst receiver"),
  CHANNEL("channel", "--column channel=", "channel channels chan ch", ""),
  DELIVERY(
      "delivery",
      "--quality",
      "prr pdr delivery probability prob ratio successratio successrate receptionrate receptionratio reliability",
      "prr pdr delivery"),
  LOSS("loss", "--quality", "loss per plr lossrate lossratio packetloss packeterrorrate", ""),
  RECEIVED(
      "received",
      "--quality",
      "received rx rxcount numrx nrx rxpackets packetsrx recv rcvd acked acks delivered success successes successful",
      "received"),
  LOST("lost", "--quality", "lost dropped failed", "lost"),
  SENT(
      "sent",
      "--column sent=",
      "sent tx txcount numtx ntx txpackets packetstx transmitted attempts expected",
      "sent"),
  ETX("ETX", "--quality", "etx", "etx"),
  GAIN("gain", "--quality", "gain", ""),
  RSSI(
      "RSSI",
      "--quality",
      "rssi rss signal signalstrength dbm meanrssi avgrssi rssimean rssiavg",
      "rssi"),
  SNR("SNR", "--quality", "snr", "snr"),
  LQI("LQI", "--quality", "lqi meanlqi avglqi lqimean lqiavg", "lqi"),
  CC2420("CC2420 LQI", "--quality", "correlation", ""),
  SIGMA("sigma", "--column sigma=", "sigma σ", "sigma"),
  VARIANCE("variance", "--column variance=", "variance var sigma2 sigma² σ²", "variance"),
  X1("x1", "--column x1=", "x1", ""),
  Y1("y1", "--column y1=", "y1", ""),
  X2("x2", "--column x2=", "x2", ""),
  Y2("y2", "--column y2=", "y2", ""),
  ATTENUATION(
      "attenuation",
      "--column attenuation=",
      "loss attenuation wallloss wallattenuation lossdb attenuationdb db",
      ""),
  MATERIAL("material", "--column material=", "material", ""),
  NOISE("noise", "--column noise=", "noise noisefloor noiselevel rssi dbm", "noise rssi dbm");

  /** The names by which a header is told from titles and data. */
  static final Headings HEADINGS =
      new Headings(
          ColumnRole::isKnown,
          cell -> isAny(cell, ID, TIME, DATE) || isDuration(Units.inHeading(cell)));

  private static final Pattern COUNTER =
      Pattern.compile("|unnamed\\d+|index|row|no|nr|seq|seqno|seqnum|sequence|entryid|fcnt");
  private static final Pattern LABEL =
      Pattern.compile("serial|floor|room|zone|group|cluster|channel|year|port|parent|type|version");
  private static final Pattern SET_POINT =
      Pattern.compile(
          "t?set|setp(oin)?t|(set|target)temp.*|setting|target|desired|threshold|soll.*|consigne");
  private static final Pattern MEASURED =
      Pattern.compile("(?:current|measured|actual|local)(.+)|(.+)(?:current|measured|actual)");

  final String label;
  final String flag;
  private final List<String> names;
  private final List<String> words;

  /**
   * Describes a role.
   *
   * @param names whole names, without spaces or punctuation
   * @param words words that give the role away within a longer name
   */
  ColumnRole(String label, String flag, String names, String words) {
    this.label = label;
    this.flag = flag;
    this.names = List.of(names.split(" ", -1));
    this.words = List.of(words.split(" ", -1));
  }

  /** Returns whether a heading, less its case, punctuation and unit, is one of the usual names. */
  boolean isNamed(String heading) {
    return isAny(heading, this);
  }

  /** Returns whether a heading has a telling word, as station_longitude_deg has. */
  boolean isHinted(String heading) {
    return Headings.words(heading).stream().anyMatch(words::contains)
        || (this == LQI && Units.inHeading(heading).equalsIgnoreCase("lqi"));
  }

  static boolean isDuration(String unit) {
    return unit.matches("s|sec|ms|min|h");
  }

  static boolean isPosition(String heading) {
    return isAny(heading, X, Y, Z, LONGITUDE, LATITUDE)
        || LONGITUDE.isHinted(heading)
        || LATITUDE.isHinted(heading);
  }

  /** Returns whether a heading is that of the rows' or the packets' numbers. */
  static boolean isCounter(String heading) {
    return COUNTER.matcher(Headings.bare(heading)).matches()
        && (heading.isEmpty() || heading.equals("#") || !Headings.bare(heading).isEmpty());
  }

  /** Returns whether whole numbers under a heading name something, and so measure nothing. */
  static boolean isLabel(String heading) {
    return ID.isHinted(heading) || LABEL.matcher(Headings.bare(heading)).matches();
  }

  /** Returns whether a heading is that of what a controller aims for. */
  static boolean isSetPoint(String heading) {
    return Headings.bare(heading).matches("sptemp.*|temp(erature)?sp")
        || Stream.concat(
                Headings.words(heading).stream(),
                Stream.of(Headings.bare(Units.inHeading(heading))))
            .anyMatch(SET_POINT.asMatchPredicate());
  }

  /** Returns "temperature" for a heading such as current_temperature, or else an empty text. */
  static String measured(String heading) {
    String quantity = MEASURED.matcher(Headings.bare(heading)).replaceFirst("$1$2");
    return VALUE.names.contains(quantity) && !VALUE.isNamed(heading) ? quantity : "";
  }

  /** Returns whether a heading is a usual name for one of some roles. */
  static boolean isAny(String heading, ColumnRole... roles) {
    String name = Headings.bare(heading);
    return Arrays.stream(roles).anyMatch(role -> role.names.contains(name));
  }

  /** Returns whether a cell is a usual name that could not as well head a column of ids. */
  static boolean isKnown(String cell) {
    return !Numbers.isNumber(cell)
        && (isAny(
                cell, ID, X, Y, Z, LONGITUDE, LATITUDE, VALUE, TIME, DATE, FROM, TO, DELIVERY, GAIN,
                RSSI, LQI, SIGMA, VARIANCE)
            || FROM.isHinted(cell)
            || TO.isHinted(cell));
  }

  /** Returns a lower number for a heading that is surer to mean this role. */
  int rank(String heading) {
    return isNamed(heading) ? names.indexOf(Headings.bare(heading)) : names.size();
  }
}
