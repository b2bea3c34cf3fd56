package motesim.firmware.field;

/**
 * The voltage of a mote's cell, for its reports. A port that can measure it implements this on its
 * {@link SleepingTransceiver}.
 */
public interface Voltmeter {
  /**
   * Returns volts, or NaN if it has nothing to show. It is called from {@link FieldMote#poll} once
   * for each report, while the radio is off, and returns within a millisecond.
   */
  double volts();
}
