package motesim;

/**
 * One of the worlds in which a deployment was emulated. A figure with no value is NaN.
 *
 * @param seed the seed that gives this trial alone
 * @param exactShare as {@link EmulationResult#exactShare}
 * @param latencySeconds as {@link EmulationResult#latencySeconds}
 * @param batteryDays as {@link EmulationResult#batteryDays}
 */
public record TrialResult(
    long seed, double exactShare, double latencySeconds, double batteryDays) {}
