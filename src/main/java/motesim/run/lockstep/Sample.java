package motesim.run.lockstep;

import motesim.firmware.Draw;
import motesim.scenario.Setup;
import motesim.simulator.channel.Tally;

/**
 * One trial's errors at one moment, over the motes that are alive.
 *
 * @param drift the squared error of the mean estimate
 * @param disagreement the variance of the estimates
 * @param survivorError the MSE against the mean of the live motes' readings
 * @param hash of the bits of every estimate
 */
record Sample(
    int round, double drift, double disagreement, double survivorError, long hash, Tally traffic) {
  /** Measures estimates, in which NaN marks a dead mote. */
  static Sample of(int round, double[] estimates, Setup setup, Tally traffic) {
    double[] readings = setup.world().readings();
    double mean = setup.trueMean();
    int alive = 0;
    double errors = 0;
    double deadExcess = 0;
    long hash = 0;
    for (int mote = 0; mote < estimates.length; mote++) {
      hash += Draw.bits(Double.doubleToLongBits(estimates[mote]), mote);
      if (Double.isNaN(estimates[mote])) {
        deadExcess += readings[mote] - mean;
      } else {
        alive++;
        errors += estimates[mote] - mean;
      }
    }
    double bias = errors / alive;
    double squares = 0;
    for (double estimate : estimates) {
      double deviation = Double.isNaN(estimate) ? 0 : estimate - mean - bias;
      squares += deviation * deviation;
    }
    double survivorBias =
        setup.plan().hasOwnTruth() && alive < estimates.length
            ? bias
                + mean
                - setup.plan().truthAmong(mote -> !Double.isNaN(estimates[mote]), readings)
            : bias + deadExcess / alive;
    double survivorError = survivorBias * survivorBias + squares / alive;
    return new Sample(round, bias * bias, squares / alive, survivorError, hash, traffic);
  }

  /** Returns this with its drift and disagreement taken from each mote's own goal. */
  Sample against(double[] goals, double[] estimates) {
    int alive = 0;
    double errors = 0;
    for (int mote = 0; mote < goals.length; mote++) {
      if (!Double.isNaN(estimates[mote])) {
        alive++;
        errors += estimates[mote] - goals[mote];
      }
    }
    double bias = errors / alive;
    double squares = 0;
    for (int mote = 0; mote < goals.length; mote++) {
      double deviation = Double.isNaN(estimates[mote]) ? 0 : estimates[mote] - goals[mote] - bias;
      squares += deviation * deviation;
    }
    return new Sample(round, bias * bias, squares / alive, survivorError, hash, traffic);
  }
}
