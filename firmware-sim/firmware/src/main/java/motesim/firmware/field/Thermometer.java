package motesim.firmware.field;

/**
 * A thermometer near the crystal that keeps a mote's time. A port that has one implements this on
 * its {@link SleepingTransceiver}.
 *
 * <p>It may have any offset, so only its changes mean anything. Even those may say nothing about
 * the crystal, and the mote must come to no harm if they do not.
 */
public interface Thermometer {
  /**
   * Returns degrees Celsius, or NaN if it has nothing to show. It is called from {@link
   * FieldMote#poll}, and returns at once or within some tens of microseconds.
   */
  double celsius();
}
