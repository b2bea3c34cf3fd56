package motesim.simulator.energy;

import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The figures of a board. Each current is the whole board's, at its cell.
 *
 * @param name what messages call the board
 * @param ramBytes all of its RAM
 * @param flashBytes its program memory
 * @param javaRuntime the virtual machine that it runs, or null if it has none
 * @param bitsPerSecond the radio's rate on air
 * @param payloadBytes the most that one packet carries
 * @param sendMilliamps the current while sending
 * @param listenMilliamps the current while listening or receiving
 * @param sleepMilliamps the current in the deepest sleep that it can leave in time for a slot
 * @param volts the voltage at which those currents are drawn
 * @param clockPpm how far its clock may run fast or slow, in parts per million
 * @param cell what it runs from
 * @param wakeMicros how long the radio takes to be ready to send or listen
 * @param radioSleeps false for a radio that the firmware cannot switch off or time exactly
 * @param loads what it draws besides
 */
public record Profile(
    String name,
    long ramBytes,
    long flashBytes,
    @Nullable String javaRuntime,
    double bitsPerSecond,
    long payloadBytes,
    double sendMilliamps,
    double listenMilliamps,
    double sleepMilliamps,
    double volts,
    double clockPpm,
    Cell cell,
    double wakeMicros,
    boolean radioSleeps,
    Loads loads) {
  /** Returns the time on air of one byte. */
  public double byteMicros() {
    return 1e6 * Byte.SIZE / bitsPerSecond;
  }

  /**
   * Returns this board sending at another power, whose current lies on a straight line between
   * those that it gives. Empty if it gives none so low, or none so high.
   */
  public Optional<Profile> sendingAt(double dbm) {
    NavigableMap<Double, Double> currents = new TreeMap<>(loads.sendMilliampsByDbm());
    currents.putIfAbsent(0.0, sendMilliamps);
    Map.Entry<Double, Double> below = currents.floorEntry(dbm + 0.0);
    Map.Entry<Double, Double> above = currents.ceilingEntry(dbm + 0.0);
    if (below == null || above == null) {
      return Optional.empty();
    }
    double span = above.getKey() - below.getKey();
    double along = span > 0 ? (dbm - below.getKey()) / span : 0;
    return Optional.of(
        new Profile(
            name,
            ramBytes,
            flashBytes,
            javaRuntime,
            bitsPerSecond,
            payloadBytes,
            below.getValue() + along * (above.getValue() - below.getValue()),
            listenMilliamps,
            sleepMilliamps,
            volts,
            clockPpm,
            cell,
            wakeMicros,
            radioSleeps,
            loads));
  }

  /** Returns how long the battery lasts a board that spends so much in so many seconds. */
  public double batteryDays(double joules, double seconds) {
    return cell.days(1000 * joules / volts / seconds);
  }
}
