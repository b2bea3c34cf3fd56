package motesim.simulator.signal;

import java.util.List;
import java.util.Optional;

/**
 * A kind of place: how a signal weakens with distance there, how much links scatter about that, and
 * its noise. Scatter is normal in decibels, and is given as standard deviations.
 *
 * @param slopes the loss at a distance is the largest of theirs
 * @param shadowingDb between pairs of motes
 * @param channelDb between the channels of a pair
 * @param directionDb between the directions of a pair
 */
public record Site(
    String name,
    List<Slope> slopes,
    double shadowingDb,
    double channelDb,
    double directionDb,
    double noiseFloorDbm) {
  /** A loss that grows by 10 × exponent dB with each tenfold distance. */
  public record Slope(double lossAtOneMetreDb, double exponent) {}

  /**
   * The known sites. The first two are fits to Inria's Mercator campaigns of 2016 in Grenoble and
   * Strasbourg, with the noise floors that give the delivery measured there.
   *
   * <p>The office is the indoor model of 3GPP TR 38.901, table 7.4.1-1, at 2.4 GHz, with the floor
   * that OpenThread's OTNS gives it. The open site is the football field of Zuniga's link layer
   * model for TOSSIM, with the same floor. Neither says how channels and directions differ, so both
   * take that from the corridors.
   */
  public static final List<Site> ALL =
      List.of(
          new Site("corridors", List.of(new Slope(44.4, 5.14)), 10.6, 3.8, 1.1, -94),
          new Site("hall", List.of(new Slope(40.8, 2.25)), 5.3, 4.7, 1.1, -75),
          new Site(
              "office",
              List.of(new Slope(40.0, 1.73), new Slope(26.77, 3.83)),
              8.03,
              3.8,
              1.1,
              -95),
          new Site("open", List.of(new Slope(55.4, 4.7)), 3.2, 3.8, 1.1, -95));

  /** Returns the site of a name. */
  public static Optional<Site> named(String name) {
    return ALL.stream().filter(site -> site.name.equals(name)).findFirst();
  }

  /** Returns this site with the same loss at one metre, and one exponent from there on. */
  public Site withExponent(double exponent) {
    List<Slope> one = List.of(new Slope(lossDb(1), exponent));
    return new Site(name, one, shadowingDb, channelDb, directionDb, noiseFloorDbm);
  }

  /** Returns this site with another scatter between pairs. */
  public Site withShadowing(double decibels) {
    return new Site(name, slopes, decibels, channelDb, directionDb, noiseFloorDbm);
  }

  /**
   * Returns the median loss at a distance. The models start at one metre, and nearer is no better.
   */
  public double lossDb(double metres) {
    double distanceDb = Decibels.of(Math.max(1, metres));
    double loss = 0;
    for (int i = 0; i < slopes.size(); i++) {
      loss = Math.max(loss, slopes.get(i).lossAtOneMetreDb + slopes.get(i).exponent * distanceDb);
    }
    return loss;
  }

  /** Returns the distance beyond which the median loss is over so much. */
  double metresAt(double lossDb) {
    return slopes.stream()
        .mapToDouble(slope -> Decibels.ratio((lossDb - slope.lossAtOneMetreDb) / slope.exponent))
        .min()
        .orElseThrow();
  }

  /** Returns the standard deviation of one direction of one pair on one channel. */
  double scatterDb() {
    return Math.sqrt(shadowingDb * shadowingDb + channelDb * channelDb + directionDb * directionDb);
  }
}
