package motesim.simulator.heat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import motesim.simulator.KeyedRandom;

/**
 * The same day over and over, from midnight. The air goes from 5 degrees at 03:00 to 35 at 15:00.
 * From 09:20 to 17:20 a quarter of the motes go in and out of the sun: each gains 10 to 15 degrees
 * in ten minutes, keeps them for ten, loses them in ten, and stays in the shade for ten.
 */
public record Outdoor() implements Climate {
  /** The length of its cycle. */
  public static final int DAY_SECONDS = 86_400;

  private static final int STEP_SECONDS = 600;
  private static final int STEPS = DAY_SECONDS / STEP_SECONDS;
  private static final int COLDEST_STEP = 18;
  private static final int FIRST_SUNNY_STEP = 56;
  private static final int LAST_SUNNY_STEP = 103;

  @Override
  public List<TemperatureCurve> curves(int motes, long seed) {
    List<TemperatureCurve> curves = new ArrayList<>(Collections.nCopies(motes, day(0)));
    IntStream.range(0, motes)
        .boxed()
        .sorted(Comparator.comparingDouble(mote -> KeyedRandom.uniform(seed, mote)))
        .limit(Math.max(1, motes / 4))
        .forEach(mote -> curves.set(mote, day(10 + 5 * KeyedRandom.uniform(seed, -1L - mote))));
    return curves;
  }

  private static TemperatureCurve day(double sun) {
    double[] celsius = new double[STEPS];
    Arrays.setAll(
        celsius,
        step ->
            20
                - 15 * StrictMath.cos(2 * Math.PI * (step - COLDEST_STEP) / STEPS)
                + (isLit(step) ? sun : 0));
    return TemperatureCurve.repeating(STEP_SECONDS, celsius);
  }

  private static boolean isLit(int step) {
    return step >= FIRST_SUNNY_STEP && step <= LAST_SUNNY_STEP && (step % 4 == 1 || step % 4 == 2);
  }

  @Override
  public String words() {
    return "outdoor sun and cloud";
  }

  @Override
  public boolean changes() {
    return true;
  }
}
