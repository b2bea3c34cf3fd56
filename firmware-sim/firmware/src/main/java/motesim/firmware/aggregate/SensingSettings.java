package motesim.firmware.aggregate;

import motesim.firmware.Aggregate;
import motesim.firmware.codec.Bytes;

/**
 * What a mote is told to measure, work out and report. A version 3 provision holds:
 *
 * <pre>
 * u16 epochs between a mote's reports (0: to suit the size of the network)
 * the aggregate's name (empty: the built-in one)
 * u8 quantities, and for each: its name, f64 the least valid reading, f64 the greatest
 * </pre>
 *
 * A name is a u8 count of characters, and a u16 for each.
 */
public final class SensingSettings {
  /** The built-in state of one more would leave no room in a packet for the other neighbours. */
  public static final int MOST_QUANTITIES = 3;

  /** The name of a quantity that has been given none. */
  public static final String UNNAMED = "reading";

  public final int reportEpochs;
  public final String aggregate;
  public final String[] names;
  public final double[] least;
  public final double[] greatest;

  /** The size of the above in the file. */
  public final int bytes;

  /** Makes the settings of a version 2 provision: one quantity, of which any reading is valid. */
  public SensingSettings() {
    reportEpochs = 0;
    aggregate = "";
    names = new String[] {UNNAMED};
    least = new double[] {-Double.MAX_VALUE};
    greatest = new double[] {Double.MAX_VALUE};
    bytes = 0;
  }

  public SensingSettings(byte[] file, int start) {
    reportEpochs = (int) Bytes.get(file, start, 2);
    aggregate = name(file, start + 2);
    int at = start + 3 + 2 * aggregate.length();
    names = new String[file[at++] & 0xFF];
    if (names.length < 1 || names.length > MOST_QUANTITIES) {
      throw new IllegalArgumentException("impossible quantities");
    }
    least = new double[names.length];
    greatest = new double[names.length];
    for (int i = 0; i < names.length; i++) {
      names[i] = name(file, at);
      at += 1 + 2 * names[i].length();
      if (names[i].length() > Aggregate.LONGEST_NAME || at + 16 > file.length) {
        throw new IllegalArgumentException("impossible quantities");
      }
      least[i] = Bytes.getDouble(file, at);
      greatest[i] = Bytes.getDouble(file, at + 8);
      at += 16;
    }
    bytes = at - start;
  }

  private static String name(byte[] file, int at) {
    int length = file[at] & 0xFF;
    if (at + 2 + 2 * length > file.length) {
      throw new IllegalArgumentException("cut short");
    }
    return Bytes.getText(file, at + 1, length);
  }

  /** Returns whether a reading of a quantity counts. NaN never does. */
  public boolean isValid(int quantity, double reading) {
    return reading >= least[quantity] && reading <= greatest[quantity];
  }
}
