package motesim.simulator.energy;

import java.util.Collections;
import java.util.NavigableMap;

/**
 * What a board draws besides sending at 0 dBm, listening and sleeping.
 *
 * @param processorMilliamps added while the processor runs
 * @param crystalMilliamps added while the radio's crystal runs and the radio does not
 * @param sensorMicrocoulombs the charge of one reading
 * @param thermometerMicrocoulombs that of one look at the chip's thermometer
 * @param sendMilliampsByDbm the current while sending at other powers
 */
public record Loads(
    double processorMilliamps,
    double crystalMilliamps,
    double sensorMicrocoulombs,
    double thermometerMicrocoulombs,
    NavigableMap<Double, Double> sendMilliampsByDbm) {
  /** Those of a profile whose radio's currents stand for everything. */
  public static final Loads NONE = new Loads(0, 0, 0, 0, Collections.emptyNavigableMap());
}
