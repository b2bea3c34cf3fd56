package motesim.simulator.schedule;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.IntStream;
import motesim.firmware.Firmware;
import motesim.firmware.aggregate.Aggregation;
import motesim.firmware.aggregate.SensingSettings;
import motesim.firmware.field.tree.GatewayFrame;
import motesim.simulator.BadInputException;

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

  /** What a packet of version 3 holds besides its entries, and an entry besides its frame. */
  private static final int PACKET_BYTES = 27;

  private static final int ENTRY_BYTES = 4;

  /** A frame's kind and label. */
  private static final int SIGNAL_BYTES = 9;

  /** A quantity, and the range in which its readings are valid. */
  public record Quantity(String name, double least, double greatest) {
    /** Returns one of which every finite reading is valid. */
    public static Quantity unlimited(String name) {
      return new Quantity(name, -Double.MAX_VALUE, Double.MAX_VALUE);
    }

    /** Returns whether a finite reading can be invalid. */
    public boolean isLimited() {
      return !equals(unlimited(name));
    }

    /** Returns whether there is a reading, and it is not valid. */
    public boolean leavesOut(double reading) {
      return reading < least || reading > greatest;
    }

    /** Returns a reading if it is valid, and otherwise NaN. */
    public double filter(double reading) {
      return leavesOut(reading) ? Double.NaN : reading;
    }
  }

  /** Returns what a provision says. */
  static Sensing of(SensingSettings told) {
    return new Sensing(
        IntStream.range(0, told.names.length)
            .mapToObj(i -> new Quantity(told.names[i], told.least[i], told.greatest[i]))
            .toList(),
        told.aggregate,
        told.reportEpochs);
  }

  /** Returns the quantities' names. */
  public List<String> names() {
    return quantities.stream().map(Quantity::name).toList();
  }

  /** Refuses what the motes of a plan could not do. */
  public void check(FieldPlan plan, Firmware firmware) {
    String ofPass =
        quantities.size() > 1
            ? "more than one --value"
            : aggregate.isEmpty() ? "" : "an aggregate of your own";
    String ofMote =
        quantities.get(0).isLimited() ? "--valid" : reportEpochs > 0 ? "--report-epochs" : "";
    if (!(plan instanceof SleepingFieldPlan sleeping)
        || plan.version() <= SleepingFieldPlan.FIRST_VERSION) {
      if (!(ofPass + ofMote).isEmpty()) {
        throw new BadInputException(
            (ofPass.isEmpty() ? ofMote : ofPass)
                + " needs version 3 provisions, and these are version "
                + plan.version()
                + (plan instanceof SleepingFieldPlan
                    ? "; give --provision-version 3"
                    : "; give a --period, such as 5m"));
      }
    } else if (plan.carriesStates()) {
      checkRoom(stateBytes(firmware), sleeping.payloadBytes());
    } else if (!ofPass.isEmpty()) {
      throw new BadInputException(ofPass + " needs --protocol mesh, without --sigma or --bits");
    }
  }

  private int stateBytes(Firmware firmware) {
    try {
      return new Aggregation(settings(), firmware).size;
    } catch (RuntimeException | LinkageError e) {
      throw new BadInputException(
          "the aggregate " + aggregate + " cannot be used: " + e.getMessage(), e);
    }
  }

  /** A packet must hold a state and a signal for another neighbour, or else a report. */
  private void checkRoom(int stateBytes, int payloadBytes) {
    int frames = ENTRY_BYTES + 2 * SIGNAL_BYTES + stateBytes;
    int needed =
        PACKET_BYTES + ENTRY_BYTES + Math.max(frames, GatewayFrame.reportBytes(quantities.size()));
    if (needed > payloadBytes) {
      throw new BadInputException(
          "the board's packets carry "
              + payloadBytes
              + " bytes, and a state of "
              + stateBytes
              + " needs "
              + needed
              + "; measure fewer quantities, or use a smaller aggregate");
    }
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
