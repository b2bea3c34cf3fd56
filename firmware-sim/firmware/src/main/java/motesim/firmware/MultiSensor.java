package motesim.firmware;

/**
 * A sensor that measures several quantities at once. From a plain {@link Sensor} a mote has the
 * first of its provision's quantities, and no reading of the others.
 */
public interface MultiSensor extends Sensor {
  /**
   * Hands over the results of the last measurement, once, in place of {@link #take()}.
   *
   * @param readings a place for each of the provision's quantities, in their order. Each holds NaN,
   *     which stays where there is no reading.
   */
  void take(double[] readings);
}
