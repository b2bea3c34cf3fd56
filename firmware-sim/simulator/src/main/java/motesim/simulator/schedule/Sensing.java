package motesim.simulator.schedule;

import java.nio.ByteBuffer;
import java.util.List;
import motesim.firmware.aggregate.SensingSettings;

/**
 * What the motes of a network are told to measure, work out and report.
 *
 * @param aggregate the name of a user's, or empty for the built-in one
 * @param reportEpochs between one mote's reports, or 0 to suit the size of the network
 */
public record Sensing(List<Quantity> quantities, String aggregate, int reportEpochs) {
  /** All that a provision before version 3 can say. */
  public static final Sensing PLAIN =
      new Sensing(List.of(Quantity.unlimited(SensingSettings.UNNAMED)), "", 0);

  /** A quantity, and the range in which its readings are valid. */
  public record Quantity(String name, double least, double greatest) {
    /** Returns one of which every finite reading is valid. */
    public static Quantity unlimited(String name) {
      return new Quantity(name, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    /** Returns a reading if it is valid, and otherwise NaN. */
    public double filter(double reading) {
      return reading >= least && reading <= greatest ? reading : Double.NaN;
    }
  }

  /** Returns the quantities' names. */
  public List<String> names() {
    return quantities.stream().map(Quantity::name).toList();
  }

  /** Returns these as a mote reads them. */
  public SensingSettings settings() {
    return new SensingSettings(bytes(), 0);
  }

  /** Returns the part of a provision that {@link SensingSettings} lays out. */
  byte[] bytes() {
    int names = aggregate.length() + String.join("", names()).length();
    ByteBuffer bytes = ByteBuffer.allocate(4 + 17 * quantities.size() + 2 * names);
    putName(bytes.putChar((char) reportEpochs), aggregate).put((byte) quantities.size());
    for (Quantity quantity : quantities) {
      putName(bytes, quantity.name()).putDouble(quantity.least()).putDouble(quantity.greatest());
    }
    return bytes.array();
  }

  /**
   * Returns what tells a network that is told this from one that is not. A lone quantity's name
   * changes nothing that a mote does.
   */
  byte[] identity() {
    Quantity first = quantities.get(0);
    var unnamed = new Quantity(SensingSettings.UNNAMED, first.least(), first.greatest());
    return new Sensing(
            quantities.size() > 1 ? quantities : List.of(unnamed), aggregate, reportEpochs)
        .bytes();
  }

  private static ByteBuffer putName(ByteBuffer bytes, String name) {
    bytes.put((byte) name.length());
    name.chars().forEach(character -> bytes.putChar((char) character));
    return bytes;
  }
}
