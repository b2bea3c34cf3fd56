package motesim.firmware.protocol;

import motesim.firmware.aggregate.PassStates;

/**
 * What a {@link SinglePass} adds up. Frames carry the mean of their mass, or in version 3 the state
 * of an aggregate. The mass then counts every mote, and the state counts the readings.
 */
final class PassSum {
  /** More than any mass. */
  private static final double HEADROOM = 1L << 32;

  /** Null where frames carry a mean. */
  PassStates states;

  double reading;

  // Those of this mote and its whole children.
  int mass;
  double mean;

  // The root's result, the mass that it covers in whole motes, and how many readings that is.
  double result;
  int reached;
  int readings;

  private boolean stale;

  /** Learns that the mote has entered a wave, and so has no children. */
  void restart() {
    stale = true;
  }

  /** Takes a child's frame. Within a wave it changes only with its mass. */
  void take(PassPeer child, int itsMass, double itsMean) {
    if (child.role != PassPeer.WHOLE_CHILD || child.mass != itsMass) {
      stale = true;
      if (states != null) {
        states.keepChild(child.index);
      }
    }
    child.role = PassPeer.WHOLE_CHILD;
    child.mass = itsMass;
    child.mean = itsMean;
  }

  /** Adds up this mote and its whole children, unless nothing has changed. */
  void gather(PassPeer[] peers, int size) {
    if (!stale) {
      return;
    }
    stale = false;
    mass = states == null && Double.isNaN(reading) ? 0 : Mesh.READING_MASS;
    if (states != null) {
      states.mergeAfresh();
    }
    for (int i = 0; i < size; i++) {
      if (peers[i].role == PassPeer.WHOLE_CHILD) {
        mass += peers[i].mass;
        if (states != null) {
          states.mergeChild(i);
        }
      }
    }
    mean = states == null ? mean(peers, size, 1) : 0;
    if (!(Math.abs(mean) <= Double.MAX_VALUE)) {
      // Scaling by a power of two changes no digit, and keeps a sum of huge readings finite.
      mean = mean(peers, size, 1 / HEADROOM) * HEADROOM;
    }
  }

  private double mean(PassPeer[] peers, int size, double scale) {
    double sum = Double.isNaN(reading) ? 0 : Mesh.READING_MASS * (reading * scale);
    for (int i = 0; i < size; i++) {
      if (peers[i].role == PassPeer.WHOLE_CHILD) {
        sum += peers[i].mass * (peers[i].mean * scale);
      }
    }
    return mass <= 0 ? 0 : sum / mass;
  }

  /** Takes what has been gathered as the result. */
  void conclude() {
    keep(mean, mass / Mesh.READING_MASS, true);
  }

  /** Takes the result in the frame in hand. */
  void hear(double itsMean, int count) {
    keep(itsMean, count, false);
  }

  private void keep(double itsMean, int count, boolean root) {
    result = itsMean;
    reached = count;
    readings = count;
    if (states != null) {
      states.keepResult(root);
      readings = states.aggregation.counted(states.result);
      result = readings > 0 ? states.aggregation.mean(states.result) : 0;
    }
  }
}
