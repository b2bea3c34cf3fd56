package motesim.firmware.aggregate;

import motesim.firmware.Aggregate;
import motesim.firmware.Aggregates;
import motesim.firmware.Firmware;

/**
 * The state that a network's frames carry: that of its aggregate, and after a user's the mean of
 * the first quantity. So every network has an estimate, whatever else it works out.
 */
public final class Aggregation {
  public final Aggregate aggregate;
  public final boolean builtIn;
  public final int size;

  private final int meanAt;

  /**
   * Takes the aggregate that some settings name.
   *
   * @throws IllegalArgumentException if the firmware lacks it, or it exceeds a limit
   */
  public Aggregation(SensingSettings sensing, Firmware firmware) {
    builtIn = sensing.aggregate.length() == 0;
    if (builtIn) {
      aggregate = new Statistics(sensing.names.length);
    } else if (firmware instanceof Aggregates) {
      aggregate = ((Aggregates) firmware).aggregate(sensing.aggregate);
      check(aggregate);
    } else {
      throw new IllegalArgumentException("this firmware lacks the provision's aggregate");
    }
    meanAt = builtIn ? 0 : aggregate.size();
    size = aggregate.size() + (builtIn ? 0 : FirstMean.BYTES);
  }

  private static void check(Aggregate own) {
    if (own.size() < 1 || own.size() > Aggregate.MOST_BYTES) {
      throw new IllegalArgumentException(
          "a state must have 1 to " + Aggregate.MOST_BYTES + " bytes");
    }
    if (own.figures() < 1 || own.figures() > Aggregate.MOST_FIGURES) {
      throw new IllegalArgumentException(
          "there must be 1 to " + Aggregate.MOST_FIGURES + " figures");
    }
    for (int i = 0; i < own.figures(); i++) {
      String name = own.name(i);
      boolean sound = name != null && name.length() > 0 && name.length() <= Aggregate.LONGEST_NAME;
      for (int j = 0; j < i && sound; j++) {
        sound = !name.equals(own.name(j));
      }
      if (!sound) {
        throw new IllegalArgumentException(
            "each figure needs a name of its own, of 1 to "
                + Aggregate.LONGEST_NAME
                + " characters");
      }
    }
  }

  public void make(byte[] state, int address, double[] readings) {
    aggregate.make(state, address, readings);
    if (!builtIn) {
      FirstMean.make(state, meanAt, readings[0]);
    }
  }

  public void merge(byte[] state, byte[] other) {
    aggregate.merge(state, other);
    if (!builtIn) {
      FirstMean.merge(state, other, meanAt);
    }
  }

  /** Returns how many readings of the first quantity a state covers. */
  public int counted(byte[] state) {
    return FirstMean.count(state, meanAt);
  }

  /** Returns their mean, or NaN. */
  public double mean(byte[] state) {
    return FirstMean.mean(state, meanAt);
  }
}
