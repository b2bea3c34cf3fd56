package motesim.simulator.signal;

import motesim.simulator.layout.Positions;

/**
 * What a signal's strength follows from, before anything is drawn.
 *
 * @param positions in metres
 * @param powerDbm what every mote sends with
 */
public record Building(Site site, Positions positions, Walls walls, double powerDbm) {
  /**
   * A pair is left out if it would take so many standard deviations of luck to be heard. Even on an
   * endless plane, where far pairs outnumber near ones, that is under 1% of a site's links.
   */
  private static final double TAIL_SIGMAS = 3.5;

  /** However little links scatter, a mote counts until it adds only 1% to the noise floor. */
  private static final double FAINTEST_DB = -20;

  /** Returns the distance beyond which motes neither hear nor disturb each other. */
  double cutOffMetres() {
    double heardDb = Decibels.of(BitErrors.LEAST_RATIO) - TAIL_SIGMAS * site.scatterDb();
    return site.metresAt(powerDbm - site.noiseFloorDbm() - Math.min(heardDb, FAINTEST_DB));
  }
}
