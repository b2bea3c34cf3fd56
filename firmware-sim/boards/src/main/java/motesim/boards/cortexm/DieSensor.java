package motesim.boards.cortexm;

import motesim.firmware.Sensor;
import org.teavm.interop.Import;
import org.teavm.interop.Unmanaged;

/** The thermometer on the nRF52840's die as the sensor, in degrees Celsius to a quarter. */
final class DieSensor implements Sensor {
  private boolean asked;

  /** A measurement takes 36 microseconds, so it is left until its result is taken. */
  @Override
  public void measure() {
    asked = true;
  }

  @Override
  public double take() {
    double celsius = asked ? read() : Double.NaN;
    asked = false;
    return celsius;
  }

  @Import(name = "thermometer_read")
  @Unmanaged
  private static native double read();
}
