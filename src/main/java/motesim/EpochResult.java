package motesim;

import java.time.Duration;
import java.util.List;
import java.util.Map;

/**
 * One epoch of an {@link Emulation}. Motes go by their ids, in the order of the layout.
 *
 * @param start since the emulation began
 * @param truth the right answer, from what the live motes read
 * @param estimates of each live mote; NaN where it has no answer
 * @param wrong the live motes that have no answer, or one that is not the truth up to rounding
 * @param mse of the answers; NaN without any
 */
public record EpochResult(
    Duration start, double truth, Map<String, Double> estimates, List<String> wrong, double mse) {}
